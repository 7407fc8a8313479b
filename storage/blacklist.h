/* Dated stretches of series that are still checked, but never stand in for another station. */
#ifndef STORAGE_BLACKLIST_H
#define STORAGE_BLACKLIST_H

#include "storage/journal.h"
#include "storage/model/station.h"

typedef struct {
    DaySpan span;
    char *author, *time, *reason;
} Listing;

typedef LIST(Listing) Blacklist;

/* With `listed` false, it takes the days off the list. */
bool blacklist_add(Store *store, EntryNumber entry, SeriesId series, DaySpan span, bool listed,
                   Error *error);
/* What stands now, without overlaps. */
bool blacklist_load(Store *store, SeriesId series, Blacklist *blacklist, Error *error);
void blacklist_free(Blacklist *blacklist);

#endif
