#include "engine/indices/reducers.h"
#include "storage/model/vectorised.h"

#include <math.h>

static const PeriodInfo GROWING_YEAR[2] = {
    {"annual", "January to December", 0, 12, LENGTH_YEAR},
    {"annual", "July to June", 6, 12, LENGTH_YEAR},
};

static const PeriodInfo HOT_SEASON[2] = {
    {"annual", "May to September", 4, 5, LENGTH_HALF_YEAR},
    {"annual", "November to March", 10, 5, LENGTH_HALF_YEAR},
};

#define WAVE "runs of $N or more with $C in $S"
#define OF_WAVES                                                                                   \
    .own_year = HOT_SEASON, .mark = mark_waves, .when_missing = "There was no such wave."

const Reducer REDUCERS[REDUCTION_COUNT] = {
    [REDUCE_COUNT_DAYS] = {count_days, "Days with $C", "days", 0, .bootstraps = true},
    [REDUCE_PERCENT_OF_DAYS] = {percent_of_days, "Share of the valid days with $C", "%", 1,
                                .bootstraps = true},
    [REDUCE_LONGEST_RUN] = {longest_run, "Longest run of days with $C", "days",
                            .mark = mark_longest_run},
    [REDUCE_LONGEST_WHOLE_RUN] =
        {longest_whole_run, "Longest run of days with $C that ends in the period", "days",
         .mark = mark_longest_whole_run,
         .when_missing = "The whole period lies inside a spell, which counts where it ends."},
    [REDUCE_SPELL_DAYS] = {spell_days, "Days in runs of $N or more with $C", "days",
                           .mark = mark_spells},
    [REDUCE_COUNT_RUNS] = {count_runs, "Runs of $N or more days with $C", "runs",
                           .mark = mark_spells},
    [REDUCE_COUNT_EPISODES] =
        {count_episodes,
         "Runs of more than $N days with $C; runs up to three days apart count as one", "runs",
         .mark = mark_episodes},
    [REDUCE_MEAN] = {mean_of_days, "Mean of $Q$W", .decimals = 2},
    [REDUCE_SUM] = {sum_of_days, "Sum of $Q$W", .decimals = 1},
    [REDUCE_SUM_ABOVE] = {sum_above, "Sum of $Q - $O$W", .decimals = 1},
    [REDUCE_SUM_BELOW] = {sum_below, "Sum of $O - $Q$W", .decimals = 1},
    [REDUCE_MAXIMUM] = {maximum, "Highest $Q$W", .decimals = 1, .mark = mark_extreme,
                        .tail = TAIL_HIGH},
    [REDUCE_MINIMUM] = {minimum, "Lowest $Q$W", .decimals = 1, .mark = mark_extreme,
                        .tail = TAIL_LOW},
    [REDUCE_INTENSITY] = {intensity, "Mean of $Q$W, or 0 without such days", "mm/day",
                          .decimals = 2},
    [REDUCE_SHARE_OF_TOTAL] = {share_of_total, "Share of all $Q that falls$W", "%", .decimals = 1},
    [REDUCE_SHARE_OF_WET_TOTAL] = {share_of_wet_total, "Share of the wet days' $Q that falls$W",
                                   "%", .decimals = 1},
    [REDUCE_SHARE_OF_DAYLIGHT] = {share_of_daylight,
                                  "Sum of $Q over the daylight hours of the same days", "%",
                                  .decimals = 1, .needs_latitude = true,
                                  .when_missing = "The sun does not rise in this period."},
    [REDUCE_EXTREME_RANGE] = {extreme_range, "Highest TX less lowest TN", .decimals = 1,
                              .mark = mark_extreme_range},
    [REDUCE_CHANGE_BY_DAYS] =
        {change_by_days,
         "Sum of the absolute day-to-day changes in $Q, over the number of valid days",
         .decimals = 2},
    [REDUCE_CHANGE_BY_PAIRS] = {change_by_pairs, "Mean absolute day-to-day change in $Q",
                                .decimals = 2},
    [REDUCE_WETTEST_WINDOW] = {wettest_window,
                               "Highest sum of $Q over $N days that end in the period",
                               .decimals = 1, .mark = mark_window, .tail = TAIL_HIGH},
    [REDUCE_WETTEST_CENTRED_WINDOW] = {wettest_centred_window,
                                       "Highest sum of $Q over $N days centred in the period",
                                       .decimals = 1, .mark = mark_centred_window,
                                       .tail = TAIL_HIGH},
    [REDUCE_GROWING_SEASON] = {growing_season,
                               "Days from the first run of $N with $C before midsummer to the "
                               "first run of $N below that after it",
                               "days", 0, .own_year = GROWING_YEAR, .mark = mark_growing_season},
    [REDUCE_SPI] = {standardised_precipitation,
                    "$Q of the last $N months as a standard normal value, by a $D fit on $Y", "", 2,
                    .is_standardised = true, .mark = mark_drought_months},
    [REDUCE_SPEI] = {standardised_water_balance,
                     "$Q less Hargreaves' evapotranspiration of the last $N months as a standard "
                     "normal value, by a log-logistic fit on $Y",
                     "", 2, .is_standardised = true, .mark = mark_drought_months,
                     .also_needs = ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN),
                     .needs_latitude = true},
    [REDUCE_WAVE_NUMBER] = {wave_number, "Number of " WAVE, "waves", 0, OF_WAVES},
    [REDUCE_WAVE_DAYS] = {wave_days, "Days in " WAVE, "days", 0, OF_WAVES},
    [REDUCE_LONGEST_WAVE] = {longest_wave, "Longest of the " WAVE, "days", 0, OF_WAVES},
    [REDUCE_WAVE_MEAN] = {wave_mean, "Mean of the mean $Q of " WAVE, NULL, 1, OF_WAVES},
    [REDUCE_WAVE_PEAK] = {wave_peak, "Peak $Q in the strongest of the " WAVE, NULL, 1, OF_WAVES},
};

const PeriodInfo *index_period_info(const IndexDefinition *index, Period period, Place place)
{
    const PeriodInfo *own_year = REDUCERS[index->reduce].own_year;
    return own_year && index->input != QUANTITY_ECF ? &own_year[place.latitude < 0]
                                                    : &PERIODS[period];
}

VECTORISED void fill_missing(double *cells, int count)
{
    for (int i = 0; i < count; i++)
        cells[i] = NAN;
}

Grid grid_new(const Calendar *calendar)
{
    int count = PERIOD_COUNT * calendar->year_count;
    Grid grid = reallocate(NULL, (size_t)count, sizeof *grid);
    fill_missing(grid, count);
    return grid;
}

VECTORISED double *monthly_sums(const Calendar *calendar, const Daily *daily, const DayMask *days)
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
