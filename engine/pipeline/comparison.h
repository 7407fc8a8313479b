/* Choosing two series, or two editions of one, and loading them as they were imported. */
#ifndef ENGINE_PIPELINE_COMPARISON_H
#define ENGINE_PIPELINE_COMPARISON_H

#include "engine/pipeline/workspace.h"
#include "storage/observations.h"

typedef struct {
    const Station *station;
    const SeriesInfo *series;
    int edition; /* from 1: the series as it stood after it. 0 is before the first, -1 is now. */
    EditionId last;
} Side;

typedef struct {
    Side a, b;
} SidePair;

typedef LIST(SidePair) SidePairList;

typedef struct {
    StationRefs stations;
    ElementSet elements;
    const char *sources; /* one or two, with a comma; may be NULL */
    int editions[2];     /* 0 where not given */
} ComparisonChoice;

/* Two named sources are compared with each other. Else a station's first series of an element is
 * compared with its others, or, if it is alone or editions are named, with its own earlier edition.
 * Two stations that have nothing to compare within themselves are compared with each other. The
 * caller frees the list. */
bool comparisons_choose(Store *store, const ComparisonChoice *choice, SidePairList *comparisons,
                        Error *error);
bool side_load(Store *store, const Side *side, Series *series, Error *error);

#endif
