/* The series that may supply a station's blend, in order of preference (ATBD section 4). */
#ifndef ENGINE_BLEND_DONORS_H
#define ENGINE_BLEND_DONORS_H

#include "engine/blend/neighbours.h"
#include "engine/rules/rules.h"

typedef enum { AUDIENCE_MIXED, AUDIENCE_PUBLIC, AUDIENCE_COUNT } Audience;

typedef struct {
    const Station *station;
    const SeriesInfo *series;
    double distance, rise;
    bool own;
} Donor;

typedef LIST(Donor) DonorList;

/* Why neighbours cannot fill this station's gaps, as a clause; NULL if they can. */
const char *blending_obstacle(const Station *station, const Rules *rules);

/* The stations within the limits of distance and height. The relation is mutual. */
NeighbourList blending_partners(const StationMap *map, const Station *station, const Rules *rules);

/* Participant series, then SYNOP series; within each, the station's own and then the nearest.
 * Empty if the station has no series of the element. */
DonorList donors_of(const Station *station, const NeighbourList *partners, Element element,
                    Audience audience);

/* The days that the blend covers. SYNOP extends only the end, and only of a record that ends less
 * than ten years before `this_year`. */
DaySpan donors_span(const DonorList *donors, int this_year);

#endif
