/* Trends in words and as lines. */
#ifndef VIEWS_STATISTICS_TRENDS_H
#define VIEWS_STATISTICS_TRENDS_H

#include "engine/stats/trend.h"
#include "views/indices/subject.h"

/* The chosen years; or else the longest of the ATBD's spans that has enough values; or else the
 * whole record. */
YearSpan leading_trend_span(const Query *query, const Subject *subject);

/* A line each for least squares and for Sen, or why there is no trend; and a warning if the
 * series is suspect. */
bool describe_trend(Analysis *analysis, const Subject *subject, YearSpan span, Buffer *out,
                    Error *error);

Layer *add_trend_layer(Panel *panel, const Trend *trend, Tone tone);

#endif
