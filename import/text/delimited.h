/* Splitting lines into cells. Quoted cells are libcsv's business. */
#ifndef IMPORT_TEXT_DELIMITED_H
#define IMPORT_TEXT_DELIMITED_H

#include "import/text/lines.h"
#include "storage/model/memory.h"

#include <csv.h>

enum { MOST_CELLS = 2000 };
enum { BY_SPACES = ' ', BY_GAPS = 'g', BY_RULER = '-' }; /* delimiters that are no one character */

typedef struct {
    char delimiter;
    const char *ruler; /* for BY_RULER: a line with a run of dashes for each column */
    size_t count;      /* of the current row's cells */
    const char *fault; /* why the current row could not be split, or NULL */

    struct csv_parser parser;
    Buffer text;
    LIST(size_t) starts;
    bool row_ended;
} Cells;

void cells_open(Cells *cells);
void cells_close(Cells *cells);
/* A quoted cell may run on into the next lines of `more`, unless that is NULL. */
void cells_split(Cells *cells, const char *line, Lines *more);

enum { NO_COLUMN = -1 };

/* Trimmed; empty for NO_COLUMN and past the end. */
static inline const char *cells_at(const Cells *cells, int column)
{
    return column >= 0 && (size_t)column < cells->count
               ? cells->text.data + cells->starts.items[column]
               : "";
}

/* Without the empty cells at the end. */
size_t cells_filled(const Cells *cells);
bool is_ruler(const char *line);

#endif
