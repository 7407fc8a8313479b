/* Bringing files, folders and archives into the database, as one journal entry. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "storage/model/buffer.h"
#include "storage/model/progress.h"
#include "storage/model/station.h"
#include "storage/store.h"

/* NULL or NaN leaves a field to the file. */
typedef struct {
    const char *station, *name;
    Place place;
    const char *provider;
    const char *kind, *permission; /* from KIND_NAMES and PERMISSION_NAMES */
    bool skip_bad_rows;
} ImportOptions;

#define PLAIN_IMPORT ((ImportOptions){.place = UNKNOWN_PLACE})

typedef struct {
    size_t files_read, files_known; /* known files were imported before */
    size_t series, added, changed, withdrawn;
    ElementSet elements;
    DaySpan span;
    TextList sources;  /* that the files held values of */
    TextList stations; /* "name (id)" of each that those belong to */
    TextList ignored;  /* columns and elements */
    TextList notes, passed_over, skipped_rows;
    TextList failures; /* files that were at fault, and changed nothing */
} ImportReport;

/* A file at fault is listed in the report, and the others still go in. Any other failure, and a
 * cancellation, takes back the whole import. */
bool import_paths(Store *store, const TextList *paths, const ImportOptions *options,
                  const Progress *progress, ImportReport *report, Error *error);

/* One line: "Imported 3 files: 11 series, 1,200 values added". */
void import_report_headline(const ImportReport *report, Buffer *out);
/* The headline and all else but the failures, a line each. */
void import_report_describe(const ImportReport *report, Buffer *out);
/* Adds a note unless it is there already. */
void import_report_note(ImportReport *report, const char *format, ...) PRINTF_LIKE(2);
void import_report_free(ImportReport *report);

#endif
