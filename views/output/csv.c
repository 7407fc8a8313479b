/* RFC 4180, with one row a line. */
#include "storage/model/unicode.h"
#include "views/output/writer.h"

#include <csv.h>
#include <string.h>

/* A spreadsheet would run a text that starts like a formula, so it gets an apostrophe. */
static void add_text(Buffer *line, const char *text)
{
    size_t start = line->length;
    const char *first = text + strspn(text, " \t\r\n");
    if (*first && strchr("=+-@", *first))
        buffer_add_char(line, '\'');
    unicode_append_clean(line, text);
    if (!strpbrk(buffer_text(line) + start, ",;\""))
        return;
    char *field = copy_text(line->data + start);
    size_t length = strlen(field), room = 2 * length + 2;
    buffer_truncate(line, start);
    buffer_advance(line, csv_write(buffer_reserve(line, room), room, field, length));
    free(field);
}

static void write_header(Writer *writer)
{
    FOR_EACH (char *, name, writer->heading.columns) {
        buffer_separate(&writer->line, ",");
        buffer_add(&writer->line, *name);
    }
    buffer_add_char(&writer->line, '\n');
    writer_flush_line(writer);
}

static void write_row(Writer *writer, const Row *row)
{
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (cell->kind == CELL_NUMBER)
            buffer_add(&writer->line, cell_exact(cell).text);
        else if (cell->kind == CELL_TEXT)
            add_text(&writer->line, row->texts.data + cell->text_at);
        buffer_add_char(&writer->line, i + 1 < row->count ? ',' : '\n');
    }
    writer_flush_line(writer);
}

const OutputFormat CSV_OUTPUT = {"csv", ".csv", write_header, write_row, writer_flush_line};
