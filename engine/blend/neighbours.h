/* Which stations lie near each other. */
#ifndef ENGINE_BLEND_NEIGHBOURS_H
#define ENGINE_BLEND_NEIGHBOURS_H

#include "storage/model/station.h"

/* Along a great circle of the ATBD's sphere, in km. */
double distance_between(Place a, Place b);

typedef struct {
    const Station *station;
    double distance; /* km */
    double rise;     /* m above the station asked about; NaN if a height is unknown */
} Neighbour;

typedef LIST(Neighbour) NeighbourList;

/* The stations that have a position, by latitude. It borrows them. */
typedef LIST(const Station *) StationMap;

StationMap station_map_new(const StationList *stations);

/* The other stations within `reach` km, nearest first and ties by id. */
NeighbourList neighbours_within(const StationMap *map, const Station *station, double reach);

/* The same list for those who may need only its start: it is searched in ever wider circles.
 * Set the first three, and free `found.items`. */
typedef struct {
    const StationMap *map;
    const Station *station;
    double reach, searched;
    NeighbourList found;
} Vicinity;

/* NULL past the last. It is good until the next call. */
const Neighbour *vicinity_at(Vicinity *vicinity, size_t place);

#endif
