/* The values that one file holds, gathered in whatever order they come. A large file's are handed
 * to the database in portions, so that memory stays bounded. */
#ifndef IMPORT_HARVEST_H
#define IMPORT_HARVEST_H

#include "import/text/cells.h"
#include "storage/facts.h"

/* A value with the line that gave it. */
typedef struct {
    Day day;
    Value value;
    int line;
    Marks marks;
    uint8_t element;
} Grain;

/* One source's series. */
typedef struct {
    char *source, *station;
    FactRank rank; /* of its tie to the station */
    const char *provider;
    SeriesKind kind;
    bool is_forecast;
    int lead;
    bool covers_gaps;   /* the format leaves out what is missing, so silence withdraws a value */
    bool is_described;  /* for the reader: its station's facts are written */
    ElementSet counted; /* the series that an earlier portion has counted */
    LIST(Grain) grains;
} Crop;

typedef struct {
    LIST(Crop *) crops; /* in the order in which they came */
    Crop **index;       /* by the hash of the source */
    size_t index_size;
    size_t grain_room; /* of all crops together */
} Harvest;

enum { MOST_CROPS = 200000 };

/* Finds the source's crop, or starts one that is tied to `station` by the file itself. */
Crop *harvest_crop(Harvest *harvest, const char *source, const char *station);
void harvest_add(Harvest *harvest, Crop *crop, const Observation *row, size_t count, int line);
/* Whether it is time to hand over a portion. */
bool harvest_is_full(const Harvest *harvest);
void harvest_drop_grains(Harvest *harvest, Crop *crop);
void harvest_free(Harvest *harvest);

#endif
