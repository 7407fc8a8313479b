/* A thin-plate smoothing spline in three dimensions, in which a metre of height counts as 100 m of
 * distance. Its smoothing follows the generalised cross-validation score. */
#ifndef ENGINE_GRIDDING_SPLINE_H
#define ENGINE_GRIDDING_SPLINE_H

#include "engine/gridding/sites.h"

enum { MOST_TRENDS = 4 };

typedef struct {
    int count;
    Site sites[MOST_NEAREST];
    double spacing;

    /* The level, and the slopes that the sites can tell, as orthonormal columns. */
    int trend_count;
    struct {
        int kind;
        double low, high;          /* it goes no further than the sites do */
        double parts[MOST_TRENDS]; /* of the columns before it, and its own length */
        double column[MOST_NEAREST];
    } trends[MOST_TRENDS];

    /* The kernel without the trends, made tridiagonal. It serves any values at these sites. */
    double *rotation;
    double diagonal[MOST_NEAREST], beside[MOST_NEAREST];

    double weights[MOST_NEAREST], slopes[MOST_TRENDS];
    double variance; /* of predicting a site that is left out */
} Spline;

/* For the sites that `chosen` names. There must be one at least. */
void spline_prepare(Spline *spline, const Sites *sites, const Nearest *chosen, double spacing);
/* A value for each of those. */
void spline_fit(Spline *spline, const double *values);
double spline_at(const Spline *spline, const Site *site);
void spline_free(Spline *spline);

#endif
