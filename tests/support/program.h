/* Running the real program, on climdesk.db in the test's folder. */
#ifndef TESTS_SUPPORT_PROGRAM_H
#define TESTS_SUPPORT_PROGRAM_H

#include "tests/support/harness.h"

typedef struct {
    int status;
    const char *out, *err;
} Outcome;

/* A line for sh, in which `climdesk` and `climdesk-sample` are ours. */
Outcome shell(const char *format, ...) PRINTF_LIKE(1);
/* The arguments of a command that must succeed. Returns its standard output. */
const char *climdesk(const char *format, ...) PRINTF_LIKE(1);
/* The arguments of one that must exit with `status`. Returns its standard error. */
const char *refused(int status, const char *format, ...) PRINTF_LIKE(2);

typedef struct {
    size_t rows, columns; /* without the header */
    const char **cells;
} Sheet;

Sheet sheet_of(const char *csv);
/* What `show` prints as CSV. */
Sheet show(const char *format, ...) PRINTF_LIKE(1);
const char *cell(Sheet sheet, size_t row, const char *column);
/* NaN for an empty cell. */
double number(Sheet sheet, size_t row, const char *column);
/* The cells of some columns, named with spaces between, as "a,b;c,d;". */
const char *columns(Sheet sheet, const char *names);

/* Writes and imports a plain table of one element. `value` gives NaN for a missing day. */
void import_series(const char *station, const char *element, const char *first, const char *last,
                   double (*value)(Day day), const char *options);
/* Seasonal temperatures of 5 to 20 °C that never repeat, and that no rule flags. */
double mild(Day day);

#endif
