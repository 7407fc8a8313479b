#include "tui/command/import.h"

#include "import/import.h"
#include "tui/command/describe.h"

#include <math.h>
#include <string.h>

static bool read_mapping(const Arguments *arguments, Mapping *mapping, Error *error)
{
    bool ok = true;
    for (MappingKey key = 0; ok && key < MAP_COUNT; key++) {
        Option option;
        if (!option_find(MAPPING_NAMES[key], strlen(MAPPING_NAMES[key]), &option) ||
            !arguments->values[option])
            continue;
        TextList values = text_split(arguments->values[option], '\n');
        ok = values.count || mapping_add(mapping, key, "", error);
        FOR_EACH (char *, value, values)
            ok = ok && mapping_add(mapping, key, *value, error);
        text_list_free(&values);
    }
    return ok;
}

static bool read_options(Store *store, const Arguments *arguments, ImportOptions *options,
                         Error *error)
{
    char *const *values = arguments->values;
    const Option names[] = {OPTION_STATION, OPTION_NAME, OPTION_PROFILE, OPTION_SAVE_PROFILE};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (values[names[i]] && !*values[names[i]])
            return FAIL_USAGE(error, "--%s cannot be empty.", OPTIONS[names[i]].name);
    }
    if (values[OPTION_PROFILE] &&
        !import_use_profile(store, values[OPTION_PROFILE], options, error))
        return false;
    options->station = values[OPTION_STATION];
    options->name = values[OPTION_NAME];
    options->save_profile = values[OPTION_SAVE_PROFILE];
    options->provider = values[OPTION_PROVIDER] ? values[OPTION_PROVIDER]
                        : options->save_profile ? options->save_profile
                                                : options->provider;
    options->skip_bad_rows = values[OPTION_SKIP_BAD_ROWS];
    options->dry_run = values[OPTION_DRY_RUN];
    return arguments_place(arguments, &options->place, error) &&
           arguments_standing(arguments, &options->kind, &options->permission, error) &&
           read_mapping(arguments, &options->mapping, error);
}

bool import_by_arguments(Store *store, const Arguments *arguments, const Progress *progress,
                         ImportReport *report, Error *error)
{
    ImportOptions options = PLAIN_IMPORT;
    TextList paths = {.items = arguments->words.items + 1, .count = arguments->words.count - 1};
    *report = (ImportReport){.files_read = 0};
    bool ok = read_options(store, arguments, &options, error) &&
              import_paths(store, &paths, &options, progress, report, error);
    mapping_free(&options.mapping);
    if (!ok && error->kind == ERROR_CANCELLED)
        error_set(error, ERROR_CANCELLED, "Cancelled. Nothing was imported.");
    return ok;
}

/* The last failure is the command's error, and those before it are messages. */
static bool tell(Console *console, const ImportReport *report, Error *error)
{
    Buffer summary = {0};
    size_t failed = report->failures.count;
    import_report_describe_previews(report, &summary);
    if (report->files_read || report->files_known || report->passed_over.count ||
        report->skipped_rows.count)
        import_report_describe(report, &summary);
    console_print(console->results, buffer_text(&summary));
    buffer_free(&summary);
    fflush(console->results);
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
    ImportReport report;
    bool ok = import_by_arguments(console->workspace->store, arguments, console->progress, &report,
                                  error) &&
              (report.is_dry_run || workspace_reload(console->workspace, error)) &&
              tell(console, &report, error);
    import_report_free(&report);
    return ok;
}
