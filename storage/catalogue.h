/* The stations and series as they stand now, derived from the facts, editions and decisions that
 * are in force. roster.h loads them. */
#ifndef STORAGE_CATALOGUE_H
#define STORAGE_CATALOGUE_H

#include "storage/journal.h"
#include "storage/model/station.h"

/* Derives again whatever `entry` touches, after it was made, undone or redone; with 0, all. */
bool catalogue_update(Store *store, EntryNumber entry, Error *error);

/* The digest of the series' editions and decisions, as the file has it now. Fails if they do not
 * give it. */
bool catalogue_revision(Store *store, SeriesId series, Fingerprint *revision, Error *error);
bool catalogue_basis(Store *store, SeriesId series, Fingerprint *basis, Error *error);

#endif
