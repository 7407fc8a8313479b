#include "views/output/writer.h"

#include "engine/pipeline/run.h"

#include <string.h>

static const OutputFormat *const OUTPUT_FORMATS[] = {&TEXT_OUTPUT, &CSV_OUTPUT, &JSON_OUTPUT,
                                                     &HTML_OUTPUT};

const OutputFormat *output_format_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(OUTPUT_FORMATS); i++) {
        if (text_is(name, OUTPUT_FORMATS[i]->name))
            return OUTPUT_FORMATS[i];
    }
    return NULL;
}

const OutputFormat *output_format_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(OUTPUT_FORMATS); i++) {
        if (text_is(dot, OUTPUT_FORMATS[i]->ending))
            return OUTPUT_FORMATS[i];
    }
    return NULL;
}

void writer_flush_line(Writer *writer)
{
    fwrite(buffer_text(&writer->line), 1, writer->line.length, writer->file);
    buffer_clear(&writer->line);
}

static bool is_full(const Writer *writer)
{
    return (writer->most_rows && writer->row_count >= writer->most_rows) || ferror(writer->file);
}

static void keep_notes(Writer *writer, const Buffer *notes)
{
    enum { MOST_BYTES = 2000 };
    if (notes->length && writer->notes.length < MOST_BYTES &&
        !strstr(buffer_text(&writer->notes), notes->data))
        buffer_printf(&writer->notes, "%s\n", notes->data);
}

/* The header waits for the first table, so that a wrong request prints nothing. */
static bool write_table(Writer *writer, Analysis *analysis, double done, bool *started,
                        Error *error)
{
    enum { ROWS_BETWEEN_REPORTS = 4096 };
    Table table;
    Row row = {.count = 0};
    bool ok = view_build(writer->view, writer->query, analysis, &table, error);
    if (ok && !*started) {
        writer->format->start(writer);
        *started = true;
    }
    for (size_t i = 0; ok && i < table.row_count && !is_full(writer); i++) {
        table_fill(&table, i, &row);
        writer->format->write_row(writer, &row);
        writer->row_count++;
        ok = i % ROWS_BETWEEN_REPORTS ||
             progress_report(writer->query->progress, "Writing", done, error);
    }
    keep_notes(writer, &table.notes);
    row_free(&row);
    table_free(&table);
    return ok;
}

static bool write_stations(Writer *writer, bool *started, Error *error)
{
    const Query *query = writer->query;
    RunOptions options = {.steps = query->indices.count ? 0 : writer->view->steps,
                          .stations = query_stations(query),
                          .saving_is_optional = true,
                          .progress = query->progress};
    RunReport report;
    bool ok = !options.steps || run_steps(query->workspace, &options, &report, error);
    for (size_t i = 0; ok && i < options.stations.count && !is_full(writer); i++) {
        Analysis *analysis = analysis_new(query->workspace, options.stations.items[i]);
        ok = write_table(writer, analysis, (double)i / (double)options.stations.count, started,
                         error);
        analysis_free(analysis);
    }
    free(options.stations.items);
    return ok;
}

bool view_write(const View *view, const Query *query, Writer *writer, Error *error)
{
    writer->view = view;
    writer->query = query;
    table_name_columns(&writer->heading, view->columns);
    bool started = false;
    bool ok = view->by_station ? write_stations(writer, &started, error)
                               : write_table(writer, NULL, 0, &started, error);
    if (ok && !started)
        writer->format->start(writer);
    if (ok || started)
        writer->format->finish(writer);
    if (writer->most_rows && writer->row_count >= writer->most_rows)
        buffer_printf(
            &writer->notes,
            "These are the first %s rows. Narrow the view, or write it to a file with --out.\n",
            count_text(writer->row_count).text);
    table_free(&writer->heading);
    buffer_free(&writer->line);
    return ok;
}
