#include "engine/blend/neighbours.h"

#include <math.h>
#include <string.h>

static const double EARTH_RADIUS = 6378.137;
static const double RADIANS = M_PI / 180;
static const double TIE = 1e-9; /* km: the rounding of two equal distances */

/* The haversine form of the ATBD's formula, which keeps its digits over short distances. */
double distance_between(Place a, Place b)
{
    double north = sin((b.latitude - a.latitude) * RADIANS / 2),
           east = sin((b.longitude - a.longitude) * RADIANS / 2);
    double haversine =
        north * north + cos(a.latitude * RADIANS) * cos(b.latitude * RADIANS) * east * east;
    return 2 * EARTH_RADIUS * asin(fmin(sqrt(haversine), 1));
}

static int compare_latitudes(const void *left, const void *right)
{
    const Station *const *a = left, *const *b = right;
    return COMPARE((*a)->place.latitude, (*b)->place.latitude);
}

StationMap station_map_new(const StationList *stations)
{
    StationMap map = {0};
    FOR_EACH (const Station, station, *stations) {
        if (place_has_position(station->place) && station->elements)
            PUSH(map, station);
    }
    SORT(map, compare_latitudes);
    return map;
}

static size_t first_north_of(const StationMap *map, double latitude)
{
    size_t low = 0, high = map->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (map->items[middle]->place.latitude < latitude)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int compare_neighbours(const void *left, const void *right)
{
    const Neighbour *a = left, *b = right;
    return fabs(a->distance - b->distance) > TIE ? COMPARE(a->distance, b->distance)
                                                 : strcmp(a->station->id, b->station->id);
}

NeighbourList neighbours_within(const StationMap *map, const Station *station, double reach)
{
    NeighbourList neighbours = {0};
    Place place = station->place;
    if (!place_has_position(place))
        return neighbours;
    double band = (reach + 1) / (EARTH_RADIUS * RADIANS); /* degrees of latitude, with room */
    double width = band / cos(fmin(fabs(place.latitude) + band, 90) * RADIANS);
    for (size_t i = first_north_of(map, place.latitude - band); i < map->count; i++) {
        const Station *other = map->items[i];
        if (other->place.latitude > place.latitude + band)
            break;
        double apart = fabs(other->place.longitude - place.longitude);
        if (other == station || fmin(apart, fabs(360 - apart)) > width)
            continue;
        double distance = distance_between(place, other->place);
        if (distance <= reach + TIE)
            PUSH(neighbours, (Neighbour){other, distance, other->place.height - place.height});
    }
    SORT(neighbours, compare_neighbours);
    return neighbours;
}

const Neighbour *vicinity_at(Vicinity *vicinity, size_t place)
{
    const double first_circle = 40; /* km */
    while (place >= vicinity->found.count && vicinity->searched < vicinity->reach) {
        vicinity->searched = fmin(fmax(2 * vicinity->searched, first_circle), vicinity->reach);
        free(vicinity->found.items);
        vicinity->found = neighbours_within(vicinity->map, vicinity->station, vicinity->searched);
    }
    return place < vicinity->found.count ? &vicinity->found.items[place] : NULL;
}
