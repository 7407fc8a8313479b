/* Computing an index for every period and year. */
#ifndef ENGINE_INDICES_INDEX_H
#define ENGINE_INDICES_INDEX_H

#include "engine/indices/climate.h"
#include "engine/stats/yearly.h"

/* Why a station has no value at all of an index. */
typedef enum {
    ABSENCE_NONE,
    ABSENCE_NO_INPUT,
    ABSENCE_NO_PLACE,
    ABSENCE_SHORT_RECORD,
    ABSENCE_NO_THRESHOLD,
    ABSENCE_NO_FIT,
    ABSENCE_INCOMPLETE,
    ABSENCE_COUNT,
} Absence;

typedef struct {
    YearSpan years; /* of the record of its inputs */
    int valid_days; /* in that record */
    Absence absence;
    double *values; /* by period, then year; NaN is missing */
} IndexSeries;

/* The index's elements must have been supplied to the climate. */
IndexSeries index_compute(Climate *climate, const IndexDefinition *index);
void index_series_free(IndexSeries *series);

Yearly index_yearly(const IndexSeries *series, Period period);

/* Says why there is no value, and what would help. */
void index_explain_absence(const IndexDefinition *index, const IndexSeries *series,
                           const Rules *rules, Buffer *out);

/* Without loss. */
void index_series_pack(const IndexSeries *series, Buffer *out);
bool index_series_unpack(const Buffer *packed, IndexSeries *series);

#endif
