/* Return values from a Gumbel distribution, fitted by maximum likelihood (ATBD section 9). */
#ifndef ENGINE_STATS_GUMBEL_H
#define ENGINE_STATS_GUMBEL_H

#include "engine/stats/yearly.h"

typedef enum { TAIL_NONE = 0, TAIL_HIGH = 1, TAIL_LOW = -1 } Tail;

/* For the low tail the fit is of the negated values; `location` has the index's own sign again.
 * All is NaN with under 80% of the years or under five, or if the values do not vary. */
typedef struct {
    YearSpan span;
    Tail tail;
    int count;
    double location, scale;
    double anderson_darling; /* A² (1 + 0.2 / √n) */
} Gumbel;

Gumbel gumbel_fit(Yearly yearly, YearSpan span, Tail tail);

enum { RETURN_PERIOD_COUNT = 6 };
extern const int RETURN_PERIODS[RETURN_PERIOD_COUNT];

/* The value that is passed once in so many years, with its 95% interval. */
typedef struct {
    double value, low, high;
} ReturnValue;

ReturnValue gumbel_return_value(const Gumbel *fit, double years);

/* The strictest of Stephens' levels, 25 down to 1%, at which the fit is rejected; NaN for none. */
double gumbel_rejection_level(const Gumbel *fit);
/* Whether there is a fit, and it is not rejected at 5%. */
bool gumbel_fits(const Gumbel *fit);

/* The return period at which to plot the value of this rank, from 1 for the most extreme of
 * `count` (Gringorten). */
double plotting_period(int rank, int count);

#endif
