/* Screen 9: the journal, the imported files, and the messages since the workbench was opened. */
#include "storage/decisions.h"
#include "tui/screens/parts.h"

static bool load_last(App *app, Pane *pane, const View *view, const char *columns, Error *error)
{
    pane->list.cursor = PTRDIFF_MAX / 4;
    return pane_load(app, pane, view, columns, error);
}

static bool load_journal(App *app, Pane *pane, Error *error)
{
    return load_last(app, pane, &HISTORY_VIEW,
                     "entry=no time? action summary* status author? reason?", error);
}

static const Entry *current_entry(const Pane *pane)
{
    return *(const Entry *const *)pane_key(pane);
}

static void draw_journal(App *app, Pane *pane, Box box)
{
    (void)app;
    Box below = box_take_bottom(&box, 6);
    if (!pane_draw(pane, box, "Journal", true))
        return;
    const Entry *entry = current_entry(pane);
    part_heading(&below, entry->undone ? "undone" : "", "%s by %s, %s", ACTION_NAMES[entry->action],
                 entry->author, entry->time);
    draw_paragraph(&below, TONE_PLAIN, entry->summary);
    draw_paragraph(&below, TONE_CYAN, entry->reason);
}

static bool handle_journal(App *app, Pane *pane, Request request)
{
    const Entry *entry = current_entry(pane);
    const Station *station = workspace_station(app->workspace, entry->station);
    Element element;
    DaySpan span;
    Error error;
    if (request != REQUEST_ENTER || !station || !element_find(entry->element, &element))
        return false;
    if (decisions_span(app->workspace->store, entry->number, &span, &error) && span_length(span))
        select_day(&app->selection, span.first);
    select_station(&app->selection, station);
    select_element(&app->selection, element);
    app->selection.blended = false;
    app_drill(app, SCREEN_DAILY, 0);
    return true;
}

static bool load_files(App *app, Pane *pane, Error *error)
{
    return load_last(app, pane, &FILES_VIEW, "entry=no file* format bytes status hash?", error);
}

static void draw_files(App *app, Pane *pane, Box box)
{
    (void)app;
    pane_draw(pane, box, "Imported files", true);
}

static bool build_messages(Table *table, Error *error)
{
    (void)error;
    table_note(table, "There has been no message yet.");
    return true;
}

static void fill_message(const Table *table, const void *key, Row *row)
{
    (void)table;
    row_text(row, *(const char *const *)key);
}

static bool load_messages(App *app, Pane *pane, Error *error)
{
    static const View MESSAGES = {"messages", "", "message", .build = build_messages,
                                  .fill = fill_message};
    bool ok = load_last(app, pane, &MESSAGES, "message*", error);
    FOR_EACH (char *, message, app->messages)
        TABLE_ADD(&pane->table, const char *, *message);
    list_rearrange(&pane->list);
    list_go(&pane->list, list_count(&pane->list));
    return ok;
}

static void draw_messages(App *app, Pane *pane, Box box)
{
    (void)app;
    Box below = box_take_bottom(&box, box.height / 2);
    if (pane_draw(pane, box, "Messages", true)) {
        part_heading(&below, "", "In full");
        draw_paragraph(&below, TONE_PLAIN, *(const char *const *)pane_key(pane));
    }
}

static const View *no_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    (void)app, (void)pane, (void)as_chart, (void)query;
    return NULL;
}

static const Mode JOURNAL_MODE = {
    load_journal,
    draw_journal,
    NULL,
    handle_journal,
    .offers = {{REQUEST_ENTER, "go there"},
               {REQUEST_UNDO, "undo"},
               {REQUEST_REDO, "redo"},
               {REQUEST_NEXT_PANE, "files"},
               {REQUEST_FILTER, "filter"},
               {REQUEST_WRITE, "write"}},
};
static const Mode FILES_MODE = {load_files, draw_files,
                                .offers = {{REQUEST_NEXT_PANE, "messages"},
                                           {REQUEST_IMPORT, "import"},
                                           {REQUEST_FILTER, "filter"},
                                           {REQUEST_WRITE, "write"}}};
static const Mode MESSAGES_MODE = {
    load_messages, draw_messages, .subject = no_subject,
    .offers = {{REQUEST_NEXT_PANE, "journal"}, {REQUEST_SEARCH, "find"}}};

const Screen HISTORY_SCREEN = {'9',
                               "History",
                               "History",
                               "the journal, the imported files, and messages.",
                               CONCERN_NETWORK,
                               {&JOURNAL_MODE, &FILES_MODE, &MESSAGES_MODE}};
