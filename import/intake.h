/* What a reader works with while it reads one file. */
#ifndef IMPORT_INTAKE_H
#define IMPORT_INTAKE_H

#include "import/harvest.h"
#include "import/import.h"
#include "import/text/lines.h"

typedef struct {
    Lines *lines;
    const ImportOptions *options;
    ImportReport *report;
    FactWriter *facts;
    Harvest harvest;
    size_t good_rows;
} Intake;

/* Deals with the outcome of the row at `line`. A bad one fails the file, with its place added to
 * the error, unless the user asked to skip such rows. */
bool intake_row(Intake *intake, int line, bool ok, Error *error);

/* Reads each further line that is not blank as a row. */
bool intake_lines(Intake *intake,
                  bool (*read_row)(Intake *intake, char *line, void *context, Error *error),
                  void *context, Error *error);

/* Fails if a place from a list cannot be on Earth. Takes longitudes of 180 to 360 as western. */
bool intake_place(Place *place, Error *error);

/* Fails unless the text can be a station's id. */
bool intake_station_id(const char *id, Error *error);

#endif
