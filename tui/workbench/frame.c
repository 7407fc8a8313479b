/* What every screen has around it. */
#include "tui/workbench/app.h"
#include "views/indices/subject.h"

#include <string.h>

enum { FEWEST_COLUMNS = 80, FEWEST_LINES = 24, MOST_STATUS_LINES = 4 };

static void draw_tabs(App *app, Box line)
{
    enum { NAME_FROM = 108, LONG_TITLES_FROM = 96 };
    bool is_wide = line.width >= LONG_TITLES_FROM;
    if (line.width >= NAME_FROM)
        box_take_left(&line, draw_text(line, TONE_STRONG, "climdesk "));
    Buffer tab = {0};
    for (ScreenId id = 0; id < SCREEN_COUNT; id++) {
        const Screen *screen = SCREENS[id];
        bool is_current = id == app->screen;
        /* In a narrow window, the closing bracket takes the place of the next tab's space. */
        bool lacks_space = !is_wide && id == (app->screen + 1) % SCREEN_COUNT;
        buffer_clear(&tab);
        buffer_printf(&tab, "%s%c %s%s",
                      is_current    ? "["
                      : lacks_space ? ""
                                    : " ",
                      screen->key, is_wide ? screen->title : screen->short_title,
                      is_current ? "]"
                      : is_wide  ? " "
                                 : "");
        box_take_left(&line, draw_text(line, is_current ? LOOK_REVERSED : TONE_PLAIN, tab.data));
        app->tab_ends[id] = line.x;
    }
    buffer_free(&tab);
}

static void describe_selection(const Selection *selection, Buffer *out)
{
    const Station *station = selected_station(selection);
    if (!station)
        return;
    const char *element = ELEMENTS[selection->element].code,
               *index = selected_index(selection)->name;
    buffer_printf(out, "%s · %s", station->name, element);
    if (strcmp(element, index) != 0)
        buffer_printf(out, " · %s", index);
    buffer_printf(out, " · %s · %s", PERIODS[selected_period(selection)].name,
                  year_count(selection->years) ? years_text(selection->years).text : "all years");
}

static void draw_context(App *app, Box line)
{
    const Store *store = app->workspace->store;
    const char *path = store_path(store), *slash = strrchr(path, '/');
    Buffer left = {0}, right = {0};
    buffer_add(&left, app_is_adjusted(app) ? "ADJUSTED · " : "");
    describe_selection(&app->selection, &left);
    buffer_printf(&right, "%s%s · rules: %s", slash ? slash + 1 : path,
                  store_is_writable(store) ? "" : " (read-only)",
                  buffer_text(&app->workspace->rules_name));
    int right_width = MIN(draw_width(right.data), line.width * 2 / 3);
    draw_text(box_take_left(&line, line.width - right_width - 2), TONE_FAINT, buffer_text(&left));
    draw_text_right(line, TONE_FAINT, right.data);
    buffer_free(&left);
    buffer_free(&right);
}

/* A long message grows upwards, over the screen. */
static void draw_status(const App *app, Box above_keys)
{
    Box box = box_take_bottom(
        &above_keys, MIN(draw_lines_needed(app->status.data, above_keys.width), MOST_STATUS_LINES));
    draw_fill(box, TONE_PLAIN, " ");
    draw_paragraph(&box, app->status_tone == TONE_FAINT ? TONE_PLAIN : app->status_tone,
                   app->status.data);
}

static void draw_offer(Box *line, Offer offer)
{
    const char *keys = REQUESTS[offer.request].label;
    if (draw_width(keys) + 1 + draw_width(offer.label) > line->width)
        return;
    box_take_left(line, draw_text(*line, TONE_STRONG, keys) + 1);
    box_take_left(line, draw_text(*line, TONE_PLAIN, offer.label) + 2);
}

static void draw_keys(const App *app, Box line)
{
    static const Offer FIRST_STEPS[] = {
        {REQUEST_IMPORT, "import"}, {REQUEST_PROMPT, "command"}, {REQUEST_NONE, NULL}};
    Box left = box_take_left(&line, line.width - (int)strlen("  ? help  q quit"));
    for (const Offer *offer = app->workspace->stations.count ? app_mode(app)->offers : FIRST_STEPS;
         offer->request; offer++)
        draw_offer(&left, *offer);
    box_take_left(&line, 2);
    draw_offer(&line, (Offer){REQUEST_HELP, "help"});
    draw_offer(&line, (Offer){REQUEST_QUIT, "quit"});
}

bool frame_draw(void *context)
{
    App *app = context;
    app_refresh(app);
    draw_new_frame();
    Box box = draw_screen();
    if (box.width < FEWEST_COLUMNS || box.height < FEWEST_LINES) {
        draw_paragraph(&box, TONE_PLAIN,
                       "This terminal is too small. climdesk needs 80 columns and 24 lines. "
                       "Enlarge it, or press q to quit.");
        return false;
    }
    draw_tabs(app, box_take_top(&box, 1));
    draw_keys(app, box_take_bottom(&box, 1));
    Box above_keys = box;
    draw_context(app, box_take_bottom(&box, 1));
    Pane *pane = app_pane(app);
    if (pane->view)
        app_mode(app)->draw(app, pane, box);
    else
        pane_draw(pane, box, SCREENS[app->screen]->title, true);
    if (app->status.length)
        draw_status(app, above_keys);
    return true;
}
