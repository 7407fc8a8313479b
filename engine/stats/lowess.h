/* Cleveland's robust locally weighted regression (ATBD 5.3). */
#ifndef ENGINE_STATS_LOWESS_H
#define ENGINE_STATS_LOWESS_H

#include "engine/stats/yearly.h"

/* `x` must rise strictly. Each fit uses the nearest `fraction` of the points; points within
 * `delta` of the last fit are interpolated. */
void lowess(const double *x, const double *y, int count, double fraction, double delta,
            double *smooth);

/* The ATBD's smoother: a window of 30 years. `smooth` gets one value for each of `yearly.years`:
 * NaN for a missing year, and for all if under 80% of the years spanned have a value. */
void yearly_smooth(Yearly yearly, double *smooth);

#endif
