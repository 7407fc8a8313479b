/* The whole network's valid blended values for some days, for interpolation. */
#ifndef ENGINE_PIPELINE_GAUGES_H
#define ENGINE_PIPELINE_GAUGES_H

#include "engine/gridding/month.h"
#include "engine/pipeline/analysis.h"
#include "storage/system/threads.h"

typedef struct {
    Workspace *workspace;
    ElementSet elements;
    Audience audience;
    bool own_only;        /* no value that a blend borrows */
    ElementSet departing; /* these are loaded as departures from the imported grids */
} GaugeChoice;

/* All elements have the sites of the workspace's map, so a station has one place in each. */
typedef struct {
    Gauges of[ELEMENT_COUNT];
} GaugeSet;

/* The stations that have a height, from south to north. The caller frees the list. */
Sites sites_with_height(const Workspace *workspace);

/* The days on which a station with a position has one of the elements. */
DaySpan gauges_span(const Workspace *workspace, ElementSet elements);
/* The first whole months of `span` that fit a fixed amount of memory. */
DaySpan gauges_batch(const GaugeChoice *choice, DaySpan span);
DaySpan month_around(Day day);

/* Free them either way. A station without a height gets that of its neighbours. */
bool gauges_load(const GaugeChoice *choice, DaySpan span, const Effort *effort, GaugeSet *set,
                 Error *error);
void gauges_free(GaugeSet *set);

#endif
