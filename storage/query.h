/* Running SQL, for the files of this folder. Data is always bound, never pasted into the text.
 * A Query remembers its first failure, so that one check at query_finish is enough:
 *
 *     Query query = QUERY(store, "SELECT a FROM t WHERE b = ?", sql_text(b));
 *     while (query_row(&query))
 *         use(column_integer(&query, 0));
 *     return query_finish(&query, error);
 */
#ifndef STORAGE_QUERY_H
#define STORAGE_QUERY_H

#include "storage/model/buffer.h"
#include "storage/statements.h"
#include "storage/store.h"

#include <sqlite3.h>
#include <stdint.h>

struct Store {
    sqlite3 *db;
    Statements statements;
    char *path;
    struct stat file;
    bool created, is_scratch;
    bool is_as_it_is;         /* it was opened without a migration */
    bool may_rewrite;         /* the record, as only a merge, a migration and a repair do */
    bool in_transaction;      /* as far as the callers know */
    _Atomic bool was_damaged; /* by the last failure; for those who reset it first */
    Patience patience;
    const char *why_read_only; /* NULL if writable */
    int64_t data_version;
};

typedef struct {
    enum {
        ARGUMENT_END,
        ARGUMENT_NULL,
        ARGUMENT_INTEGER,
        ARGUMENT_REAL,
        ARGUMENT_TEXT,
        ARGUMENT_BLOB
    } type;
    int64_t integer; /* or a blob's length */
    double real;
    const void *pointer;
} Argument;

Argument sql_null(void);
Argument sql_integer(int64_t number);
Argument sql_real(double number);    /* NaN is NULL */
Argument sql_text(const char *text); /* NULL is NULL */
Argument sql_blob(const Buffer *bytes);

typedef struct {
    Store *store;
    sqlite3_stmt *statement;
    int status;
} Query;

/* The arguments end with ARGUMENT_END, and what they point to must outlive the rows. */
Query query_start(Store *store, const char *sql, const Argument *arguments);
/* Runs a statement without results, with new arguments each time. */
void query_repeat(Query *query, const Argument *arguments);
bool query_row(Query *query);
/* Marks the current row as impossible; query_finish then reports a damaged file. */
void query_reject(Query *query);
bool query_finish(Query *query, Error *error);

bool sql_execute(Store *store, Error *error, const char *sql, const Argument *arguments);
/* The first column of the first row; 0 if there is none. */
bool sql_select_integer(Store *store, int64_t *number, Error *error, const char *sql,
                        const Argument *arguments);
/* Statements without arguments. */
bool sql_script(Store *store, const char *sql, Error *error);

/* The same from a format, which must hold no text of a user's or a file's. */
bool sql_format(Store *store, Error *error, const char *format, ...) PRINTF_LIKE(3);

bool store_fail_damaged(Store *store, Error *error);
/* Read-only, under the name `other`. Not within a transaction. */
bool store_attach(Store *store, const char *path, Error *error);
void store_detach(Store *store);
bool store_copy_pages(Store *from, Store *to, Error *error);

#define ARGUMENTS(...) ((const Argument[]){__VA_ARGS__, {ARGUMENT_END, 0, 0, NULL}})
#define QUERY(store, sql, ...) query_start(store, sql, ARGUMENTS(__VA_ARGS__))
#define EXECUTE(store, error, sql, ...) sql_execute(store, error, sql, ARGUMENTS(__VA_ARGS__))

int64_t column_integer(const Query *query, int column);
/* Rejects the row if the number is outside low..high. */
int column_bounded(Query *query, int column, int low, int high);
/* The position of the column's text in `names`; rejects the row if it is not there. */
int column_choice(Query *query, int column, const char *const *names, int count);
double column_real(const Query *query, int column);      /* NaN for NULL */
const char *column_text(const Query *query, int column); /* "" for NULL */
const void *column_blob(const Query *query, int column, size_t *length);

#endif
