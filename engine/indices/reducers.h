/* The ways in which the selected days become one number for each period. */
#ifndef ENGINE_INDICES_REDUCERS_H
#define ENGINE_INDICES_REDUCERS_H

#include "engine/indices/evidence.h"

/* A value for each period and each year of the calendar but the first: see grid_cell. */
typedef double *Grid;

static inline double *grid_cell(Grid grid, const Calendar *calendar, Period period, int year)
{
    return grid + (ptrdiff_t)period * calendar->year_count + year;
}

#define FOR_EACH_CELL(calendar, period, year)                                                      \
    for (Period period = 0; period < PERIOD_COUNT; period++)                                       \
        for (int year = 1; year < (calendar)->year_count; year++)

/* Fills a grid that starts as all NaN. Whether a period has enough days is settled afterwards. */
typedef void Reduce(const DaySelection *days, Grid grid);

typedef struct {
    Reduce *reduce;
    /* The definition in words. $Q is the input, $C the conditions, $W the same as a clause or
     * nothing, $N the length, $O the origin, $S the season of waves, and $D and $Y the distribution
     * and its years. */
    const char *phrase;
    const char *unit; /* NULL for that of the input */
    int decimals;
    bool bootstraps;
    /* Fitted month by month: it judges completeness itself, and needs no shortest record. */
    bool is_standardised;
    /* For an index with one value a year: its months north and south of the equator. */
    const PeriodInfo *own_year;
    MarkEvidence *mark;       /* NULL if the value rests on all chosen days */
    const char *when_missing; /* why a complete period can lack a value */
    Tail tail;
    ElementSet also_needs;
    bool needs_latitude;
} Reducer;

extern const Reducer REDUCERS[REDUCTION_COUNT];

/* The months that a value of the index covers at this place. */
const PeriodInfo *index_period_info(const IndexDefinition *index, Period period, Place place);

/* sums.c */
Reduce count_days, percent_of_days, mean_of_days, sum_of_days, sum_above, sum_below, intensity;
Reduce share_of_total, share_of_wet_total, share_of_daylight, change_by_days, change_by_pairs;
/* extremes.c */
Reduce maximum, minimum, extreme_range, wettest_window, wettest_centred_window;
/* spells.c */
Reduce longest_run, longest_whole_run, spell_days, count_runs, count_episodes, growing_season;
/* The first day of the first run that is long enough, or -1. */
int first_spell(const Calendar *calendar, const DayMask *masks, Months months, int length);
/* waves.c */
Reduce wave_number, wave_days, longest_wave, wave_mean, wave_peak;
/* Like run_walk and next_run, for the waves of a season. */
RunWalk wave_walk(const DaySelection *days, Months season);
bool next_wave(const DaySelection *days, Months season, RunWalk *walk);
/* drought.c */
Reduce standardised_precipitation, standardised_water_balance;
/* The months whose days enter the totals of a period. */
Months drought_months(const IndexDefinition *index, Months period);
/* The input that has too few valid days in a month, or QUANTITY_COUNT. */
Quantity drought_gap(const DaySelection *days, int month);

/* Shared steps. Monthly arrays are allocated here, and freed by the function that folds them. */
double *monthly_sums(const Calendar *calendar, const Daily *daily, const DayMask *days);
void fold_sums(const Calendar *calendar, double *monthly, Grid grid);
void fold_maxima(const Calendar *calendar, double *monthly, Grid grid);
Grid grid_new(const Calendar *calendar);
void fill_missing(double *cells, int count);

#endif
