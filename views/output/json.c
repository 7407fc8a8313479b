/* An array with an object a row, and null for an empty cell. */
#include "storage/model/unicode.h"
#include "views/output/writer.h"

static void add_string(Buffer *line, const char *text)
{
    buffer_add_char(line, '"');
    while (*text) {
        Rune rune = unicode_next(&text);
        if (rune == '"' || rune == '\\')
            buffer_add_char(line, '\\');
        if (rune_is_control(rune))
            buffer_printf(line, "\\u%04x", (unsigned)rune);
        else
            unicode_append(line, rune);
    }
    buffer_add_char(line, '"');
}

static void open_array(Writer *writer)
{
    fputs("[", writer->file);
}

static void write_object(Writer *writer, const Row *row)
{
    Buffer *line = &writer->line;
    buffer_add(line, writer->row_count ? ",\n{" : "\n{");
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        buffer_printf(line, "%s\"%s\":", i ? "," : "", writer->heading.columns.items[i]);
        if (cell->kind == CELL_TEXT)
            add_string(line, row->texts.data + cell->text_at);
        else
            buffer_add(line, cell->kind == CELL_NUMBER ? cell_exact(cell).text : "null");
    }
    buffer_add_char(line, '}');
    writer_flush_line(writer);
}

static void close_array(Writer *writer)
{
    fputs("\n]\n", writer->file);
}

const OutputFormat JSON_OUTPUT = {"json", ".json", open_array, write_object, close_array};
