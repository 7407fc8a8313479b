/* The catalogue's stations and series in one compressed piece, which loads several times faster
 * than their rows, and has a checksum. */
#ifndef STORAGE_ROSTER_H
#define STORAGE_ROSTER_H

#include "storage/model/station.h"
#include "storage/store.h"

/* From the tables `station`, `series` and `alias`. Needs an open transaction. */
bool roster_save(Store *store, Error *error);
/* Every station with its series, in the byte order of their ids. */
bool roster_load(Store *store, StationList *stations, Error *error);
/* Fails if those tables no longer give it. */
bool roster_verify(Store *store, Error *error);

#endif
