/* The file format, as the steps that build it. */
#ifndef STORAGE_SCHEMA_H
#define STORAGE_SCHEMA_H

#include "storage/store.h"

enum { APPLICATION_ID = 0x436c4473 }; /* "ClDs" */

/* Step n takes format n to format n + 1. */
typedef struct {
    const char *const *const *steps; /* each a list of SQL scripts that ends with NULL */
    int count;
} Migrations;

extern const Migrations MIGRATIONS;

/* Fails for a newer format. */
bool schema_is_current(Store *store, bool *is_current, Error *error);
/* Backs the file up, and applies the steps that it lacks: all of them, or none. */
bool schema_migrate(Store *store, const Migrations *migrations, Error *error);

/* Whether rows of this table are a record that must never be changed or removed. */
bool schema_is_append_only(const char *table);

#endif
