/* One number that sums up an index over some years, by which stations can be ranked. */
#ifndef ENGINE_STATS_MEASURE_H
#define ENGINE_STATS_MEASURE_H

#include "engine/stats/gumbel.h"

typedef struct {
    Yearly yearly;
    YearSpan span, base;
    Tail tail;
} Measured;

typedef struct {
    const char *name;
    const char *title;
    /* NaN where there is none. */
    double (*measure)(const Measured *input, int parameter);
    int parameter;
    bool per_decade;
    bool needs_tail;
} Measure;

/* Ends with a NULL name. */
extern const Measure MEASURES[];

const Measure *measure_find(const char *name);

/* The years that a measure covers unless others are chosen: for a normal the base period, for a
 * trend those from 1979, for a return value the last 30, and else the last; all within `record`. */
YearSpan measure_default_span(const Measure *measure, YearSpan base, YearSpan record);

#endif
