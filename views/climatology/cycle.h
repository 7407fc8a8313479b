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

/* The usable days of the blend in the chosen years; else in the base period if the record has half
 * of it; else in the whole record. The caller frees the numbers, also after a failure. */
bool climatology_days(const Query *query, Analysis *analysis, Element element, Days *days,
                      Error *error);

#endif
