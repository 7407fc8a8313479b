/* Rows of delimited text under a header, split by libcsv. */
#ifndef IMPORT_TEXT_DELIMITED_H
#define IMPORT_TEXT_DELIMITED_H

#include "import/text/lines.h"
#include "storage/model/text.h"

#include <csv.h>

typedef struct {
    Lines *lines;
    char delimiter;
    TextList header;   /* trimmed */
    size_t count;      /* of the current row's cells */
    int line;          /* where the current row starts */
    const char *fault; /* why the current row could not be split, or NULL */

    struct csv_parser parser;
    Buffer cells;
    LIST(size_t) starts;
    bool row_ended;
} Delimited;

/* Looks among the first lines for a header that `accepts` likes, with commas, semicolons or tabs.
 * Close it even if there is none. */
bool delimited_open(Delimited *rows, Lines *lines, bool (*accepts)(const Delimited *rows));
void delimited_close(Delimited *rows);

/* Passes over blank rows, comments, and the header where it is repeated. False at the end. */
bool delimited_next(Delimited *rows);
/* Fails if the row is broken, or does not fit the header. */
bool delimited_check(const Delimited *rows, Error *error);

enum { NO_COLUMN = -1 };
/* The first column with one of the names, which are joined by "|" and match in any case. */
int delimited_column(const Delimited *rows, const char *names);
/* Trimmed; empty for NO_COLUMN. */
const char *delimited_cell(const Delimited *rows, int column);

#endif
