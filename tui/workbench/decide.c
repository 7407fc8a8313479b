/* Asking for a decision, and recording it. */
#include "engine/qc/qc.h"
#include "tui/command/change.h"
#include "tui/workbench/app.h"

bool request_is_verdict(Request request)
{
    return request >= REQUEST_ACCEPT && request <= REQUEST_CLEAR;
}

/* A slip keeps the prompt open, with the cause above it. A value out of range must be entered
 * twice, since a correction counts as valid. */
static bool ask_value(App *app, const Target *target, const char *what, Value *value)
{
    Buffer label = {0}, answer = {0}, problem = {0};
    buffer_printf(&label, "New value (%s): ", ELEMENTS[target->element].unit);
    Question question = {.label = label.data, .hint = what};
    Error error;
    Value doubted = VALUE_MISSING;
    bool is_read = false;
    while (!is_read && ask(&app->backdrop, &question, &answer) && answer.length) {
        buffer_clear(&problem);
        is_read = read_value(answer.data, value, &error);
        if (is_read && *value != doubted &&
            !qc_is_in_range(target->element, *value, target->station->place.height, &problem)) {
            is_read = FAIL(&error, "%s. Enter again to insist.", text_trim(problem.data));
            doubted = *value;
        }
        question.hint = error.message;
    }
    buffer_free(&label);
    buffer_free(&answer);
    buffer_free(&problem);
    return is_read;
}

bool app_ask_reason(App *app, const char *verb, const char *what, const char *suggested,
                    Buffer *reason)
{
    const TextList *reasons = &app->reasons;
    Buffer label = {0}, hint = {0};
    buffer_printf(&label, "Reason to %s: ", verb);
    buffer_printf(&hint, "%s. %s", what,
                  suggested        ? "Enter takes the reason shown."
                  : reasons->count ? "Enter repeats the last reason."
                                   : "Every decision needs a reason.");
    Question question = {label.data, hint.data,
                         suggested        ? suggested
                         : reasons->count ? reasons->items[reasons->count - 1]
                                          : NULL,
                         .history = &app->reasons};
    while (ask(&app->backdrop, &question, reason) && !reason->length)
        continue;
    buffer_free(&label);
    buffer_free(&hint);
    return reason->length > 0;
}

typedef struct {
    Workspace *workspace;
    Override override;
    Buffer summary;
} Ruling;

static bool record(void *context, const Progress *progress, Error *error)
{
    (void)progress;
    Ruling *ruling = context;
    return workspace_override(ruling->workspace, &ruling->override, &ruling->summary, error);
}

static bool rule(App *app, Override override, const char *what, const char *suggested_reason)
{
    Ruling ruling = {app->workspace, override, {0}};
    Buffer reason = {0};
    Error error;
    bool ok = app_ask_reason(app, VERDICT_NAMES[override.verdict], what, suggested_reason, &reason);
    if (ok) {
        ruling.override.reason = reason.data;
        app_invalidate(app);
        ok = run_job(record, &ruling, &error);
        if (ok)
            app_say(app, TONE_GOOD, "%s.", ruling.summary.data);
        else
            app_complain(app, &error);
    }
    buffer_free(&ruling.summary);
    buffer_free(&reason);
    return ok;
}

bool app_decide(App *app, Request request, const Target *targets, size_t count, const char *what)
{
    static const Verdict VERDICTS[REQUEST_COUNT] = {[REQUEST_ACCEPT] = VERDICT_ACCEPT,
                                                    [REQUEST_REJECT] = VERDICT_REJECT,
                                                    [REQUEST_EDIT] = VERDICT_CORRECT,
                                                    [REQUEST_CLEAR] = VERDICT_CLEAR};
    Override override = {targets, count, .verdict = VERDICTS[request]};
    return app_is_writable(app) &&
           (request != REQUEST_EDIT || ask_value(app, targets, what, &override.value)) &&
           rule(app, override, what, NULL);
}

bool app_correct(App *app, const Target *target, Value value, const char *what,
                 const char *suggested_reason)
{
    return app_is_writable(app) &&
           rule(app, (Override){target, 1, VERDICT_CORRECT, value, NULL}, what, suggested_reason);
}

void app_note(App *app)
{
    const Station *station = selected_station(&app->selection);
    if (!station)
        return;
    Day day =
        app->screen == SCREEN_REVIEW || app->screen == SCREEN_DAILY ? app->selection.day : today();
    Buffer hint = {0}, note = {0}, summary = {0};
    buffer_printf(&hint, "For the history of %s, dated %s.", station->name, spoken_date(day).text);
    if (ask(&app->backdrop, &(Question){.label = "Note: ", .hint = hint.data}, &note) &&
        note.length) {
        Error error;
        app_invalidate(app);
        if (workspace_note(app->workspace, station, day, note.data, &summary, &error))
            app_say(app, TONE_GOOD, "%s.", summary.data);
        else
            app_complain(app, &error);
    }
    buffer_free(&hint);
    buffer_free(&note);
    buffer_free(&summary);
}
