/* Indices made of runs of days. A missing day ends a run. */
#include "engine/indices/reducers.h"

#include <math.h>

/* A month's chosen days, as much as longer periods need to know of them. */
typedef struct {
    int leading, trailing; /* the runs that touch its ends */
    bool unbroken;
    int longest_inside; /* of the runs that touch neither */
    int spell_days_inside;
} MonthRuns;

static MonthRuns month_runs(DayMask mask, int length, int shortest_spell)
{
    if (mask == first_days(length))
        return (MonthRuns){.leading = length, .unbroken = true};
    MonthRuns runs = {.leading = mask_first(~mask),
                      .trailing = __builtin_clz(~(mask << (MASK_DAYS - length)))};
    DayMask inside = mask & ~first_days(runs.leading) & first_days(length - runs.trailing);
    /* Each step takes one day off every run. */
    for (; inside; inside &= inside >> 1) {
        if (++runs.longest_inside == shortest_spell)
            runs.spell_days_inside =
                mask_count(inside) + (shortest_spell - 1) * mask_count(inside & ~(inside >> 1));
    }
    return runs;
}

typedef struct {
    int longest, spell_days;
} PeriodRuns;

static void end_run(PeriodRuns *runs, int length, int shortest_spell)
{
    runs->longest = MAX(runs->longest, length);
    runs->spell_days += length >= shortest_spell ? length : 0;
}

static PeriodRuns join_months(const MonthRuns *monthly, Months months, int shortest_spell)
{
    PeriodRuns runs = {0};
    int open = 0;
    for (const MonthRuns *month = monthly + months.first; month < monthly + months.end; month++) {
        open += month->leading;
        if (month->unbroken)
            continue;
        end_run(&runs, open, shortest_spell);
        runs.longest = MAX(runs.longest, month->longest_inside);
        runs.spell_days += month->spell_days_inside;
        open = month->trailing;
    }
    end_run(&runs, open, shortest_spell);
    return runs;
}

static void fold_runs(const DaySelection *days, bool wants_longest, Grid grid)
{
    const Calendar *calendar = days->calendar;
    int shortest = days->index->length;
    MonthRuns *monthly = NEW(MonthRuns, calendar->month_count);
    for (int month = 0; month < calendar->month_count; month++)
        monthly[month] = month_runs(days->chosen[month], month_length(calendar, month), shortest);
    FOR_EACH_CELL (calendar, period, year) {
        PeriodRuns runs = join_months(monthly, period_months(&PERIODS[period], year), shortest);
        *grid_cell(grid, calendar, period, year) = wants_longest ? runs.longest : runs.spell_days;
    }
    free(monthly);
}

void longest_run(const DaySelection *days, Grid grid)
{
    fold_runs(days, true, grid);
}

void spell_days(const DaySelection *days, Grid grid)
{
    fold_runs(days, false, grid);
}

void longest_whole_run(const DaySelection *days, Grid grid)
{
    const Calendar *calendar = days->calendar;
    double *monthly = NEW(double, calendar->month_count);
    int month = 0;
    for (RunWalk walk = run_walk(calendar, days->chosen, (Months){0, calendar->month_count});
         next_run(&walk);) {
        while (calendar->month_starts[month + 1] < walk.start + walk.length)
            month++;
        monthly[month] = MAX(monthly[month], walk.length);
    }
    fold_maxima(calendar, monthly, grid);
    FOR_EACH_CELL (calendar, period, year) {
        Months months = period_months(&PERIODS[period], year);
        double *cell = grid_cell(grid, calendar, period, year);
        if (*cell == 0 && count_in_months(days->chosen, months) == days_in_months(calendar, months))
            *cell = NAN; /* the period lies inside a spell */
    }
}

/* Runs with a gap of at most `joined_within` days between them count as one. */
static void count_spells(const DaySelection *days, int shortest, int joined_within, Grid grid)
{
    FOR_EACH_CELL (days->calendar, period, year) {
        int count = 0, end = 0;
        for (RunWalk walk =
                 run_walk(days->calendar, days->chosen, period_months(&PERIODS[period], year));
             next_run(&walk);) {
            if (walk.length < shortest)
                continue;
            count += !count || walk.start - end > joined_within;
            end = walk.start + walk.length;
        }
        *grid_cell(grid, days->calendar, period, year) = count;
    }
}

void count_runs(const DaySelection *days, Grid grid)
{
    count_spells(days, days->index->length, 0, grid);
}

void count_episodes(const DaySelection *days, Grid grid)
{
    count_spells(days, days->index->length + 1, 3, grid);
}

int first_spell(const Calendar *calendar, const DayMask *masks, Months months, int length)
{
    for (RunWalk walk = run_walk(calendar, masks, months); next_run(&walk);) {
        if (walk.length >= length)
            return walk.start;
    }
    return -1;
}

void growing_season(const DaySelection *days, Grid grid)
{
    const Calendar *calendar = days->calendar;
    const IndexDefinition *index = days->index;
    DayMask *cold = days_meeting(days->climate, index->input,
                                 &(Condition){.comparison = IS_BELOW, .level = index->days.level});
    for (int year = 0; year < calendar->year_count - 1; year++) {
        Months months =
            period_months(index_period_info(index, PERIOD_ANNUAL, days->climate->place), year);
        int midsummer = months.first + 6;
        int start =
            first_spell(calendar, days->chosen, (Months){months.first, midsummer}, index->length);
        int end = first_spell(calendar, cold, (Months){midsummer, months.end}, index->length);
        *grid_cell(grid, calendar, PERIOD_ANNUAL, year) =
            start < 0 ? 0 : (end < 0 ? calendar->month_starts[months.end] : end) - start;
    }
    free(cold);
}
