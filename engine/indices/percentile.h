/* The thresholds of conditions, from the base period where they are percentiles. */
#ifndef ENGINE_INDICES_PERCENTILE_H
#define ENGINE_INDICES_PERCENTILE_H

#include "engine/indices/climate.h"
#include "engine/indices/quantile.h"

/* The threshold for each calendar day: NO_THRESHOLD where the base period has too little data. */
void condition_thresholds(Climate *climate, Quantity quantity, const Condition *condition,
                          Exact thresholds[CALENDAR_DAYS]);

/* A day of the base period that the bootstrap weighs. All others count as by the plain threshold.
 */
typedef struct {
    int month, day;
    double share;
} WeighedDay;

typedef LIST(WeighedDay) WeighedDays;

/* For a condition with calendar percentiles; in order of date, and owned by the climate. */
const WeighedDays *condition_bootstrap(Climate *climate, Quantity quantity,
                                       const Condition *condition);

void percentiles_free(struct Percentiles *percentiles);

#endif
