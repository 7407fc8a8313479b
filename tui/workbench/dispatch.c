/* What each request does, unless the screen deals with it first. */
#include "tui/workbench/app.h"

static void follow(App *app)
{
    Pane *pane = app_pane(app);
    if (pane_key(pane) && app_mode(app)->follow)
        app_mode(app)->follow(app, pane);
}

static void move(App *app, Request request)
{
    List *list = &app_pane(app)->list;
    list_move(list, request_step(request, list->rows.height));
    follow(app);
}

static void next_pane(App *app, Request request)
{
    (void)request;
    int next = app->modes[app->screen] + 1;
    app_set_mode(app, next < MOST_MODES && SCREENS[app->screen]->modes[next] ? next : 0);
}

static bool rearrange_list(void *list, const Progress *progress, Error *error)
{
    (void)progress, (void)error;
    list_rearrange(list);
    return true;
}

static void rearrange(App *app)
{
    Error unused;
    if (app_pane(app)->view)
        run_job(rearrange_list, &app_pane(app)->list, &unused);
    follow(app);
}

static void back_out(App *app, Request request)
{
    (void)request;
    List *list = &app_pane(app)->list;
    if (list->has_range) {
        list->has_range = false;
    } else if (list->filter.length) {
        buffer_clear(&list->filter);
        rearrange(app);
    } else if (app->modes[app->screen]) {
        app_set_mode(app, 0);
    } else if (app->trail.count) {
        app_invalidate(app);
        app->screen = app->trail.items[--app->trail.count];
    }
}

static void step_station(App *app, Request request)
{
    Concern concern = SCREENS[app->screen]->concern;
    if (!selection_step_station(&app->selection, concern, request == REQUEST_NEXT_STATION ? 1 : -1))
        app_say(app, TONE_FAINT, "No other station has data for this selection.");
    else if (concern != CONCERN_NETWORK)
        app_invalidate(app);
}

static void step_subject(App *app, Request request)
{
    int direction = request == REQUEST_NEXT_SUBJECT ? 1 : -1;
    const Measure *measure = app->screen == SCREEN_STATIONS ? app->selection.measure : NULL;
    bool by_index = measure || SCREENS[app->screen]->concern == CONCERN_INDEX;
    if (by_index ? selection_step_index(&app->selection, measure && measure->needs_tail, direction)
                 : selection_step_element(&app->selection, direction))
        app_invalidate(app);
}

static void switch_blend(App *app, Request request)
{
    (void)request;
    Selection *selection = &app->selection;
    if (app->screen == SCREEN_BLEND)
        selection->audience =
            selection->audience == AUDIENCE_MIXED ? AUDIENCE_PUBLIC : AUDIENCE_MIXED;
    else if (app->screen == SCREEN_DAILY)
        selection->blended = !selection->blended;
    app_invalidate(app);
}

static void switch_adjusted(App *app)
{
    app_invalidate(app);
    app->selection.adjusted =
        !(app->screen == SCREEN_DAILY ? app_is_adjusted(app) : app->selection.adjusted);
    app->selection.blended |= app->selection.adjusted;
    if (app->selection.adjusted && !app_is_adjusted(app))
        app_say(app, TONE_FAINT, "The screens 3, 5 and 7 now show the adjusted series.");
}

static void search_again(App *app, Request request)
{
    const char *text = app->searches.count ? app->searches.items[app->searches.count - 1] : NULL;
    if (!text)
        app_say(app, TONE_FAINT, "Press / to search first.");
    else if (list_search(&app_pane(app)->list, text, request == REQUEST_SEARCH_BACK ? -1 : 1))
        follow(app);
    else
        app_say(app, TONE_FAINT, "No row here holds \"%s\".", text);
}

static void search(App *app, Request request)
{
    Buffer text = {0};
    Question question = {"/", "Words to find in the list. n and N find the next and the previous.",
                         .history = &app->searches};
    bool asked = ask(&app->backdrop, &question, &text) && text.length;
    buffer_free(&text);
    const Mode *mode = app_mode(app);
    if (asked && !(mode->go_to && pane_key(app_pane(app)) &&
                   mode->go_to(app, app->searches.items[app->searches.count - 1])))
        search_again(app, request);
}

static void filter(App *app, Request request)
{
    (void)request;
    if (ask(&app->backdrop,
            &(Question){.label = "Filter: ",
                        .hint =
                            "Rows that hold all these words stay. Leave it empty for all rows."},
            &app_pane(app)->list.filter))
        rearrange(app);
}

static void sort(App *app, Request request)
{
    (void)request;
    List *list = &app_pane(app)->list;
    if (!list->table)
        return;
    TextList items = {0};
    size_t choice = 0;
    PUSH(items, copy_text("(unsorted)"));
    FOR_EACH (const ListColumn, column, list->columns) {
        const char *name = list->table->columns.items[column->column];
        choice = text_is(name, list->sorted_by.text) ? items.count : choice;
        PUSH(items, copy_text(name));
    }
    size_t before = choice;
    if (choose(&app->backdrop, "Sort by", &items, &choice)) {
        list->descending = choice == before ? !list->descending
                                            : choice && list->columns.items[choice - 1].is_numeric;
        text_copy(list->sorted_by.text, sizeof list->sorted_by.text,
                  choice ? items.items[choice] : "");
        rearrange(app);
    }
    text_list_free(&items);
}

static void mark_range(App *app, Request request)
{
    List *list = &app_pane(app)->list;
    if (app->screen != SCREEN_REVIEW && (app->screen != SCREEN_DAILY || app->modes[SCREEN_DAILY])) {
        app_say(app, TONE_FAINT, "Values are decided on the screens 2 Review and 3 Daily.");
    } else if (request == REQUEST_RANGE && list_count(list)) {
        list->has_range = !list->has_range;
        list->anchor = list->cursor;
        if (list->has_range)
            app_say(app, TONE_FAINT,
                    "Move to the other end of the range, then press a, x, e or c.");
    }
}

static void point_to_review(App *app, Request request)
{
    (void)request;
    app_say(app, TONE_FAINT, "Corrections are suggested on the screen 2 Review.");
}

static void show_help(App *app, Request request)
{
    (void)request;
    Glossary glossary = {.columns = draw_screen().width};
    buffer_add(
        &glossary.text,
        "To clear a flag: press 2, read the evidence, press a, x or e, and give a reason.\n\n");
    list_keys(&glossary);
    buffer_add(&glossary.text, "\nAt the : prompt, help lists the commands.\n");
    page(&app->backdrop, "Keys", glossary.text.data, true);
    buffer_free(&glossary.text);
}

static void redraw(App *app, Request request)
{
    (void)app, (void)request;
    draw_afresh();
}

static void quit(App *app, Request request)
{
    (void)request;
    app->quits = true;
}

/* Each request has one of these. */
static const struct {
    void (*handle)(App *app, Request request);
    void (*act)(App *app);
    const char *command;
    const char *prompt;
} DEFAULTS[REQUEST_COUNT] = {
    [REQUEST_UP] = {.handle = move},
    [REQUEST_DOWN] = {.handle = move},
    [REQUEST_PAGE_UP] = {.handle = move},
    [REQUEST_PAGE_DOWN] = {.handle = move},
    [REQUEST_FIRST] = {.handle = move},
    [REQUEST_LAST] = {.handle = move},
    [REQUEST_NEXT_PANE] = {.handle = next_pane},
    [REQUEST_BACK] = {.handle = back_out},
    [REQUEST_PREVIOUS_STATION] = {.handle = step_station},
    [REQUEST_NEXT_STATION] = {.handle = step_station},
    [REQUEST_PREVIOUS_SUBJECT] = {.handle = step_subject},
    [REQUEST_NEXT_SUBJECT] = {.handle = step_subject},
    [REQUEST_PERIOD] = {.act = app_choose_period},
    [REQUEST_YEARS] = {.act = app_choose_years},
    [REQUEST_BLEND] = {.handle = switch_blend},
    [REQUEST_ADJUSTED] = {.act = switch_adjusted},
    [REQUEST_CLASS] = {.act = app_classify},
    [REQUEST_UNREVIEWED] = {.act = app_next_unreviewed},
    [REQUEST_RANK] = {.act = app_choose_ranking},
    [REQUEST_SEARCH] = {.handle = search},
    [REQUEST_SEARCH_ON] = {.handle = search_again},
    [REQUEST_SEARCH_BACK] = {.handle = search_again},
    [REQUEST_FILTER] = {.handle = filter},
    [REQUEST_SORT] = {.handle = sort},
    [REQUEST_ACCEPT] = {.handle = mark_range},
    [REQUEST_REJECT] = {.handle = mark_range},
    [REQUEST_EDIT] = {.handle = mark_range},
    [REQUEST_CLEAR] = {.handle = mark_range},
    [REQUEST_RANGE] = {.handle = mark_range},
    [REQUEST_REMEDY] = {.handle = point_to_review},
    [REQUEST_BULK] = {.handle = mark_range},
    [REQUEST_NOTE] = {.act = app_note},
    [REQUEST_UNDO] = {.command = "undo"},
    [REQUEST_REDO] = {.command = "redo"},
    [REQUEST_IMPORT] = {.act = app_import},
    [REQUEST_UPKEEP] = {.act = app_upkeep},
    [REQUEST_NEW_READINGS] = {.act = app_enter_readings},
    [REQUEST_RUN] = {.command = "run"},
    [REQUEST_DEFINE] = {.prompt = "define "},
    [REQUEST_PROMPT] = {.prompt = ""},
    [REQUEST_PLOT] = {.act = app_plot},
    [REQUEST_WRITE] = {.act = app_write},
    [REQUEST_REDRAW] = {.handle = redraw},
    [REQUEST_HELP] = {.handle = show_help},
    [REQUEST_QUIT] = {.handle = quit},
};

static bool switch_screen(App *app, Input input)
{
    bool on_tabs = input.key == INPUT_CLICK && input.y == 0;
    for (ScreenId id = 0; id < SCREEN_COUNT; id++) {
        if (input.key == (Rune)SCREENS[id]->key || (on_tabs && input.x < app->tab_ends[id])) {
            app_invalidate(app);
            app->screen = id;
            app->trail.count = 0;
            return true;
        }
    }
    return false;
}

void app_dispatch(App *app, Input input)
{
    Pane *pane = app_pane(app);
    const Mode *mode = app_mode(app);
    if (switch_screen(app, input))
        return;
    if (input.key == INPUT_CLICK || input.key == INPUT_DOUBLE_CLICK) {
        if (list_click(&pane->list, input.x, input.y))
            follow(app);
        else if (!mode->click || !mode->click(app, pane, input.x, input.y))
            return;
    }
    Request request = request_of(input);
    if (mode->handle && pane_key(pane) && mode->handle(app, pane, request))
        return;
    if (DEFAULTS[request].handle)
        DEFAULTS[request].handle(app, request);
    else if (DEFAULTS[request].act)
        DEFAULTS[request].act(app);
    else if (DEFAULTS[request].command)
        app_command(app, DEFAULTS[request].command);
    else if (DEFAULTS[request].prompt)
        app_prompt(app, DEFAULTS[request].prompt);
}
