/* The import dialog's state: the options so far, and what a dry run makes of them. */
#ifndef TUI_WORKBENCH_PREVIEW_H
#define TUI_WORKBENCH_PREVIEW_H

#include "tui/command/import.h"
#include "tui/workbench/app.h"

typedef struct {
    App *app;
    Arguments arguments;
    ImportReport report;
    Error error; /* of the whole dry run; its kind is ERROR_NONE if it went through */
    size_t file, column, top;
    Box rows;
} ImportPreview;

/* The file on show, or NULL. */
const Preview *preview_file(const ImportPreview *preview);
void preview_draw(ImportPreview *preview);
/* All that the dry run has to say, with the failures first. */
void preview_describe(const ImportPreview *preview, Buffer *out);

#endif
