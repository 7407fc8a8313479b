/* A month's rain climatology, and the weights of the SEEPS score (Rodwell and others, 2010). */
#ifndef ENGINE_CLIMATOLOGY_SEEPS_H
#define ENGINE_CLIMATOLOGY_SEEPS_H

#include "engine/climatology/cycle.h"

typedef enum { RAIN_DRY, RAIN_LIGHT, RAIN_HEAVY, RAIN_KINDS } RainKind;

enum { FEWEST_RAIN_DAYS = 150 };
#define DRY_LIMIT 0.2 /* mm, inclusive */

/* NaN with too few days. */
typedef struct {
    int count;
    double dry_share;
    double light_limit; /* mm, inclusive */
} RainMonth;

/* Leaves out amounts that are negative, or too large for the latitude, which may be NaN. */
RainMonth rain_month(const Days *days, int month, double latitude);

/* The penalty for forecasting one kind when the other is observed; NaN if all or no days are dry.
 */
double seeps_weight(double dry_share, RainKind forecast, RainKind observed);
/* Whether the climate is neither too dry nor too wet for the score. */
bool seeps_is_scored(double dry_share);

#endif
