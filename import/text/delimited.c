#include "import/text/delimited.h"

#include "storage/model/text.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_ROW_IN_LINES = 100 };

/* Spreadsheets pad with no-break spaces too. */
static size_t padding_at(const char *at, const char *end)
{
    if (at < end && (*at == ' ' || *at == '\t' || *at == '\n'))
        return 1;
    return end - at >= 2 && at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

static void add_cell(Cells *cells, const char *start, size_t length)
{
    const char *end = start + length;
    for (size_t padding; (padding = padding_at(start, end));)
        start += padding;
    while (end > start &&
           (padding_at(end - 1, end) || (end - start >= 2 && padding_at(end - 2, end) == 2)))
        end -= padding_at(end - 1, end) ? 1 : 2;
    if (cells->count >= MOST_CELLS) {
        if (end > start)
            cells->fault = "The row has more than 2,000 columns.";
        return;
    }
    PUSH(cells->starts, cells->text.length);
    length = (size_t)(end - start);
    char *room = buffer_reserve(&cells->text, length + 1);
    memcpy(room, start, length);
    room[length] = '\0';
    buffer_advance(&cells->text, length + 1);
    cells->count++;
}

static void take_cell(void *bytes, size_t length, void *context)
{
    add_cell(context, length ? bytes : "", length);
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((Cells *)context)->row_ended = true;
}

static int is_padding(unsigned char character)
{
    return character == ' ';
}

static void start_row(Cells *cells)
{
    buffer_clear(&cells->text);
    cells->count = cells->starts.count = 0;
    cells->fault = NULL;
}

static void start_quoted_row(Cells *cells, unsigned char options)
{
    csv_set_opts(&cells->parser, 0);
    csv_fini(&cells->parser, NULL, NULL, NULL);
    csv_set_opts(&cells->parser, options);
    csv_set_delim(&cells->parser, (unsigned char)cells->delimiter);
    start_row(cells);
    cells->row_ended = false;
}

static bool feed(Cells *cells, const char *line)
{
    size_t length = strlen(line);
    return csv_parse(&cells->parser, line, length, take_cell, end_row, cells) == length &&
           csv_parse(&cells->parser, "\n", 1, take_cell, end_row, cells) == 1;
}

/* Only strict quoting may carry a row over a line end. A bare quote, such as a mark of seconds, is
 * forgiven within one line. */
static void split_quoted(Cells *cells, const char *line, Lines *more)
{
    start_quoted_row(cells, CSV_STRICT);
    bool ok = feed(cells, line);
    if (!ok) {
        start_quoted_row(cells, 0);
        feed(cells, line);
    }
    for (int count = 1; ok && more && !cells->row_ended && count < LONGEST_ROW_IN_LINES; count++)
        ok = (line = lines_next(more)) && feed(cells, line);
    if (!cells->row_ended)
        cells->fault = "A quote is opened and never closed.";
}

static void split_plain(Cells *cells, const char *line)
{
    for (const char *end; (end = strchr(line, cells->delimiter)); line = end + 1)
        add_cell(cells, line, (size_t)(end - line));
    add_cell(cells, line, strlen(line));
}

/* Between gaps, a single space joins words. */
static size_t spaced_length(const char *cell, bool by_gaps)
{
    size_t length = strcspn(cell, " \t");
    while (by_gaps && cell[length] == ' ' && cell[length + 1] && !strchr(" \t", cell[length + 1]))
        length += 1 + strcspn(cell + length + 1, " \t");
    return length;
}

static void split_spaced(Cells *cells, const char *line)
{
    while (*(line += strspn(line, " \t"))) {
        const char *quote = *line == '"' ? strchr(line + 1, '"') : NULL;
        size_t length =
            quote ? (size_t)(quote - line) + 1 : spaced_length(line, cells->delimiter == BY_GAPS);
        add_cell(cells, line + (quote != NULL), quote ? length - 2 : length);
        line += length;
    }
}

/* A column runs from its dashes to the next ones. The ruler counts characters, not bytes. */
static void split_ruled(Cells *cells, const char *line)
{
    for (const char *ruler = cells->ruler; *ruler;) {
        size_t width = strspn(ruler, " ");
        width += strcspn(ruler + width, " ");
        width += strspn(ruler + width, " ");
        ruler += width;
        const char *end = line;
        for (; *end && (width || !*ruler || (*end & 0xc0) == 0x80); end++)
            width -= width && (*end & 0xc0) != 0x80;
        if (*end && *end != ' ' && end > line && end[-1] != ' ')
            cells->fault = "The row does not line up with the dashes under the header.";
        add_cell(cells, line, (size_t)(end - line));
        line = end;
    }
}

void cells_open(Cells *cells)
{
    *cells = (Cells){.delimiter = ','};
    csv_init(&cells->parser, 0);
    csv_set_space_func(&cells->parser, is_padding);
}

void cells_close(Cells *cells)
{
    csv_free(&cells->parser);
    buffer_free(&cells->text);
    free(cells->starts.items);
}

void cells_split(Cells *cells, const char *line, Lines *more)
{
    start_row(cells);
    if (cells->delimiter == BY_RULER)
        split_ruled(cells, line);
    else if (cells->delimiter == BY_SPACES || cells->delimiter == BY_GAPS)
        split_spaced(cells, line);
    else if (strchr(line, '"'))
        split_quoted(cells, line, more);
    else
        split_plain(cells, line);
}

size_t cells_filled(const Cells *cells)
{
    size_t count = cells->count;
    while (count > 0 && !*cells_at(cells, (int)count - 1))
        count--;
    return count;
}

bool is_ruler(const char *line)
{
    return (strstr(line, "--") || strstr(line, "==")) && !line[strspn(line, "-= |+:")];
}
