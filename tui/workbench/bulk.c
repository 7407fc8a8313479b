/* Asking for a bulk correction, and showing it before it is made. */
#include "import/text/units.h"
#include "tui/command/change.h"
#include "tui/workbench/app.h"

#include <stdlib.h>

typedef struct {
    App *app;
    const Bulk *bulk;
    Buffer text, reason;
} Correction;

static bool make_preview(void *context, const Progress *progress, Error *error)
{
    (void)progress;
    Correction *correction = context;
    return bulk_preview(correction->app->workspace, correction->bulk, &correction->text, error);
}

static bool draw_preview(void *context)
{
    const Correction *correction = context;
    if (!frame_draw(correction->app))
        return false;
    Box box = dialog_clear("Preview: nothing is changed yet", "");
    draw_paragraph(&box, TONE_PLAIN, buffer_text(&correction->text));
    return true;
}

static bool record(void *context, const Progress *progress, Error *error)
{
    (void)progress;
    Correction *correction = context;
    buffer_clear(&correction->text);
    return workspace_bulk(correction->app->workspace, correction->bulk, correction->reason.data,
                          &correction->text, error);
}

bool app_confirm_bulk(App *app, const Bulk *bulk, const char *suggested_reason)
{
    if (!app_is_writable(app))
        return false;
    Correction correction = {.app = app, .bulk = bulk};
    Backdrop usual = app->backdrop;
    Error error = {.kind = ERROR_NONE};
    bulk_describe(bulk, &correction.text);
    buffer_add(&correction.text, ":\n");
    app->backdrop = (Backdrop){draw_preview, &correction};
    bool ok = run_job(make_preview, &correction, &error) &&
              app_ask_reason(app, "correct", "Esc leaves all as it is", suggested_reason,
                             &correction.reason);
    app->backdrop = usual;
    if (ok) {
        app_invalidate(app);
        ok = run_job(record, &correction, &error);
    }
    if (ok)
        app_say(app, TONE_GOOD, "%s.", correction.text.data);
    else if (error.kind)
        app_complain(app, &error);
    buffer_free(&correction.text);
    buffer_free(&correction.reason);
    return ok;
}

static const struct {
    const char *title;
    Option option;
    const char *value; /* NULL if it is asked for */
} KINDS[] = {
    {"Shift a day earlier", OPTION_SHIFT, "-1"},
    {"Shift a day later", OPTION_SHIFT, "1"},
    {"Swap TX and TN", OPTION_SWAP, ""},
    {"Convert from another unit", OPTION_UNIT, NULL},
    {"Multiply", OPTION_SCALE, NULL},
    {"Add", OPTION_OFFSET, NULL},
    {"Set to missing", OPTION_SET_MISSING, ""},
};

static bool ask_days(App *app, Bulk *bulk)
{
    Buffer answer = {0};
    Error error;
    error_set(&error, ERROR_NONE, "The days to correct, as 1987-07-14..1987-07-20.");
    buffer_add(&answer, span_text(bulk->span).text);
    bool ok = false;
    while (!ok &&
           ask(&app->backdrop, &(Question){.label = "Days: ", .hint = error.message}, &answer))
        ok = read_days(answer.data, &bulk->span, &error);
    buffer_free(&answer);
    return ok;
}

static bool ask_amount(App *app, size_t kind, Element element, Bulk *bulk)
{
    Option option = KINDS[kind].option;
    Arguments arguments = {.words = {0}};
    Buffer answer = {0};
    Error error;
    error_set(&error, ERROR_NONE, "%s", OPTIONS[option].help);
    TextList units = unit_labels(element);
    size_t choice = 0;
    bool ok = false;
    while (!ok && (KINDS[kind].value ||
                   (option == OPTION_UNIT
                        ? choose(&app->backdrop, "The unit that they are in", &units, &choice)
                        : ask(&app->backdrop,
                              &(Question){.label = "Number: ", .hint = error.message}, &answer)))) {
        arguments.values[option] = copy_text(KINDS[kind].value       ? KINDS[kind].value
                                             : option == OPTION_UNIT ? units.items[choice]
                                                                     : buffer_text(&answer));
        ok = read_bulk(&arguments, bulk, &error);
        free(arguments.values[option]);
    }
    text_list_free(&units);
    buffer_free(&answer);
    return ok;
}

bool app_bulk(App *app, const Target *target)
{
    Bulk bulk = {.station = target->station,
                 .elements = ELEMENT_BIT(target->element),
                 .source = target->source,
                 .span = target->span};
    TextList titles = {0};
    size_t choice = 0;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        PUSH(titles, copy_text(KINDS[i].title));
    bool ok = app_is_writable(app) &&
              choose(&app->backdrop, ELEMENTS[target->element].name, &titles, &choice) &&
              ask_amount(app, choice, target->element, &bulk) && ask_days(app, &bulk);
    text_list_free(&titles);
    if (bulk.kind == BULK_SWAP) /* TX and TN may come from different sources */
        bulk.source = NULL;
    return ok && app_confirm_bulk(app, &bulk, NULL);
}
