#include "tui/workbench/workbench.h"

#include "engine/pipeline/summary.h"
#include "storage/bookmarks.h"
#include "tui/workbench/app.h"

static void take_in_outside_changes(App *app)
{
    Error error;
    app_invalidate(app);
    if (!workspace_reload(app->workspace, &error))
        app_complain(app, &error);
}

/* So that Enter repeats the last reason from the first decision on. */
static void recall_last_reason(App *app)
{
    enum { ENTRIES_BACK = 200 };
    EntryNumber next;
    EntryList entries;
    Error ignored;
    if (!journal_next(app->workspace->store, &next, &ignored) ||
        !journal_load(app->workspace->store, next - ENTRIES_BACK, next, &entries, &ignored))
        return;
    FOR_EACH (const Entry, entry, entries) {
        if (entry->action == ACTION_OVERRIDE &&
            (!app->reasons.count ||
             !text_is(app->reasons.items[app->reasons.count - 1], entry->reason)))
            PUSH(app->reasons, copy_text(entry->reason));
    }
    entry_list_free(&entries);
}

/* Returns whether there was anything to do. */
static bool work_ahead(App *app)
{
    return (app_pane(app)->view && app_mode(app)->go_on &&
            app_mode(app)->go_on(app, app_pane(app))) ||
           summaries_recall(app->workspace);
}

static void run_until_quit(App *app)
{
    enum { PATIENCE = 500 };
    bool fits = frame_draw(app), is_busy = true;
    while (!app->quits) {
        Input input = terminal_read(is_busy ? 0 : PATIENCE);
        is_busy = true;
        if (input.key == INPUT_NOTHING) {
            app->needs_drawing = store_changed_elsewhere(app->workspace->store);
            if (app->needs_drawing)
                take_in_outside_changes(app);
            else
                is_busy = work_ahead(app);
            if (!app->needs_drawing)
                continue;
        } else if (input.key != INPUT_RESIZE && (fits || request_of(input) == REQUEST_QUIT)) {
            buffer_clear(&app->status);
            app_dispatch(app, input);
        }
        fits = app->quits || frame_draw(app);
    }
}

static void app_free(App *app)
{
    for (ScreenId id = 0; id < SCREEN_COUNT; id++) {
        for (int mode = 0; mode < MOST_MODES; mode++) {
            pane_unload(&app->panes[id][mode]);
            list_free(&app->panes[id][mode].list);
        }
    }
    TextList *const lists[] = {&app->messages, &app->commands, &app->reasons, &app->searches};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        text_list_free(lists[i]);
    free(app->trail.items);
    buffer_free(&app->status);
    buffer_free(&app->import_folder);
    buffer_free(&app->review_place);
    buffer_free(&app->selection.station);
    workspace_close(app->workspace);
    free(app);
}

bool workbench_run(const char *path, Error *error)
{
    Workspace *workspace = workspace_open(path, STORE_CREATE, error);
    if (!workspace)
        return false;
    App *app = NEW(App, 1);
    app->workspace = workspace;
    app->selection = selection_new(workspace);
    app->is_stale = true;
    app->backdrop = (Backdrop){frame_draw, app};
    bool ok = terminal_open(error);
    if (ok) {
        recall_last_reason(app);
        bookmarks_load(workspace->store, "review", &app->review_place);
        run_until_quit(app);
        if (app->has_reviewed)
            bookmarks_save(workspace->store, "review", buffer_text(&app->review_place));
        terminal_close();
    }
    app_free(app);
    terminal_pass_on_signal();
    return ok;
}
