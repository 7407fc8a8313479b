/* Stretches that fit far better in another unit, or a day earlier or later. */
#include "engine/screening/diagnosis.h"
#include "engine/screening/hints.h"
#include "engine/stats/robust.h"

#include <stdlib.h>

/* What is expected of each day, in working units; NaN where nothing is. */
typedef struct {
    float *middle, *spread;
} Expectation;

static Expectation expect(const Screening *screening, bool by_climate)
{
    const Series *series = screening->series;
    Expectation expectation = {NEW(float, series->count), NEW(float, series->count)};
    for (int i = 0; i < series->count; i++) {
        const Estimate *estimate =
            by_climate ? NULL : background_on(screening->background, series->first + i);
        double spread = estimate ? fmaxf(estimate->plain_error, estimate->error) : NAN;
        expectation.middle[i] = estimate ? estimate->plain
                                : by_climate
                                    ? (float)usual_on(&screening->usual, series->first + i, &spread)
                                    : NAN;
        expectation.spread[i] = (float)spread;
    }
    return expectation;
}

static void expectation_free(Expectation *expectation)
{
    free(expectation->middle);
    free(expectation->spread);
}

/* The squared departure, cut off so that no single day makes a stretch. NaN if there is none. */
static float cost(const Screening *screening, const Expectation *expectation, int position,
                  Value value, const Conversion *conversion)
{
    const float most = 12;
    if (value == VALUE_MISSING)
        return NAN;
    double number =
        conversion ? value * 0.01 * conversion->scale + conversion->offset : value * 0.01;
    float departure =
        ((float)to_working(screening->element, number) - expectation->middle[position]) /
        expectation->spread[position];
    return departure * departure > most ? most : departure * departure;
}

/* The size of the stretch's day-to-day steps against the usual ones, or that of its amounts against
 * the background's. */
static double magnitude(const Screening *screening, DaySpan span)
{
    const double step_per_deviation = 0.8;
    bool by_steps = (TEMPERATURES | ELEMENT_BIT(ELEMENT_PP)) & ELEMENT_BIT(screening->element);
    double found = 0, expected = 0;
    for (Day day = span.first + by_steps; day <= span.last; day++) {
        const Estimate *estimate = background_on(screening->background, day);
        double own = value_number(series_at(screening->series, day));
        double usual = by_steps   ? screening->usual.step * step_per_deviation
                       : estimate ? from_working(screening->element, estimate->plain)
                                  : NAN;
        own = by_steps ? fabs(own - value_number(series_at(screening->series, day - 1))) : own;
        found += isnan(own + usual) ? 0 : own;
        expected += isnan(own + usual) ? 0 : usual;
    }
    return found / expected;
}

/* Scaling also draws a cold winter towards zero and calms the noise of showers, so a large factor
 * must show in the magnitude too. */
static bool bears_out(const Screening *screening, DaySpan span, const Conversion *conversion)
{
    double ratio = magnitude(screening, span);
    return fabs(log(conversion->scale)) < 1 ||
           fabs(log(ratio * conversion->scale)) < fabs(log(ratio)) / 3;
}

/* Reports each run of days whose gains add up to a peak above `least`. */
static void add_stretches(const Screening *screening, const float *gains, double least, Check check,
                          int detail)
{
    const Series *series = screening->series;
    double sum = 0, peak = 0;
    int start = 0, end = 0;
    for (int i = 0; i <= series->count; i++) {
        if (i < series->count && isnan(gains[i]))
            continue;
        start = sum > 0 ? start : i;
        sum = i < series->count ? sum + gains[i] : 0;
        end = sum > peak ? i : end;
        peak = MAX(peak, sum);
        if (sum > 0 && sum > peak - 2 * least)
            continue;
        DaySpan span = {series->first + start, series->first + end};
        if (peak > least &&
            (check != CHECK_UNIT || bears_out(screening, span, &CONVERSIONS[detail])))
            screening_add(screening, check, span, sqrt(peak), detail);
        sum = peak = 0;
    }
}

static void check_shifts(const Screening *screening)
{
    const float least = 60, toll = 0.5F;
    const Series *series = screening->series;
    Expectation expectation = expect(screening, false);
    float *gains = NEW(float, series->count);
    for (int shift = -1; shift <= 1; shift += 2) {
        for (int i = 0; i < series->count; i++) {
            bool is_inside = i + shift >= 0 && i + shift < series->count;
            gains[i] = is_inside
                           ? cost(screening, &expectation, i, series->values[i], NULL) -
                                 cost(screening, &expectation, i + shift, series->values[i], NULL) -
                                 (series->values[i] ? toll : 0)
                           : NAN;
        }
        add_stretches(screening, gains, least, CHECK_SHIFT, shift);
    }
    free(gains);
    expectation_free(&expectation);
}

static void explain_shift(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "These %d days fit the neighbours far better one day %s",
                  span_length(hint->span), hint->detail < 0 ? "earlier" : "later");
}

const CheckInfo SHIFT_CHECK = {"shift",      "a stretch that is booked a day early or late",
                               ALL_ELEMENTS, 0.5,
                               check_shifts, explain_shift};

static bool is_hinted(const Screening *screening, Check check, DaySpan span)
{
    FOR_EACH (const Hint, hint, *screening->hints) {
        if (hint->series == screening->number && hint->check == check &&
            span_length(span_overlap(hint->span, span)))
            return true;
    }
    return false;
}

/* Where several units would do, the one that fits best stays. */
static void keep_best(HintList *hints, size_t first)
{
    size_t kept = first;
    for (size_t i = first; i < hints->count; i++) {
        for (size_t j = first; j < hints->count; j++) {
            Hint *hint = &hints->items[i], *other = &hints->items[j];
            if (i != j && span_length(span_overlap(hint->span, other->span)) &&
                other->score >= hint->score)
                hint->score = 0;
        }
    }
    for (size_t i = first; i < hints->count; i++) {
        if (hints->items[i].score)
            hints->items[kept++] = hints->items[i];
    }
    hints->count = kept;
}

static double wet_day_mean(const Series *series, int year)
{
    enum { FEWEST_WET = 30 };
    DaySpan span = span_of_years((YearSpan){year, year});
    double sum = 0, count = 0;
    for (Day day = span.first; day <= span.last; day++) {
        sum += MAX(series_at(series, day), 0);
        count += series_at(series, day) > 0;
    }
    return count >= FEWEST_WET ? sum / count : NAN;
}

/* Without neighbours, only a year whose wet days are several times too wet or too dry shows. */
static void check_rain_years(const Screening *screening)
{
    enum { FEWEST_YEARS = 3 };
    const double near = log(2.2);
    YearSpan years = years_of_span(series_span(screening->series));
    double *means = NEW(double, year_count(years)), *known = NEW(double, year_count(years));
    size_t count = 0;
    for (int i = 0; i < year_count(years); i++) {
        means[i] = wet_day_mean(screening->series, years.from + i);
        known[count] = means[i];
        count += isnan(means[i]) ? 0 : 1;
    }
    double usual = count >= FEWEST_YEARS ? median(known, count) : NAN;
    for (int i = 0; i < year_count(years); i++) {
        DaySpan span = span_overlap(span_of_years((YearSpan){years.from + i, years.from + i}),
                                    series_span(screening->series));
        for (int k = 0; k < CONVERSION_COUNT; k++) {
            if ((CONVERSIONS[k].elements & ELEMENT_BIT(ELEMENT_RR)) &&
                fabs(log(means[i] * CONVERSIONS[k].scale / usual)) < near &&
                !is_hinted(screening, CHECK_UNIT, span))
                screening_add(screening, CHECK_UNIT, span, 8, k);
        }
    }
    free(means);
    free(known);
}

/* A wrong unit moves a temperature far from its climate. It scales rain and wind, which shows only
 * beside the neighbours. */
static void check_units(const Screening *screening)
{
    const float least = 70, toll = 0.5F;
    const Series *series = screening->series;
    size_t first = screening->hints->count;
    Expectation expectation = expect(screening, (TEMPERATURES | ELEMENT_BIT(ELEMENT_PP)) &
                                                    ELEMENT_BIT(screening->element));
    float *gains = NEW(float, series->count);
    for (int k = 0; k < CONVERSION_COUNT; k++) {
        if (!(CONVERSIONS[k].elements & ELEMENT_BIT(screening->element)))
            continue;
        for (int i = 0; i < series->count; i++) {
            bool is_silent = series->values[i] == 0 && !CONVERSIONS[k].offset;
            gains[i] = is_silent ? NAN
                                 : cost(screening, &expectation, i, series->values[i], NULL) -
                                       cost(screening, &expectation, i, series->values[i],
                                            &CONVERSIONS[k]) -
                                       toll;
            if (gains[i] > 0 && (TEMPERATURES & ELEMENT_BIT(screening->element)) &&
                screening_confirms(screening, series->first + i))
                gains[i] = 0;
        }
        add_stretches(screening, gains, least, CHECK_UNIT, k);
    }
    keep_best(screening->hints, first);
    if (screening->element == ELEMENT_RR)
        check_rain_years(screening);
    free(gains);
    expectation_free(&expectation);
}

static void explain_unit(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "These %d days fit far better if they are %s", span_length(hint->span),
                  CONVERSIONS[abs(hint->detail) % CONVERSION_COUNT].name);
}

const CheckInfo UNIT_CHECK = {"unit",
                              "a stretch in another unit",
                              TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP) |
                                  ELEMENT_BIT(ELEMENT_FG) | ELEMENT_BIT(ELEMENT_FX),
                              0.7,
                              check_units,
                              explain_unit};
