/* Loading a station with its neighbours, for its backgrounds and its hints.
 *
 * The screening sees values as imported, with bulk corrections. A decision about a single value
 * settles that value's hints and refits nothing, which is why deciding is quick. */
#ifndef ENGINE_PIPELINE_SCREENING_H
#define ENGINE_PIPELINE_SCREENING_H

#include "engine/pipeline/workspace.h"
#include "engine/screening/hints.h"

typedef struct {
    Series values;
    Background background;
} Screened;

typedef struct {
    const Station *station;
    Screened *series; /* as the station's; those not loaded are empty */
    ElementSet elements;
    DaySpan span; /* that the estimates are good for */
} Backgrounds;

/* For the blocks that touch `span`. Temperatures are loaded together. Free them either way. */
bool backgrounds_load(const Workspace *workspace, const Station *station, ElementSet elements,
                      DaySpan span, Backgrounds *backgrounds, Error *error);
void backgrounds_free(Backgrounds *backgrounds);

static inline const Screened *backgrounds_of(const Backgrounds *backgrounds, const SeriesInfo *info)
{
    return &backgrounds->series[info - backgrounds->station->series.items];
}

/* Whether a neighbour within reach or a grid has the element at all. */
bool screening_has_background(const Workspace *workspace, const Station *station, Element element);

/* Of all that a station's hints depend on. */
Fingerprint hints_fingerprint(const Workspace *workspace, const Station *station);
/* Packed, as they are stored. */
bool hints_compute(const Workspace *workspace, const Station *station, Buffer *packed,
                   Error *error);
/* From the stored result if that is current. */
bool hints_obtain(const Workspace *workspace, const Station *station, HintList *hints,
                  Error *error);

#define HINTS_RESULT "hints"

#endif
