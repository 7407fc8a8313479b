/* Verifying all that a database holds. */
#ifndef STORAGE_FIELDWORK_AUDIT_H
#define STORAGE_FIELDWORK_AUDIT_H

#include "storage/model/progress.h"
#include "storage/model/text.h"
#include "storage/store.h"

/* A zeroed Audit is ready. */
typedef struct {
    TextList findings; /* a sentence for each thing that is damaged; the first hundred */
    size_t finding_count;
    size_t entries, blocks, files, results;
    size_t bad_results; /* no damage, since they are made again when they are wanted */
} Audit;

/* Fails only if it is cancelled or cannot look at all; damage is a finding. */
bool store_audit(Store *store, const Progress *progress, Audit *audit, Error *error);
/* The same, but damage is a failure too. */
bool store_check_sound(Store *store, const Progress *progress, Error *error);
void audit_free(Audit *audit);

/* For the repair. */
bool audit_file_is_whole(Store *store, int64_t file);

#endif
