#include "tui/screens/cycle.h"

#include "tui/screens/parts.h"
#include "views/climatology/cycle.h"

static bool load(App *app, Pane *pane, Error *error)
{
    const Selection *selection = &app->selection;
    pane->query.elements = ELEMENT_BIT(selection->element);
    pane->query.years = selection->years;
    if (!pane_load(app, pane, &CYCLE_VIEW,
                   "day mean sd min q1 q10 q25? q50 q75? q90 q99 max from to", error))
        return false;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (((const CycleKey *)list_key(&pane->list, place))->place == cycle_place(selection->day))
            pane->list.cursor = place;
    }
    return true;
}

/* The cursor's day in the selected year. */
static Day shown_day(const App *app, const Pane *pane)
{
    Date date = date_of(day_of(CYCLE_YEAR, 1, 1) + ((const CycleKey *)pane_key(pane))->place);
    return day_of(year_of(app->selection.day), date.month, 1) + date.day - 1;
}

static const View *subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    (void)pane, (void)as_chart;
    query->days = (DaySpan){app->selection.day, app->selection.day};
    return &CYCLE_VIEW;
}

static void draw(App *app, Pane *pane, Box box)
{
    Buffer title = {0};
    buffer_printf(&title, "%s: annual cycle of %s (%s)", selected_station(&app->selection)->name,
                  ELEMENTS[app->selection.element].code, ELEMENTS[app->selection.element].unit);
    if (pane_draw(pane, list_count(&pane->list) ? box_take_top(&box, box.height / 3) : box,
                  title.data, true)) {
        Query query = pane->query; /* borrows its lists */
        part_heading(&box, "", "With the days of %d", year_of(app->selection.day));
        part_chart(app, subject(app, pane, true, &query), &query, 0, box, shown_day(app, pane));
    }
    buffer_free(&title);
}

static bool handle(App *app, Pane *pane, Request request)
{
    int step = (request == REQUEST_NEXT_SUBJECT) - (request == REQUEST_PREVIOUS_SUBJECT);
    YearSpan years = years_of_span(selected_station(&app->selection)->span);
    if (sideways(request)) {
        select_year(&app->selection,
                    CLAMP(year_of(app->selection.day) + sideways(request), years.from, years.to));
    } else if (step) {
        if (selection_step_element(&app->selection, step))
            app_invalidate(app);
    } else if (request == REQUEST_ENTER) {
        select_day(&app->selection, shown_day(app, pane));
        app->selection.blended = true;
        app_drill(app, SCREEN_DAILY, 0);
    } else {
        return false;
    }
    return true;
}

const Mode CYCLE_MODE = {
    load,
    draw,
    NULL,
    handle,
    subject,
    .offers = {{REQUEST_NEXT_PANE, "rain"},
               {REQUEST_LEFT, "year"},
               {REQUEST_PREVIOUS_SUBJECT, "element"},
               {REQUEST_YEARS, "years"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_ENTER, "day"},
               {REQUEST_WRITE, "write"}},
};
