/* Reading a whole table, of the shape and in the dialect of the intake's format. */
#ifndef IMPORT_TABLE_READ_H
#define IMPORT_TABLE_READ_H

#include "import/intake.h"
#include "import/table/table.h"

bool table_read_daily(Intake *intake, Error *error);
/* A list or a history. */
bool table_read_stations(Intake *intake, Error *error);

/* Has each row that fits the header read, and reports the text that was passed over. */
bool table_read_rows(Intake *intake, TextTable *table,
                     bool (*read_row)(void *context, Error *error), void *context, Error *error);
/* The name, country and place in the current row. */
bool table_read_station(const TextTable *table, StationFact *fact, Error *error);

#endif
