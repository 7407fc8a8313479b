/* A month's rain climatology, and the weights of the SEEPS score (Rodwell and others, 2010). */
#ifndef ENGINE_CLIMATOLOGY_SEEPS_H
#define ENGINE_CLIMATOLOGY_SEEPS_H

#include "engine/climatology/cycle.h"

typedef enum { RAIN_DRY, RAIN_LIGHT, RAIN_HEAVY, RAIN_KINDS } RainKind;

enum { FEWEST_RAIN_DAYS = 150 };
#define DRY_LIMIT 0.2 /* mm, inclusive */

/* The paper's signs of a distribution that no real rain has. */
typedef enum { RAIN_PASSED, RAIN_REPEATED, RAIN_FALSE_CODE, RAIN_LEAP, RAIN_FILTERS } RainFilter;

extern const char *const RAIN_FILTER_NAMES[RAIN_FILTERS];

enum { RAIN_PERCENTILES = 99 };

/* NaN with too few days. */
typedef struct {
    int count;
    Day last; /* that was used */
    double dry_share;
    double light_limit; /* mm, inclusive */
    double percentiles[RAIN_PERCENTILES];
    RainFilter filter;           /* the first that it fails */
    double doubt_from, doubt_to; /* the amounts behind that */
} RainMonth;

/* The largest amount that is believed at this latitude, which may be NaN. */
double rain_limit(double latitude);
/* Whether the amount is one of those for which the month fails a filter. */
bool rain_is_doubted(const RainMonth *rain, double amount);
RainKind rain_kind(const RainMonth *rain, double amount);

/* Leaves out amounts that are negativeor over the limit. */
RainMonth rain_month(const Days *days, int month, double latitude);

/* The penalty for forecasting one kind when the other is observed; NaN if all or no days are dry.
 */
double seeps_weight(double dry_share, RainKind forecast, RainKind observed);
/* Whether the climate is neither too dry nor too wet for the score. */
bool seeps_is_scored(double dry_share);

#endif
