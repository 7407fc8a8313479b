/* Screen 7: normals, return values and trends of the selected index. */
#include "tui/screens/cycle.h"
#include "tui/screens/parts.h"
#include "views/indices/subject.h"

#include <math.h>

static bool load_view(App *app, Pane *pane, const View *view, const char *columns, Error *error)
{
    selection_narrow(&app->selection, &pane->query);
    if (!pane_load(app, pane, view, columns, error))
        return false;
    for (size_t place = list_count(&pane->list);
         place-- > 0;) { /* to the first with enough years */
        const SubjectKey *key = list_key(&pane->list, place);
        if (!isnan(yearly_normal(subject_yearly(&key->subject), key->span)))
            pane->list.cursor = place;
    }
    if (!pane->table.row_count && !pane->table.notes.length)
        table_note(&pane->table,
                   "%s has no value in any of the usual spans of years. Press y to choose others.",
                   selected_index(&app->selection)->name);
    return true;
}

/* The list, and under it the definition. Returns whether there is a row. */
static bool draw_list(App *app, Pane *pane, const char *what, Box *box)
{
    const IndexDefinition *index = selected_index(&app->selection);
    Buffer text = {0};
    buffer_printf(&text, "%s: %s of %s, %s", selected_station(&app->selection)->name, what,
                  index->name, PERIODS[selected_period(&app->selection)].name);
    if (*index_unit(index))
        buffer_printf(&text, " (%s)", index_unit(index));
    int rows = (int)list_count(&pane->list);
    bool has_rows =
        pane_draw(pane, rows ? box_take_top(box, MIN(rows + 2, MAX(box->height * 2 / 5, 8))) : *box,
                  text.data, true);
    buffer_clear(&text);
    index_describe(index, &app->workspace->rules, &text);
    if (has_rows)
        part_heading(box, "", "%s", text.data);
    buffer_free(&text);
    return has_rows;
}

static bool load_normals(App *app, Pane *pane, Error *error)
{
    return load_view(app, pane, &NORMALS_VIEW,
                     "from to value=normal anomaly=against_base n=years needed", error);
}

static void draw_normals(App *app, Pane *pane, Box box)
{
    if (!draw_list(app, pane, "normals", &box))
        return;
    Query query = pane->query; /* borrows its lists */
    query.years = ((const SubjectKey *)pane_key(pane))->span;
    if (index_periods(selected_index(&app->selection)) == ALL_PERIODS) {
        part_chart(app, &NORMALS_VIEW, &query, 1, box_take_left(&box, box.width * 2 / 5), NAN);
        box_take_left(&box, 2);
    }
    part_chart(app, &ANOMALIES_VIEW,
               &(Query){.workspace = query.workspace,
                        .indices = query.indices,
                        .periods = query.periods,
                        .years = {0, -1},
                        .days = NO_DAYS},
               0, box, NAN);
}

static bool load_returns(App *app, Pane *pane, Error *error)
{
    if (!index_tail(selected_index(&app->selection)))
        selection_step_index(&app->selection, true, 1);
    return load_view(app, pane, &RETURNS_VIEW,
                     "from to n return_period=once_in value low high anderson_darling=A-D verdict "
                     "location? scale?",
                     error);
}

static void draw_returns(App *app, Pane *pane, Box box)
{
    if (!draw_list(app, pane, "return values", &box))
        return;
    const SubjectKey *key = pane_key(pane);
    Query query = pane->query;
    query.years = key->span;
    part_chart(app, &RETURNS_VIEW, &query, 0, box, key->extra);
}

static bool handle_returns(App *app, Pane *pane, Request request)
{
    (void)pane;
    int step = (request == REQUEST_NEXT_SUBJECT) - (request == REQUEST_PREVIOUS_SUBJECT);
    if (step && selection_step_index(&app->selection, true, step))
        app_invalidate(app);
    return step;
}

static bool load_trends(App *app, Pane *pane, Error *error)
{
    return load_view(
        app, pane, &TRENDS_VIEW,
        "from to n slope low high n_eff p sen=Sen p_mann_kendall=p_M-K class p_independent?",
        error);
}

static void draw_trends(App *app, Pane *pane, Box box)
{
    if (!draw_list(app, pane, "trends a decade", &box))
        return;
    Query query = pane->query;
    query.years = ((const SubjectKey *)pane_key(pane))->span;
    part_chart(app, &TRENDS_VIEW, &query, 0, box, NAN);
}

#define OFFERS(next)                                                                               \
    .offers = {{REQUEST_NEXT_PANE, next},                                                          \
               {REQUEST_PREVIOUS_SUBJECT, "index"},                                                \
               {REQUEST_PERIOD, "period"},                                                         \
               {REQUEST_YEARS, "years"},                                                           \
               {REQUEST_PLOT, "plot"},                                                             \
               {REQUEST_RANK, "rank"},                                                             \
               {REQUEST_PREVIOUS_STATION, "station"},                                              \
               {REQUEST_WRITE, "write"}}

static const Mode NORMALS_MODE = {load_normals, draw_normals, OFFERS("trends")};
static const Mode TRENDS_MODE = {load_trends, draw_trends, OFFERS("returns")};
static const Mode RETURNS_MODE = {load_returns, draw_returns, NULL, handle_returns,
                                  OFFERS("cycle")};

const Screen CLIMATE_SCREEN = {
    '7',
    "Climate",
    "Climate",
    "normals and anomalies, trends, return values, the annual cycle, rain percentiles, and "
    "forecast scores.",
    CONCERN_INDEX,
    {&NORMALS_MODE, &TRENDS_MODE, &RETURNS_MODE, &CYCLE_MODE, &RAIN_MODE, &FORECASTS_MODE}};
