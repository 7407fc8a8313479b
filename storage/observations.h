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

typedef int64_t EditionId;

/* How an edition differs from the series before it, in days. */
typedef struct {
    size_t added, changed, withdrawn;
} Tally;

typedef struct {
    EntryNumber entry;
    FileId file; /* 0 if the values come from no single file */
    SeriesId series;
    Tally tally;
} EditionOrigin;

/* The edition covers the days that have MARK_STATED. */
bool observations_add_edition(Store *store, const EditionOrigin *origin, const Series *edition,
                              Error *error);
/* The id that the next edition gets. */
bool observations_next_edition(Store *store, EditionId *id, Error *error);

/* What one file, or one entry without a file, did to a series. */
typedef struct {
    EditionId last; /* a very large file is stored as several editions */
    EntryNumber entry;
    DaySpan span;
    Tally tally;
    char *time, *file;
} EditionInfo;

typedef LIST(EditionInfo) EditionList;

/* Those in force, oldest first. */
bool observations_list_editions(Store *store, SeriesId series, EditionList *editions, Error *error);
void edition_list_free(EditionList *editions);

/* The part of `wanted` that the editions span, as imported: no decision is applied. */
bool observations_load(Store *store, SeriesId id, DaySpan wanted, Series *series, Error *error);

typedef struct {
    EditionId first, last;
} EditionRange;

/* The same from some of the editions only. */
bool observations_load_editions(Store *store, SeriesId id, EditionRange range, DaySpan wanted,
                                Series *series, Error *error);

#endif
