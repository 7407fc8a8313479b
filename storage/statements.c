#include "storage/statements.h"

#include "storage/model/fingerprint.h"

#include <string.h>

int statements_take(Statements *statements, sqlite3 *db, const char *sql, sqlite3_stmt **statement)
{
    Fingerprint hash = fingerprint_text(0, sql);
    *statement = NULL;
    sqlite3_mutex_enter(sqlite3_db_mutex(db));
    for (int i = 0; i < MOST_IDLE_STATEMENTS && !*statement; i++) {
        if (statements->hashes[i] == hash && statements->idle[i] &&
            strcmp(sqlite3_sql(statements->idle[i]), sql) == 0) {
            *statement = statements->idle[i];
            statements->idle[i] = NULL;
        }
    }
    sqlite3_mutex_leave(sqlite3_db_mutex(db));
    return *statement ? SQLITE_OK : sqlite3_prepare_v2(db, sql, -1, statement, NULL);
}

void statements_give_back(Statements *statements, sqlite3_stmt *statement)
{
    sqlite3_mutex *lock = sqlite3_db_mutex(sqlite3_db_handle(statement));
    Fingerprint hash = fingerprint_text(0, sqlite3_sql(statement));
    sqlite3_mutex_enter(lock);
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    unsigned place = 0;
    while (place < MOST_IDLE_STATEMENTS && statements->idle[place])
        place++;
    if (place == MOST_IDLE_STATEMENTS)
        place = statements->turn++ % MOST_IDLE_STATEMENTS;
    sqlite3_finalize(statements->idle[place]);
    statements->idle[place] = statement;
    statements->hashes[place] = hash;
    sqlite3_mutex_leave(lock);
}

void statements_clear(Statements *statements)
{
    for (int i = 0; i < MOST_IDLE_STATEMENTS; i++)
        sqlite3_finalize(statements->idle[i]);
    *statements = (Statements){.turn = 0};
}
