/* Aligned columns, for people. Rows are held back in batches, to learn the widths. */
#include "views/output/layout.h"
#include "views/output/writer.h"

#include <string.h>

enum { BATCH_BYTES = 4 << 20, RECORD_WIDTH = 100 };

typedef struct {
    int widths[MOST_COLUMNS];
    bool numeric[MOST_COLUMNS];
    Buffer held; /* the cells, each ended by a NUL */
} Aligner;

static void hold_cell(Aligner *aligner, size_t column, const char *text)
{
    size_t start = aligner->held.length;
    unicode_append_clean(&aligner->held, text);
    aligner->widths[column] =
        MAX(aligner->widths[column], text_width(buffer_text(&aligner->held) + start));
    buffer_add_char(&aligner->held, '\0');
}

static void start(Writer *writer)
{
    Aligner *aligner = writer->state = NEW(Aligner, 1);
    for (size_t i = 0; !writer->view->as_records && i < writer->heading.main_columns; i++)
        hold_cell(aligner, i, writer->heading.columns.items[i]);
}

static void release_rows(Writer *writer)
{
    Aligner *aligner = writer->state;
    Buffer *line = &writer->line;
    for (size_t at = 0; at < aligner->held.length;) {
        for (size_t column = 0; column < writer->heading.main_columns; column++) {
            const char *text = aligner->held.data + at;
            int padding = aligner->widths[column] - text_width(text);
            buffer_printf(line, "%*s%s%*s", aligner->numeric[column] ? padding : 0, "", text,
                          aligner->numeric[column] ? 2 : padding + 2, "");
            at += strlen(text) + 1;
        }
        while (line->length && line->data[line->length - 1] == ' ')
            buffer_truncate(line, line->length - 1);
        buffer_add_char(line, '\n');
        writer_flush_line(writer);
    }
    buffer_clear(&aligner->held);
}

static void write_record(Writer *writer, const Row *row)
{
    int indent = 0;
    for (size_t i = 0; i < writer->heading.main_columns; i++)
        indent = MAX(indent, (int)strlen(writer->heading.columns.items[i]) + 2);
    buffer_add(&writer->line, writer->row_count ? "\n" : "");
    for (size_t i = 0; i < writer->heading.main_columns; i++) {
        ShortText room;
        TextList lines = text_wrap(cell_display(row, (int)i, &room), RECORD_WIDTH - indent);
        FOR_EACH (char *, line, lines) {
            buffer_printf(&writer->line, "%-*s", indent,
                          line == lines.items ? writer->heading.columns.items[i] : "");
            unicode_append_clean(&writer->line, *line);
            buffer_add_char(&writer->line, '\n');
        }
        text_list_free(&lines);
    }
    writer_flush_line(writer);
}

static void write_row(Writer *writer, const Row *row)
{
    Aligner *aligner = writer->state;
    if (writer->view->as_records) {
        write_record(writer, row);
        return;
    }
    for (size_t i = 0; i < writer->heading.main_columns; i++) {
        ShortText room;
        hold_cell(aligner, i, cell_display(row, (int)i, &room));
        aligner->numeric[i] |= row->cells[i].kind == CELL_NUMBER;
    }
    if (aligner->held.length > BATCH_BYTES)
        release_rows(writer);
}

static void finish(Writer *writer)
{
    Aligner *aligner = writer->state;
    release_rows(writer);
    buffer_free(&aligner->held);
    free(aligner);
    Buffer caption = {0};
    view_caption(writer->view, writer->query, &caption);
    if (caption.length && !writer->is_part)
        fprintf(writer->file, "\n%s", caption.data);
    buffer_free(&caption);
}

const OutputFormat TEXT_OUTPUT = {"table", ".txt", start, write_row, finish};
