/* Decoded SYNOP reports. They are kept because a day's values come from several reports, which
 * may arrive in different imports. */
#ifndef STORAGE_REPORTS_H
#define STORAGE_REPORTS_H

#include "storage/journal.h"
#include "storage/model/buffer.h"
#include "storage/model/date.h"

/* Hours since 1970-01-01 00 UTC. */
typedef int32_t Hour;

typedef struct {
    const char *station;
    Hour hour;
    int correction; /* 0 for an original, 1 for its first correction, and so on */
    const void *data;
    size_t length;
} StoredReport;

/* `is_new` is false, and nothing is stored, if the very same report is in force. */
bool reports_add(Store *store, EntryNumber entry, const StoredReport *report, bool *is_new,
                 Error *error);

/* Visits a station's reports in force, by hour and then by correction. `visit` returns false for
 * data that makes no sense. */
bool reports_visit(Store *store, const char *station, Hour first, Hour last,
                   bool (*visit)(void *context, const StoredReport *report), void *context,
                   Error *error);

/* Gives the entry a copy of the reports of the days that two imports derived, each without
 * knowing the other. */
bool reports_repeat_contested(Store *store, EntryNumber entry, Error *error);

/* Calls `visit` with each station that the entry has reports of, until it fails. */
bool reports_visit_stations(Store *store, EntryNumber entry,
                            bool (*visit)(void *context, const char *station, Hour first, Hour last,
                                          Error *error),
                            void *context, Error *error);

#endif
