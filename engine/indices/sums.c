/* Indices that are counts, sums, and ratios of those. Sums stay in the dailies' whole numbers
 * until the last division, so they are exact. */
#include "engine/indices/reducers.h"

#include <math.h>

static double *monthly_counts(const Calendar *calendar, const DayMask *days)
{
    double *counts = NEW(double, calendar->month_count);
    for (int month = 0; month < calendar->month_count; month++)
        counts[month] = mask_count(days[month]);
    return counts;
}

static void scale(const Calendar *calendar, Grid grid, double divisor)
{
    for (int i = 0; i < PERIOD_COUNT * calendar->year_count; i++)
        grid[i] /= divisor;
}

/* Divides by each period's sum of `monthly`, times `factor`. */
static void divide(const Calendar *calendar, Grid grid, double *monthly, double factor,
                   double if_zero)
{
    Grid divisors = grid_new(calendar);
    fold_sums(calendar, monthly, divisors);
    for (int i = 0; i < PERIOD_COUNT * calendar->year_count; i++)
        grid[i] = divisors[i] == 0 ? if_zero : grid[i] / (divisors[i] * factor);
    free(divisors);
}

void count_days(const DaySelection *days, Grid grid)
{
    double *counts = monthly_counts(days->calendar, days->chosen);
    FOR_EACH (const WeighedDay, weighed, *selection_bootstrap(days)) {
        DayMask bit = DAY_BITS[weighed->day];
        if (days->eligible[weighed->month] & bit)
            counts[weighed->month] += weighed->share - ((days->chosen[weighed->month] & bit) != 0);
    }
    fold_sums(days->calendar, counts, grid);
}

void percent_of_days(const DaySelection *days, Grid grid)
{
    count_days(days, grid);
    divide(days->calendar, grid, monthly_counts(days->calendar, days->valid), 0.01, NAN);
}

static void total(const DaySelection *days, Grid grid)
{
    fold_sums(days->calendar, monthly_sums(days->calendar, days->input, days->chosen), grid);
}

void sum_of_days(const DaySelection *days, Grid grid)
{
    total(days, grid);
    scale(days->calendar, grid, days->input->per_unit);
}

void mean_of_days(const DaySelection *days, Grid grid)
{
    total(days, grid);
    divide(days->calendar, grid, monthly_counts(days->calendar, days->chosen),
           days->input->per_unit, NAN);
}

void intensity(const DaySelection *days, Grid grid)
{
    total(days, grid);
    divide(days->calendar, grid, monthly_counts(days->calendar, days->chosen),
           days->input->per_unit, 0);
}

static void sum_from_origin(const DaySelection *days, double sign, Grid grid)
{
    double origin = round(days->index->origin * days->input->per_unit);
    double *sums = monthly_sums(days->calendar, days->input, days->chosen);
    for (int month = 0; month < days->calendar->month_count; month++)
        sums[month] = sign * (sums[month] - origin * mask_count(days->chosen[month]));
    fold_sums(days->calendar, sums, grid);
    scale(days->calendar, grid, days->input->per_unit);
}

void sum_above(const DaySelection *days, Grid grid)
{
    sum_from_origin(days, 1, grid);
}

void sum_below(const DaySelection *days, Grid grid)
{
    sum_from_origin(days, -1, grid);
}

void share_of_total(const DaySelection *days, Grid grid)
{
    total(days, grid);
    divide(days->calendar, grid, monthly_sums(days->calendar, days->input, days->valid), 0.01, 0);
}

void share_of_wet_total(const DaySelection *days, Grid grid)
{
    DayMask *wet = days_meeting(days->climate, days->index->input,
                                &(Condition){.comparison = IS_AT_LEAST, .level = WET_DAY});
    total(days, grid);
    divide(days->calendar, grid, monthly_sums(days->calendar, days->input, wet), 0.01, 0);
    free(wet);
}

void share_of_daylight(const DaySelection *days, Grid grid)
{
    const Daily *daylight = climate_daily(days->climate, QUANTITY_DAYLIGHT);
    sum_of_days(days, grid);
    divide(days->calendar, grid, monthly_sums(days->calendar, daylight, days->valid),
           0.01 / daylight->per_unit, NAN);
}

/* The valid days of a month whose day before is valid too. */
static DayMask pair_ends(const DaySelection *days, int month)
{
    DayMask carried =
        month ? days->valid[month - 1] >> (month_length(days->calendar, month - 1) - 1) : 0;
    return days->valid[month] & (days->valid[month] << 1 | carried);
}

static double change_on(const DaySelection *days, int position)
{
    return fabs((double)days->input->values[position] - days->input->values[position - 1]);
}

static void mean_change(const DaySelection *days, bool by_pairs, Grid grid)
{
    const Calendar *calendar = days->calendar;
    double *changes = NEW(double, calendar->month_count);
    DayMask *pairs = NEW(DayMask, calendar->month_count);
    for (int month = 0; month < calendar->month_count; month++) {
        pairs[month] = pair_ends(days, month);
        for (DayMask left = pairs[month]; left; left &= left - 1)
            changes[month] += change_on(days, calendar->month_starts[month] + mask_first(left));
    }
    fold_sums(calendar, changes, grid);
    FOR_EACH_CELL (calendar, period, year) {
        Months months = period_months(&PERIODS[period], year);
        bool straddles = pairs[months.first] & 1; /* a pair that starts outside the period */
        double *cell = grid_cell(grid, calendar, period, year);
        *cell -= straddles ? change_on(days, calendar->month_starts[months.first]) : 0;
        int count = by_pairs ? count_in_months(pairs, months) - straddles
                             : count_in_months(days->valid, months);
        *cell = count ? *cell / (count * days->input->per_unit) : NAN;
    }
    free(pairs);
}

void change_by_days(const DaySelection *days, Grid grid)
{
    mean_change(days, false, grid);
}

void change_by_pairs(const DaySelection *days, Grid grid)
{
    mean_change(days, true, grid);
}
