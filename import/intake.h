/* What a reader works with while it reads one file. */
#ifndef IMPORT_INTAKE_H
#define IMPORT_INTAKE_H

#include "import/harvest.h"
#include "import/import.h"
#include "import/text/lines.h"
#include "storage/files.h"
#include "storage/system/helper.h"

typedef struct {
    Lines *lines;
    const struct Format *format;
    bool named_directly; /* not merely found in a folder or an archive */
    const ImportOptions *options;
    ImportReport *report;
    Preview *preview; /* NULL if none is wanted */
    Helper *bufr_helper;
    const Progress *progress;

    Store *store;
    const FileReading *reading;
    FactWriter *facts;
    Harvest harvest;
    EditionId first_edition; /* of this file, once it is stored in portions; else 0 */
    Changes changes;
    size_t good_rows, bad_rows;
    bool holds_no_table; /* a workbook, once it is opened */
    bool is_not_daily;   /* the cause of the failure; among other files, that is no fault */
} Intake;

/* Has the format read the lines from their start, and checks their encoding. */
bool intake_read(Intake *intake, const struct Format *format, Error *error);

/* Deals with the outcome of the row at `line`, and stores a portion when it is time. */
bool intake_row(Intake *intake, int line, bool ok, Error *error);
/* A bad row fails the file, with its place added to the error, unless the user asked to skip such
 * rows. */
bool intake_bad_row(Intake *intake, int line, Error *error);
/* Reads each further line that is not blank as a row. */
bool intake_lines(Intake *intake,
                  bool (*read_row)(Intake *intake, char *line, void *context, Error *error),
                  void *context, Error *error);
/* Gathers values of the line last read. */
void intake_add(Intake *intake, Crop *crop, const Observation *row, size_t count);

/* For a file that is worth keeping, and from which nothing is taken. */
bool intake_keep_only(Intake *intake, Error *error);

/* The unit that holds, given what the file states and what the user says. Zeroed if neither does.
 */
Unit intake_unit(const Intake *intake, Element element, Unit stated);
/* For the summary. A zeroed unit means that the element's own was assumed. */
void intake_report_unit(const Intake *intake, Element element, const Unit *unit);

/* Fails if a place from a list cannot be on Earth. Takes longitudes of 180 to 360 as western. */
bool intake_place(Place *place, Error *error);
/* Fails unless the text can be a station's id. */
bool intake_station_id(const char *id, Error *error);
/* A file's name without its folder and ending, to be freed. */
char *station_of_file(const char *path);
/* The refusal of data that is not daily. `evidence` completes "The file has". */
bool intake_refuse_not_daily(Intake *intake, const char *evidence, const char *kind, Error *error);

#endif
