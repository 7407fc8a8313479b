/* A station's rain climatology, month by month. */
#ifndef VIEWS_CLIMATOLOGY_RAIN_H
#define VIEWS_CLIMATOLOGY_RAIN_H

#include "engine/climatology/seeps.h"
#include "views/view.h"

typedef struct {
    YearSpan years;
    RainMonth months[12];
    bool is_doubted[12]; /* it fails a filter, through amounts that no reviewer has accepted */
} RainYear;

/* Of the days that climatology_days gives. */
bool rain_year(const Query *query, Analysis *analysis, RainYear *year, Error *error);

#endif
