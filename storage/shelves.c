#include "storage/shelves.h"

#include "storage/query.h"
#include "storage/tables.h"

#include <string.h>

/* Rows of an entry that is still being made are not on a shelf yet. */
static void add_rows(const RecordTable *table, Buffer *sql)
{
    buffer_printf(sql,
                  "SELECT %s AS station, %s >> 10 AS number, digest(entry, %s) AS digest FROM "
                  "main.%s t WHERE EXISTS (SELECT 1 FROM main.journal j WHERE j.entry = t.entry)",
                  table->owner == OWNER_STATION ? "station" : "''", table->shelved_by,
                  table->columns, table->name);
}

bool shelves_add(Store *store, EntryNumber entry, Error *error)
{
    bool ok = entry || sql_script(store, "DELETE FROM main.shelf", error);
    Buffer sql = {0};
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++) {
        if (!table->shelved_by)
            continue;
        buffer_clear(&sql);
        buffer_add(&sql,
                   "INSERT INTO main.shelf SELECT ?1, station, number, digest_sum(digest) FROM (");
        add_rows(table, &sql);
        buffer_printf(&sql,
                      " AND %s) GROUP BY station, number ON CONFLICT DO UPDATE SET digest = "
                      "digest_plus(digest, excluded.digest)",
                      entry ? "entry = ?2" : "NOT ?2");
        ok = EXECUTE(store, error, sql.data, sql_text(table->name), sql_integer(entry));
    }
    buffer_free(&sql);
    return ok;
}

#define WITH_ALIASES " AND station IN (SELECT ?2 UNION SELECT station FROM alias WHERE target = ?2)"

static bool verify(Store *store, const RecordTable *table, const char *station, int64_t first,
                   int64_t last, Error *error)
{
    const char *of_station = station && table->owner == OWNER_STATION ? WITH_ALIASES : "";
    Buffer sql = {0};
    buffer_printf(&sql,
                  "SELECT (SELECT digest_sum(digest) FROM main.shelf WHERE name = ?1%s AND number "
                  "BETWEEN ?3 >> 10 AND ?4 >> 10) = (SELECT digest_sum(digest) FROM (",
                  of_station);
    add_rows(table, &sql);
    buffer_printf(&sql, "%s AND %s BETWEEN ?3 & ~1023 AND ?4 | 1023))", of_station,
                  table->shelved_by);
    int64_t agrees = 0;
    bool ok = sql_select_integer(
        store, &agrees, error, sql.data,
        ARGUMENTS(sql_text(table->name), sql_text(station), sql_integer(first), sql_integer(last)));
    buffer_free(&sql);
    return ok && (agrees || store_fail_damaged(store, error));
}

bool shelves_verify(Store *store, const char *table, const char *station, int64_t first,
                    int64_t last, Error *error)
{
    const RecordTable *found = RECORD_TABLES;
    while (strcmp(found->name, table) != 0)
        found++;
    return verify(store, found, station, first, last, error);
}

bool shelves_verify_all(Store *store, Error *error)
{
    bool ok = true;
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++)
        ok = !table->shelved_by || verify(store, table, NULL, INT64_MIN, INT64_MAX, error);
    return ok;
}
