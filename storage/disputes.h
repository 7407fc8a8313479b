/* Where two people chose differently without knowing of each other. Such entries are rivals:
 * neither had been merged in when the other was made. No clock has a say in that. */
#ifndef STORAGE_DISPUTES_H
#define STORAGE_DISPUTES_H

#include "storage/journal.h"
#include "storage/model/date.h"

/* Finds the rivals that touch the same thing. Needed only after a merge. */
bool rivals_rebuild(Store *store, Error *error);

/* Brings the table `dispute` in line with the entries in force. */
bool disputes_update(Store *store, Error *error);

/* About anything but daily values. Of a break or a class, neither verdict counts while it is open.
 * Of the other kinds, the choice of the second entry stands. */
typedef struct {
    char *kind; /* "break", "class", "station", "series", "setting", "index" or "event" */
    char *station, *element, *topic; /* each may be empty */
    Day day;                         /* of a break */
    EntryNumber entries[2];
} Dispute;

typedef LIST(Dispute) Disputes;

/* Those that nobody has settled since. Free them either way. */
bool disputes_load(Store *store, Disputes *disputes, Error *error);
void disputes_free(Disputes *disputes);

/* Whether rivals have touched the series' values. */
bool series_has_rivals(Store *store, int64_t series, bool *found, Error *error);

#endif
