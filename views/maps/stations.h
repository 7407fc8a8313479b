/* The map of the stations, coloured by whatever the query chooses. */
#ifndef VIEWS_MAPS_STATIONS_H
#define VIEWS_MAPS_STATIONS_H

#include "views/maps/map.h"
#include "views/stations/stations.h"

/* For a query that defers: gives these rows their values. */
bool map_colour_rows(Table *table, size_t first, size_t count, const Progress *progress,
                     Error *error);

/* Of a table of MAP_VIEW, whose keys are StationKeys. Free the map either way. */
bool map_of_table(const Table *table, Map *map, Error *error);

/* Fills the map's cells near its pins: for a day's value by the method of the grids, and else with
 * a spline through the pins. */
bool map_add_grid(Map *map, const Query *query, Error *error);

/* The element that a map of one day is of. */
static inline Element map_element(const Query *query)
{
    return next_element(query->elements ? query->elements : ALL_ELEMENTS, 0);
}

#endif
