/* Prepared statements that are not in use, kept for the next query with the same text. Threads may
 * share them. */
#ifndef STORAGE_STATEMENTS_H
#define STORAGE_STATEMENTS_H

#include <sqlite3.h>
#include <stdint.h>

enum { MOST_IDLE_STATEMENTS = 64 };

typedef struct {
    sqlite3_stmt *idle[MOST_IDLE_STATEMENTS];
    uint64_t hashes[MOST_IDLE_STATEMENTS];
    unsigned turn; /* whose place is taken next when all are full */
} Statements;

/* Returns SQLite's status. */
int statements_take(Statements *statements, sqlite3 *db, const char *sql, sqlite3_stmt **statement);
void statements_give_back(Statements *statements, sqlite3_stmt *statement);
/* No other thread may be using them. */
void statements_clear(Statements *statements);

#endif
