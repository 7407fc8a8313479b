/* Showing how a table is understood. */
#ifndef IMPORT_TABLE_PREVIEW_H
#define IMPORT_TABLE_PREVIEW_H

#include "import/intake.h"
#include "import/table/table.h"

/* Fills the intake's preview, if it has one, from the first rows. */
void table_preview(const Intake *intake, TextTable *table);
/* Lists the titled columns that play no part as ignored. */
void table_report_ignored(const Intake *intake, const TextTable *table);

#endif
