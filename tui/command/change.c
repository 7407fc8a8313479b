/* The commands that make one journal entry each. */
#include "tui/command/change.h"

#include "engine/qc/qc.h"
#include "import/text/cells.h"
#include "tui/command/command.h"

#include <math.h>
#include <string.h>

bool read_value(const char *text, Value *value, Error *error)
{
    double number;
    if (!cell_number(text, "The value", &number, error))
        return FAIL_USAGE(error, "%s", error->message);
    if (isnan(number) || number == -99.9)
        return FAIL_USAGE(
            error, "\"%.40s\" is no reading. To do without a value, reject it or leave it out.",
            text);
    return value_from_number(number, value) ||
           FAIL_USAGE(error, "%.40s is too large to be a reading.", text);
}

static bool read_one_typed(const char *text, Element element, TypedDay *typed, ElementSet *given,
                           Error *error)
{
    ElementSet bit = ELEMENT_BIT(element);
    bool is_trace = cell_is_trace(text, element);
    if (*given & bit)
        return FAIL_USAGE(error, "%s is given twice.", ELEMENTS[element].code);
    *given |= bit;
    typed->elements |= bit;
    typed->traces = is_trace ? typed->traces | bit : typed->traces & ~bit;
    return read_value(is_trace ? "0" : text, &typed->values[element], error);
}

bool read_typed(const char *text, Element element, TypedDay *typed, ElementSet *given, Error *error)
{
    if (element != ELEMENT_COUNT)
        return read_one_typed(text, element, typed, given, error);
    TextList pairs = text_split(text, ' ');
    bool ok = pairs.count || FAIL_USAGE(error, "There is no reading, such as TX=21.4.");
    for (size_t i = 0; ok && i < pairs.count; i++) {
        ShortText code;
        const char *pair = pairs.items[i], *equals = strchr(pair, '=');
        text_copy(code.text, sizeof "TX", pair);
        ok =
            equals == pair + 2 && element_find(code.text, &element)
                ? read_one_typed(equals + 1, element, typed, given, error)
                : FAIL_USAGE(error, "\"%.40s\" is no reading such as TX=21.4. The elements are %s.",
                             pair, element_set_text(ALL_ELEMENTS).text);
    }
    text_list_free(&pairs);
    return ok;
}

bool read_day(const char *text, Day *day, Error *error)
{
    return parse_iso_date(text, day) ||
           FAIL_USAGE(error, "\"%.60s\" is no date such as 1987-07-14.", text);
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

static bool check_typed(Workspace *workspace, const TypedDay *typed, bool insists, Buffer *doubts,
                        Error *error)
{
    FOR_EACH_ELEMENT (element, typed->elements) {
        if (!entering_check_day(workspace, typed, element, error) ||
            !entering_check_value(workspace, typed, element, doubts, error))
            return false;
        if (doubts->length && !insists)
            return FAIL(
                error, "%s %s is doubtful, so nothing was saved. %s. If it is right, pass --force.",
                ELEMENTS[element].code, value_text(element, typed->values[element]).text,
                text_trim(doubts->data));
    }
    return true;
}

bool command_enter(Console *console, const Arguments *arguments, Error *error)
{
    char *const *values = arguments->values;
    Workspace *workspace = console->workspace;
    TypedDay typed = {.station = workspace_find_station(workspace, values[OPTION_STATION], error),
                      .day = today()};
    Buffer readings = arguments_join(arguments, 1), doubts = {0}, summary = {0};
    ElementSet given = 0;
    bool ok = typed.station &&
              (!values[OPTION_DATE] || read_day(values[OPTION_DATE], &typed.day, error)) &&
              read_typed(buffer_text(&readings), ELEMENT_COUNT, &typed, &given, error) &&
              check_typed(workspace, &typed, values[OPTION_FORCE], &doubts, error) &&
              entering_save(workspace, &typed,
                            values[OPTION_REASON] || !doubts.length ? values[OPTION_REASON]
                                                                    : "Confirmed after a warning",
                            &summary, error);
    if (ok)
        console_print(console->messages, buffer_text(&doubts));
    buffer_free(&readings);
    buffer_free(&doubts);
    return console_conclude(console, ok, &summary);
}

bool command_note(Console *console, const Arguments *arguments, Error *error)
{
    DaySpan days = {today(), today()};
    const Station *station =
        workspace_find_station(console->workspace, arguments->values[OPTION_STATION], error);
    if (!station || (arguments->values[OPTION_DATE] &&
                     !read_days(arguments->values[OPTION_DATE], &days, error)))
        return false;
    Buffer note = arguments_join(arguments, 1), summary = {0};
    bool ok = workspace_note(console->workspace, station, days.first, buffer_text(&note), &summary,
                             error);
    buffer_free(&note);
    return console_conclude(console, ok, &summary);
}

static bool step(Console *console, Action direction, Error *error)
{
    Buffer summary = {0};
    return console_conclude(
        console, workspace_step(console->workspace, direction, &summary, &console->scene, error),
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
    return console_conclude(console,
                            workspace_set(console->workspace, arguments->words.items[1],
                                          arguments->words.items[2], &summary, error),
                            &summary);
}

bool command_define(Console *console, const Arguments *arguments, Error *error)
{
    Buffer formula = arguments_join(arguments, 2), summary = {0};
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
    return console_conclude(console, ok, &summary);
}
