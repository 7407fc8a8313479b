#include "engine/indices/excess.h"

#include "engine/indices/percentile.h"
#include "engine/indices/windows.h"
#include "engine/stats/robust.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { RECENT_DAYS = 3, EARLIER_DAYS = 30, FEWEST_EARLIER_DAYS = 24, FACTOR_PER_UNIT = 1000000 };

/* Of all the days before a position. */
typedef struct {
    int64_t sum;
    int count;
} Running;

static Running *running_totals(const Calendar *calendar, const Daily *mean)
{
    Running *totals = NEW(Running, calendar->day_count + 1);
    for (int month = 0; month < calendar->month_count; month++) {
        for (int day = 0, at = calendar->month_starts[month]; day < month_length(calendar, month);
             day++, at++)
            totals[at + 1] = (Running){totals[at].sum + mean->values[at],
                                       totals[at].count + daily_has(mean, month, day)};
    }
    return totals;
}

static Running stretch(const Running *totals, int last, int length)
{
    return (Running){totals[last + 1].sum - totals[last + 1 - length].sum,
                     totals[last + 1].count - totals[last + 1 - length].count};
}

/* The excess over the threshold, times the excess over the days before if that is above 1 °C. */
static int32_t factor_on(const Running *totals, int at, Exact threshold, int sign)
{
    Running recent = stretch(totals, at, RECENT_DAYS),
            earlier = stretch(totals, at - RECENT_DAYS, EARLIER_DAYS);
    if (recent.count < RECENT_DAYS || earlier.count < FEWEST_EARLIER_DAYS)
        return 0;
    Exact excess = recent.sum * (QUANTILE_SCALE / RECENT_DAYS) - threshold;
    double significance = (double)excess / QUANTILE_SCALE / ELEMENT_PER_UNIT;
    double acclimatisation =
        ((double)recent.sum / RECENT_DAYS - (double)earlier.sum / earlier.count) / ELEMENT_PER_UNIT;
    double factor = significance * fmax(sign * acclimatisation, 1) * FACTOR_PER_UNIT;
    return (int32_t)copysign(fmin(ceil(fabs(factor)), INT32_MAX - 2), factor);
}

static void derive_factor(Climate *climate, const Exact *thresholds, int sign, Daily *factor)
{
    const Calendar *calendar = &climate->calendar;
    const Daily *mean = climate_daily(climate, QUANTITY_TG);
    Running *totals = running_totals(calendar, mean);
    factor->per_unit = FACTOR_PER_UNIT;
    for (int month = 0; month < calendar->month_count; month++) {
        factor->valid[month] = mean->valid[month];
        for (DayMask left = mean->valid[month]; left; left &= left - 1) {
            int day = mask_first(left), at = calendar->month_starts[month] + day;
            Exact threshold = thresholds[threshold_day(month, day)];
            if (threshold == NO_THRESHOLD)
                factor->lacks_threshold[month % 12] |= DAY_BITS[day];
            else
                factor->values[at] = factor_on(totals, at, threshold, sign);
        }
    }
    free(totals);
}

void derive_excess_heat(Climate *climate, Daily *factor)
{
    Exact thresholds[CALENDAR_DAYS];
    condition_thresholds(
        climate, QUANTITY_TG,
        &(Condition){
            .comparison = IS_ABOVE, .threshold = THRESHOLD_CALENDAR, .level = 90, .window = 15},
        thresholds);
    derive_factor(climate, thresholds, 1, factor);
}

/* Climpact takes this one percentile by type 7, as GSL does. */
static Exact cold_threshold(Climate *climate)
{
    const Daily *mean = climate_daily(climate, QUANTITY_TG);
    Months months = base_months(climate);
    LIST(double) values = {0};
    for (int month = months.first; month < months.end; month++) {
        for (DayMask left = mean->valid[month]; left; left &= left - 1)
            PUSH(values, mean->values[climate->calendar.month_starts[month] + mask_first(left)]);
    }
    Exact threshold = NO_THRESHOLD;
    if (values.count &&
        (double)values.count * 100 >=
            climate->rules->base_share * span_length(span_of_years(climate->rules->base))) {
        sort_numbers(values.items, values.count);
        threshold =
            llround(gsl_stats_quantile_from_sorted_data(values.items, 1, values.count, 0.05) *
                    QUANTILE_SCALE);
    }
    free(values.items);
    return threshold;
}

void derive_excess_cold(Climate *climate, Daily *factor)
{
    Exact thresholds[CALENDAR_DAYS], threshold = cold_threshold(climate);
    for (int day = 0; day < CALENDAR_DAYS; day++)
        thresholds[day] = threshold;
    derive_factor(climate, thresholds, -1, factor);
}
