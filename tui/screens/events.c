/* The second pane of screen 8: the extreme events, with a map of the selected one. */
#include "tui/screens/atlas.h"
#include "tui/screens/parts.h"
#include "views/events/extremes.h"

static const Extreme *event_at(const Pane *pane)
{
    return *(const Extreme *const *)pane_key(pane);
}

static bool load_events(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    return pane_load(app, pane, &EXTREMES_VIEW, "kind rank=# from name*", error);
}

static void follow_event(App *app, Pane *pane)
{
    (void)app;
    Error unused;              /* as it defers */
    Query query = pane->query; /* borrows its lists */
    query.defers = true;
    map_of_extreme(&query, event_at(pane), atlas_attach(pane), &unused);
    pane->done = 0;
    pane->deferred = atlas_map(pane)->pins.count;
}

static bool colour_event(Pane *pane, size_t count, const Progress *progress, Error *error)
{
    Query query = pane->query;
    query.progress = progress;
    return extreme_measure_pins(&query, event_at(pane), atlas_map(pane)->pins.items + pane->done,
                                count, error);
}

static void repaint_event(Pane *pane)
{
    extreme_fit_scale(event_at(pane), atlas_map(pane));
}

static bool go_on_with_event(App *app, Pane *pane)
{
    return pane_key(pane) && atlas_go_on(app, pane, false, colour_event, repaint_event);
}

static void draw_events(App *app, Pane *pane, Box box)
{
    if (!pane_draw(pane,
                   pane->table.row_count ? box_split_left(&box, CLAMP(box.width / 3, 30, 50)) : box,
                   "Extreme events", true))
        return;
    Buffer text = {0};
    extreme_title(event_at(pane), &text);
    part_heading(&box, "", "%s", text.data);
    buffer_clear(&text);
    describe_extreme(app->workspace, event_at(pane), &text);
    Box words = box_take_top(&box, MIN(draw_lines_needed(text.data, box.width), box.height / 3));
    draw_paragraph(&words, TONE_PLAIN, text.data);
    atlas_draw(app, pane, (Box){box.x - 1, box.y, box.width + 1, box.height});
    buffer_free(&text);
}

static void remark(App *app, const Extreme *event, bool is_name)
{
    Buffer text = {0}, summary = {0};
    Error error;
    if (app_is_writable(app) &&
        ask(&app->backdrop,
            &(Question){.label = is_name ? "Name: " : "Note: ", .hint = event->id.text}, &text) &&
        text.length) {
        app_invalidate(app);
        if (workspace_remark(app->workspace, event, is_name ? text.data : "",
                             is_name ? "" : text.data, &summary, &error))
            app_say(app, TONE_GOOD, "%s.", summary.data);
        else
            app_complain(app, &error);
    }
    buffer_free(&text);
    buffer_free(&summary);
}

static bool handle_events(App *app, Pane *pane, Request request)
{
    const Extreme *event = event_at(pane);
    if (request == REQUEST_NOTE || request == REQUEST_EDIT) {
        remark(app, event, request == REQUEST_EDIT);
    } else if (request == REQUEST_ENTER) {
        select_station(&app->selection, &app->workspace->stations.items[event->peak->station]);
        select_element(&app->selection, HAZARDS[event->hazard].element);
        select_day(&app->selection, event->peak->peak_day);
        app_drill(app, SCREEN_DAILY, 0);
    } else {
        return atlas_handle(app, pane, request);
    }
    return true;
}

static const View *events_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    if (!as_chart)
        return &EXTREMES_VIEW;
    query->event = event_at(pane)->id.text;
    atlas_narrow(app, pane, query);
    return &EXTREME_VIEW;
}

const Mode EVENTS_MODE = {
    load_events,
    draw_events,
    follow_event,
    handle_events,
    events_subject,
    NULL,
    {{REQUEST_EDIT, "name"},
     {REQUEST_NOTE, "note"},
     {REQUEST_FILTER, "filter"},
     {REQUEST_PLOT, "plot"},
     {REQUEST_ENTER, "peak day"},
     {REQUEST_NEXT_PANE, "map"},
     {REQUEST_ZOOM_IN, "zoom"},
     {REQUEST_YEARS, "years"}},
    atlas_click,
    go_on_with_event,
};
