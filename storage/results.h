/* Computed results, one for each station and name, with the fingerprint of their inputs. They can
 * always be computed again, so one that fails its checksum simply counts as absent. */
#ifndef STORAGE_RESULTS_H
#define STORAGE_RESULTS_H

#include "storage/model/buffer.h"
#include "storage/model/fingerprint.h"
#include "storage/model/memory.h"
#include "storage/store.h"

typedef struct {
    const char *station;
    char name[48];
    Fingerprint fingerprint;
    Buffer data;
} Result;

typedef LIST(Result) ResultList;

/* The name of a result of no station, which says that all others are current. */
#define RUN_MARK "run"

/* Needs an open transaction. It takes away any earlier RUN_MARK. */
bool results_save(Store *store, const ResultList *results, Error *error);
void result_list_clear(ResultList *results);

/* `bad` are those that fail their checksum. */
bool results_count(Store *store, size_t *count, size_t *bad, Error *error);

/* Fills `result->data` if a result with this station, name and fingerprint is stored. */
bool results_load(Store *store, Result *result, bool *found, Error *error);

#endif
