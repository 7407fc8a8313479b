#include "tui/workbench/app.h"

#include <time.h>

const Screen *const SCREENS[SCREEN_COUNT] = {
    &STATIONS_SCREEN,    &REVIEW_SCREEN,  &DAILY_SCREEN, &BLEND_SCREEN,   &INDICES_SCREEN,
    &HOMOGENEITY_SCREEN, &CLIMATE_SCREEN, &MAP_SCREEN,   &HISTORY_SCREEN,
};

void app_say(App *app, Tone tone, const char *format, ...)
{
    buffer_clear(&app->status);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&app->status, format, arguments);
    va_end(arguments);
    app->status_tone = tone;
    if (tone == TONE_FAINT) /* a mere hint */
        return;
    time_t now = time(NULL);
    struct tm local;
    ShortText clock = {""};
    if (localtime_r(&now, &local))
        strftime(clock.text, sizeof clock.text, "%H:%M:%S", &local);
    Buffer line = {0};
    buffer_printf(&line, "%s  %s", clock.text, buffer_text(&app->status));
    PUSH(app->messages, line.data);
}

void app_complain(App *app, const Error *error)
{
    app_say(app, error->kind == ERROR_CANCELLED ? TONE_WARNING : TONE_BAD, "%s", error->message);
}

bool app_is_writable(App *app)
{
    Error error;
    bool ok = store_check_writable(app->workspace->store, &error);
    if (!ok)
        app_complain(app, &error);
    return ok;
}

void pane_unload(Pane *pane)
{
    if (pane->memo)
        pane->forget(pane->memo);
    pane->memo = NULL;
    table_free(&pane->table);
    query_free(&pane->query);
    pane->view = NULL;
    pane->done = pane->deferred = 0;
    pane->list.table = NULL;
    pane->list.is_rearranged = pane->list.has_range = false;
}

void pane_fail(const App *app, Pane *pane, const Error *error)
{
    pane_unload(pane);
    table_note(&pane->table, "%s Press %c to try again.", error->message,
               SCREENS[app->screen]->key);
}

void app_invalidate(App *app)
{
    pane_unload(app_pane(app));
    app->is_stale = true;
}

void app_set_mode(App *app, int mode)
{
    app_invalidate(app);
    app->modes[app->screen] = mode;
}

void app_drill(App *app, ScreenId screen, int mode)
{
    app_invalidate(app);
    PUSH(app->trail, app->screen);
    app->screen = screen;
    app->modes[screen] = mode;
}

bool app_is_adjusted(const App *app)
{
    const Selection *selection = &app->selection;
    return selection->adjusted && (SCREENS[app->screen]->concern == CONCERN_INDEX ||
                                   (app->screen == SCREEN_DAILY && selection->blended) ||
                                   (app->screen == SCREEN_STATIONS && selection->measure));
}

Analysis *app_analysis(App *app)
{
    Analysis *analysis = workspace_analysis(app->workspace, selected_station(&app->selection));
    return app_is_adjusted(app) ? analysis_adjusted(analysis) : analysis;
}

static bool load_pane(void *context, const Progress *progress, Error *error)
{
    App *app = context;
    Pane *pane = app_pane(app);
    pane->query = query_new(app->workspace);
    pane->query.progress = progress;
    pane->query.adjusted = app_is_adjusted(app);
    const Station *station = selected_station(&app->selection);
    bool ok = true;
    if (SCREENS[app->screen]->concern == CONCERN_NETWORK || (station && station->elements))
        ok = app_mode(app)->load(app, pane, error);
    else if (station)
        table_note(&pane->table,
                   "%s has no daily values yet. Press i to import some, o to type them in, or ] "
                   "for the next station.",
                   station->name);
    else
        table_note(&pane->table,
                   "There are no stations yet. Press i to import files, folders or archives.");
    pane->query.progress = NULL;
    return ok;
}

void app_refresh(App *app)
{
    if (!app->is_stale)
        return;
    app->is_stale = false;
    selection_settle(&app->selection, SCREENS[app->screen]->concern);
    Pane *pane = app_pane(app);
    Error error;
    if (run_job(load_pane, app, &error)) {
        if (pane_key(pane) && app_mode(app)->follow)
            app_mode(app)->follow(app, pane);
        return;
    }
    pane_fail(app, pane, &error);
    if (error.kind != ERROR_FAILURE) /* it would only happen again */
        app->selection.measure = NULL;
}

bool pane_load(App *app, Pane *pane, const View *view, const char *columns, Error *error)
{
    pane->view = view;
    if (view->by_station)
        PUSH(pane->query.stations, selected_station(&app->selection));
    if (!view_build(view, &pane->query, view->by_station ? app_analysis(app) : NULL, &pane->table,
                    error))
        return false;
    list_attach(&pane->list, &pane->table, columns);
    return true;
}

bool pane_may_defer(const App *app, const Pane *pane)
{
    return app->workspace->stations.count > MOST_STATIONS_AT_ONCE && !pane->list.filter.length &&
           !*pane->list.sorted_by.text;
}

const void *pane_key(const Pane *pane)
{
    return list_key(&pane->list, pane->list.cursor);
}

bool pane_draw(Pane *pane, Box box, const char *title, bool has_focus)
{
    const List *list = &pane->list;
    Buffer filter = {0};
    if (list->filter.length)
        buffer_printf(&filter, "%zu with \"%s\"", list_count(list), list->filter.data);
    draw_rule(box_take_top(&box, 1), title, buffer_text(&filter));
    buffer_free(&filter);
    list_draw(&pane->list, box, has_focus);
    if (list_count(list))
        return true;
    box_take_top(&box, 1);
    box_take_left(&box, 1);
    const Buffer *notes = &pane->table.notes;
    draw_paragraph(&box, TONE_PLAIN,
                   pane->table.row_count ? "No row passes the filter. Esc drops it."
                   : notes->length       ? notes->data
                                   : "There is nothing in these years. Press y to choose others.");
    return false;
}
