/* Heatwaves and coldwaves: runs of some length. As in Climpact, one that is under way when the hot
 * season starts counts from there, and one that outlasts it counts for 14 more days. Where the
 * season is the whole year, a wave counts whole in the year that it starts. */
#include "engine/indices/reducers.h"

#include <math.h>

typedef enum {
    ASPECT_NUMBER,
    ASPECT_DAYS,
    ASPECT_LONGEST,
    ASPECT_MEAN,
    ASPECT_PEAK,
    ASPECT_COUNT
} Aspect;

enum { MONTHS_PAST_SEASON = 3, DAYS_PAST_HOT_SEASON = 14 };

RunWalk wave_walk(const DaySelection *days, Months season)
{
    const Calendar *calendar = days->calendar;
    return run_walk(calendar, days->chosen,
                    (Months){MAX(season.first - 1, 0),
                             MIN(season.end + MONTHS_PAST_SEASON, calendar->month_count)});
}

bool next_wave(const DaySelection *days, Months season, RunWalk *walk)
{
    int first = days->calendar->month_starts[season.first],
        end = days->calendar->month_starts[season.end];
    bool is_whole_year = season.end - season.first == 12;
    while (next_run(walk) && walk->start < end) {
        int wave_end = walk->start + walk->length;
        if (walk->length < days->index->length ||
            (is_whole_year ? walk->start < first : wave_end <= first))
            continue;
        walk->start = MAX(walk->start, first);
        walk->length =
            (is_whole_year ? wave_end : MIN(wave_end, end + DAYS_PAST_HOT_SEASON)) - walk->start;
        return true;
    }
    return false;
}

/* The peak is that of the wave with the most extreme mean. */
static void measure_season(const DaySelection *days, Months season, double aspects[ASPECT_COUNT])
{
    Comparison comparison = days->index->days.comparison;
    double sign = comparison == IS_BELOW || comparison == IS_AT_MOST ? -1 : 1;
    double number = 0, total = 0, longest = NAN, means = 0, strongest = -INFINITY, peak = NAN;
    for (RunWalk walk = wave_walk(days, season); next_wave(days, season, &walk);) {
        double sum = 0, extreme = -INFINITY;
        for (int day = walk.start; day < walk.start + walk.length; day++) {
            sum += sign * days->input->values[day];
            extreme = fmax(extreme, sign * days->input->values[day]);
        }
        number++;
        total += walk.length;
        longest = fmax(longest, walk.length);
        means += sum / walk.length;
        if (sum / walk.length > strongest) {
            strongest = sum / walk.length;
            peak = extreme;
        }
    }
    aspects[ASPECT_NUMBER] = number;
    aspects[ASPECT_DAYS] = total;
    aspects[ASPECT_LONGEST] = longest;
    aspects[ASPECT_MEAN] = number > 0 ? sign * means / number / days->input->per_unit : NAN;
    aspects[ASPECT_PEAK] = sign * peak / days->input->per_unit;
}

static void reduce_waves(const DaySelection *days, Aspect aspect, Grid grid)
{
    const PeriodInfo *season = index_period_info(days->index, PERIOD_ANNUAL, days->climate->place);
    for (int year = 0; year < days->calendar->year_count - 1; year++) {
        double aspects[ASPECT_COUNT];
        measure_season(days, period_months(season, year), aspects);
        *grid_cell(grid, days->calendar, PERIOD_ANNUAL, year) = aspects[aspect];
    }
}

void wave_number(const DaySelection *days, Grid grid)
{
    reduce_waves(days, ASPECT_NUMBER, grid);
}

void wave_days(const DaySelection *days, Grid grid)
{
    reduce_waves(days, ASPECT_DAYS, grid);
}

void longest_wave(const DaySelection *days, Grid grid)
{
    reduce_waves(days, ASPECT_LONGEST, grid);
}

void wave_mean(const DaySelection *days, Grid grid)
{
    reduce_waves(days, ASPECT_MEAN, grid);
}

void wave_peak(const DaySelection *days, Grid grid)
{
    reduce_waves(days, ASPECT_PEAK, grid);
}
