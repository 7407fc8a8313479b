#include "engine/gridding/sites.h"

Site site_of(Place place)
{
    const double radius = 6371, north = place.latitude * M_PI / 180,
                 east = place.longitude * M_PI / 180;
    return (Site){radius * cos(north) * cos(east), radius * cos(north) * sin(east),
                  radius * sin(north), place.height};
}

static void insert(Nearest *nearest, int wanted, size_t place, double square)
{
    int at = nearest->count < wanted ? nearest->count++ : wanted - 1;
    for (; at > 0 && nearest->distances[at - 1] > square; at--) {
        nearest->places[at] = nearest->places[at - 1];
        nearest->distances[at] = nearest->distances[at - 1];
    }
    nearest->places[at] = place;
    nearest->distances[at] = square;
}

/* Goes north and south in turn, until the latitude alone rules out the rest. */
void sites_nearest(const Sites *sites, const Site *centre, int wanted, double reach,
                   Nearest *nearest)
{
    size_t north = 0;
    for (size_t end = sites->count; north < end;) {
        size_t middle = north + (end - north) / 2;
        if (sites->items[middle].z < centre->z)
            north = middle + 1;
        else
            end = middle;
    }
    double limit = reach * reach;
    nearest->count = 0;
    for (size_t south = north; south > 0 || north < sites->count;) {
        bool goes_north =
            !south || (north < sites->count &&
                       sites->items[north].z - centre->z < centre->z - sites->items[south - 1].z);
        size_t place = goes_north ? north++ : --south;
        const Site *site = &sites->items[place];
        double x = site->x - centre->x, y = site->y - centre->y, z = site->z - centre->z,
               square = x * x + y * y + z * z;
        if (z * z >= limit)
            break;
        if (square < limit)
            insert(nearest, wanted, place, square);
        limit = nearest->count == wanted ? nearest->distances[wanted - 1] : limit;
    }
    for (int i = 0; i < nearest->count; i++)
        nearest->distances[i] = sqrt(nearest->distances[i]);
}

double sites_spacing(const Sites *sites)
{
    double sum = 0;
    FOR_EACH (const Site, site, *sites) {
        Nearest nearest;
        sites_nearest(sites, site, 2, INFINITY, &nearest);
        sum += nearest.count == 2 ? nearest.distances[1] : 0;
    }
    return fmax(sum / (double)MAX(sites->count, 1), 1);
}

double sites_height_at(const Sites *sites, const Site *site)
{
    enum { USED = 8 };
    Nearest nearest;
    double sum = 0, weights = 0;
    sites_nearest(sites, site, USED, INFINITY, &nearest);
    for (int i = 0; i < nearest.count; i++) {
        double weight = 1 / (nearest.distances[i] * nearest.distances[i] + 1e-6);
        sum += weight * sites->items[nearest.places[i]].height;
        weights += weight;
    }
    return weights > 0 ? sum / weights : 0;
}
