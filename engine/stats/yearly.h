/* One value a year, the input of every statistic of an index. */
#ifndef ENGINE_STATS_YEARLY_H
#define ENGINE_STATS_YEARLY_H

#include "storage/model/date.h"

enum { MOST_YEARS = LAST_YEAR - FIRST_YEAR + 2 };

/* Borrows its values. NaN is a missing year. */
typedef struct {
    YearSpan years;
    const double *values;
} Yearly;

/* NaN outside the years. */
double yearly_at(Yearly yearly, int year);
/* From the first to the last year with a value. */
YearSpan yearly_value_span(Yearly yearly);

/* The years of a span that have a value. */
typedef struct {
    YearSpan span;
    int count;
    double years[MOST_YEARS], values[MOST_YEARS];
} Sample;

void sample_take(Yearly yearly, YearSpan span, Sample *sample);

/* Every statistic needs 80% of its years. */
int years_needed(YearSpan span);
bool sample_suffices(const Sample *sample);

/* The mean over `span`, or NaN with too few years. */
double yearly_normal(Yearly yearly, YearSpan span);

typedef struct {
    YearSpan spans[6];
    int count;
} YearSpans;

/* The ATBD's periods for trends and homogeneity, given the last complete year. */
YearSpans standard_trend_spans(int last_year);
extern const YearSpans STANDARD_NORMAL_SPANS, STANDARD_RETURN_SPANS;

#endif
