/* Summaries that a few wild values cannot sway. All need at least one value, and none is NaN. */
#ifndef ENGINE_STATS_ROBUST_H
#define ENGINE_STATS_ROBUST_H

#include <stddef.h>

void sort_numbers(double *values, size_t count);
double median(const double *values, size_t count);

typedef struct {
    double mean, deviation;
} Biweight;

/* Tukey's biweight mean and standard deviation with c = 7.5. Both the median absolute deviation
 * and the result's deviation are taken as at least `least_spread`, which must be above 0. */
Biweight biweight(const double *values, size_t count, double least_spread);

#endif
