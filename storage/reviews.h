/* Reviewers' verdicts on breaks, and their classes for stations. */
#ifndef STORAGE_REVIEWS_H
#define STORAGE_REVIEWS_H

#include "storage/journal.h"
#include "storage/model/review.h"
#include "storage/model/station.h"

/* BREAK_DETECTED withdraws what was said of that month. */
bool reviews_add_break(Store *store, EntryNumber entry, const char *station,
                       const BreakReview *review, Error *error);
/* CLASS_MISSING withdraws the class. */
bool reviews_add_class(Store *store, EntryNumber entry, const char *station, HomogeneityClass class,
                       Fingerprint seen, Error *error);

/* What stands now, for each of the stations, which are in the order of their ids. NULL on failure.
 */
StationReview *reviews_load(Store *store, const StationList *stations, Error *error);
void reviews_free(StationReview *reviews, size_t count);

#endif
