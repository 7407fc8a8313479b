/* A smooth surface through any number of sites: splines on overlapping patches, faded into each
 * other. Its cost grows with the sites, and not with their cube. A zeroed Surface is empty. */
#ifndef ENGINE_GRIDDING_SURFACE_H
#define ENGINE_GRIDDING_SURFACE_H

#include "engine/gridding/spline.h"

typedef struct {
    Nearest members;
    Spline spline;
} Patch;

typedef struct {
    Sites sites;
    LIST(Patch *) patches;
} Surface;

/* Keeps its factorisations if the sites are those of the last fit. */
void surface_fit(Surface *surface, const Sites *sites, const double *values);
/* NaN without sites. `variance` is that of predicting a site nearby that is left out. */
double surface_at(const Surface *surface, const Site *site, double *variance);
void surface_free(Surface *surface);

#endif
