/* Users' own indices, as they typed them. */
#ifndef STORAGE_DEFINITIONS_H
#define STORAGE_DEFINITIONS_H

#include "storage/journal.h"

typedef struct {
    const char *name;
    const char *formula; /* empty where the index was removed */
    const char *title;
} StoredDefinition;

bool definitions_add(Store *store, EntryNumber entry, const StoredDefinition *definition,
                     Error *error);

/* Calls `visit` with the latest definition in force of each index, by name, until it fails. */
bool definitions_visit(Store *store,
                       bool (*visit)(void *context, const StoredDefinition *definition,
                                     Error *error),
                       void *context, Error *error);

#endif
