#include "engine/indices/reducers.h"

#include <math.h>

static const PeriodInfo GROWING_YEAR[2] = {
    {"annual", "January to December", 0, 12, LENGTH_YEAR},
    {"annual", "July to June", 6, 12, LENGTH_YEAR},
};

const Reducer REDUCERS[REDUCTION_COUNT] = {
    [REDUCE_COUNT_DAYS] = {count_days, "Days with $C", "days", 0, .bootstraps = true},
    [REDUCE_PERCENT_OF_DAYS] = {percent_of_days, "Share of the valid days with $C", "%", 1,
                                .bootstraps = true},
    [REDUCE_LONGEST_RUN] = {longest_run, "Longest run of days with $C", "days", .decimals = 0},
    [REDUCE_LONGEST_WHOLE_RUN] = {longest_whole_run,
                                  "Longest run of days with $C that ends in the period", "days",
                                  .decimals = 0},
    [REDUCE_SPELL_DAYS] = {spell_days, "Days in runs of $N or more with $C", "days", .decimals = 0},
    [REDUCE_MEAN] = {mean_of_days, "Mean of $Q$W", .decimals = 2},
    [REDUCE_SUM] = {sum_of_days, "Sum of $Q$W", .decimals = 1},
    [REDUCE_SUM_ABOVE] = {sum_above, "Sum of $Q - $O$W", .decimals = 1},
    [REDUCE_SUM_BELOW] = {sum_below, "Sum of $O - $Q$W", .decimals = 1},
    [REDUCE_MAXIMUM] = {maximum, "Highest $Q$W", .decimals = 1},
    [REDUCE_MINIMUM] = {minimum, "Lowest $Q$W", .decimals = 1},
    [REDUCE_INTENSITY] = {intensity, "Mean of $Q$W, or 0 without such days", "mm/day",
                          .decimals = 2},
    [REDUCE_SHARE_OF_TOTAL] = {share_of_total, "Share of all $Q that falls$W", "%", .decimals = 1},
    [REDUCE_SHARE_OF_WET_TOTAL] = {share_of_wet_total, "Share of the wet days' $Q that falls$W",
                                   "%", .decimals = 1},
    [REDUCE_SHARE_OF_DAYLIGHT] = {share_of_daylight,
                                  "Sum of $Q over the daylight hours of the same days", "%",
                                  .decimals = 1},
    [REDUCE_EXTREME_RANGE] = {extreme_range, "Highest TX less lowest TN", .decimals = 1},
    [REDUCE_CHANGE_BY_DAYS] =
        {change_by_days,
         "Sum of the absolute day-to-day changes in $Q, over the number of valid days",
         .decimals = 2},
    [REDUCE_CHANGE_BY_PAIRS] = {change_by_pairs, "Mean absolute day-to-day change in $Q",
                                .decimals = 2},
    [REDUCE_WETTEST_WINDOW] = {wettest_window,
                               "Highest sum of $Q over $N days that end in the period",
                               .decimals = 1},
    [REDUCE_WETTEST_CENTRED_WINDOW] = {wettest_centred_window,
                                       "Highest sum of $Q over $N days centred in the period",
                                       .decimals = 1},
    [REDUCE_GROWING_SEASON] = {growing_season,
                               "Days from the first run of $N with $C before midsummer to the "
                               "first run of $N below that after it",
                               "days", 0, .own_year = GROWING_YEAR},
    [REDUCE_SPI] = {standardised_precipitation,
                    "$Q of the last $N months as a standard normal value, by a $D fit on $Y", "", 2,
                    .is_standardised = true},
};

const PeriodInfo *index_period_info(const IndexDefinition *index, Period period, Place place)
{
    const PeriodInfo *own_year = REDUCERS[index->reduce].own_year;
    return own_year ? &own_year[place.latitude < 0] : &PERIODS[period];
}

Grid grid_new(const Calendar *calendar)
{
    int count = PERIOD_COUNT * calendar->year_count;
    Grid grid = reallocate(NULL, (size_t)count, sizeof *grid);
    for (int i = 0; i < count; i++)
        grid[i] = NAN;
    return grid;
}

double *monthly_sums(const Calendar *calendar, const Daily *daily, const DayMask *days)
{
    double *sums = NEW(double, calendar->month_count);
    for (int month = 0; month < calendar->month_count; month++) {
        const int32_t *values = daily->values + calendar->month_starts[month];
        int64_t sum = 0;
        for (int day = 0; day < MASK_DAYS; day++)
            sum += values[day] & -(int32_t)((days[month] & DAY_BITS[day]) != 0);
        sums[month] = (double)sum;
    }
    return sums;
}

void fold_sums(const Calendar *calendar, double *monthly, Grid grid)
{
    FOR_EACH_CELL (calendar, period, year) {
        Months months = period_months(&PERIODS[period], year);
        double sum = 0;
        for (int month = months.first; month < months.end; month++)
            sum += monthly[month];
        *grid_cell(grid, calendar, period, year) = sum;
    }
    free(monthly);
}

/* A month without a value is -INFINITY. */
void fold_maxima(const Calendar *calendar, double *monthly, Grid grid)
{
    FOR_EACH_CELL (calendar, period, year) {
        Months months = period_months(&PERIODS[period], year);
        double highest = -INFINITY;
        for (int month = months.first; month < months.end; month++)
            highest = MAX(highest, monthly[month]);
        *grid_cell(grid, calendar, period, year) = highest;
    }
    free(monthly);
}
