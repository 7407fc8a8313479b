/* One month of one element, as it can be estimated anywhere. A month rests on its own days alone,
 * so a grid that is made month by month equals one that is made at once. */
#ifndef ENGINE_GRIDDING_MONTH_H
#define ENGINE_GRIDDING_MONTH_H

#include "engine/gridding/kriging.h"
#include "engine/gridding/surface.h"
#include "engine/rules/rules.h"

/* Daily values at some places. NaN is missing. */
typedef struct {
    Sites sites;
    DaySpan span;
    LIST(float *) days; /* for each site */
} Gauges;

typedef enum {
    BY_THREE_STEPS, /* E-OBS: a spline of the month, kriging of the days, and their sum or product
                     */
    BY_OPTIMUM,     /* optimal interpolation over that spline */
    BY_INCREMENTS,  /* the same, of gauges that hold departures from another background */
    BY_CRESSMAN,
} Interpolation;

/* Start with the first three fields. */
typedef struct {
    Element element;
    Interpolation interpolation;
    const Rules *rules;

    Sites sites; /* that have a value in the month */
    Surface surface;
    Scatter anomalies, occurrence;
} MonthModel;

/* The month must lie within the gauges' span. */
void month_fit(MonthModel *model, const Gauges *gauges, DaySpan month);
void month_free(MonthModel *model);

typedef struct {
    double value, error; /* NaN with too few stations in reach; the error is a standard one */
} Guess;

/* What one thread keeps from a place to the next, for one fit. Start with `is_used` false. */
typedef struct {
    bool is_used;
    Kriging anomalies, occurrence;
} MonthCache;

void month_predict(const MonthModel *model, MonthCache *cache, const Site *site,
                   Guess days[MONTH_DAYS]);

/* Makes TN <= TG <= TX, by the least change. */
void order_temperatures(double *highest, double *lowest, double *mean);

#endif
