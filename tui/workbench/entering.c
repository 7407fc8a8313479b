/* Typing in the day's readings, one prompt an element, each checked at once. */
#include "tui/command/change.h"
#include "tui/workbench/app.h"

#include <string.h>

typedef struct {
    App *app;
    TypedDay typed;
    Buffer answer, hint;
    bool insisted;
} Entering;

/* A doubted value must be entered twice. `doubted` holds the answer that was. */
static bool passes_check(Entering *entering, const TypedDay *trial, ElementSet elements,
                         Buffer *doubted)
{
    Workspace *workspace = entering->app->workspace;
    Buffer doubts = {0};
    Error error;
    bool ok = true, insists = strcmp(buffer_text(doubted), entering->answer.data) == 0;
    FOR_EACH_ELEMENT (element, elements)
        ok = ok && entering_check_day(workspace, trial, element, &error) &&
             entering_check_value(workspace, trial, element, &doubts, &error);
    buffer_clear(&entering->hint);
    if (!ok)
        buffer_add(&entering->hint, error.message);
    else if (doubts.length)
        buffer_printf(&entering->hint, "Enter again to insist. %s", text_trim(doubts.data));
    entering->insisted |= ok && doubts.length && insists;
    ok = ok && (!doubts.length || insists);
    buffer_clear(doubted);
    buffer_add(doubted, entering->answer.data);
    buffer_free(&doubts);
    return ok;
}

/* ELEMENT_COUNT asks for any other element. False if the user backed out. */
static bool ask_reading(Entering *entering, Element element)
{
    Buffer label = {0}, doubted = {0};
    if (element == ELEMENT_COUNT)
        buffer_add(&label, "Others, such as SD=12 HU=80: ");
    else
        buffer_printf(&label, "%s, %s (%s): ", ELEMENTS[element].code, ELEMENTS[element].name,
                      ELEMENTS[element].unit);
    buffer_clear(&entering->answer);
    buffer_clear(&entering->hint);
    buffer_printf(&entering->hint,
                  "%s. Enter alone skips, T is a trace. Esc saves what is typed and stops.",
                  spoken_date(entering->typed.day).text);
    bool asked;
    while ((asked = ask(&entering->app->backdrop,
                        &(Question){.label = label.data, .hint = entering->hint.data},
                        &entering->answer)) &&
           entering->answer.length) {
        TypedDay trial = entering->typed;
        Error error;
        ElementSet given = 0;
        if (!read_typed(entering->answer.data, element, &trial, &given, &error)) {
            buffer_clear(&entering->hint);
            buffer_add(&entering->hint, error.message);
        } else if (passes_check(entering, &trial, given, &doubted)) {
            entering->typed = trial;
            break;
        }
    }
    buffer_free(&label);
    buffer_free(&doubted);
    return asked;
}

static bool ask_day(Entering *entering, Day suggested)
{
    Error error;
    error_set(&error, ERROR_NONE, "New readings for %s. Enter takes the date shown.",
              entering->typed.station->name);
    ShortText fallback = iso_date(suggested);
    Question question = {"Date: ", error.message, fallback.text, .history = NULL};
    buffer_clear(&entering->answer);
    while (ask(&entering->app->backdrop, &question, &entering->answer)) {
        if (read_day(entering->answer.data, &entering->typed.day, &error) &&
            (entering->typed.day <= today() ||
             FAIL(&error, "%s lies in the future.", entering->answer.data)))
            return true;
    }
    return false;
}

static bool save(Entering *entering)
{
    App *app = entering->app;
    Buffer summary = {0};
    Error error;
    app_invalidate(app);
    bool ok =
        entering_save(app->workspace, &entering->typed,
                      entering->insisted ? "Confirmed after a warning" : NULL, &summary, &error);
    if (ok) {
        select_element(&app->selection, next_element(entering->typed.elements, 0));
        select_day(&app->selection, entering->typed.day);
        app_say(app, TONE_GOOD, "%s.", summary.data);
    } else {
        app_complain(app, &error);
    }
    buffer_free(&summary);
    app_refresh(app);
    return ok;
}

/* Returns whether to go on with the next day. */
static bool enter_day(Entering *entering)
{
    const ElementSet usual =
        ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN) | ELEMENT_BIT(ELEMENT_RR);
    ElementSet own = entering->typed.station->elements;
    bool goes_on = true;
    FOR_EACH_ELEMENT (element, own ? own : usual)
        goes_on = goes_on && ask_reading(entering, element);
    goes_on = goes_on && ask_reading(entering, ELEMENT_COUNT);
    return entering->typed.elements && save(entering) && goes_on;
}

void app_enter_readings(App *app)
{
    enum { RECENT_DAYS = 60 };
    const Station *station = selected_station(&app->selection);
    if (!station)
        app_say(app, TONE_WARNING, "There is no station yet. Press S to add one.");
    if (!station || !app_is_writable(app))
        return;
    if (app->screen != SCREEN_DAILY || app->modes[SCREEN_DAILY] || app->selection.blended) {
        app->selection.blended = false;
        app_drill(app, SCREEN_DAILY, 0);
        app_refresh(app);
    }
    bool is_recent = station->elements && today() - station->span.last < RECENT_DAYS;
    Entering entering = {.app = app};
    for (Day day = is_recent ? MIN(station->span.last + 1, today()) : today(); day <= today();
         day = entering.typed.day + 1) {
        entering.typed = (TypedDay){.station = selected_station(&app->selection)};
        entering.insisted = false;
        if (!ask_day(&entering, day) || !enter_day(&entering))
            break;
    }
    buffer_free(&entering.answer);
    buffer_free(&entering.hint);
}
