/* A station's breaks, and their adjustment. */
#ifndef VIEWS_HOMOGENEITY_BREAKS_H
#define VIEWS_HOMOGENEITY_BREAKS_H

#include "engine/pipeline/homogenising.h"
#include "engine/stats/trend.h"
#include "views/view.h"

/* The key of a row of BREAKS_VIEW and BREAK_LIST_VIEW. Only the latter has rows without a break. */
typedef struct {
    Element element;
    const Breaks *breaks;
    const Break *found;
} BreakKey;

/* For the screen: also a row for each element without a break. */
extern const View BREAK_LIST_VIEW;

/* The chosen elements that the station has, and in which breaks are sought. */
ElementSet break_elements(const Query *query, const Station *station);
/* Completes "Not compared: ". */
const char *why_not_compared(Analysis *analysis, Element element);

/* The trend of the element's annual values before and after adjustment, over the chosen years or
 * the longest standard span that has one. */
bool adjusted_trends(const Query *query, Analysis *analysis, Element element, Trend trends[2],
                     Error *error);

enum { BREAK_PANELS = 2 };

/* On one time axis: the series, its difference from the neighbours, and each test's curve of that
 * difference if it can be tested. */
bool break_panels(Chart *chart, const Query *query, Analysis *analysis, Element element,
                  Error *error);
bool chart_breaks(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                  Error *error);

/* A year is drawn at its middle. */
static inline double x_of_month(Month month)
{
    return month / 12.0 - 0.5;
}

/* A size as people read it: for rain, a ratio. */
static inline double shown_size(Element element, double size)
{
    return BREAK_RULES[element].is_ratio ? exp(size) : size;
}

#endif
