#include "import/import.h"
#include "tui/command/command.h"

#include <math.h>

static bool read_coordinate(const Arguments *arguments, Option option, double *number, Error *error)
{
    const char *text = arguments->values[option];
    return !text || parse_number(text, number) ||
           FAIL_USAGE(error, "--%s takes a number with a decimal point, not \"%.40s\".",
                      OPTIONS[option].name, text);
}

/* Of two names, in any case. */
static bool read_choice(const Arguments *arguments, Option option, const char *const names[2],
                        const char **choice, Error *error)
{
    const char *text = arguments->values[option];
    for (int i = 0; text && i < 2; i++)
        *choice = text_is(text, names[i]) ? names[i] : *choice;
    return !text || *choice ||
           FAIL_USAGE(error, "--%s takes %s or %s, not \"%.40s\".", OPTIONS[option].name, names[0],
                      names[1], text);
}

static bool read_options(const Arguments *arguments, ImportOptions *options, Error *error)
{
    *options = PLAIN_IMPORT;
    options->station = arguments->values[OPTION_STATION];
    options->name = arguments->values[OPTION_NAME];
    options->provider = arguments->values[OPTION_PROVIDER];
    options->skip_bad_rows = arguments->values[OPTION_SKIP_BAD_ROWS];
    if ((options->station && !*options->station) || (options->name && !*options->name))
        return FAIL_USAGE(error, "A station's id and name cannot be empty.");
    Place *place = &options->place;
    if (!read_coordinate(arguments, OPTION_LAT, &place->latitude, error) ||
        !read_coordinate(arguments, OPTION_LON, &place->longitude, error) ||
        !read_coordinate(arguments, OPTION_HEIGHT, &place->height, error))
        return false;
    if (!place_is_possible(*place))
        return FAIL_USAGE(error, "That is no place on Earth: latitudes run from -90 to 90, "
                                 "longitudes from -180 to 180, and heights are in metres.");
    return read_choice(arguments, OPTION_KIND, KIND_NAMES, &options->kind, error) &&
           read_choice(arguments, OPTION_PERMISSION, PERMISSION_NAMES, &options->permission, error);
}

/* The last failure is the command's error, and those before it are messages. */
static bool tell(Console *console, const ImportReport *report, Error *error)
{
    Buffer summary = {0};
    import_report_describe(report, &summary);
    size_t failed = report->failures.count;
    if (report->files_read || report->files_known || report->passed_over.count ||
        report->skipped_rows.count)
        console_print(console->results, summary.data);
    buffer_free(&summary);
    for (size_t i = 0; i + 1 < failed; i++)
        console_print(console->messages, report->failures.items[i]);
    if (failed)
        return FAIL(error, "%s", report->failures.items[failed - 1]);
    return report->files_read || report->files_known ||
           FAIL(error, "No file there is in a format that climdesk reads. `climdesk help formats` "
                       "lists them.");
}

bool command_import(Console *console, const Arguments *arguments, Error *error)
{
    ImportOptions options;
    if (!read_options(arguments, &options, error))
        return false;
    TextList paths = {.items = arguments->words.items + 1, .count = arguments->words.count - 1};
    ImportReport report;
    bool ok = import_paths(console->workspace->store, &paths, &options, console->progress, &report,
                           error) &&
              workspace_reload(console->workspace, error) && tell(console, &report, error);
    if (!ok && error->kind == ERROR_CANCELLED)
        error_set(error, ERROR_CANCELLED, "Cancelled. Nothing was imported.");
    import_report_free(&report);
    return ok;
}
