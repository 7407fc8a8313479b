#include "engine/gridding/surface.h"

#include <string.h>

/* Each site lies in the inner part of some patch. */
static void lay_patches(Surface *surface)
{
    const Sites *sites = &surface->sites;
    bool *is_covered = NEW(bool, sites->count);
    double spacing = sites_spacing(sites);
    int inner = sites->count <= MOST_NEAREST ? MOST_NEAREST : MOST_NEAREST * 2 / 5;
    for (size_t i = 0; i < sites->count; i++) {
        if (is_covered[i])
            continue;
        Patch *patch = NEW(Patch, 1);
        sites_nearest(sites, &sites->items[i], MOST_NEAREST, INFINITY, &patch->members);
        for (int k = 0; k < MIN(inner, patch->members.count); k++)
            is_covered[patch->members.places[k]] = true;
        spline_prepare(&patch->spline, sites, &patch->members, spacing);
        PUSH(surface->patches, patch);
    }
    free(is_covered);
}

void surface_fit(Surface *surface, const Sites *sites, const double *values)
{
    if (sites->count != surface->sites.count ||
        (sites->count && memcmp(sites->items, surface->sites.items, sites->count * sizeof(Site)) !=
                             0)) { // NOLINT(bugprone-suspicious-memory-comparison)
        Surface fresh = {.sites = {copy_items(sites->items, sites->count, sizeof(Site)),
                                   sites->count, sites->count}};
        lay_patches(&fresh);
        Surface old = *surface;
        *surface = fresh;
        surface_free(&old);
    }
    FOR_EACH (Patch *, patch, surface->patches) {
        double own[MOST_NEAREST] = {0};
        for (int i = 0; i < (*patch)->members.count; i++)
            own[i] = values[(*patch)->members.places[i]];
        spline_fit(&(*patch)->spline, own);
    }
}

/* 0 at the patch's centre, and 1 at its rim. */
static double remoteness(const Patch *patch, const Site *site)
{
    return site_distance(patch->spline.sites, site) /
           (patch->members.distances[patch->members.count - 1] + 1);
}

double surface_at(const Surface *surface, const Site *site, double *variance)
{
    const double overlap = 0.25;
    double least = INFINITY, sum = 0, weights = 0;
    *variance = 0;
    FOR_EACH (Patch *, patch, surface->patches)
        least = MIN(least, remoteness(*patch, site));
    FOR_EACH (Patch *, patch, surface->patches) {
        double share = 1 - (remoteness(*patch, site) - least) / overlap;
        if (share <= 0)
            continue;
        sum += share * share * spline_at(&(*patch)->spline, site);
        *variance += share * share * (*patch)->spline.variance;
        weights += share * share;
    }
    *variance = weights > 0 ? *variance / weights : NAN;
    return weights > 0 ? sum / weights : NAN;
}

void surface_free(Surface *surface)
{
    FOR_EACH (Patch *, patch, surface->patches) {
        spline_free(&(*patch)->spline);
        free(*patch);
    }
    free(surface->patches.items);
    free(surface->sites.items);
    *surface = (Surface){{0}, {0}};
}
