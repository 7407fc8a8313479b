/* What an import did, or would do, and how it understood each file. */
#ifndef IMPORT_REPORT_H
#define IMPORT_REPORT_H

#include "storage/model/buffer.h"
#include "storage/model/date.h"
#include "storage/model/element.h"
#include "storage/model/text.h"
#include "storage/observations.h"

typedef struct {
    size_t series;
    Tally tally;
    size_t reopened; /* decided days whose value is no longer the one that was seen */
    size_t reports, repeated_reports, other_hours; /* of SYNOP */
    ElementSet elements;
    DaySpan span;
} Changes;

void changes_add(Changes *sum, const Changes *more);

typedef struct {
    char *title;
    const char *role;
    ShortText unit;
    ShortText sample, read_as; /* its first filled cell, and what that becomes */
} PreviewColumn;

typedef struct {
    char *name;
    const char *format;
    Buffer layout;               /* encoding, separator, header, dates and station, a line each */
    LIST(PreviewColumn) columns; /* of a table */
} Preview;

typedef struct {
    bool is_dry_run;
    size_t files_read, files_known; /* known files were imported before */
    Changes changes;
    TextList sources;  /* that the files held values of */
    TextList stations; /* "name (id)" of each that those belong to */
    TextList ignored;  /* columns and elements */
    TextList assumed_units, converted_units;
    TextList notes, passed_over, skipped_rows; /* the last holds only the first thousand */
    size_t skipped_count;
    TextList failures;      /* files that were at fault, and changed nothing */
    LIST(Preview) previews; /* of the first files, in a dry run */
} ImportReport;

/* One line: "Imported 3 files: 11 series, 1,200 values added". */
void import_report_headline(const ImportReport *report, Buffer *out);
/* The headline and all else but the failures and previews, a line each. */
void import_report_describe(const ImportReport *report, Buffer *out);
void import_report_describe_previews(const ImportReport *report, Buffer *out);
/* Adds a note unless it is there already. */
void import_report_note(ImportReport *report, const char *format, ...) PRINTF_LIKE(2);
void import_report_ignore(ImportReport *report, const char *title);
void import_report_pass_over(ImportReport *report, const char *name, const char *what);
void import_report_free(ImportReport *report);

/* Only once all lists are in is it known which stations the series belong to. */
bool import_report_name_stations(Store *store, ImportReport *report, Error *error);

#endif
