/* The height of a grid's cells. */
#ifndef ENGINE_GRIDDING_TERRAIN_H
#define ENGINE_GRIDDING_TERRAIN_H

#include "engine/gridding/lattice.h"
#include "engine/gridding/sites.h"

/* Heights on a regular grid of their own, row by row. NaN is missing. */
typedef struct {
    const double *longitudes, *latitudes;
    size_t across, up;
    const double *heights;
} Relief;

/* The mean over each cell, in which the sea floor counts as 0; NaN where the relief has nothing, or
 * is NULL. The caller frees them. */
float *terrain_from_relief(const Lattice *lattice, const Relief *relief);
/* Gives the cells that have no height that of the sites around them. Returns how many those are. */
size_t terrain_fill(const Lattice *lattice, const Sites *sites, float *heights);

#endif
