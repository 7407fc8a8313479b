/* The tables of the record whose rows belong to journal entries, and their checksums. A row's
 * digest leaves out this file's own numbering, so it is the same on every laptop. The table `seal`
 * holds the sum for each entry and table. */
#ifndef STORAGE_TABLES_H
#define STORAGE_TABLES_H

#include "storage/journal.h"
#include "storage/model/buffer.h"

typedef enum { OWNER_ALL, OWNER_SERIES, OWNER_SOURCE, OWNER_STATION, OWNER_FILE } Owner;

typedef struct {
    const char *name;
    const char *columns; /* without the entry, the series and the file */
    Owner owner;
    bool is_choice;   /* small, and verified whenever a workspace loads */
    const char *part; /* the table of its blocks, keyed by a column of the same name as it */
    const char *part_columns;
    const char *shelved_by; /* an expression, if the table has shelves; see shelves.h */
} RecordTable;

/* Ends with a NULL name. The journal itself is the first. */
extern const RecordTable RECORD_TABLES[];

/* An expression for the digest of the row `t` of that table in the database `schema`. */
void table_add_digest(const RecordTable *table, const char *schema, Buffer *sql);

/* Seals what the entry has now. With entry 0, all of them. */
bool seals_renew(Store *store, EntryNumber entry, Error *error);

typedef LIST(EntryNumber) EntryNumbers;

/* Adds the entries whose rows in the table are not those that were sealed. */
bool seals_verify(Store *store, const RecordTable *table, EntryNumbers *broken, Error *error);
/* Fails if a table of choices, or the list of what is undone, is damaged. */
bool seals_verify_choices(Store *store, Error *error);

/* The entries that are undone, by the journal. */
#define UNDONE_BY_JOURNAL                                                                          \
    "SELECT target FROM (SELECT target, action, max(entry) FROM journal WHERE target IS NOT NULL " \
    "GROUP BY target) WHERE action = 'undo'"

#endif
