/* Screen 6's review of breaks, and its table of the network. */
#include "views/homogeneity/breaks.h"
#include "tui/screens/parts.h"
#include "tui/screens/verdicts.h"
#include "tui/widgets/plot.h"
#include "views/homogeneity/reviews.h"

static const BreakKey *key_at(const Pane *pane, size_t place)
{
    return list_key(&pane->list, place);
}

/* The cursor goes to the selected element's break that is nearest to the selected day. */
static bool load(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    if (!pane_load(app, pane, &BREAK_LIST_VIEW,
                   "element=el date size error=± unit status history? reason*", error))
        return false;
    int nearest = INT32_MAX;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        const BreakKey *key = key_at(pane, place);
        int distance = key->found && app->selection.has_day
                           ? abs(key->found->month - month_of(app->selection.day))
                           : 0;
        if (key->element == app->selection.element && distance < nearest) {
            nearest = distance;
            pane->list.cursor = place;
        }
    }
    return true;
}

static void follow(App *app, Pane *pane)
{
    const BreakKey *key = pane_key(pane);
    select_element(&app->selection, key->element);
    if (key->found)
        select_day(&app->selection, month_start(key->found->month));
}

/* Kept while the cursor stays with the element. */
typedef struct {
    Element element;
    Chart chart;
    Buffer notes;
} Memo;

static void forget(void *pointer)
{
    Memo *memo = pointer;
    chart_free(&memo->chart);
    buffer_free(&memo->notes);
    free(memo);
}

static const Memo *recall(App *app, Pane *pane)
{
    const BreakKey *key = pane_key(pane);
    Memo *memo = pane->memo;
    if (memo && memo->element == key->element)
        return memo;
    if (memo)
        forget(memo);
    pane->memo = memo = NEW(Memo, 1);
    pane->forget = forget;
    memo->element = key->element;
    Error error;
    if (!break_panels(&memo->chart, &pane->query, app_analysis(app), key->element, &error))
        buffer_add(&memo->notes, error.message);
    else if (!key->breaks->neighbours)
        buffer_printf(&memo->notes, "Not compared: %s.",
                      why_not_compared(app_analysis(app), key->element));
    return memo;
}

/* A tall terminal shows all four curves. */
static void draw_timeline(App *app, Pane *pane, Box box)
{
    enum { ROOM_FOR_ALL = 32 };
    const Memo *memo = recall(app, pane);
    const BreakKey *key = pane_key(pane);
    const Panel *panels[BREAK_PANELS + TEST_COUNT];
    int shares[BREAK_PANELS + TEST_COUNT], count = 0;
    for (int i = 0; i < (int)memo->chart.panels.count; i++) {
        if (i < BREAK_PANELS || box.height >= ROOM_FOR_ALL ||
            i - BREAK_PANELS == app->test % TEST_COUNT) {
            shares[count] = i == 0 ? 4 : i == 1 ? 5 : 3;
            panels[count++] = memo->chart.panels.items[i];
        }
    }
    if (memo->notes.length)
        draw_paragraph(&box, TONE_WARNING, memo->notes.data);
    plot_draw_stack(panels, shares, count, box, key->found ? x_of_month(key->found->month) : NAN);
}

static void draw(App *app, Pane *pane, Box box)
{
    const Station *station = selected_station(&app->selection);
    Buffer title = {0};
    buffer_printf(&title, "Breaks of %s. ", station->name);
    describe_review(app->workspace, station, &title);
    int rows = (int)list_count(&pane->list);
    if (pane_draw(pane, rows ? box_take_top(&box, MIN(rows + 2, box.height / 4 + 1)) : box,
                  title.data, true))
        draw_timeline(app, pane, box);
    buffer_free(&title);
}

static void step_element(App *app, Pane *pane, int direction)
{
    size_t count = list_count(&pane->list), place = pane->list.cursor;
    Element element = key_at(pane, place)->element;
    for (size_t i = 0; i < count && key_at(pane, place)->element == element; i++)
        place = (place + (direction > 0 ? 1 : count - 1)) % count;
    list_go(&pane->list, place);
    follow(app, pane);
}

static bool handle(App *app, Pane *pane, Request request)
{
    const BreakKey *key = pane_key(pane);
    if (sideways(request)) {
        app->test = (app->test + TEST_COUNT + sideways(request)) % TEST_COUNT;
    } else if (request == REQUEST_NEXT_SUBJECT || request == REQUEST_PREVIOUS_SUBJECT) {
        step_element(app, pane, request == REQUEST_NEXT_SUBJECT ? 1 : -1);
    } else if (request == REQUEST_NEW_READINGS || (key->found && request_is_verdict(request))) {
        app_review_break(app, request, key->element, key->found ? key->found->month : 0);
    } else if (request_is_verdict(request)) {
        app_say(app, TONE_FAINT,
                "There is no break here. o adds one, and C gives the station a class.");
    } else if (request == REQUEST_ENTER) {
        app->selection.blended = true;
        app_drill(app, SCREEN_DAILY, 0);
    } else {
        return false;
    }
    return true;
}

static const View *subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    (void)app;
    query->elements = as_chart ? ELEMENT_BIT(((const BreakKey *)pane_key(pane))->element) : 0;
    return &BREAKS_VIEW;
}

const Mode BREAKS_MODE = {
    load,
    draw,
    follow,
    handle,
    subject,
    .offers = {{REQUEST_ACCEPT, "accept"},
               {REQUEST_REJECT, "reject"},
               {REQUEST_EDIT, "move"},
               {REQUEST_NEW_READINGS, "add"},
               {REQUEST_CLASS, "class"},
               {REQUEST_UNREVIEWED, "next"},
               {REQUEST_LEFT, "test"},
               {REQUEST_NEXT_PANE, "network"},
               {REQUEST_PLOT, "plot"}},
};

static bool load_network(App *app, Pane *pane, Error *error)
{
    if (!pane_load(app, pane, &REVIEWS_VIEW,
                   "name=station* computed reviewed status breaks undecided note?", error))
        return false;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (((const ReviewRow *)list_key(&pane->list, place))->station ==
            selected_station(&app->selection))
            pane->list.cursor = place;
    }
    return true;
}

static void draw_network(App *app, Pane *pane, Box box)
{
    (void)app;
    TextList notes = text_split(buffer_text(&pane->table.notes), '\n');
    pane_draw(pane, box, notes.count ? notes.items[0] : "", true);
    text_list_free(&notes);
}

static void follow_network(App *app, Pane *pane)
{
    select_station(&app->selection, ((const ReviewRow *)pane_key(pane))->station);
}

static bool handle_network(App *app, Pane *pane, Request request)
{
    (void)pane;
    if (request == REQUEST_ENTER)
        app_set_mode(app, 1);
    return request == REQUEST_ENTER;
}

const Mode NETWORK_MODE = {
    load_network,
    draw_network,
    follow_network,
    handle_network,
    .offers = {{REQUEST_ENTER, "breaks"},
               {REQUEST_CLASS, "class"},
               {REQUEST_UNREVIEWED, "next"},
               {REQUEST_NEXT_PANE, "tests"},
               {REQUEST_FILTER, "filter"},
               {REQUEST_SORT, "sort"},
               {REQUEST_WRITE, "write"}},
};
