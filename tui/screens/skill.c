/* Screen 7's panes for the rain climatology, and for the forecasts that are scored against it. */
#include "tui/screens/cycle.h"
#include "tui/screens/parts.h"

#include <math.h>

/* The list, and under it a chart of another view. */
static void draw_over_chart(App *app, Pane *pane, Box box, const char *what, const View *view)
{
    Buffer title = {0};
    buffer_printf(&title, "%s: %s", selected_station(&app->selection)->name, what);
    int height = MIN((int)list_count(&pane->list) + 2, box.height * 2 / 5);
    if (pane_draw(pane, list_count(&pane->list) ? box_take_top(&box, height) : box, title.data,
                  true)) {
        part_heading(&box, "", "%s",
                     view == &PERCENTILES_VIEW ? "Percentiles of daily rain"
                                               : "Error by month: SEEPS for rain, else RMS");
        part_chart(app, view, &pane->query, 0, box, NAN);
    }
    buffer_free(&title);
}

static bool load_rain(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    return pane_load(app, pane, &SEEPS_VIEW,
                     "month n p1=dry t2=heavy_over s12 s13 s21 s23 s31 s32 from? to? note*", error);
}

static void draw_rain(App *app, Pane *pane, Box box)
{
    draw_over_chart(app, pane, box, "rain by month, and SEEPS weights", &PERCENTILES_VIEW);
}

static const View *rain_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    (void)app, (void)pane, (void)query;
    return as_chart ? &PERCENTILES_VIEW : &SEEPS_VIEW;
}

const Mode RAIN_MODE = {
    load_rain,
    draw_rain,
    .subject = rain_subject,
    .offers = {{REQUEST_NEXT_PANE, "forecasts"},
               {REQUEST_YEARS, "years"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_PREVIOUS_STATION, "station"},
               {REQUEST_WRITE, "write"}},
};

static bool load_scores(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    return pane_load(app, pane, &VERIFICATION_VIEW,
                     "element lead month n bias rmse acc seeps note*", error);
}

static void draw_scores(App *app, Pane *pane, Box box)
{
    draw_over_chart(app, pane, box, "scores of the forecasts", &VERIFICATION_VIEW);
}

const Mode FORECASTS_MODE = {
    load_scores,
    draw_scores,
    .offers = {{REQUEST_NEXT_PANE, "normals"},
               {REQUEST_FILTER, "filter"},
               {REQUEST_YEARS, "years"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_WRITE, "write"}},
};
