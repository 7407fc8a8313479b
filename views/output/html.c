#include "views/output/html.h"

#include "storage/model/unicode.h"
#include "views/output/folder.h"
#include "views/output/writer.h"

#include <string.h>

void html_text(Buffer *out, const char *text)
{
    Buffer clean = {0};
    unicode_append_clean(&clean, text);
    for (const char *at = buffer_text(&clean); *at; at++) {
        if (strchr("<>&\"'", *at))
            buffer_printf(out, "&#%d;", *at);
        else
            buffer_add_char(out, *at);
    }
    buffer_free(&clean);
}

void html_element(Buffer *out, const char *tag, const char *text)
{
    buffer_printf(out, "<%s>", tag);
    html_text(out, text);
    buffer_printf(out, "</%s>\n", tag);
}

void html_link(Buffer *out, const char *folder, const char *name, const char *ending,
               const char *text)
{
    buffer_printf(out, "<a href=\"%s%s%s\">", folder, name, ending);
    html_text(out, text);
    buffer_add(out, "</a>");
}

void html_start_page(Buffer *out, const char *title)
{
    buffer_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    html_element(out, "title", title);
    buffer_add(
        out,
        "<meta name=\"viewport\" content=\"width=device-width\">\n<style>\n"
        "body { font: 10.5pt/1.4 sans-serif; margin: 2em auto; max-width: 70em; padding: 0 1em }\n"
        "table { border-collapse: collapse; margin: 0.5em 0 }\n"
        "th { border-bottom: 1px solid; text-align: left }\n"
        "th, td { padding: 0.1em 0.6em; vertical-align: top }\n"
        "td.number { text-align: right }\n"
        "td.short { white-space: nowrap }\n"
        "tbody tr:nth-child(even) { background: #8881 }\n"
        "nav a { margin-right: 1.5em }\n"
        "img { max-width: 100% }\n"
        "@media screen { table { display: block; overflow-x: auto } }\n"
        "@media print {\n"
        "  th { overflow-wrap: anywhere; font-weight: normal }\n"
        "  body { font-size: 8pt; margin: 0 }\n"
        "  th, td { padding: 0 0.35em }\n"
        "  nav { display: none }\n"
        "  a { color: inherit; text-decoration: none }\n"
        "  h2, h3 { break-after: avoid; margin: 0.6em 0 0.2em }\n"
        "  img { max-height: 11cm }\n"
        "  tr, img { break-inside: avoid }\n"
        "}\n</style>\n");
    html_element(out, "h1", title);
}

void html_end_page(Buffer *out)
{
    buffer_add(out, "</html>\n");
}

void html_picture(Buffer *out, const Buffer *svg, const char *description)
{
    buffer_add(out, "<img alt=\"");
    html_text(out, description);
    buffer_add(out, "\" src=\"data:image/svg+xml,");
    for (size_t i = 0; i < svg->length; i++) {
        unsigned char byte = (unsigned char)svg->data[i];
        if (byte < ' ' || byte > '~' || strchr("\"#%&<>", byte))
            buffer_printf(out, "%%%02X", byte);
        else
            buffer_add_char(out, (char)byte);
    }
    buffer_add(out, "\">\n");
}

static void start_table(Writer *writer)
{
    if (!writer->is_part)
        html_start_page(&writer->line, writer->view->summary);
    buffer_add(&writer->line, "<table>\n<thead><tr>");
    for (size_t i = 0; i < writer->heading.main_columns; i++)
        html_element(&writer->line, "th", writer->heading.columns.items[i]);
    buffer_add(&writer->line, "</tr></thead>\n<tbody>\n");
    writer_flush_line(writer);
}

static void write_row(Writer *writer, const Row *row)
{
    buffer_add(&writer->line, "<tr>");
    for (size_t i = 0; i < writer->heading.main_columns; i++) {
        ShortText room;
        const char *shown = cell_display(row, (int)i, &room);
        buffer_add(&writer->line, row->cells[i].kind == CELL_NUMBER ? "<td class=\"number\">"
                                  : strlen(shown) < 22 && strchr(shown, '-')
                                      ? "<td class=\"short\">"
                                      : "<td>");
        if (!i && writer->links)
            html_link(&writer->line, writer->links, safe_name(shown).text, ".html", shown);
        else
            html_text(&writer->line, shown);
        buffer_add(&writer->line, "</td>");
    }
    buffer_add(&writer->line, "</tr>\n");
    writer_flush_line(writer);
}

static void finish_table(Writer *writer)
{
    buffer_add(&writer->line, "</tbody>\n</table>\n");
    if (!writer->is_part) {
        Buffer caption = {0};
        view_caption(writer->view, writer->query, &caption);
        html_element(&writer->line, "p", buffer_text(&caption));
        html_end_page(&writer->line);
        buffer_free(&caption);
    }
    writer_flush_line(writer);
}

const OutputFormat HTML_OUTPUT = {"html", ".html", start_table, write_row, finish_table};
