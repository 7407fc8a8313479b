#include "engine/indices/percentile.h"

#include "engine/indices/bootstrap.h"
#include "storage/model/vectorised.h"

#include <gsl/gsl_statistics_int.h>
#include <math.h>

typedef struct {
    const Windows *windows;
    Comparison comparison;
    int thousandths;
    WeighedDays days;
} Bootstrap;

typedef struct {
    int thousandths;
    Exact value;
} WetPercentile;

/* What the indices of one station share. */
struct Percentiles {
    LIST(Windows *) windows;
    LIST(Bootstrap *) bootstraps;
    bool wet_days_known;
    int32_t *wet_days;
    size_t wet_count; /* 0 if the base period has too little data */
    LIST(WetPercentile) wet_percentiles;
};

static struct Percentiles *shared(Climate *climate)
{
    if (!climate->percentiles)
        climate->percentiles = NEW(struct Percentiles, 1);
    return climate->percentiles;
}

void percentiles_free(struct Percentiles *percentiles)
{
    if (!percentiles)
        return;
    FOR_EACH (Windows *, windows, percentiles->windows)
        windows_free(*windows);
    FOR_EACH (Bootstrap *, bootstrap, percentiles->bootstraps) {
        free((*bootstrap)->days.items);
        free(*bootstrap);
    }
    free(percentiles->windows.items);
    free(percentiles->bootstraps.items);
    free(percentiles->wet_days);
    free(percentiles->wet_percentiles.items);
    free(percentiles);
}

static const Windows *windows_for(Climate *climate, Quantity quantity, int width)
{
    struct Percentiles *known = shared(climate);
    FOR_EACH (Windows *, windows, known->windows) {
        if ((*windows)->quantity == quantity && (*windows)->width == width)
            return *windows;
    }
    Windows *windows = windows_new(climate, quantity, width);
    PUSH(known->windows, windows);
    return windows;
}

static void gather_wet_days(Climate *climate, struct Percentiles *known)
{
    const Daily *rain = climate_daily(climate, QUANTITY_RR);
    const int *starts = climate->calendar.month_starts;
    Months months = base_months(climate);
    known->wet_days_known = true;
    if (count_in_months(rain->valid, months) * 100.0 <
        climate->rules->base_share * span_length(span_of_years(climate->rules->base)))
        return;
    int32_t *amounts = NEW(int32_t, starts[months.end] - starts[months.first]),
            least = (int32_t)(WET_DAY * rain->per_unit);
    size_t count = 0;
    for (int day = starts[months.first]; day < starts[months.end]; day++) {
        amounts[count] = rain->values[day];
        count += rain->values[day] >= least;
    }
    known->wet_days = amounts;
    known->wet_count = count;
}

static Exact wet_day_percentile(Climate *climate, int thousandths)
{
    struct Percentiles *known = shared(climate);
    if (!known->wet_days_known)
        gather_wet_days(climate, known);
    size_t count = known->wet_count;
    if (!count)
        return NO_THRESHOLD;
    FOR_EACH (const WetPercentile, done, known->wet_percentiles) {
        if (done->thousandths == thousandths)
            return done->value;
    }
    QuantilePlace place = quantile_place((int)count, thousandths);
    int32_t lower = gsl_stats_int_select(known->wet_days, 1, count, (size_t)place.lower);
    Exact value = interpolate(
        lower, gsl_stats_int_select(known->wet_days, 1, count, (size_t)place.upper), place.weight);
    PUSH(known->wet_percentiles, (WetPercentile){thousandths, value});
    return value;
}

static int thousandths_of(const Condition *condition)
{
    return (int)lround(condition->level * 10);
}

void condition_thresholds(Climate *climate, Quantity quantity, const Condition *condition,
                          Exact thresholds[CALENDAR_DAYS])
{
    if (condition->threshold == THRESHOLD_CALENDAR) {
        const Windows *windows = windows_for(climate, quantity, condition->window);
        int thousandths = thousandths_of(condition);
        for (int day = 0; day < CALENDAR_DAYS; day++)
            thresholds[day] = windows->counts[day] < windows->needed
                                  ? NO_THRESHOLD
                                  : windows_quantile(windows, day, thousandths);
        return;
    }
    Exact threshold = condition->threshold == THRESHOLD_WET
                          ? wet_day_percentile(climate, thousandths_of(condition))
                          : llround(condition->level * climate_daily(climate, quantity)->per_unit *
                                    QUANTILE_SCALE);
    for (int day = 0; day < CALENDAR_DAYS; day++)
        thresholds[day] = threshold;
}

/* For each day of each month of the year. */
typedef struct {
    int32_t lowest[12][MASK_DAYS], highest[12][MASK_DAYS];
} Doubts;

static void find_doubts(const Bootstrap *bootstrap, Doubts *doubts)
{
    const Windows *windows = bootstrap->windows;
    for (int month = 0; month < 12; month++) {
        int first = threshold_day(month, 0),
            last = threshold_day(month, days_in_month(2000, month + 1) - 1);
        for (int day = 0; day < MASK_DAYS; day++) {
            int centre = MIN(first + day, last);
            Doubt doubt = windows->counts[centre] < windows->needed
                              ? (Doubt){1, 0}
                              : bootstrap_doubt(windows, centre, bootstrap->thousandths);
            doubts->lowest[month][day] = doubt.lowest;
            doubts->highest[month][day] = doubt.highest;
        }
    }
}

VECTORISED static void weigh_days(Climate *climate, Bootstrap *bootstrap)
{
    const Calendar *calendar = &climate->calendar;
    const Daily *daily = climate_daily(climate, bootstrap->windows->quantity);
    Doubts doubts;
    find_doubts(bootstrap, &doubts);
    Months months = base_months(climate);
    for (int month = months.first; month < months.end; month++) {
        int year = calendar->first_year + month / 12 - climate->rules->base.from;
        int first = threshold_day(month, 0),
            last = threshold_day(month, month_length(calendar, month) - 1);
        const int32_t *values = daily->values + calendar->month_starts[month];
        for (DayMask left = daily->valid[month] & days_within(values, doubts.lowest[month % 12],
                                                              doubts.highest[month % 12]);
             left; left &= left - 1) {
            int day = mask_first(left);
            PUSH(bootstrap->days,
                 (WeighedDay){month, day,
                              bootstrap_share(bootstrap->windows, MIN(first + day, last), year,
                                              values[day], bootstrap->comparison,
                                              bootstrap->thousandths)});
        }
    }
}

const WeighedDays *condition_bootstrap(Climate *climate, Quantity quantity,
                                       const Condition *condition)
{
    Bootstrap wanted = {.windows = windows_for(climate, quantity, condition->window),
                        .comparison = condition->comparison,
                        .thousandths = thousandths_of(condition)};
    struct Percentiles *known = shared(climate);
    FOR_EACH (Bootstrap *, done, known->bootstraps) {
        if ((*done)->windows == wanted.windows && (*done)->comparison == wanted.comparison &&
            (*done)->thousandths == wanted.thousandths)
            return &(*done)->days;
    }
    Bootstrap *bootstrap = copy_items(&wanted, 1, sizeof wanted);
    weigh_days(climate, bootstrap);
    PUSH(known->bootstraps, bootstrap);
    return &bootstrap->days;
}
