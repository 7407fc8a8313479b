/* The commands of the homogeneity review. */
#include "engine/pipeline/reviewing.h"
#include "tui/command/change.h"
#include "tui/command/command.h"

#include <string.h>

bool read_month(const char *text, Month *month, Error *error)
{
    Buffer first = {0};
    Day day = 0;
    buffer_printf(&first, "%s-01", text);
    bool ok = parse_iso_date(first.data, &day) || parse_iso_date(text, &day);
    buffer_free(&first);
    *month = month_of(day);
    return ok || FAIL_USAGE(error, "\"%.40s\" is not a month. Write it as 1978-11.", text);
}

/* -1 if it is not among them. */
static int place_among(const char *word, const char *const *words, int count)
{
    while (count-- > 0 && !text_is(word, words[count]))
        continue;
    return count;
}

bool command_break(Console *console, const Arguments *arguments, Error *error)
{
    static const char *const ACTIONS[BREAK_STATUS_COUNT] = {"clear", "accept", "add", "reject",
                                                            "move"};
    char *const *values = arguments->values;
    int action = place_among(arguments->words.items[1], ACTIONS, BREAK_STATUS_COUNT);
    if (action < 0)
        return FAIL_USAGE(error, "break takes accept, reject, add, move or clear, not \"%.40s\".",
                          arguments->words.items[1]);
    if ((action == BREAK_MOVED) != (values[OPTION_TO] != NULL))
        return FAIL_USAGE(error, "break move needs --to, and no other action takes it.");
    BreakVerdict verdict = {.status = (BreakStatus)action, .reason = values[OPTION_REASON]};
    if (!element_find(values[OPTION_ELEMENT], &verdict.element))
        return FAIL_USAGE(error, "--element takes one of %s, not \"%.40s\".",
                          element_set_text(BREAK_ELEMENTS).text, values[OPTION_ELEMENT]);
    Buffer summary = {0};
    verdict.station = workspace_find_station(console->workspace, values[OPTION_STATION], error);
    bool ok = verdict.station && read_month(values[OPTION_DATE], &verdict.month, error) &&
              (!values[OPTION_TO] || read_month(values[OPTION_TO], &verdict.to, error)) &&
              workspace_review_break(console->workspace, &verdict, &summary, error);
    return console_conclude(console, ok, &summary);
}

bool command_class(Console *console, const Arguments *arguments, Error *error)
{
    const char *word = arguments->words.items[1];
    int class =
        text_is(word, "clear") ? CLASS_MISSING : place_among(word, CLASS_NAMES, CLASS_MISSING);
    if (class < 0)
        return FAIL_USAGE(error, "class takes useful, doubtful, suspect or clear, not \"%.40s\".",
                          word);
    Buffer summary = {0};
    const Station *station =
        workspace_find_station(console->workspace, arguments->values[OPTION_STATION], error);
    bool ok = station && workspace_classify(console->workspace, station, (HomogeneityClass) class,
                                            arguments->values[OPTION_REASON], &summary, error);
    return console_conclude(console, ok, &summary);
}
