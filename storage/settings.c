#include "storage/settings.h"

#include "storage/query.h"

bool settings_add(Store *store, EntryNumber entry, const char *key, const char *value, Error *error)
{
    return EXECUTE(store, error, "INSERT INTO setting VALUES (?, ?, ?)", sql_integer(entry),
                   sql_text(key), sql_text(value));
}

bool settings_replay(Store *store,
                     bool (*apply)(void *context, const char *key, const char *value, Error *error),
                     void *context, Error *error)
{
    Query query = query_start(
        store, "SELECT key, value FROM setting WHERE entry NOT IN undone ORDER BY entry", NULL);
    bool ok = true;
    while (ok && query_row(&query))
        ok = apply(context, column_text(&query, 0), column_text(&query, 1), error);
    return query_finish(&query, error) && ok;
}
