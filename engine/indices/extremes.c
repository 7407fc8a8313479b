/* Indices that are the highest or lowest of something. */
#include "engine/indices/reducers.h"
#include "storage/model/vectorised.h"

#include <math.h>

/* The highest of `sign` times the values, in whole numbers. */
VECTORISED static void fold_highest(const Calendar *calendar, const Daily *daily,
                                    const DayMask *days, int32_t sign, Grid grid)
{
    double *monthly = NEW(double, calendar->month_count);
    for (int month = 0; month < calendar->month_count; month++) {
        const int32_t *values = daily->values + calendar->month_starts[month];
        int32_t highest = INT32_MIN;
        for (int day = 0; day < MASK_DAYS; day++) {
            int32_t value = PICK((days[month] & DAY_BITS[day]) != 0, sign * values[day], INT32_MIN);
            highest = MAX(highest, value);
        }
        monthly[month] = days[month] ? (double)highest : -INFINITY;
    }
    fold_maxima(calendar, monthly, grid);
}

static void to_units(const Calendar *calendar, Grid grid, double per_unit)
{
    for (int i = 0; i < PERIOD_COUNT * calendar->year_count; i++)
        grid[i] = isfinite(grid[i]) ? grid[i] / per_unit : NAN;
}

void maximum(const DaySelection *days, Grid grid)
{
    fold_highest(days->calendar, days->input, days->chosen, 1, grid);
    to_units(days->calendar, grid, days->input->per_unit);
}

void minimum(const DaySelection *days, Grid grid)
{
    fold_highest(days->calendar, days->input, days->chosen, -1, grid);
    to_units(days->calendar, grid, -days->input->per_unit);
}

/* Each extreme comes from all valid days of its own element. */
void extreme_range(const DaySelection *days, Grid grid)
{
    const Calendar *calendar = days->calendar;
    const Daily *tx = climate_daily(days->climate, QUANTITY_TX),
                *tn = climate_daily(days->climate, QUANTITY_TN);
    Grid negated_lowest = grid_new(calendar);
    fold_highest(calendar, tx, tx->valid, 1, grid);
    fold_highest(calendar, tn, tn->valid, -1, negated_lowest);
    for (int i = 0; i < PERIOD_COUNT * calendar->year_count; i++)
        grid[i] += negated_lowest[i];
    free(negated_lowest);
    to_units(calendar, grid, tx->per_unit);
}

/* Each day's window reaches `ahead` days past it. A missing day counts as 0. */
static void highest_window(const DaySelection *days, int ahead, Grid grid)
{
    const Calendar *calendar = days->calendar;
    const int32_t *values = days->input->values;
    int length = days->index->length;
    double *monthly = NEW(double, calendar->month_count);
    int64_t sum = 0; /* the calendar starts with an empty year, so the first windows are empty */
    for (int month = 0; month < calendar->month_count; month++) {
        int64_t highest = INT64_MIN;
        for (int day = calendar->month_starts[month]; day < calendar->month_starts[month + 1];
             day++) {
            int newest = day + ahead, gone = newest - length;
            sum += newest < calendar->day_count ? values[newest] : 0;
            sum -= gone >= 0 ? values[gone] : 0;
            highest = MAX(highest, sum);
        }
        monthly[month] = (double)highest;
    }
    fold_maxima(calendar, monthly, grid);
    to_units(calendar, grid, days->input->per_unit);
}

void wettest_window(const DaySelection *days, Grid grid)
{
    highest_window(days, 0, grid);
}

void wettest_centred_window(const DaySelection *days, Grid grid)
{
    highest_window(days, days->index->length / 2, grid);
}
