/* An xlsx workbook: its sheets, and each as tab-separated text with a line for each row. */
#ifndef IMPORT_WORKBOOK_WORKBOOK_H
#define IMPORT_WORKBOOK_WORKBOOK_H

#include "import/text/lines.h"
#include "import/workbook/package.h"
#include "storage/model/text.h"

typedef struct {
    Package package;
    TextList names, paths; /* of the sheets */
    int serial_epoch;
    Buffer strings; /* that the cells share, each with its NUL */
    LIST(uint32_t) string_starts;
} Workbook;

/* Reads the list of sheets and the shared strings from the package's bytes. */
bool workbook_load(Workbook *workbook, Error *error);
void workbook_free(Workbook *workbook);

typedef struct {
    const Workbook *workbook;
    const char *path;
    XmlPart part;
    Buffer *out, cell;
    int row, column, written; /* `written` counts the tabs of the row */
    bool is_shared, is_boolean;
    bool in_value, has_value, has_formula, in_phonetics;
} Sheet;

/* The sheet must stay in place while the lines are used. */
Lines sheet_open(Sheet *sheet, const Workbook *workbook, size_t number, const char *name);
void sheet_close(Sheet *sheet);

#endif
