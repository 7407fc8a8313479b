#include "engine/indices/percentile.h"

#include "engine/indices/bootstrap.h"

#include <gsl/gsl_statistics_int.h>
#include <math.h>

typedef struct {
    const Windows *windows;
    Comparison comparison;
    int thousandths;
    WeighedDays days;
} Bootstrap;

/* What the indices of one station share. */
struct Percentiles {
    LIST(Windows *) windows;
    LIST(Bootstrap *) bootstraps;
    bool wet_days_known;
    LIST(int32_t) wet_days; /* empty if the base period has too little data */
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
    free(percentiles->wet_days.items);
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
    for (int day = starts[months.first]; day < starts[months.end]; day++) {
        if (rain->values[day] >= WET_DAY * rain->per_unit)
            PUSH(known->wet_days, rain->values[day]);
    }
}

static Exact wet_day_percentile(Climate *climate, int thousandths)
{
    struct Percentiles *known = shared(climate);
    if (!known->wet_days_known)
        gather_wet_days(climate, known);
    size_t count = known->wet_days.count;
    if (!count)
        return NO_THRESHOLD;
    QuantilePlace place = quantile_place((int)count, thousandths);
    int32_t lower = gsl_stats_int_select(known->wet_days.items, 1, count, (size_t)place.lower);
    return interpolate(lower,
                       gsl_stats_int_select(known->wet_days.items, 1, count, (size_t)place.upper),
                       place.weight);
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
        for (int day = 0; day < CALENDAR_DAYS; day++) {
            int count = windows->counts[day];
            thresholds[day] =
                count < windows->needed
                    ? NO_THRESHOLD
                    : quantile_of(windows_sorted(windows, day), count, thousandths_of(condition));
        }
        return;
    }
    Exact threshold = condition->threshold == THRESHOLD_WET
                          ? wet_day_percentile(climate, thousandths_of(condition))
                          : llround(condition->level * climate_daily(climate, quantity)->per_unit *
                                    QUANTILE_SCALE);
    for (int day = 0; day < CALENDAR_DAYS; day++)
        thresholds[day] = threshold;
}

static void weigh_days(Climate *climate, Bootstrap *bootstrap)
{
    const Calendar *calendar = &climate->calendar;
    const Windows *windows = bootstrap->windows;
    const Daily *daily = climate_daily(climate, windows->quantity);
    Doubt doubts[CALENDAR_DAYS];
    for (int day = 0; day < CALENDAR_DAYS; day++)
        doubts[day] = windows->counts[day] < windows->needed
                          ? (Doubt){1, 0}
                          : bootstrap_doubt(windows, day, bootstrap->thousandths);
    Months months = base_months(climate);
    for (int month = months.first; month < months.end; month++) {
        int year = calendar->first_year + month / 12 - climate->rules->base.from;
        int first = threshold_day(month, 0),
            last = threshold_day(month, month_length(calendar, month) - 1);
        for (DayMask left = daily->valid[month]; left; left &= left - 1) {
            int day = mask_first(left), centre = MIN(first + day, last);
            int32_t value = daily->values[calendar->month_starts[month] + day];
            if ((value >= doubts[centre].lowest) & (value <= doubts[centre].highest))
                PUSH(bootstrap->days,
                     (WeighedDay){month, day,
                                  bootstrap_share(windows, centre, year, value,
                                                  bootstrap->comparison, bootstrap->thousandths)});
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
