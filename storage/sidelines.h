/* Daily series that are kept apart from the observations: no check, blend or index sees them. */
#ifndef STORAGE_SIDELINES_H
#define STORAGE_SIDELINES_H

#include "storage/journal.h"
#include "storage/model/series.h"
#include "storage/model/station.h"

typedef enum {
    SIDELINE_FORECAST, /* numbered by its lead time */
    SIDELINE_TOTAL,    /* 24 hours of rain, numbered by the hour in UTC at which they end */
    SIDELINE_TYPED,    /* a spare copy of a typed reading, which no file can restore */
    SIDELINE_KINDS
} SidelineKind;

enum { LONGEST_LEAD = 99999 };

typedef struct {
    SidelineKind kind;
    Element element;
    int number;
} Sideline;

typedef LIST(Sideline) SidelineList;

/* The days that have MARK_STATED replace what was there. */
bool sidelines_add(Store *store, EntryNumber entry, const char *station, Sideline line,
                   const Series *series, Error *error);

/* These look under all the station's ids. The list is by element and number; the caller frees it.
 */
bool sidelines_list(Store *store, const char *station, SidelineKind kind, SidelineList *lines,
                    Error *error);
bool sidelines_load(Store *store, const char *station, Sideline line, Series *series, Error *error);

#endif
