#include "import/text/delimited.h"

#include <string.h>

enum { HEADER_WITHIN_LINES = 30, LONGEST_ROW_IN_LINES = 100 };

static void take_cell(void *bytes, size_t length, void *context)
{
    Delimited *rows = context;
    size_t start = rows->cells.length;
    buffer_append(&rows->cells, length ? bytes : "", length);
    buffer_add_char(&rows->cells, '\0');
    PUSH(rows->starts, (size_t)(text_trim(rows->cells.data + start) - rows->cells.data));
    rows->count = rows->starts.count;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((Delimited *)context)->row_ended = true;
}

static int is_padding(unsigned char character)
{
    return character == ' ';
}

static void start_row(Delimited *rows, unsigned char options)
{
    csv_set_opts(&rows->parser, 0);
    csv_fini(&rows->parser, NULL, NULL, NULL);
    csv_set_opts(&rows->parser, options);
    csv_set_delim(&rows->parser, (unsigned char)rows->delimiter);
    buffer_clear(&rows->cells);
    rows->count = rows->starts.count = 0;
    rows->row_ended = false;
}

static bool feed(Delimited *rows, const char *line)
{
    size_t length = strlen(line);
    return csv_parse(&rows->parser, line, length, take_cell, end_row, rows) == length &&
           csv_parse(&rows->parser, "\n", 1, take_cell, end_row, rows) == 1;
}

/* Only strict quoting may carry a row over a line end. A bare quote, such as a mark of seconds, is
 * forgiven within one line. */
static void split(Delimited *rows, const char *line, int most_lines)
{
    rows->line = rows->lines->number;
    start_row(rows, CSV_STRICT);
    bool ok = feed(rows, line);
    if (!ok) {
        start_row(rows, 0);
        feed(rows, line);
    }
    while (ok && !rows->row_ended && --most_lines > 0 && (line = lines_next(rows->lines)))
        ok = feed(rows, line);
    rows->fault = rows->row_ended ? NULL : "A quote is opened and never closed.";
}

static bool try_header(Delimited *rows, const char *line, bool (*accepts)(const Delimited *))
{
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        rows->delimiter = *delimiter;
        split(rows, line + (line[0] == '#'), 1);
        text_list_free(&rows->header);
        for (size_t i = 0; i < rows->count; i++)
            PUSH(rows->header, copy_text(delimited_cell(rows, (int)i)));
        if (!rows->fault && accepts(rows))
            return true;
    }
    return false;
}

bool delimited_open(Delimited *rows, Lines *lines, bool (*accepts)(const Delimited *))
{
    *rows = (Delimited){.lines = lines};
    csv_init(&rows->parser, 0);
    csv_set_space_func(&rows->parser, is_padding);
    const char *line;
    while (lines->number < HEADER_WITHIN_LINES && (line = lines_next_filled(lines))) {
        if (try_header(rows, line, accepts))
            return true;
    }
    return false;
}

void delimited_close(Delimited *rows)
{
    csv_free(&rows->parser);
    text_list_free(&rows->header);
    buffer_free(&rows->cells);
    free(rows->starts.items);
}

static bool holds_data(const Delimited *rows)
{
    bool blank = true, is_header = true;
    for (size_t i = 0; i < rows->count && (blank || is_header); i++) {
        const char *cell = delimited_cell(rows, (int)i);
        blank &= !*cell;
        is_header &= i < rows->header.count && text_is(cell, rows->header.items[i]);
    }
    bool is_comment = rows->count < rows->header.count && *delimited_cell(rows, 0) == '#';
    return !blank && !is_header && !is_comment;
}

bool delimited_next(Delimited *rows)
{
    const char *line;
    while ((line = lines_next_filled(rows->lines))) {
        split(rows, line, LONGEST_ROW_IN_LINES);
        if (rows->fault || holds_data(rows))
            return true;
    }
    return false;
}

bool delimited_check(const Delimited *rows, Error *error)
{
    if (rows->fault)
        return FAIL_INPUT(error, "%s", rows->fault);
    size_t filled = rows->count, named = rows->header.count;
    while (filled > 0 && !*delimited_cell(rows, (int)filled - 1))
        filled--;
    while (named > 0 && !*rows->header.items[named - 1])
        named--;
    if (rows->count < named || filled > rows->header.count)
        return FAIL_INPUT(error, "The row has %zu cell%s, and the header has %zu.", rows->count,
                          plural(rows->count), named);
    return true;
}

int delimited_column(const Delimited *rows, const char *names)
{
    TextList wanted = text_split(names, '|');
    int found = NO_COLUMN;
    FOR_EACH (char *, name, wanted) {
        for (size_t i = 0; found == NO_COLUMN && i < rows->header.count; i++)
            found = text_is(rows->header.items[i], *name) ? (int)i : NO_COLUMN;
    }
    text_list_free(&wanted);
    return found;
}

const char *delimited_cell(const Delimited *rows, int column)
{
    return column >= 0 && (size_t)column < rows->count
               ? rows->cells.data + rows->starts.items[column]
               : "";
}
