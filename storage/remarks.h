/* What users call extreme events, and what they note on them. An event is found from the data, so a
 * remark holds on to it by a day and a station. */
#ifndef STORAGE_REMARKS_H
#define STORAGE_REMARKS_H

#include "storage/journal.h"
#include "storage/model/date.h"

typedef struct {
    char *hazard, *station;
    Day day;
    char *name, *note; /* either may be empty */
    char *author, *time;
} Remark;

typedef LIST(Remark) Remarks;

/* The journal holds the author and the time. */
bool remarks_add(Store *store, EntryNumber entry, const char *hazard, const char *station, Day day,
                 const char *name, const char *note, Error *error);
/* Those in force, oldest first. Free them either way. */
bool remarks_load(Store *store, Remarks *remarks, Error *error);
void remarks_free(Remarks *remarks);

#endif
