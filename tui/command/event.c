#include "tui/command/command.h"
#include "views/events/extremes.h"

bool command_event(Console *console, const Arguments *arguments, Error *error)
{
    const char *name = arguments->values[OPTION_NAME];
    const Extremes *extremes = workspace_extremes(console->workspace, console->progress, error);
    const Extreme *event =
        extremes ? extremes_find(extremes, arguments->words.items[1], error) : NULL;
    Buffer note = arguments_join(arguments, 2), summary = {0};
    bool ok = event && workspace_remark(console->workspace, event, name ? name : "",
                                        buffer_text(&note), &summary, error);
    buffer_free(&note);
    return console_conclude(console, ok, &summary);
}
