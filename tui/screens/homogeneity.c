/* Screen 6: the four tests of each variable, with their curves. */
#include "tui/screens/parts.h"
#include "tui/screens/verdicts.h"
#include "tui/widgets/plot.h"
#include "views/homogeneity/reviews.h"
#include "views/homogeneity/tests.h"
#include "views/indices/subject.h"

#include <math.h>

static const HomogeneityKey *key_at(const Pane *pane, size_t place)
{
    return list_key(&pane->list, place);
}

/* The combined class shows the curves of DTR. */
static TestVariable charted_variable(const HomogeneityKey *key)
{
    return key->variable == VARIABLE_COUNT ? VARIABLE_DTR : key->variable;
}

static bool load(App *app, Pane *pane, Error *error)
{
    Query chosen = {.workspace = app->workspace, .years = app->selection.years};
    if (!homogeneity_span(&chosen, app_analysis(app), &pane->query.years, error) ||
        !pane_load(
            app, pane, &HOMOGENEITY_VIEW,
            "variable n? snht=SNHT snht_year=year buishand=Buishand buishand_year=year? "
            "pettitt=Pettitt pettitt_year=year? von_neumann=Neumann class relative reviewed?",
            error))
        return false;
    int best = 0;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        const TestVariableInfo *info = &TEST_VARIABLES[charted_variable(key_at(pane, place))];
        int score = text_is(info->index, app->selection.index.text)
                        ? 2
                        : (info->stands_for & ELEMENT_BIT(app->selection.element)) != 0;
        if (score > best) {
            best = score;
            pane->list.cursor = place;
        }
    }
    return true;
}

static const IndexDefinition *charted_index(App *app, const Pane *pane)
{
    return workspace_index(app->workspace, TEST_VARIABLES[charted_variable(pane_key(pane))].index);
}

/* Looking at the class of the selected index leaves that index selected. */
static void follow(App *app, Pane *pane)
{
    const IndexDefinition *index = charted_index(app, pane);
    if (!(index_class_elements(index) & ELEMENT_BIT(app->selection.element)))
        select_index(&app->selection, index);
}

static void draw_curves(App *app, Pane *pane, Box box)
{
    HomogeneityKey key = {charted_variable(pane_key(pane)), pane->query.years};
    Chart chart = {0};
    Buffer notes = {0};
    Error error;
    if (!homogeneity_panels(&chart, &pane->query, app_analysis(app), key, app->test >= TEST_COUNT,
                            &notes, &error))
        buffer_add(&notes, error.message);
    if (chart.panels.count > TEST_COUNT) {
        describe_events(app, &notes);
        Box events = box_take_bottom(
            &box, MIN(draw_lines_needed(buffer_text(&notes), box.width - 1), box.height / 6));
        box_take_left(&events, 1);
        draw_paragraph(&events, TONE_MAGENTA, buffer_text(&notes));
        Box series = box.height >= 20 ? box_take_top(&box, box.height / 2)
                                      : box_split_left(&box, box.width / 2 - 4);
        const Panel *curve = chart.panels.items[1 + app->test % TEST_COUNT];
        part_heading(&series, "", "%s %s", charted_index(app, pane)->name,
                     app->test < TEST_COUNT ? "by year" : "less the neighbours");
        plot_draw(chart.panels.items[0], series, NAN);
        part_heading(&box, "", "%s", curve->title.data);
        plot_draw(curve, box, NAN);
    } else {
        part_heading(&box, "", "%s", charted_index(app, pane)->name);
        buffer_add(&notes, " Press y to choose other years.");
        draw_paragraph(&box, TONE_PLAIN, notes.data);
    }
    chart_free(&chart);
    buffer_free(&notes);
}

static void draw(App *app, Pane *pane, Box box)
{
    Buffer title = {0};
    buffer_add(&title, selected_station(&app->selection)->name);
    if (year_count(pane->query.years))
        buffer_printf(&title, ", %s (✕ rejects at 1%%)", years_text(pane->query.years).text);
    buffer_add(&title, ". ");
    describe_review(app->workspace, selected_station(&app->selection), &title);
    int rows = (int)list_count(&pane->list);
    if (pane_draw(pane, rows ? box_take_top(&box, MIN(rows + 2, box.height / 2 + 1)) : box,
                  title.data, true))
        draw_curves(app, pane, box);
    buffer_free(&title);
}

static bool handle(App *app, Pane *pane, Request request)
{
    int step = (request == REQUEST_NEXT_SUBJECT) - (request == REQUEST_PREVIOUS_SUBJECT);
    if (sideways(request)) {
        app->test = (app->test + 2 * TEST_COUNT + sideways(request)) % (2 * TEST_COUNT);
    } else if (request == REQUEST_ACCEPT) {
        app_agree(app);
    } else if (request == REQUEST_EDIT) {
        app_classify(app);
    } else if (step) {
        list_move(&pane->list, step);
        follow(app, pane);
    } else if (request == REQUEST_ENTER) {
        select_index(&app->selection, charted_index(app, pane));
        app_drill(app, SCREEN_INDICES, 0);
    } else {
        return false;
    }
    return true;
}

static const View *subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    if (as_chart)
        PUSH(query->indices, charted_index(app, pane));
    return &HOMOGENEITY_VIEW;
}

static const Mode TESTS_MODE = {
    load,
    draw,
    follow,
    handle,
    subject,
    .offers = {{REQUEST_NEXT_PANE, "breaks"},
               {REQUEST_ACCEPT, "agree"},
               {REQUEST_EDIT, "set class"},
               {REQUEST_UNREVIEWED, "next"},
               {REQUEST_LEFT, "test"},
               {REQUEST_PREVIOUS_STATION, "station"},
               {REQUEST_YEARS, "years"},
               {REQUEST_NOTE, "note"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_ENTER, "index"}},
};

const Screen HOMOGENEITY_SCREEN = {
    '6',
    "Homogeneity",
    "Homog",
    "the four tests and the class; the breaks against the neighbours; the network's review.",
    CONCERN_STATION,
    {&TESTS_MODE, &BREAKS_MODE, &NETWORK_MODE}};
