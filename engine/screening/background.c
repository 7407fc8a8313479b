#include "engine/screening/background.h"

#include "engine/stats/robust.h"

#include <stdlib.h>

const Tolerance TOLERANCES[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {150, 0.15, 0.45, 3.15}, [ELEMENT_TN] = {150, 0.15, 0.45, 3.15},
    [ELEMENT_TG] = {150, 0.1, 0.4, 3.6},    [ELEMENT_RR] = {75, 0.3, 0.2, 3.5},
    [ELEMENT_PP] = {400, 0.1, 0.4, 4},      [ELEMENT_HU] = {150, 1, 2, 4},
    [ELEMENT_SS] = {150, 0.5, 0.7, 3.6},    [ELEMENT_FG] = {150, 0.15, 0.4, 4},
    [ELEMENT_FX] = {150, 0.5, 1.5, 4.5},
};

Background background_new(DaySpan span)
{
    return (Background){span.first, span_length(span), NEW(Estimate, span_length(span))};
}

void background_free(Background *background)
{
    free(background->days);
    *background = (Background){0};
}

int block_count(DaySpan record)
{
    enum { BLOCK_DAYS = 3652 };
    return MAX((span_length(record) + BLOCK_DAYS / 2) / BLOCK_DAYS, 1);
}

DaySpan block_span(DaySpan record, int block)
{
    int length = span_length(record), count = block_count(record);
    return (DaySpan){record.first + length * block / count,
                     record.first + length * (block + 1) / count - 1};
}

double background_departure(const Background *background, Element element, const Series *own,
                            Day day)
{
    const Estimate *estimate = background_on(background, day);
    Value value = series_at(own, day);
    return estimate && value != VALUE_MISSING
               ? estimate_departure(estimate, to_working(element, value_number(value)))
               : NAN;
}

/* A shower can miss or hit one gauge, so rain must also be far from what every neighbour had. */
static bool is_uncorroborated_rain(const Estimate *estimate, double root)
{
    double amount = root * root, most = from_working(ELEMENT_RR, estimate->highest),
           least = from_working(ELEMENT_RR, estimate->lowest);
    double nearest =
        from_working(ELEMENT_RR, fminf(fminf(estimate->first, estimate->second), estimate->plain));
    return amount > 3 * most + 20 || (least > 1 && nearest > 8 && amount < nearest / 20);
}

bool background_rejects(const Estimate *estimate, Element element, Value value)
{
    if (!estimate || value == VALUE_MISSING)
        return false;
    const Tolerance *tolerance = &TOLERANCES[element];
    double working = to_working(element, value_number(value)),
           departure = fabs(working - estimate->expected);
    return departure > tolerance->limit *
                           (estimate->sides[working > estimate->expected] + tolerance->allowance) &&
           (element != ELEMENT_RR || is_uncorroborated_rain(estimate, working));
}

typedef LIST(double) Numbers;

static void apply_reanalysis(Background *background, Element element, const Series *reanalysis,
                             int month, Numbers *departures)
{
    enum { FEWEST_DAYS = 15 };
    if (departures->count < FEWEST_DAYS)
        return;
    const Tolerance *tolerance = &TOLERANCES[element];
    Biweight spread = biweight(departures->items, departures->count, tolerance->least_error);
    /* A grid cell misses local weather, so its errors have long tails; a few days show none. */
    float error = (float)(spread.deviation * 1.2 * (1 + 3.0 / (double)departures->count));
    for (int i = 0; i < background->count; i++) {
        Value value = series_at(reanalysis, background->first + i);
        if (background->days[i].origin || value == VALUE_MISSING ||
            date_of(background->first + i).month != month)
            continue;
        float expected = (float)(to_working(element, value_number(value)) + spread.mean);
        background->days[i] = (Estimate){expected,
                                         error,
                                         expected,
                                         error,
                                         {error, error},
                                         .lowest = expected,
                                         .highest = expected,
                                         .first = NAN,
                                         .second = NAN,
                                         .origin = ORIGIN_REANALYSIS};
    }
}

void background_from_reanalysis(Background *background, Element element, const Series *own,
                                const Series *reanalysis)
{
    Numbers departures[12] = {{0}};
    DaySpan shared = span_overlap(series_span(own), series_span(reanalysis));
    for (Day day = shared.first; day <= shared.last; day++) {
        double observed = value_number(series_at(own, day)),
               analysed = value_number(series_at(reanalysis, day));
        Numbers *month = &departures[date_of(day).month - 1];
        if (!isnan(observed + analysed))
            PUSH(*month, to_working(element, observed) - to_working(element, analysed));
    }
    for (int month = 0; month < 12; month++) {
        apply_reanalysis(background, element, reanalysis, month + 1, &departures[month]);
        free(departures[month].items);
    }
}

enum { BIAS_DAYS = 30, FEWEST_BIAS_DAYS = 15 };

typedef struct {
    double count, own, squares, first, second;
} BiasSums;

/* One wild value must not pass for a bias. */
static void slide(BiasSums *sums, const Background *background, const Series *own, Day day,
                  double sign)
{
    const double most = 10;
    const Estimate *estimate = background_on(background, day);
    double departure = estimate ? value_number(series_at(own, day)) - estimate->plain : NAN;
    if (isnan(departure))
        return;
    departure = CLAMP(departure, -most, most);
    sums->count += sign;
    sums->own += sign * departure;
    sums->squares += sign * departure * departure;
    sums->first += sign * estimate->closest[0];
    sums->second += sign * estimate->closest[1];
}

/* If the two most alike neighbours depart from the background as the station does, the fault is
 * the background's. */
void background_follow_bias(Background *background, const Series *own)
{
    const double least_bias = 0.3;
    BiasSums sums = {.count = 0};
    for (int i = 0; i < background->count; i++) {
        Estimate *estimate = &background->days[i];
        if (estimate->origin && sums.count >= FEWEST_BIAS_DAYS) {
            double bias = sums.own / sums.count,
                   variance = fmax(sums.squares / sums.count - bias * bias, 0);
            bool is_real = fabs(bias) > least_bias && fabs(bias) > 4 * sqrt(variance / sums.count);
            estimate->bias = (float)bias;
            estimate->bias_withheld =
                is_real && fmin(sums.first / sums.own, sums.second / sums.own) > 0.3;
            estimate->bias_applies = is_real && !estimate->bias_withheld;
            if (estimate->bias_applies)
                estimate->expected = estimate->plain + estimate->bias;
        }
        slide(&sums, background, own, background->first + i, 1);
        slide(&sums, background, own, background->first + i - BIAS_DAYS, -1);
    }
}
