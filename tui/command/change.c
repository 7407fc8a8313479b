/* The commands that make one journal entry each. */
#include "tui/command/change.h"

#include "engine/qc/qc.h"
#include "import/text/cells.h"
#include "tui/command/command.h"

#include <math.h>

bool read_value(const char *text, Value *value, Error *error)
{
    double number;
    if (!cell_number(text, "The value", &number, error))
        return FAIL_USAGE(error, "%s", error->message);
    if (isnan(number) || number == -99.9)
        return FAIL_USAGE(error, "\"%.40s\" is no reading. To do without a value, reject it.",
                          text);
    return value_from_number(number, value) ||
           FAIL_USAGE(error, "%.40s is too large to be a reading.", text);
}

bool read_days(const char *text, DaySpan *span, Error *error)
{
    return parse_day_span(text, span) || FAIL_USAGE(error,
                                                    "\"%.60s\" is no date such as 1987-07-14, nor "
                                                    "a range such as 1987-07-14..1987-07-20.",
                                                    text);
}

bool read_years(const char *text, YearSpan *years, Error *error)
{
    return parse_year_span(text, years) ||
           FAIL_USAGE(error, "\"%.60s\" is no range of years such as 1961-1990, within %d-%d.",
                      text, FIRST_YEAR, LAST_YEAR);
}

/* Prints the summary if all went well, and frees it. */
static bool conclude(Console *console, bool ok, Buffer *summary)
{
    if (ok) {
        buffer_add(summary, ".");
        console_print(console->results, summary->data);
    }
    buffer_free(summary);
    return ok;
}

static bool read_verdict(const Arguments *arguments, Override *override, Error *error)
{
    static const Option VERDICT_OPTIONS[VERDICT_COUNT] = {OPTION_ACCEPT, OPTION_REJECT,
                                                          OPTION_VALUE, OPTION_CLEAR};
    int given = 0;
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        if (arguments->values[VERDICT_OPTIONS[verdict]]) {
            override->verdict = verdict;
            given++;
        }
    }
    if (given != 1)
        return FAIL_USAGE(
            error, "override needs exactly one of --accept, --reject, --value X and --clear.");
    return override->verdict != VERDICT_CORRECT ||
           read_value(arguments->values[OPTION_VALUE], &override->value, error);
}

bool command_override(Console *console, const Arguments *arguments, Error *error)
{
    Override override = {.reason = arguments->values[OPTION_REASON]};
    Target target = {.source = arguments->values[OPTION_SERIES]}, targets[ELEMENT_COUNT];
    Query query = query_new(console->workspace);
    if (!read_verdict(arguments, &override, error) ||
        !read_days(arguments->values[OPTION_DATE], &target.span, error) ||
        !query_add_elements(&query, arguments->values[OPTION_ELEMENT], error))
        return false;
    target.station =
        workspace_find_station(console->workspace, arguments->values[OPTION_STATION], error);
    if (!target.station)
        return false;
    FOR_EACH_ELEMENT (element, query.elements) {
        target.element = element;
        targets[override.count++] = target;
    }
    if (override.count > 1 && override.verdict == VERDICT_CORRECT)
        return FAIL_USAGE(error, "--value corrects one element at a time.");
    override.targets = targets;
    Buffer summary = {0}, warning = {0};
    bool ok = conclude(console, workspace_override(console->workspace, &override, &summary, error),
                       &summary);
    if (ok && override.verdict == VERDICT_CORRECT &&
        !qc_is_in_range(target.element, override.value, target.station->place.height, &warning)) {
        buffer_add(&warning,
                   "A corrected value counts as valid all the same. `undo` takes it back.");
        console_print(console->messages, warning.data);
    }
    buffer_free(&warning);
    return ok;
}

static Buffer join_words(const Arguments *arguments, size_t first)
{
    Buffer text = {0};
    for (size_t i = first; i < arguments->words.count; i++)
        buffer_printf(&text, "%s%s", i > first ? " " : "", arguments->words.items[i]);
    return text;
}

bool command_note(Console *console, const Arguments *arguments, Error *error)
{
    DaySpan days = {today(), today()};
    const Station *station =
        workspace_find_station(console->workspace, arguments->values[OPTION_STATION], error);
    if (!station || (arguments->values[OPTION_DATE] &&
                     !read_days(arguments->values[OPTION_DATE], &days, error)))
        return false;
    Buffer note = join_words(arguments, 1), summary = {0};
    bool ok = workspace_note(console->workspace, station, days.first, buffer_text(&note), &summary,
                             error);
    buffer_free(&note);
    return conclude(console, ok, &summary);
}

static bool step(Console *console, Action direction, Error *error)
{
    Buffer summary = {0};
    return conclude(console,
                    workspace_step(console->workspace, direction, &summary, &console->scene, error),
                    &summary);
}

bool command_undo(Console *console, const Arguments *arguments, Error *error)
{
    (void)arguments;
    return step(console, ACTION_UNDO, error);
}

bool command_redo(Console *console, const Arguments *arguments, Error *error)
{
    (void)arguments;
    return step(console, ACTION_REDO, error);
}

bool command_set(Console *console, const Arguments *arguments, Error *error)
{
    Buffer summary = {0};
    return conclude(console,
                    workspace_set(console->workspace, arguments->words.items[1],
                                  arguments->words.items[2], &summary, error),
                    &summary);
}

bool command_define(Console *console, const Arguments *arguments, Error *error)
{
    Buffer formula = join_words(arguments, 2), summary = {0};
    const char *title = arguments->values[OPTION_TITLE];
    StoredDefinition definition = {arguments->words.items[1], buffer_text(&formula),
                                   title ? title : ""};
    bool removes = arguments->values[OPTION_REMOVE];
    bool ok =
        removes != (formula.length > 0) ||
        FAIL_USAGE(error,
                   "define needs either a formula or --remove. `help formulas` lists the forms.");
    ok = ok && workspace_define(console->workspace, &definition, &summary, error);
    buffer_free(&formula);
    return conclude(console, ok, &summary);
}
