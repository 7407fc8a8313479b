/* Bringing files, folders and archives into the database, as one journal entry. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "import/mapping.h"
#include "import/report.h"
#include "storage/files.h"
#include "storage/model/progress.h"
#include "storage/model/station.h"
#include "storage/store.h"

/* NULL or NaN leaves a field to the file. */
typedef struct {
    const char *station, *name;
    Place place;
    const char *provider;
    const char *kind, *permission; /* from KIND_NAMES and PERMISSION_NAMES */
    Mapping mapping;
    bool from_profile;        /* the mapping may name columns that a file lacks */
    const char *save_profile; /* the name to save the mapping under */
    bool skip_bad_rows;
    bool dry_run; /* do all of it, and take it back */
} ImportOptions;

#define PLAIN_IMPORT ((ImportOptions){.place = UNKNOWN_PLACE})

/* Starts `options` from a saved profile: its mapping, kind and permission, and its name as the
 * provider. `name` must outlive the options. */
bool import_use_profile(Store *store, const char *name, ImportOptions *options, Error *error);

/* A file at fault is listed in the report, and the others still go in. Any other failure, and a
 * cancellation, takes back the whole import. */
bool import_paths(Store *store, const TextList *paths, const ImportOptions *options,
                  const Progress *progress, ImportReport *report, Error *error);

/* For a repair: this is its Replay. */
bool import_replay(Store *from, Store *scratch, const FileReading *reading, Error *error);

#endif
