/* Distributions fitted by unbiased L-moments, with Hosking's approximations for their shapes. */
#ifndef ENGINE_STATS_LMOMENTS_H
#define ENGINE_STATS_LMOMENTS_H

#include <stdbool.h>

typedef struct {
    double mean, scale;
    double skewness; /* the third L-moment over the second */
} LMoments;

/* Of at least three values, which it sorts. */
LMoments l_moments(double *values, int count);

typedef struct Distribution {
    double (*cumulative)(const struct Distribution *distribution, double value);
    double location, scale, shape;
    double log_gamma; /* of one more than the shape, in a gamma distribution */
} Distribution;

/* Each is false if no member of the family has these moments. */
typedef bool Fit(LMoments moments, Distribution *distribution);
Fit fit_gamma, fit_pearson3, fit_log_logistic;

#endif
