/* The database file: opening, and transactions. Several threads may read through one Store;
 * only one at a time may write. */
#ifndef STORAGE_STORE_H
#define STORAGE_STORE_H

#include "storage/model/error.h"

#include <sys/stat.h>

typedef struct Store Store;

typedef enum {
    STORE_EXISTING,
    STORE_CREATE,
    STORE_OR_SCRATCH, /* if there is no such file, an empty database that vanishes when closed */
    STORE_AS_IT_IS,   /* an existing one, whatever its format and tables */
    STORE_TO_CHECK,   /* the same, also if it is cut short; an older format is brought up to date */
} StoreMode;

/* Called while another program holds the file, with the milliseconds so far. Returns whether to
 * wait on. Without it, the wait is five seconds. */
typedef bool (*Patience)(const char *path, int waited);

void store_set_patience(Patience patience);

/* Brings an older format up to date. A foreign file or a newer format is refused untouched. */
Store *store_open(const char *path, StoreMode mode, Error *error);
/* A copy that can be changed, and vanishes when closed. */
Store *store_open_copy(Store *original, Error *error);
void store_close(Store *store);
/* Closes, and removes the file if this Store created it and nothing has been put in it. */
void store_close_unused(Store *store);

const char *store_path(const Store *store);
/* Keeps the file's read lock over many queries, which else each take it. Unlike a transaction, any
 * thread may do so. Other programs' writes wait, so release it soon. */
typedef struct Hold Hold;
Hold *store_hold(Store *store);
void store_release(Hold *hold);

bool store_is_writable(const Store *store);
/* The same, with the reason if it is not. */
bool store_check_writable(const Store *store, Error *error);
/* Whether `file` is the database itself, which must not be opened or replaced by other means. */
bool store_is_file(const Store *store, const struct stat *file);
/* Whether another program has committed since the last call. */
bool store_changed_elsewhere(Store *store);

bool store_begin(Store *store, Error *error);
/* Commits if `ok`, else rolls back. Returns whether the changes are on disk. */
bool store_end(Store *store, bool ok, Error *error);

/* A part of a transaction that can be taken back alone. Outside a transaction, it makes several
 * reads see one state of the file. */
bool store_begin_part(Store *store, Error *error);
bool store_end_part(Store *store, bool keep, Error *error);

#endif
