/* The locks and transactions of store.h. */
#include "storage/model/memory.h"
#include "storage/query.h"

struct Hold {
    Query query;
};

Hold *store_hold(Store *store)
{
    Hold *hold = NEW(Hold, 1);
    hold->query = query_start(store, "SELECT 1 FROM main.sqlite_schema", NULL);
    query_row(&hold->query);
    return hold;
}

void store_release(Hold *hold)
{
    Error ignored; /* the reads meanwhile have met the same */
    query_finish(&hold->query, &ignored);
    free(hold);
}

bool store_begin(Store *store, Error *error)
{
    if (!store_check_writable(store, error))
        return false;
    store->in_transaction = sql_script(store, "BEGIN IMMEDIATE", error);
    return store->in_transaction;
}

bool store_end(Store *store, bool ok, Error *error)
{
    ok = ok && sql_script(store, "COMMIT", error);
    store->in_transaction = false;
    if (!sqlite3_get_autocommit(store->db))
        sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
    return ok;
}

bool store_begin_part(Store *store, Error *error)
{
    return sql_script(store, "SAVEPOINT part", error);
}

bool store_end_part(Store *store, bool keep, Error *error)
{
    return sql_script(store, keep ? "RELEASE part" : "ROLLBACK TO part; RELEASE part", error);
}
