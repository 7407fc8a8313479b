/* A few days of the nearest stations, as evidence for a reviewer. */
#ifndef ENGINE_PIPELINE_NEARBY_H
#define ENGINE_PIPELINE_NEARBY_H

#include "engine/pipeline/record.h"
#include "engine/pipeline/workspace.h"

enum { NEARBY_REACH = 150 }; /* km */

typedef struct {
    Neighbour neighbour;
    Checked checked; /* with its decisions, but without the automatic checks */
} Nearby;

typedef LIST(Nearby) NearbyList;

typedef struct {
    Element element;
    Day day; /* that each must have a value on */
    DaySpan span;
    size_t most;
} NearbyWanted;

/* Adds to the list, nearest first. */
bool nearby_load(const Workspace *workspace, const Station *station, const NearbyWanted *wanted,
                 NearbyList *nearby, Error *error);
void nearby_free(NearbyList *nearby);

#endif
