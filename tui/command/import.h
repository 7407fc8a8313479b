/* The import command's work, apart from its telling, for the workbench's preview. */
#ifndef TUI_COMMAND_IMPORT_H
#define TUI_COMMAND_IMPORT_H

#include "import/report.h"
#include "tui/command/command.h"

/* Free the report even after a failure. */
bool import_by_arguments(Store *store, const Arguments *arguments, const Progress *progress,
                         ImportReport *report, Error *error);

#endif
