/* The commands that judge values and series. */
#include "engine/pipeline/impact.h"
#include "engine/qc/qc.h"
#include "import/text/cells.h"
#include "tui/command/change.h"
#include "tui/command/command.h"

#include <stdlib.h>

static bool read_factor(const Arguments *arguments, Option option, double *number, Error *error)
{
    const char *text = arguments->values[option];
    return !text || cell_is_number(text, number) ||
           FAIL_USAGE(error, "--%s takes a number, not \"%.40s\".", OPTIONS[option].name, text);
}

static bool read_unit(const char *text, Bulk *bulk, Error *error)
{
    FOR_EACH_ELEMENT (element, bulk->elements) {
        Unit unit;
        if (!unit_by_text(text, element, &unit))
            return FAIL_USAGE(error, "\"%.40s\" is no known unit of %s.", text,
                              ELEMENTS[element].code);
        if (element != next_element(bulk->elements, 0) &&
            (unit.scale != bulk->scale || unit.offset != bulk->offset))
            return FAIL_USAGE(
                error, "That unit converts these elements differently. Take them one at a time.");
        bulk->scale = unit.scale;
        bulk->offset = unit.offset;
    }
    return true;
}

bool read_bulk(const Arguments *arguments, Bulk *bulk, Error *error)
{
    enum { FARTHEST = 366 };
    char *const *values = arguments->values;
    bulk->kind = values[OPTION_SHIFT]         ? BULK_SHIFT
                 : values[OPTION_SWAP]        ? BULK_SWAP
                 : values[OPTION_SET_MISSING] ? BULK_MISSING
                                              : BULK_CONVERT;
    bulk->scale = 1;
    bulk->offset = 0;
    if (values[OPTION_SHIFT] && !(parse_integer(values[OPTION_SHIFT], &bulk->days) && bulk->days &&
                                  abs(bulk->days) <= FARTHEST))
        return FAIL_USAGE(error, "--shift takes a number of days, such as 1 or -1, up to %d.",
                          FARTHEST);
    return read_factor(arguments, OPTION_SCALE, &bulk->scale, error) &&
           read_factor(arguments, OPTION_OFFSET, &bulk->offset, error) &&
           (!values[OPTION_UNIT] || read_unit(values[OPTION_UNIT], bulk, error));
}

static bool read_verdict(const Arguments *arguments, Verdict *verdict, Error *error)
{
    static const struct {
        OptionSet options;
        Verdict verdict;
    } WAYS[] = {
        {"accept", VERDICT_ACCEPT},     {"reject", VERDICT_REJECT}, {"value", VERDICT_CORRECT},
        {"clear", VERDICT_CLEAR},       {"shift", VERDICT_BULK},    {"swap", VERDICT_BULK},
        {"scale offset", VERDICT_BULK}, {"unit", VERDICT_BULK},     {"set-missing", VERDICT_BULK},
    };
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(WAYS); i++) {
        if (arguments_have_any(arguments, WAYS[i].options)) {
            *verdict = WAYS[i].verdict;
            count++;
        }
    }
    if (count != 1)
        return FAIL_USAGE(error,
                          "override needs exactly one of --accept, --reject, --value X and "
                          "--clear, or in bulk of "
                          "--shift, --swap, --scale with --offset, --unit and --set-missing.");
    if (!arguments_have_any(arguments, "element swap"))
        return FAIL_USAGE(error, "override needs --element.");
    return arguments_have_any(arguments, "reason dry-run") ||
           FAIL_USAGE(error, "override needs --reason.");
}

static bool correct_in_bulk(Console *console, const Arguments *arguments, Bulk *bulk, Error *error)
{
    Buffer text = {0};
    if (!read_bulk(arguments, bulk, error))
        return false;
    if (!arguments->values[OPTION_DRY_RUN])
        return console_conclude(console,
                                workspace_bulk(console->workspace, bulk,
                                               arguments->values[OPTION_REASON], &text, error),
                                &text);
    bool ok = bulk_preview(console->workspace, bulk, &text, error);
    buffer_add(&text, "Nothing was changed");
    return console_conclude(console, ok, &text);
}

static bool try_out(Console *console, const Override *override, Error *error)
{
    Buffer text = {0};
    bool ok = true, has_any;
    for (const Target *target = override->targets;
         ok && target < override->targets + override->count; target++) {
        const SeriesInfo *series;
        buffer_printf(&text, "Effect of %s: ", ELEMENTS[target->element].code);
        ok = target_series(console->workspace, target, &series, &has_any, error) &&
             impact_of_verdict(workspace_analysis(console->workspace, target->station), series,
                               target->span, override->verdict, override->value, &text, error);
        buffer_add(&text, ".\n");
    }
    buffer_add(&text, "Nothing was changed");
    return console_conclude(console, ok, &text);
}

static bool decide(Console *console, const Override *override, Error *error)
{
    const Target *target = override->targets;
    Buffer summary = {0}, warning = {0};
    bool ok = console_conclude(
        console, workspace_override(console->workspace, override, &summary, error), &summary);
    if (ok && override->verdict == VERDICT_CORRECT &&
        !qc_is_in_range(target->element, override->value, target->station->place.height,
                        &warning)) {
        buffer_add(&warning,
                   "A corrected value counts as valid all the same. `undo` takes it back.");
        console_print(console->messages, warning.data);
    }
    buffer_free(&warning);
    return ok;
}

bool command_override(Console *console, const Arguments *arguments, Error *error)
{
    char *const *values = arguments->values;
    Target target = {.source = values[OPTION_SERIES]}, targets[ELEMENT_COUNT];
    Override override = {.targets = targets, .reason = values[OPTION_REASON]};
    Query query = query_new(console->workspace);
    if (!read_verdict(arguments, &override.verdict, error) ||
        (values[OPTION_VALUE] && !read_value(values[OPTION_VALUE], &override.value, error)) ||
        !read_days(values[OPTION_DATE], &target.span, error) ||
        (values[OPTION_ELEMENT] && !query_add_elements(&query, values[OPTION_ELEMENT], error)))
        return false;
    target.station = workspace_find_station(console->workspace, values[OPTION_STATION], error);
    if (!target.station)
        return false;
    if (values[OPTION_SWAP] &&
        (query.elements & ~(ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN))))
        return FAIL_USAGE(error, "--swap is for TX and TN only.");
    if (override.verdict == VERDICT_BULK)
        return correct_in_bulk(console, arguments,
                               &(Bulk){.station = target.station,
                                       .elements = query.elements,
                                       .source = target.source,
                                       .span = target.span},
                               error);
    FOR_EACH_ELEMENT (element, query.elements) {
        target.element = element;
        targets[override.count++] = target;
    }
    if (override.count != 1 && override.verdict == VERDICT_CORRECT)
        return FAIL_USAGE(error, "--value corrects one element at a time.");
    return (values[OPTION_DRY_RUN] ? try_out : decide)(console, &override, error);
}

/* Either end may be left open: "1987-07-14..". */
static bool read_open_days(const char *text, DaySpan *span, Error *error)
{
    Buffer closed = {0};
    buffer_printf(&closed, "%s%s", text_starts(text, "..") ? iso_date(FIRST_DAY).text : "", text);
    if (closed.length > 2 && text_is(closed.data + closed.length - 2, ".."))
        buffer_add(&closed, iso_date(LAST_DAY).text);
    bool ok = read_days(closed.data, span, error);
    buffer_free(&closed);
    return ok;
}

bool command_blacklist(Console *console, const Arguments *arguments, Error *error)
{
    char *const *values = arguments->values;
    Query query = query_new(console->workspace);
    Blacklisting change = {
        workspace_find_station(console->workspace, values[OPTION_STATION], error),
        ALL_ELEMENTS,
        values[OPTION_SERIES],
        ALL_DAYS,
        values[OPTION_REMOVE],
        values[OPTION_REASON]};
    if (!change.station ||
        (values[OPTION_ELEMENT] && !query_add_elements(&query, values[OPTION_ELEMENT], error)) ||
        (values[OPTION_DATE] && !read_open_days(values[OPTION_DATE], &change.span, error)))
        return false;
    change.elements = query_elements(&query, ALL_ELEMENTS);
    Buffer summary = {0};
    return console_conclude(
        console, workspace_blacklist(console->workspace, &change, &summary, error), &summary);
}
