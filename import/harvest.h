/* The values that one file holds, gathered in memory in whatever order they come. */
#ifndef IMPORT_HARVEST_H
#define IMPORT_HARVEST_H

#include "import/text/cells.h"
#include "storage/facts.h"

/* One source's series. */
typedef struct {
    char *source, *station;
    FactRank rank; /* of its tie to the station */
    const char *provider;
    SeriesKind kind;
    Series series[ELEMENT_COUNT]; /* with spare days at both ends, which lack MARK_STATED */
} Crop;

typedef struct {
    LIST(Crop *) crops; /* by source */
} Harvest;

/* Finds the source's crop, or starts one that is tied to `station` by the file itself. */
Crop *harvest_crop(Harvest *harvest, const char *source, const char *station);
void harvest_free(Harvest *harvest);

/* Takes all of a row or none of it: none if a day was given before with another value. */
bool crop_add(Crop *crop, const Observation *row, size_t count, Error *error);

/* A copy of the days that the file covers; empty if it has no value among them. */
Series crop_edition(const Crop *crop, Element element);

#endif
