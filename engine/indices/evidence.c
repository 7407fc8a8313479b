#include "engine/indices/evidence.h"

#include "engine/indices/reducers.h"

#include <math.h>

static void mark_run(const Evidence *evidence, int start, int length)
{
    for (int day = start; day < start + length; day++)
        evidence->weights[day] = 1;
}

static void mark_masks(const Evidence *evidence, const DayMask *masks, Months months)
{
    for (RunWalk walk = run_walk(evidence->days->calendar, masks, months); next_run(&walk);)
        mark_run(evidence, walk.start, walk.length);
}

void mark_chosen(const Evidence *evidence)
{
    const DaySelection *days = evidence->days;
    mark_masks(evidence, days->chosen, evidence->months);
    FOR_EACH (const WeighedDay, weighed, *selection_bootstrap(days)) {
        bool is_inside =
            weighed->month >= evidence->months.first && weighed->month < evidence->months.end;
        if (is_inside && (days->eligible[weighed->month] & DAY_BITS[weighed->day]))
            evidence->weights[days->calendar->month_starts[weighed->month] + weighed->day] =
                weighed->share;
    }
}

/* The days on which `sign` times the value is highest. */
static void mark_highest(const Evidence *evidence, const Daily *daily, const DayMask *masks,
                         int sign)
{
    int32_t highest = INT32_MIN;
    for (int pass = 0; pass < 2; pass++) {
        for (RunWalk walk = run_walk(evidence->days->calendar, masks, evidence->months);
             next_run(&walk);) {
            for (int day = walk.start; day < walk.start + walk.length; day++) {
                highest = MAX(highest, sign * daily->values[day]);
                if (pass && sign * daily->values[day] == highest)
                    evidence->weights[day] = 1;
            }
        }
    }
}

void mark_extreme(const Evidence *evidence)
{
    const DaySelection *days = evidence->days;
    mark_highest(evidence, days->input, days->chosen, REDUCERS[days->index->reduce].tail);
}

void mark_extreme_range(const Evidence *evidence)
{
    const Daily *tx = climate_daily(evidence->days->climate, QUANTITY_TX),
                *tn = climate_daily(evidence->days->climate, QUANTITY_TN);
    mark_highest(evidence, tx, tx->valid, TAIL_HIGH);
    mark_highest(evidence, tn, tn->valid, TAIL_LOW);
}

/* The first of the longest runs within `searched` that end in the period. */
static void mark_longest(const Evidence *evidence, Months searched)
{
    const Calendar *calendar = evidence->days->calendar;
    int start = 0, length = 0;
    for (RunWalk walk = run_walk(calendar, evidence->days->chosen, searched); next_run(&walk);) {
        int end = walk.start + walk.length;
        if (walk.length > length && end > calendar->month_starts[evidence->months.first] &&
            end <= calendar->month_starts[evidence->months.end]) {
            start = walk.start;
            length = walk.length;
        }
    }
    mark_run(evidence, start, length);
}

void mark_longest_run(const Evidence *evidence)
{
    mark_longest(evidence, evidence->months);
}

void mark_longest_whole_run(const Evidence *evidence)
{
    mark_longest(evidence, (Months){0, evidence->days->calendar->month_count});
}

static void mark_runs_from(const Evidence *evidence, int shortest)
{
    for (RunWalk walk =
             run_walk(evidence->days->calendar, evidence->days->chosen, evidence->months);
         next_run(&walk);) {
        if (walk.length >= shortest)
            mark_run(evidence, walk.start, walk.length);
    }
}

void mark_spells(const Evidence *evidence)
{
    mark_runs_from(evidence, evidence->days->index->length);
}

void mark_episodes(const Evidence *evidence)
{
    mark_runs_from(evidence, evidence->days->index->length + 1);
}

static void mark_wettest(const Evidence *evidence, int ahead)
{
    const Calendar *calendar = evidence->days->calendar;
    int length = evidence->days->index->length, best = 0;
    int64_t highest = INT64_MIN;
    for (int day = calendar->month_starts[evidence->months.first];
         day < calendar->month_starts[evidence->months.end]; day++) {
        int start = CLAMP(day + ahead - length + 1, 0, calendar->day_count - length);
        int64_t sum = 0;
        for (int i = start; i < start + length; i++)
            sum += evidence->days->input->values[i];
        if (sum > highest) {
            highest = sum;
            best = start;
        }
    }
    mark_run(evidence, best, length);
}

void mark_window(const Evidence *evidence)
{
    mark_wettest(evidence, 0);
}

void mark_centred_window(const Evidence *evidence)
{
    mark_wettest(evidence, evidence->days->index->length / 2);
}

void mark_growing_season(const Evidence *evidence)
{
    const DaySelection *days = evidence->days;
    int start = first_spell(days->calendar, days->chosen,
                            (Months){evidence->months.first, evidence->months.first + 6},
                            days->index->length);
    if (start >= 0 && !isnan(evidence->value))
        mark_run(evidence, start, (int)evidence->value);
}

void mark_drought_months(const Evidence *evidence)
{
    mark_masks(evidence, evidence->days->valid,
               drought_months(evidence->days->index, evidence->months));
}

void mark_waves(const Evidence *evidence)
{
    for (RunWalk walk = wave_walk(evidence->days, evidence->months);
         next_wave(evidence->days, evidence->months, &walk);)
        mark_run(evidence, walk.start, walk.length);
}
