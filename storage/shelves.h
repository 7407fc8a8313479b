/* Checksums by station, for the tables of the record that are read a station at a time and are too
 * large to verify whole. They show a reader that a row has gone astray or has the wrong label.
 * A shelf is a station's rows in a table, in stretches of 1024 along the table's `shelved_by`. */
#ifndef STORAGE_SHELVES_H
#define STORAGE_SHELVES_H

#include "storage/journal.h"

/* Adds the entry's rows to their shelves. With entry 0, sums all anew. */
bool shelves_add(Store *store, EntryNumber entry, Error *error);

/* Fails if the rows of the station or its aliases, from `first` to `last` along `shelved_by`, are
 * not those that were stored. */
bool shelves_verify(Store *store, const char *table, const char *station, int64_t first,
                    int64_t last, Error *error);
bool shelves_verify_all(Store *store, Error *error);

#endif
