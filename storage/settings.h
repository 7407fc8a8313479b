/* Settings as the user typed them. What they mean is the engine's business. */
#ifndef STORAGE_SETTINGS_H
#define STORAGE_SETTINGS_H

#include "storage/journal.h"

bool settings_add(Store *store, EntryNumber entry, const char *key, const char *value,
                  Error *error);

/* Calls `apply` for each change in force, oldest first, until it fails. */
bool settings_replay(Store *store,
                     bool (*apply)(void *context, const char *key, const char *value, Error *error),
                     void *context, Error *error);

#endif
