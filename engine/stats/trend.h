/* The linear trend of an index (ATBD section 7). */
#ifndef ENGINE_STATS_TREND_H
#define ENGINE_STATS_TREND_H

#include "engine/stats/yearly.h"

/* Slopes are per decade, and intervals are of 95%. All is NaN with too few years; the
 * probabilities are NaN too if the values do not vary. */
typedef struct {
    YearSpan span;
    int count;
    double slope, low, high;
    double middle_year, middle_value; /* the line passes through the means */
    double p_independent;             /* the plain t-test */
    double effective_count;           /* the equivalent number of independent years */
    double p;                         /* the t-test on that number, as is the interval */
    double sen_slope, sen_low, sen_high;
    double kendall_tau, kendall_p; /* Mann-Kendall, with ties and the continuity correction */
} Trend;

Trend trend_of(Yearly yearly, YearSpan span);

static inline double trend_line(const Trend *trend, double year)
{
    return trend->middle_value + trend->slope * (year - trend->middle_year) / 10;
}

#endif
