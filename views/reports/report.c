#include "views/reports/report.h"

#include "storage/model/unicode.h"
#include "views/output/gnuplot.h"
#include "views/output/html.h"

#include <stdlib.h>

const Report REPORTS[] = {
    {"qc", "Quality control", FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS | FILTER_SINCE,
     write_qc_report},
    {"homogeneity", "Homogeneity", FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS,
     write_homogeneity_report},
    {.name = NULL},
};

const Report *report_find(const char *name)
{
    for (const Report *report = REPORTS; report->name; report++) {
        if (text_is(report->name, name))
            return report;
    }
    return NULL;
}

static void flush(const Document *document, Buffer *text)
{
    fputs(buffer_text(text), document->file);
    buffer_free(text);
}

static void write_block(const Document *document, const char *tag, const char *before,
                        const char *text, const char *after)
{
    Buffer out = {0};
    if (document->format == &HTML_OUTPUT) {
        html_element(&out, tag, text);
    } else {
        buffer_add(&out, before);
        unicode_append_clean(&out, text);
        buffer_add(&out, after);
    }
    flush(document, &out);
}

void document_heading(const Document *document, const char *text)
{
    write_block(document, "h2", "\n## ", text, "\n\n");
}

void document_subheading(const Document *document, const char *text)
{
    write_block(document, "h3", "\n", text, "\n");
}

void document_new_page(const Document *document)
{
    if (document->format == &HTML_OUTPUT)
        fputs("<div style=\"break-before: page\"></div>\n", document->file);
}

void document_text(const Document *document, const char *text)
{
    TextList lines = text_split(text, '\n');
    FOR_EACH (char *, line, lines)
        write_block(document, "p", "", *line, "\n");
    text_list_free(&lines);
}

bool document_view(const Document *document, const View *view, const Query *query, size_t most_rows,
                   Error *error)
{
    char *table = NULL;
    size_t length = 0;
    Writer writer = {.format = document->format,
                     .file = open_memstream(&table, &length),
                     .most_rows = most_rows,
                     .is_part = true,
                     .links = document->links};
    if (!writer.file)
        out_of_memory();
    bool ok = view_write(view, query, &writer, error);
    fclose(writer.file);
    if (writer.row_count)
        fputs(table, document->file);
    document_text(document,
                  writer.row_count || writer.notes.length ? buffer_text(&writer.notes) : "None.");
    free(table);
    buffer_free(&writer.notes);
    return ok;
}

static bool add_picture(const Document *document, const Chart *chart, const Buffer *svg,
                        Buffer *out, Error *error)
{
    const char *description = buffer_text(
        chart->panels.items[0]->title.length ? &chart->panels.items[0]->title : &chart->title);
    if (!document->folder) {
        html_picture(out, svg, description);
        return true;
    }
    Buffer name = {0};
    buffer_printf(&name, "charts/%016llx.svg",
                  (unsigned long long)fingerprint_bytes(0, svg->data, svg->length));
    bool ok = folder_write(document->folder, name.data, svg, error);
    buffer_printf(out, "<img src=\"%s%s\" alt=\"", document->root, name.data);
    html_text(out, description);
    buffer_add(out, "\">\n");
    buffer_free(&name);
    return ok;
}

void document_chart(const Document *document, const View *view, const Query *query)
{
    Chart chart = {0};
    Buffer picture = {0}, out = {0};
    Error error;
    if (document->format == &HTML_OUTPUT && view_chart(view, query, &chart, &error)) {
        if (!gnuplot_render(&chart, &(Canvas){.medium = MEDIUM_SVG}, &picture, &error) ||
            !add_picture(document, &chart, &picture, &out, &error))
            html_element(&out, "p", error.message);
    }
    flush(document, &out);
    buffer_free(&picture);
    chart_free(&chart);
}

bool report_write(const Report *report, const Query *query, const OutputFormat *format, FILE *file,
                  Error *error)
{
    Document document = {.format = format, .file = file};
    Buffer title = {0}, out = {0};
    buffer_add(&title, report->title);
    if (query->stations.count == 1)
        buffer_printf(&title, ": %s", query->stations.items[0]->name);
    if (format == &HTML_OUTPUT)
        html_start_page(&out, title.data);
    else
        write_block(&document, "", "# ", title.data, "\n\n");
    flush(&document, &out);
    buffer_clear(&title);
    buffer_printf(&title, "Written on %s. Rules: %s.", spoken_date(today()).text,
                  buffer_text(&query->workspace->rules_name));
    document_text(&document, title.data);
    buffer_free(&title);
    bool ok = report->write(&document, query, error);
    if (format == &HTML_OUTPUT)
        html_end_page(&out);
    flush(&document, &out);
    return ok;
}
