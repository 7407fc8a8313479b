/* Daily climatologies: what is usual on each of the 366 days of the year. */
#ifndef ENGINE_CLIMATOLOGY_CYCLE_H
#define ENGINE_CLIMATOLOGY_CYCLE_H

#include "engine/blend/blend.h"

#include <math.h>

/* One for each day of some whole years. NaN is missing. */
typedef struct {
    YearSpan years;
    DaySpan span;
    double *numbers;
} Days;

/* All missing. The caller frees the numbers. */
Days days_new(YearSpan years);
/* The usable values. */
Days days_of_blend(const Blend *blend, YearSpan years, const Rules *rules);

Days days_of_series(const Series *series, YearSpan years);

/* NaN outside the years. */
static inline double days_at(const Days *days, Day day)
{
    return span_has(days->span, day) ? days->numbers[day - days->span.first] : NAN;
}

enum { CYCLE_DAYS = 366, CYCLE_YEAR = 2000, CYCLE_QUANTILES = 25 };

/* The percentiles 1, 2, 5, 10, 15 ... 95, 98, 99, and then the two terciles. */
extern const double CYCLE_SHARES[CYCLE_QUANTILES];

/* NaN where a method gives nothing. */
typedef struct {
    double mean, deviation, lowest, highest;
    double quantiles[CYCLE_QUANTILES];
} CycleDay;

/* As the days of CYCLE_YEAR, a leap year. */
typedef struct {
    CycleDay days[CYCLE_DAYS];
} Cycle;

/* Makes all of it NaN. */
void cycle_clear(Cycle *cycle);
int cycle_place(Day day);

/* ERA-Interim's weighted window (Janoušek, 2011). */
void cycle_by_window(const Days *days, int half_width, Cycle *cycle);
/* How a value stands among the same window's values for its day of the year. All is NaN where the
 * window has too few. */
typedef struct {
    double mean, deviation;
    double share; /* of the distribution below the value */
} Unusualness;

Unusualness cycle_judge(const Days *days, int half_width, Day day, double value);

/* The CFS's least-squares harmonics, for the mean and the standard deviation. */
void cycle_by_harmonics(const Days *days, int harmonics, bool is_non_negative, Cycle *cycle);

#endif
