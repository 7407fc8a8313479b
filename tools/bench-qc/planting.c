#include "tools/bench-qc/planting.h"

#include <math.h>
#include <stdlib.h>

static Value *at(Plot *plot, Element element, Day day)
{
    return &plot->series[element].values[day - plot->series[element].first];
}

static int either_sign(gsl_rng *random)
{
    return gsl_rng_uniform(random) < 0.5 ? -1 : 1;
}

static bool add_degrees(Plot *plot, Element element, DaySpan span, gsl_rng *random)
{
    *at(plot, element, span.first) +=
        either_sign(random) * (300 + 10 * (int)gsl_rng_uniform_int(random, 71));
    return true;
}

/* A slip counts only if it makes a difference of 3 units. */
static bool replace(Value *value, Value wrong)
{
    bool matters = abs(wrong - *value) >= 3 * VALUE_SCALE;
    *value = matters ? wrong : *value;
    return matters;
}

#define SPOILER(name) static bool name(Plot *plot, Element element, DaySpan span, gsl_rng *random)
#define SLIP(name, wrong)                                                                          \
    SPOILER(name)                                                                                  \
    {                                                                                              \
        (void)random;                                                                              \
        Value value = *at(plot, element, span.first);                                              \
        return replace(at(plot, element, span.first), wrong);                                      \
    }

SLIP(lose_sign, -value)
SLIP(slip_decimal, value / 100 * 10)
SLIP(add_ten, value + either_sign(random) * 1000)
SLIP(swap_digits, value < 1000 ? value : value / 100 % 10 * 1000 + value / 1000 * 100 + value % 100)
SLIP(write_fahrenheit, (value * 9 / 5 + 3200) / 10 * 10)
SLIP(multiply_rain, value < 500 ? value : value * 10)
SLIP(lose_rain, value < 1500 ? value : 0)
SLIP(add_pressure, value + either_sign(random) * (500 + 10 * (int)gsl_rng_uniform_int(random, 100)))
SLIP(add_humidity, value > 6000 ? value - 3000 : value + 3000)
SLIP(double_wind, value + 500)
SLIP(invert_sunshine, value > 800 ? 0 : value < 100 ? 1600 : value)

SPOILER(copy_month)
{
    (void)random;
    Date date = date_of(span.first);
    Day source = day_of(date.year - 1, date.month, 1);
    if (series_at(&plot->series[element], source) == VALUE_MISSING)
        return false;
    for (Day day = span.first; day <= span.last; day++)
        *at(plot, element, day) = *at(plot, element, source + day - span.first);
    return true;
}

SPOILER(write_zeros)
{
    (void)random;
    for (Day day = span.first; day <= span.last; day++) {
        *at(plot, element, day) = 0;
        plot->series[element].marks[day - plot->series[element].first] = MARK_STATED;
    }
    return true;
}

SPOILER(shift_days)
{
    (void)random;
    for (Day day = span.last; day > span.first; day--)
        *at(plot, element, day) = *at(plot, element, day - 1);
    return true;
}

SPOILER(change_unit)
{
    (void)random;
    for (Day day = span.first; day <= span.last; day++) {
        Value *value = at(plot, element, day);
        if (*value != VALUE_MISSING)
            *value = element == ELEMENT_RR   ? *value * 10
                     : element == ELEMENT_FG ? *value * 36 / 100 * 10
                                             : (*value * 9 / 5 + 3200) / 10 * 10;
    }
    return true;
}

SPOILER(round_off)
{
    (void)random;
    bool changes = false;
    for (Day day = span.first; day <= span.last; day++) {
        Value *value = at(plot, element, day),
              rounded = *value == VALUE_MISSING ? *value : (Value)lround(*value / 100.0) * 100;
        changes |= rounded != *value;
        *value = rounded;
    }
    return changes;
}

/* The span is a Saturday, a Sunday and a Monday. */
SPOILER(skip_weekend)
{
    enum { SATURDAY_SINCE_1970 = 2, LEAST = 500 };
    (void)random;
    Value *days = at(plot, element, span.first);
    if ((span.first - SATURDAY_SINCE_1970) % 7 || days[1] == VALUE_MISSING ||
        days[2] == VALUE_MISSING || days[0] + days[1] < LEAST)
        return false;
    days[2] += days[0] + days[1];
    days[0] = days[1] = 0;
    return true;
}

SPOILER(bias_barometer)
{
    int bias = either_sign(random) * 200;
    for (Day day = span.first; day <= span.last; day++)
        *at(plot, element, day) += *at(plot, element, day) == VALUE_MISSING ? 0 : bias;
    return true;
}

#define OF(code) ELEMENT_BIT(ELEMENT_##code)
#define EXTREMES (OF(TX) | OF(TN))

const Kind KINDS[] = {
    {"3 to 10 °C", EXTREMES, 500, 1, add_degrees},
    {"lost sign", EXTREMES, 4000, 1, lose_sign},
    {"decimal slip", EXTREMES, 4000, 1, slip_decimal},
    {"off by ten", EXTREMES, 4000, 1, add_ten},
    {"swapped digits", EXTREMES, 4000, 1, swap_digits},
    {"°F", EXTREMES, 4000, 1, write_fahrenheit},
    {"rain times ten", OF(RR), 2000, 1, multiply_rain},
    {"15 mm lost", OF(RR), 4000, 1, lose_rain},
    {"5 to 15 hPa", OF(PP), 2000, 1, add_pressure},
    {"30% humidity", OF(HU), 2000, 1, add_humidity},
    {"5 m/s more wind", OF(FG), 2000, 1, double_wind},
    {"sun reversed", OF(SS), 2000, 1, invert_sunshine},
    {"copied month", EXTREMES | OF(RR), 15000, 0, copy_month},
    {"month of zeros", OF(TN) | OF(RR), 10000, 0, write_zeros},
    {"60 days shifted", EXTREMES | OF(RR), 15000, 60, shift_days},
    {"60 days' unit", OF(TX) | OF(RR) | OF(FG), 15000, 60, change_unit},
    {"half year rounded", OF(TN), 15000, 180, round_off},
    {"weekend's rain", OF(RR), 2000, 3, skip_weekend},
    {"90 days' 2 hPa", OF(PP), 8000, 90, bias_barometer},
};

const int KIND_TOTAL = COUNT_OF(KINDS);

static bool is_free(const Plot *plot, Element element, DaySpan span)
{
    const Series *series = &plot->series[element];
    bool ok = series_at(series, span.first) != VALUE_MISSING &&
              series_at(series, span.last) != VALUE_MISSING;
    for (Day day = span.first; ok && day <= span.last; day++)
        ok = !plot->planted[element][day - series->first];
    return ok;
}

static void plant_one(Plot *plot, int kind, Element element, gsl_rng *random, Plantings *plantings)
{
    enum { TRIES = 500 };
    const Series *series = &plot->series[element];
    for (int attempt = 0; attempt < TRIES; attempt++) {
        Day day = series->first + (int)gsl_rng_uniform_int(random, (unsigned long)series->count);
        Date date = date_of(day);
        DaySpan span = KINDS[kind].days
                           ? (DaySpan){day, day + KINDS[kind].days - 1}
                           : (DaySpan){day - date.day + 1,
                                       day - date.day + days_in_month(date.year, date.month)};
        Value truth = series_at(series, span.first);
        if (!is_free(plot, element, span) || !KINDS[kind].spoil(plot, element, span, random))
            continue;
        for (day = span.first; day <= span.last; day++)
            plot->planted[element][day - series->first] = (uint8_t)(kind + 1);
        PUSH(*plantings, (Planting){kind, element, span, truth});
        return;
    }
}

void plant(Plot *plot, int kind, gsl_rng *random, Plantings *plantings)
{
    FOR_EACH_ELEMENT (element, KINDS[kind].elements) {
        int count = (int)((double)series_value_count(&plot->series[element]) / KINDS[kind].every +
                          gsl_rng_uniform(random));
        while (count-- > 0)
            plant_one(plot, kind, element, random, plantings);
    }
}
