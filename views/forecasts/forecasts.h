/* What the views of forecasts share. */
#ifndef VIEWS_FORECASTS_FORECASTS_H
#define VIEWS_FORECASTS_FORECASTS_H

#include "engine/pipeline/apart.h"
#include "views/view.h"

#define FORECAST_FILTERS                                                                           \
    (FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS | FILTER_LEAD | FILTER_PUBLIC | FILTER_ADJUSTED)

/* By element and lead. The caller frees the list. */
bool chosen_forecasts(const Query *query, const Analysis *analysis, SidelineList *lines,
                      Error *error);

/* Calls `add` with each chosen series of forecasts, and notes it if there is none. */
bool add_forecast_keys(Table *table,
                       bool (*add)(Table *table, Sideline line, const Series *forecast,
                                   Error *error),
                       Error *error);

/* Station, element and lead. */
void row_forecast(Row *row, const Table *table, Sideline line);

/* Draws the view's table, whose keys must each start with a Sideline. `draw` gets the rows of one
 * element and lead at a time, and `turn` counts the element's leads. */
typedef void DrawLead(Chart *chart, const Table *table, size_t first, size_t end, int turn);
bool chart_forecasts(const View *view, DrawLead *draw, Chart *chart, const Query *query,
                     Analysis *analysis, Buffer *notes, Error *error);
/* "lead 24", in the turn's tone, on the panel so many from the last. */
Layer *add_lead_layer(Chart *chart, size_t from_last, Style style, Sideline line, int turn);

#endif
