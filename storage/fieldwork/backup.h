/* New database files, which appear whole and verified or not at all. */
#ifndef STORAGE_FIELDWORK_BACKUP_H
#define STORAGE_FIELDWORK_BACKUP_H

#include "storage/fieldwork/transfer.h"
#include "storage/model/buffer.h"
#include "storage/model/progress.h"

/* A name that is not in use, in the folder or with NULL beside the database:
 * "field.20261221T1234Z.backup.db". */
void backup_name(const Store *store, const char *folder, const char *occasion, Buffer *path);

typedef struct {
    const char *other;
    const Progress *progress;
    Buffer backup; /* its name, if one was made; the caller frees it */
    Transfer transfer;
} Merge;

/* Verifies the other file, backs this one up, and takes all that it lacks. */
bool store_merge(Store *store, Merge *merge, Error *error);

/* Unless `force`d, these replace only a database all of whose entries this one has. */
bool store_backup(Store *store, const char *path, bool force, const Progress *progress,
                  Error *error);
bool store_export(Store *store, const char *path, const Portion *portion, bool force, Error *error);

/* For a file of an older format, of which only the pages can be verified. */
bool store_backup_before_migration(Store *store, Error *error);

/* Page by page, and not verified. */
bool store_copy_to(Store *store, const char *draft, Error *error);
/* Makes the closed, finished draft durable under its real name. */
bool draft_install(const char *draft, const char *path, Error *error);
void draft_name(const char *path, Buffer *draft);
/* With its rollback journal. */
void draft_remove(const char *draft);

#endif
