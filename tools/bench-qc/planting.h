/* Errors of several kinds, planted at random in a station's series. */
#ifndef TOOLS_BENCH_QC_PLANTING_H
#define TOOLS_BENCH_QC_PLANTING_H

#include "storage/model/series.h"

#include <gsl/gsl_rng.h>

typedef struct {
    Series series[ELEMENT_COUNT];    /* changed in place */
    uint8_t *planted[ELEMENT_COUNT]; /* for each day, 1 + the kind, or 0 */
} Plot;

typedef struct {
    int kind;
    Element element;
    DaySpan span;
    Value truth; /* of the first day */
} Planting;

typedef LIST(Planting) Plantings;

typedef struct {
    const char *name;
    ElementSet elements;
    int every; /* one planting in so many days */
    int days;  /* its length; 0 for a calendar month */
    /* False if these days do not lend themselves. */
    bool (*spoil)(Plot *plot, Element element, DaySpan span, gsl_rng *random);
} Kind;

/* The first is the standard trial: 3 to 10 °C in one of every 500 TX and TN values. */
extern const Kind KINDS[];
extern const int KIND_TOTAL;

void plant(Plot *plot, int kind, gsl_rng *random, Plantings *plantings);

#endif
