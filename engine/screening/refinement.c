/* What the neighbours miss at a station tends to last some days, and to show in its other
 * temperatures. A second regression uses that, and a third finds how large the day's error is. */
#include "engine/screening/background.h"
#include "engine/stats/matrix.h"

#include <stdlib.h>

enum { DAYS_A_TERM = 30, SIDES = 3, SLOW_DAYS = 20, NEAR_DAYS = 5 };
enum {
    BEFORE,
    AFTER,
    SLOW,
    FIRST_OTHER,
    SECOND_OTHER,
    OTHER_BEFORE,
    OTHER_AFTER,
    CONSTANT,
    TO_LOWEST,
    TO_HIGHEST,
    RANGE,
    RISE,
    FALL,
    FIRST_ABOVE,
    FIRST_BELOW,
    SECOND,
    SPREAD,
    WARM_SPELL,
    COLD_SPELL,
    SHIFT_TERMS
};
enum {
    BY_MODEL,
    BY_SPREAD,
    BY_NEAR_DAYS,
    BY_OTHERS,
    BY_SHIFT,
    BY_DISSENT,
    BY_LEVEL,
    BY_ROOM,
    BY_STEP,
    BY_RANGE,
    BY_WARMTH,
    BY_COLD,
    BY_RESIDUE,
    ERROR_TERMS
};
enum { SEASONS = 4 };

typedef struct {
    Element element;
    int length;
    Estimate *days;
    float *departures; /* from the plain estimate; NaN where there is none */
    /* The same for use as predictors: 0 where there is none, cut off at a few errors so that one
     * wrong value does not accuse the next, and with SLOW_DAYS of 0 at both ends. */
    float *own, *others[2];
    float *ranges; /* TX less TN by the neighbours, which is large in clear and calm weather */
    uint8_t *seasons;
} Block;

static float *tame_departures(Element element, const Series *series, const Background *background,
                              DaySpan span, double most)
{
    float *tamed = NEW(float, span_length(span) + 2 * SLOW_DAYS);
    for (Day day = span.first; series && day <= span.last; day++) {
        const Estimate *estimate = background_on(background, day);
        Value value = series_at(series, day);
        if (!estimate || value == VALUE_MISSING)
            continue;
        double departure = to_working(element, (double)value * 0.01) - estimate->plain,
               limit = most * estimate->plain_error;
        double size =
            fabs(departure) <= limit ? fabs(departure) : MAX(2 * limit - fabs(departure), 0);
        tamed[SLOW_DAYS + day - span.first] = (float)copysign(size, departure);
    }
    return tamed;
}

/* A TG that is the mean of TX and TN repeats their errors, and cannot vouch for them. */
static bool is_mean_of_extremes(const Companion *companions, DaySpan span)
{
    enum { ROUNDING = 12 };
    int count = 0, equal = 0;
    for (Day day = span.first; companions[ELEMENT_TX].series && companions[ELEMENT_TN].series &&
                               companions[ELEMENT_TG].series && day <= span.last;
         day++) {
        Value high = series_at(companions[ELEMENT_TX].series, day),
              low = series_at(companions[ELEMENT_TN].series, day),
              mean = series_at(companions[ELEMENT_TG].series, day);
        if (high != VALUE_MISSING && low != VALUE_MISSING && mean != VALUE_MISSING) {
            count++;
            equal += abs(high + low - 2 * mean) <= ROUNDING;
        }
    }
    return 2 * equal > count;
}

static Block block_new(Background *background, Element element, const Series *own,
                       const Companion *companions, DaySpan span)
{
    const double own_limit = 3, other_limit = 4.5;
    Block block = {.element = element,
                   .length = span_length(span),
                   .days = background->days + (span.first - background->first),
                   .departures = NEW(float, span_length(span))};
    for (int i = 0; i < block.length; i++) {
        Value value = series_at(own, span.first + i);
        block.departures[i] =
            block.days[i].origin && value != VALUE_MISSING
                ? (float)to_working(element, (double)value * 0.01) - block.days[i].plain
                : NAN;
    }
    block.own = tame_departures(element, own, background, span, own_limit);
    bool is_temperature = (TEMPERATURES & ELEMENT_BIT(element)) != 0,
         is_derived = is_temperature && is_mean_of_extremes(companions, span);
    const Element others[] = {element == ELEMENT_TX ? ELEMENT_TN : ELEMENT_TX,
                              element == ELEMENT_TG ? ELEMENT_TN : ELEMENT_TG};
    for (int i = 0; i < 2; i++) {
        bool is_of_use =
            is_temperature && !(is_derived && (element == ELEMENT_TG || others[i] == ELEMENT_TG));
        block.others[i] =
            tame_departures(others[i], is_of_use ? companions[others[i]].series : NULL,
                            companions[others[i]].background, span, other_limit);
    }
    block.ranges = NEW(float, block.length);
    block.seasons = NEW(uint8_t, block.length);
    for (int i = 0; i < block.length; i++) {
        bool has_both =
            is_temperature && companions[ELEMENT_TX].series && companions[ELEMENT_TN].series;
        const Estimate *high = has_both ? background_on(companions[ELEMENT_TX].background,
                                                        span.first + i)
                                        : NULL,
                       *low = high
                                  ? background_on(companions[ELEMENT_TN].background, span.first + i)
                                  : NULL;
        block.ranges[i] = low ? high->plain - low->plain : i ? block.ranges[i - 1] : 0;
        block.seasons[i] = (uint8_t)(block.length < SEASONS * DAYS_A_TERM * SHIFT_TERMS
                                         ? 0
                                         : date_of(span.first + i).month % 12 / 3);
    }
    return block;
}

/* How far the background of an adjacent day lies above (1) or below (0) this day's. A reading that
 * is taken at another hour can carry over from there. */
static float step_beside(const Block *block, int position, int side)
{
    float largest = 0, sign = side ? 1 : -1;
    for (int other = position - 1; other <= position + 1; other += 2) {
        if (other >= 0 && other < block->length && block->days[other].origin)
            largest = MAX(largest, sign * (block->days[other].plain - block->days[position].plain));
    }
    return largest;
}

static void shift_terms(const Block *block, int position, double terms[SHIFT_TERMS])
{
    int at = position + SLOW_DAYS;
    float slow = 0;
    for (int step = 2; step <= SLOW_DAYS; step++)
        slow += block->own[at - step] + block->own[at + step];
    terms[BEFORE] = block->own[at - 1];
    terms[AFTER] = block->own[at + 1];
    terms[SLOW] = slow / SLOW_DAYS;
    terms[FIRST_OTHER] = block->others[0][at];
    terms[SECOND_OTHER] = block->others[1][at];
    terms[OTHER_BEFORE] = block->others[0][at - 1];
    terms[OTHER_AFTER] = block->others[0][at + 1];
    const Estimate *day = &block->days[position];
    terms[CONSTANT] = 1;
    terms[TO_LOWEST] = day->lowest - day->plain;
    terms[TO_HIGHEST] = day->highest - day->plain;
    double first = isnan(day->first) ? 0 : day->first - day->plain;
    terms[FIRST_ABOVE] = MAX(first, 0);
    terms[FIRST_BELOW] = MIN(first, 0);
    terms[SECOND] = isnan(day->second) ? 0 : fabsf(day->second - day->plain);
    terms[SPREAD] = day->spread;
    terms[WARM_SPELL] = MAX(day->anomaly, 0);
    terms[COLD_SPELL] = MAX(-day->anomaly, 0);
    terms[RANGE] = block->ranges[position];
    terms[RISE] = step_beside(block, position, 1);
    terms[FALL] = step_beside(block, position, 0);
}

static double dot(const double *a, const double *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static void shift_estimates(const Block *block, int season)
{
    const double most = 4;
    double(*terms)[SHIFT_TERMS] = reallocate(NULL, (size_t)block->length, sizeof *terms),
    coefficients[SHIFT_TERMS] = {0};
    Regression regression = {.normal.size = SHIFT_TERMS};
    for (int i = 0; i < block->length; i++) {
        double error = block->days[i].plain_error;
        if (block->seasons[i] != season || !block->days[i].origin)
            continue;
        shift_terms(block, i, terms[i]);
        if (fabsf(block->departures[i]) < most * error)
            regression_add(&regression, terms[i], block->departures[i], 1 / (error * error));
    }
    if (regression.count >= DAYS_A_TERM * SHIFT_TERMS / 2)
        regression_solve(&regression, false, coefficients);
    for (int i = 0; i < block->length; i++) {
        if (block->seasons[i] == season && block->days[i].origin)
            block->days[i].expected =
                block->days[i].plain + (float)dot(terms[i], coefficients, SHIFT_TERMS);
    }
    free(terms);
}

static void error_terms(const Block *block, int position, int side, double terms[ERROR_TERMS])
{
    const Estimate *day = &block->days[position];
    int at = position + SLOW_DAYS;
    float near = 0, others = 0;
    for (int step = 1; step <= NEAR_DAYS; step++)
        near += fabsf(block->own[at - step]) + fabsf(block->own[at + step]);
    for (int i = 0; i < SIDES; i++)
        others += fabsf(block->others[0][at + i - 1]) + fabsf(block->others[1][at + i - 1]);
    terms[BY_ROOM] = MAX(side ? day->highest - day->expected : day->expected - day->lowest, 0);
    terms[BY_STEP] = step_beside(block, position, side);
    terms[BY_WARMTH] = MAX(day->anomaly, 0);
    terms[BY_COLD] = MAX(-day->anomaly, 0);
    terms[BY_RESIDUE] = day->residue * day->plain_error;
    terms[BY_RANGE] = MAX(block->ranges[position], 0);
    terms[BY_MODEL] = day->plain_error;
    terms[BY_SPREAD] = day->spread;
    terms[BY_NEAR_DAYS] = near / NEAR_DAYS;
    terms[BY_OTHERS] = others / SIDES;
    terms[BY_SHIFT] = fabsf(day->expected - day->plain);
    terms[BY_DISSENT] = isnan(day->first) ? 0 : fabsf(day->first - day->plain);
    terms[BY_LEVEL] = TEMPERATURES & ELEMENT_BIT(block->element) || block->element == ELEMENT_PP ||
                              block->element == ELEMENT_HU
                          ? 0
                          : MAX(day->plain, 0);
}

/* The mean size of the departures is fitted, which outliers sway less than their square. Each side
 * has a fit of its own: a frost hollow strays far below its neighbours, and never far above. */
static void size_errors(const Block *block, int side)
{
    enum { ROUNDS = 2 };
    const double size_to_deviation = 1.2533, most = 6, least_share = 0.45,
                 least = TOLERANCES[block->element].least_error;
    double(*terms)[ERROR_TERMS] = reallocate(NULL, (size_t)block->length, sizeof *terms);
    for (int i = 0; i < block->length; i++) {
        error_terms(block, i, side, terms[i]);
        block->days[i].sides[side] = (float)MAX(1.2 * block->days[i].plain_error, least);
    }
    for (int round = 0; round < ROUNDS; round++) {
        Regression regression = {.normal.size = ERROR_TERMS};
        double coefficients[ERROR_TERMS];
        for (int i = 0; i < block->length; i++) {
            const Estimate *day = &block->days[i];
            double error = day->sides[side],
                   size = (side ? 1 : -1) *
                          (double)(block->departures[i] + day->plain - day->expected);
            if (size >= 0 && size < most * error)
                regression_add(&regression, terms[i], size * size_to_deviation,
                               1 / (error * error));
        }
        if (regression.count < DAYS_A_TERM * ERROR_TERMS)
            break;
        regression_solve(&regression, true, coefficients);
        for (int i = 0; i < block->length; i++)
            block->days[i].sides[side] =
                (float)fmax(dot(terms[i], coefficients, ERROR_TERMS),
                            MAX(least_share * block->days[i].plain_error, least));
    }
    free(terms);
}

void background_refine(Background *background, Element element, const Series *own,
                       const Companion *companions, DaySpan span)
{
    Block block = block_new(background, element, own, companions, span);
    for (int season = 0; season < SEASONS; season++)
        shift_estimates(&block, season);
    size_errors(&block, 0);
    size_errors(&block, 1);
    for (Estimate *day = block.days; day < block.days + block.length; day++)
        day->error = (day->sides[0] + day->sides[1]) / 2;
    free(block.ranges);
    free(block.seasons);
    free(block.departures);
    free(block.own);
    free(block.others[0]);
    free(block.others[1]);
}
