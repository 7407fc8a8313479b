/* Making a sound database of what can still be read in a damaged one. */
#ifndef STORAGE_FIELDWORK_SALVAGE_H
#define STORAGE_FIELDWORK_SALVAGE_H

#include "storage/files.h"
#include "storage/model/text.h"

/* Reads a kept file of `from` again into `scratch`, as it was read the first time. */
typedef bool Replay(Store *from, Store *scratch, const FileReading *reading, Error *error);
/* Derives the daily values of the SYNOP reports of an entry. */
typedef bool Rederive(Store *store, EntryNumber entry, Error *error);

typedef struct {
    Replay *replay;
    Rederive *derive;
    Buffer kept_as;        /* the damaged file's new name */
    TextList mended, lost; /* a sentence each */
} Salvage;

/* Replaces the file, which no other program should have open. Free the salvage either way. */
bool store_salvage(const char *path, Salvage *salvage, Error *error);
void salvage_free(Salvage *salvage);

#endif
