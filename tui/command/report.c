#include "views/reports/report.h"
#include "tui/command/command.h"
#include "views/output/file.h"
#include "views/output/outgoing.h"

static bool fill_website(const void *context, Folder *folder, const Query *query, Error *error)
{
    (void)context;
    return write_website(folder, query, error);
}

bool command_report(Console *console, const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUT], *name = arguments->words.items[1];
    const Report *report = report_find(name);
    const OutputFormat *format = path ? output_format_of_path(path) : &TEXT_OUTPUT;
    if (!report && path)
        return FAIL_USAGE(error,
                          "There is no report \"%.60s\": --out goes with qc and homogeneity. A "
                          "website needs only its folder.",
                          name);
    if (!report)
        return fill_folder(console, arguments,
                           &(FolderJob){"report", name, FILTER_STATION, fill_website, NULL}, error);
    if (format != &TEXT_OUTPUT && format != &HTML_OUTPUT)
        return FAIL_USAGE(error, "A report's name must end in .html or .txt.");
    Query query = query_new(console->workspace);
    OutputFile file = {.stream = console->results};
    Outgoing outgoing = {.own = NULL};
    bool ok = read_query(console, arguments, report->name, report->filters, &query, error) &&
              outgoing_open(&outgoing, &query, query.with_non_public, error) &&
              (!path || output_file_open(&file, path, console->workspace->store, error));
    if (ok) {
        ok = report_write(report, &outgoing.query, format, file.stream, error);
        ok = path ? output_file_close(&file, ok, error) : ok;
    }
    Buffer message = {0};
    outgoing_describe(&outgoing, &message);
    outgoing_close(&outgoing);
    if (ok && path)
        buffer_printf(&message, "Wrote the report to %s.", path);
    console_print(console->messages, buffer_text(&message));
    buffer_free(&message);
    query_free(&query);
    return ok;
}
