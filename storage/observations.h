/* Imported values. Each import of a series adds an edition, which is never changed; the series is
 * its editions in force, laid over each other in order. */
#ifndef STORAGE_OBSERVATIONS_H
#define STORAGE_OBSERVATIONS_H

#include "storage/files.h"
#include "storage/model/series.h"
#include "storage/model/station.h"

/* Finds the series, or makes it. */
bool observations_series(Store *store, const char *source, Element element, SeriesId *series,
                         Error *error);

/* The edition covers the days that have MARK_STATED. */
bool observations_add_edition(Store *store, EntryNumber entry, FileId file, SeriesId series,
                              const Series *edition, Error *error);

/* The part of `wanted` that the editions span, as imported: no decision is applied. */
bool observations_load(Store *store, SeriesId id, DaySpan wanted, Series *series, Error *error);

#endif
