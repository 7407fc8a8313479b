#include "tui/screens/verdicts.h"

#include "engine/pipeline/reviewing.h"
#include "tui/command/change.h"
#include "views/stations/stations.h"

static void add_option(TextList *words, const char *name, const char *value)
{
    Buffer word = {0};
    buffer_printf(&word, "--%s=%s", name, value);
    PUSH(*words, word.data);
}

/* Asks for the reason, and runs the command for the selected station. Frees the words. */
static void conclude(App *app, TextList *words, const char *verb, const char *what)
{
    Buffer reason = {0};
    if (app_ask_reason(app, verb, what, NULL, &reason)) {
        add_option(words, "station", selected_station(&app->selection)->id);
        add_option(words, "reason", reason.data);
        app_execute(app, words, what);
    }
    buffer_free(&reason);
    text_list_free(words);
}

/* A slip keeps the prompt open. */
static bool ask_month(App *app, Month *month)
{
    Buffer answer = {0};
    Error error;
    Question question = {.label = "Month: ",
                         .hint = "The first month at the new level, such as 1978-11."};
    bool is_read = false;
    while (!is_read && ask(&app->backdrop, &question, &answer) && answer.length) {
        is_read = read_month(answer.data, month, &error);
        question.hint = error.message;
    }
    buffer_free(&answer);
    return is_read;
}

void app_review_break(App *app, Request request, Element element, Month month)
{
    static const char *const ACTIONS[REQUEST_COUNT] = {[REQUEST_ACCEPT] = "accept",
                                                       [REQUEST_REJECT] = "reject",
                                                       [REQUEST_EDIT] = "move",
                                                       [REQUEST_CLEAR] = "clear",
                                                       [REQUEST_NEW_READINGS] = "add"};
    Month to = month;
    if (!app_is_writable(app) ||
        ((request == REQUEST_EDIT || request == REQUEST_NEW_READINGS) && !ask_month(app, &to)))
        return;
    month = request == REQUEST_NEW_READINGS ? to : month;
    TextList words = {0};
    Buffer what = {0};
    PUSH(words, copy_text("break"));
    PUSH(words, copy_text(ACTIONS[request]));
    add_option(&words, "element", ELEMENTS[element].code);
    add_option(&words, "date", month_text(month).text);
    if (request == REQUEST_EDIT)
        add_option(&words, "to", month_text(to).text);
    buffer_printf(&what, "The break of %s in %s", ELEMENTS[element].code, month_text(month).text);
    select_day(&app->selection, month_start(to));
    conclude(app, &words, ACTIONS[request], what.data);
    buffer_free(&what);
}

static void classify(App *app, HomogeneityClass class)
{
    TextList words = {0};
    Buffer what = {0};
    PUSH(words, copy_text("class"));
    PUSH(words, copy_text(class == CLASS_MISSING ? "clear" : CLASS_NAMES[class]));
    buffer_printf(&what, "%s: %s", selected_station(&app->selection)->name, words.items[1]);
    conclude(app, &words, class == CLASS_MISSING ? "clear" : "class", what.data);
    buffer_free(&what);
}

/* As the tests' pane shows it, and elsewhere on the best span. CLASS_MISSING also after a
 * complaint. */
static HomogeneityClass computed_class(App *app)
{
    Yearly variables[VARIABLE_COUNT];
    Error error;
    if (!analysis_test_variables(app_analysis(app), variables, &error)) {
        app_complain(app, &error);
        return CLASS_MISSING;
    }
    Classes classes = app->screen == SCREEN_HOMOGENEITY && !app->modes[app->screen]
                          ? classes_on_span(variables, app_pane(app)->query.years)
                          : classes_on_best_span(variables, app->workspace->last_year);
    return leading_class(selected_station(&app->selection), &classes);
}

void app_classify(App *app)
{
    const Station *station = selected_station(&app->selection);
    if (!station || !app_is_writable(app))
        return;
    const StationReview *review = review_of(app->workspace, station);
    TextList items = {0};
    Buffer title = {0};
    buffer_printf(&title, "Class of %s", station->name);
    size_t choice = review->has_class ? review->class : computed_class(app);
    choice = choice == CLASS_MISSING ? CLASS_USEFUL : choice;
    for (HomogeneityClass class = 0; class < (review->has_class ? CLASS_COUNT : CLASS_MISSING);
         class ++)
        PUSH(items, copy_text(class == CLASS_MISSING ? "withdraw the class" : CLASS_NAMES[class]));
    if (choose(&app->backdrop, title.data, &items, &choice))
        classify(app, (HomogeneityClass)choice);
    buffer_free(&title);
    text_list_free(&items);
}

void app_agree(App *app)
{
    HomogeneityClass class = computed_class(app);
    if (class == CLASS_MISSING && !app->status.length)
        app_say(app, TONE_FAINT,
                "There is no computed class to agree with. e gives the station one.");
    else if (class != CLASS_MISSING && app_is_writable(app))
        classify(app, class);
}

void app_next_unreviewed(App *app)
{
    const Workspace *workspace = app->workspace;
    const Station *current = selected_station(&app->selection);
    size_t count = workspace->stations.count;
    for (size_t step = 1; current && step <= count; step++) {
        const Station *station =
            &workspace->stations.items[(station_number(workspace, current) + step) % count];
        if (station->elements && review_state(workspace, station) != REVIEW_CURRENT) {
            app_invalidate(app);
            select_station(&app->selection, station);
            app->screen = SCREEN_HOMOGENEITY;
            return;
        }
    }
    app_say(app, TONE_GOOD, "Every station with data is reviewed.");
}
