/* The commands that fill a folder. */
#include "views/export/export.h"
#include "tui/command/command.h"
#include "views/output/outgoing.h"

#include <string.h>

bool fill_folder(Console *console, const Arguments *arguments, const FolderJob *job, Error *error)
{
    Query query = query_new(console->workspace);
    Outgoing outgoing = {.own = NULL};
    Folder folder = {.path = NULL};
    bool all = arguments->values[OPTION_NON_PUBLIC];
    bool ok = read_query(console, arguments, job->name, job->filters, &query, error) &&
              outgoing_open(&outgoing, &query, all, error) &&
              folder_open(&folder, job->path, console->workspace->store,
                          all && workspace_count_non_public(console->workspace), error) &&
              job->fill(job->context, &folder, &outgoing.query, error) &&
              (folder.file_count || FAIL(error, "There is nothing to write within the selection."));
    Buffer summary = {0};
    buffer_printf(&summary, "Wrote %s file%s to %s", count_text(folder.file_count).text,
                  plural(folder.file_count), job->path);
    outgoing_describe(&outgoing, &folder.notes);
    if (ok)
        console_print(console->messages, buffer_text(&folder.notes));
    buffer_free(&folder.notes);
    outgoing_close(&outgoing);
    query_free(&query);
    return console_conclude(console, ok, &summary);
}

typedef struct {
    const ExportFormat *format;
    StageSet stages;
} Export;

static bool fill_export(const void *context, Folder *folder, const Query *query, Error *error)
{
    const Export *export = context;
    return export_write(folder, export->format, export->stages, query, error);
}

bool command_export(Console *console, const Arguments *arguments, Error *error)
{
    char *const *values = arguments->values;
    const char *path = arguments->words.count > 1 ? arguments->words.items[1] : values[OPTION_OUT],
               *ending = path ? strrchr(path, '.') : NULL,
               *name = values[OPTION_FORMAT]              ? values[OPTION_FORMAT]
                       : ending && text_is(ending, ".db") ? "database"
                                                          : "csv";
    if (!path || (values[OPTION_OUT] && arguments->words.count > 1))
        return FAIL_USAGE(error,
                          "export needs one place to write to, as in: export results --format eca");
    if (text_is(name, "database") || text_is(name, "journal"))
        return export_database(console, arguments, path, text_is(name, "journal"), error);
    Export export = {EXPORT_FORMATS, 0};
    while (export.format->name && !text_is(export.format->name, name))
        export.format++;
    if (!export.format->name)
        return FAIL_USAGE(error, "export has no format \"%.40s\". `help export` names them.", name);
    if (export.format->is_public && values[OPTION_NON_PUBLIC])
        return FAIL_USAGE(error, "The format %s is made of public series only.", name);
    FolderJob job = {"export", path, FILTERS_OF_INDICES, fill_export, &export};
    return export_read_stages(export.format, values[OPTION_STAGE], &export.stages, error) &&
           fill_folder(console, arguments, &job, error);
}
