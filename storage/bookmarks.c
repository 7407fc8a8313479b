#include "storage/bookmarks.h"

#include "storage/query.h"

void bookmarks_save(Store *store, const char *name, const char *place)
{
    Error ignored;
    if (store_is_writable(store))
        EXECUTE(store, &ignored,
                "INSERT INTO bookmark VALUES (?1, ?2) ON CONFLICT DO UPDATE SET place = ?2 WHERE "
                "place != ?2",
                sql_text(name), sql_text(place));
}

void bookmarks_load(Store *store, const char *name, Buffer *place)
{
    Error ignored;
    Query query = QUERY(store, "SELECT place FROM bookmark WHERE name = ?", sql_text(name));
    if (query_row(&query))
        buffer_add(place, column_text(&query, 0));
    query_finish(&query, &ignored);
}
