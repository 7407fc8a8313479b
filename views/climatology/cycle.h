/* The views of daily climatologies. */
#ifndef VIEWS_CLIMATOLOGY_CYCLE_H
#define VIEWS_CLIMATOLOGY_CYCLE_H

#include "engine/climatology/cycle.h"
#include "views/view.h"

/* The key of a row of CYCLE_VIEW. */
typedef struct {
    Element element;
    int place; /* in the cycle */
} CycleKey;

/* A mean of directions would be meaningless. */
#define CYCLE_ELEMENTS (ALL_ELEMENTS & ~ELEMENT_BIT(ELEMENT_DD))

/* The usable days of the blend, or of the forecasts or rain totals that the query names. They are
 * those of the chosen years; else of the base period if the record has half of it; else of the
 * whole record. The caller frees the numbers, also after a failure. */
bool climatology_days(const Query *query, Analysis *analysis, Element element, Days *days,
                      Error *error);
/* The same whatever years are chosen, for views in which those mean the days to show. */
bool climatology_usual_days(const Query *query, Analysis *analysis, Element element, Days *days,
                            Error *error);

/* By the query's method. */
void climatology_cycle(const Query *query, const Days *days, Element element, Cycle *cycle);

/* "07-14" */
void row_cycle_day(Row *row, int place);

#endif
