/* A station prepared once for all its indices: the usable values on one calendar, and whatever
 * several indices share, worked out when it is first asked for. For one thread. */
#ifndef ENGINE_INDICES_CLIMATE_H
#define ENGINE_INDICES_CLIMATE_H

#include "engine/blend/blend.h"
#include "engine/indices/calendar.h"
#include "engine/indices/definition.h"

/* Whole numbers, so that sums and comparisons are exact. */
typedef struct {
    int32_t *values; /* for each day of the calendar; 0 where not valid */
    DayMask *valid;
    double per_unit;             /* 1000 for the elements, which holds a derived TG unrounded */
    DayMask lacks_threshold[12]; /* by month of the year, for a quantity made from percentiles */
} Daily;

enum { ELEMENT_PER_UNIT = 1000 };

typedef struct {
    Calendar calendar;
    Place place;
    const Rules *rules;
    Daily dailies[QUANTITY_COUNT];
    struct Percentiles *percentiles;
} Climate;

/* `span` must hold every blend that will be supplied. Borrows `rules`. */
Climate *climate_new(DaySpan span, Place place, const Rules *rules);
void climate_free(Climate *climate);

/* Supply an element before anything that depends on it is asked for; else it counts as absent. */
void climate_supply(Climate *climate, const Blend *blend);

/* Never NULL: an absent quantity has no valid days. */
const Daily *climate_daily(Climate *climate, Quantity quantity);

/* In the quantity's unit; NaN where it has no valid value. `day` counts from 0. */
double climate_reading(Climate *climate, Quantity quantity, int month, int day);

static inline bool daily_has(const Daily *daily, int month, int day)
{
    return daily->valid[month] & DAY_BITS[day];
}

#endif
