/* Which days a value rests on: each way of reducing has its own answer. */
#ifndef ENGINE_INDICES_EVIDENCE_H
#define ENGINE_INDICES_EVIDENCE_H

#include "engine/indices/selection.h"

typedef struct {
    const DaySelection *days;
    Months months;
    double value;    /* NaN if it is missing */
    double *weights; /* for each day of the calendar, from 0 for a day that did not count */
} Evidence;

typedef void MarkEvidence(const Evidence *evidence);

MarkEvidence mark_chosen, mark_extreme, mark_extreme_range, mark_longest_run,
    mark_longest_whole_run;
MarkEvidence mark_spells, mark_episodes, mark_window, mark_centred_window, mark_growing_season,
    mark_drought_months, mark_waves;

#endif
