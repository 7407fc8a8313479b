/* What the plain tables share. */
#ifndef IMPORT_READERS_PLAIN_H
#define IMPORT_READERS_PLAIN_H

#include "import/formats.h"
#include "import/text/delimited.h"

#define STATION_COLUMN "station|station_id|id"

typedef bool HeaderTest(const Delimited *rows);

bool plain_recognise(Lines *lines, HeaderTest *accepts);

/* Checks each further row against the header, and has it read. */
bool plain_rows(Intake *intake, Delimited *rows,
                bool (*read_row)(Intake *intake, const Delimited *rows, void *context,
                                 Error *error),
                void *context, Error *error);

/* Lists the named columns that are not among `used` as ignored. */
void plain_note_unused(Intake *intake, const Delimited *rows, const int *used, size_t count);

/* The crop of a station that the user named. */
Crop *plain_crop(Intake *intake, const char *station);

#endif
