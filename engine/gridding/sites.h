/* Places as points in space, where distances need no trigonometry. */
#ifndef ENGINE_GRIDDING_SITES_H
#define ENGINE_GRIDDING_SITES_H

#include "storage/model/station.h"

#include <math.h>

typedef struct {
    double x, y, z; /* km from the centre of the Earth */
    double height;  /* m */
} Site;

Site site_of(Place place);

/* Along the chord, in km. */
static inline double site_distance(const Site *a, const Site *b)
{
    double x = a->x - b->x, y = a->y - b->y, z = a->z - b->z;
    return sqrt(x * x + y * y + z * z);
}

/* From south to north. */
typedef LIST(Site) Sites;

enum { MOST_NEAREST = 120 };

typedef struct {
    int count;
    size_t places[MOST_NEAREST]; /* among the sites, nearest first */
    double distances[MOST_NEAREST];
} Nearest;

/* At most `wanted`, within `reach` km. */
void sites_nearest(const Sites *sites, const Site *centre, int wanted, double reach,
                   Nearest *nearest);
/* The mean distance from a site to the next, and at least 1 km. */
double sites_spacing(const Sites *sites);
/* From the nearest sites, by the inverse square of the distance; 0 if there is none. */
double sites_height_at(const Sites *sites, const Site *site);

#endif
