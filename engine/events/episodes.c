#include "engine/events/episodes.h"

#include <gsl/gsl_statistics_double.h>

const HazardInfo HAZARDS[HAZARD_COUNT] = {
    [HAZARD_HEAT] = {"heat", "Heat wave", "TX", "°C", ELEMENT_TX, ELEMENT_TX, TAIL_HIGH, 0.95,
                     -INFINITY, 3, 0},
    [HAZARD_COLD] = {"cold", "Cold spell", "TN", "°C", ELEMENT_TN, ELEMENT_TN, TAIL_LOW, 0.95,
                     -INFINITY, 3, 0},
    [HAZARD_RAIN] = {"rain", "Heavy rain", "RR", "mm", ELEMENT_RR, ELEMENT_RR, TAIL_HIGH, 0.99, 10,
                     1, 0},
    [HAZARD_DROUGHT] = {"drought", "Drought", "standardised rain of 90 days", "SD", ELEMENT_RR,
                        ELEMENT_RR, TAIL_LOW, 0.85, 0.5, 30, 90},
    [HAZARD_STORM] = {"storm", "Storm", "FX, or else FG", "m/s", ELEMENT_FX, ELEMENT_FG, TAIL_HIGH,
                      0.98, -INFINITY, 1, 0},
};

enum { FEWEST_YEARS = 5, YEARS_FOR_A_RECORD = 10 };

bool hazard_find(const char *name, Hazard *hazard)
{
    for (*hazard = 0; *hazard < HAZARD_COUNT; ++*hazard) {
        if (text_is(name, HAZARDS[*hazard].name))
            return true;
    }
    return false;
}

/* The square root of the total up to each day, which is near enough to normal. It needs 95% of the
 * days. */
static Days running_roots(const Days *days, int length)
{
    Days roots = days_new(days->years);
    double sum = 0;
    for (int i = 0, known = 0; i < span_length(days->span); i++) {
        double newest = days->numbers[i], oldest = i >= length ? days->numbers[i - length] : NAN;
        sum += (isnan(newest) ? 0 : newest) - (isnan(oldest) ? 0 : oldest);
        known += !isnan(newest) - !isnan(oldest);
        roots.numbers[i] = 20 * known >= 19 * length ? sqrt(fmax(sum, 0) * length / known) : NAN;
    }
    return roots;
}

void hazard_values(Hazard hazard, Days *days)
{
    const double least_spread = 0.5;
    if (!HAZARDS[hazard].summed)
        return;
    Days roots = running_roots(days, HAZARDS[hazard].summed);
    Cycle *cycle = NEW(Cycle, 1);
    cycle_by_harmonics(&roots, 4, true, cycle);
    for (int i = 0; i < span_length(days->span); i++) {
        const CycleDay *usual = &cycle->days[cycle_place(days->span.first + i)];
        days->numbers[i] = (roots.numbers[i] - usual->mean) / fmax(usual->deviation, least_spread);
    }
    free(cycle);
    free(roots.numbers);
}

void hazard_yearly(Hazard hazard, const Days *values, double extremes[MOST_YEARS])
{
    double sign = HAZARDS[hazard].tail;
    for (int year = values->years.from; year <= values->years.to; year++) {
        DaySpan span = span_of_years((YearSpan){year, year});
        double most = -INFINITY;
        int known = 0;
        for (Day day = span.first; day <= span.last; day++) {
            most = fmax(most, sign * days_at(values, day));
            known += !isnan(days_at(values, day));
        }
        extremes[year - values->years.from] =
            5 * known >= 4 * span_length(span) ? sign * most : NAN;
    }
}

/* These are of values that have the sign of the tail. */
typedef struct {
    double level, width;
    size_t count;
} Threshold;

/* The width reaches to the level that a fifth as many days pass. */
static Threshold threshold_of(const HazardInfo *info, const Days *values)
{
    double *known = NEW(double, span_length(values->span));
    Threshold threshold = {INFINITY, 1, 0};
    for (int i = 0; i < span_length(values->span); i++) {
        if (!isnan(values->numbers[i]))
            known[threshold.count++] = info->tail * values->numbers[i];
    }
    if (5 * threshold.count >= (size_t)4 * FEWEST_YEARS * CALENDAR_DAYS) {
        double count = (double)threshold.count,
               high = gsl_stats_select(known, 1, threshold.count, (size_t)(info->share * count)),
               higher = gsl_stats_select(known, 1, threshold.count,
                                         (size_t)((4 + info->share) / 5 * count));
        threshold.level = fmax(high, info->least);
        threshold.width = fmax(higher - threshold.level, fmax(info->least / 2, 0.25));
    }
    free(known);
    return threshold;
}

/* On the years that have a value, whatever the gaps between them. */
static Gumbel fit_extremes(Hazard hazard, const Days *values)
{
    double extremes[MOST_YEARS] = {0};
    hazard_yearly(hazard, values, extremes);
    YearSpan known = {1, 0};
    for (int i = 0; i < year_count(values->years); i++) {
        if (!isnan(extremes[i]))
            extremes[known.to++] = extremes[i];
    }
    return gumbel_fit((Yearly){known, extremes}, (YearSpan){1, MAX(known.to, YEARS_FOR_A_RECORD)},
                      HAZARDS[hazard].tail);
}

static int compare_severities(const void *left, const void *right)
{
    const Episode *a = left, *b = right;
    return a->severity != b->severity ? COMPARE(b->severity, a->severity)
                                      : COMPARE(a->span.first, b->span.first);
}

static int compare_starts(const void *left, const void *right)
{
    return COMPARE(((const Episode *)left)->span.first, ((const Episode *)right)->span.first);
}

void episodes_find(Hazard hazard, const Days *values, Episodes *episodes)
{
    const HazardInfo *info = &HAZARDS[hazard];
    Threshold threshold = threshold_of(info, values);
    Gumbel fit = fit_extremes(hazard, values);
    Episodes all = {0};
    double sign = info->tail, record = -INFINITY;
    for (Day day = values->span.first, known = 0; day <= values->span.last; day++) {
        Episode episode = {.span = {day, day - 1}};
        double peak = -INFINITY, value;
        for (; (value = sign * days_at(values, day)) > threshold.level; episode.span.last = day++) {
            episode.severity += (float)((value - threshold.level) / threshold.width);
            episode.peak_day = value > peak ? day : episode.peak_day;
            peak = fmax(peak, value);
        }
        episode.peak = sign * peak;
        episode.beaten =
            peak > record && known >= YEARS_FOR_A_RECORD * CALENDAR_DAYS ? sign * record : NAN;
        if (span_length(episode.span) >= info->shortest) {
            episode.return_period =
                (float)fmin(-1 / expm1(-exp((sign * fit.location - peak) / fit.scale)), 1e6);
            episode.return_period = isnan(fit.scale) ? NAN : episode.return_period;
            PUSH(all, episode);
        }
        record = fmax(record, fmax(peak, value));
        known += span_length(episode.span) + !isnan(value);
    }
    SORT(all, compare_severities);
    all.count = MIN(all.count, threshold.count / CALENDAR_DAYS + 1);
    SORT(all, compare_starts);
    FOR_EACH (const Episode, episode, all)
        PUSH(*episodes, *episode);
    free(all.items);
}
