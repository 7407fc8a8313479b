#include "storage/tables.h"

#include "storage/query.h"
#include "storage/shelves.h"

const RecordTable RECORD_TABLES[] = {
    {"journal", "id, time, author, action, summary, reason, clock, parents", OWNER_ALL,
     .part = NULL},
    {"reading", "name, format, options", OWNER_FILE, .part = NULL},
    {"station_fact", "station, rank, name, country, latitude, longitude, height", OWNER_STATION,
     .part = NULL},
    {"source_fact", "source, rank, station, provider, kind, permission, element", OWNER_SOURCE,
     .part = NULL},
    {"station_event", "station, day, kind, note", OWNER_STATION, .shelved_by = "0"},
    {"station_link", "station, target", OWNER_STATION, .part = NULL},
    {"edition", "first_day, last_day, added, changed, withdrawn", OWNER_SERIES, .part = "block",
     .part_columns = "first_day, last_day, data"},
    {"report", "station, hour, correction, data", OWNER_STATION, .shelved_by = "hour"},
    {"field", "element, first_day, last_day, longitudes, latitudes", OWNER_ALL,
     .part = "field_point", .part_columns = "point, checksum, data", .shelved_by = "0"},
    {"sideline", "station, kind, element, number, first_day, last_day, data", OWNER_STATION,
     .shelved_by = "0"},
    {"decision", "first_day, last_day, verdict, value, seen, replacement", OWNER_SERIES,
     .part = NULL},
    {"blacklist", "first_day, last_day, listed", OWNER_SERIES, .part = NULL},
    {"profile", "name, options", OWNER_ALL, .is_choice = true},
    {"break_review", "station, element, day, status", OWNER_STATION, .is_choice = true},
    {"class_review", "station, class, seen", OWNER_STATION, .is_choice = true},
    {"remark", "hazard, station, day, name, note", OWNER_STATION, .is_choice = true},
    {"setting", "key, value", OWNER_ALL, .is_choice = true},
    {"definition", "name, formula, title", OWNER_ALL, .is_choice = true},
    {.name = NULL},
};

void table_add_digest(const RecordTable *table, const char *schema, Buffer *sql)
{
    buffer_printf(sql, "digest(%s", table->columns);
    if (table == RECORD_TABLES)
        buffer_printf(sql, ", (SELECT id FROM %s.journal j WHERE j.entry = t.target)", schema);
    if (table->owner == OWNER_SERIES)
        buffer_printf(
            sql,
            ", (SELECT digest(s.source, s.element) FROM %s.series s WHERE s.series = t.series)",
            schema);
    if (table->owner == OWNER_FILE)
        buffer_printf(sql, ", (SELECT hash FROM %s.file f WHERE f.file = t.file)", schema);
    if (table->part)
        buffer_printf(sql, ", (SELECT digest_sum(digest(%s)) FROM %s.%s p WHERE p.%s = t.%s)",
                      table->part_columns, schema, table->part, table->name, table->name);
    buffer_add_char(sql, ')');
}

static void add_sums(const RecordTable *table, const char *condition, Buffer *sql)
{
    buffer_printf(sql, "SELECT '%s', entry, digest_sum(", table->name);
    table_add_digest(table, "main", sql);
    buffer_printf(sql, ") FROM main.%s t %s GROUP BY entry", table->name, condition);
}

bool seals_renew(Store *store, EntryNumber entry, Error *error)
{
    const Argument *arguments = entry ? ARGUMENTS(sql_integer(entry)) : NULL;
    bool ok = entry || sql_script(store, "DELETE FROM main.seal", error);
    Buffer sql = {0};
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++) {
        buffer_clear(&sql);
        buffer_add(&sql, "INSERT INTO main.seal ");
        add_sums(table, entry ? "WHERE entry = ?" : "", &sql);
        ok = sql_execute(store, error, sql.data, arguments);
    }
    buffer_free(&sql);
    return ok && shelves_add(store, entry, error);
}

bool seals_verify(Store *store, const RecordTable *table, EntryNumbers *broken, Error *error)
{
    Buffer sql = {0};
    buffer_add(&sql, "SELECT DISTINCT entry FROM (SELECT name, entry, digest FROM main.seal WHERE "
                     "name = ? UNION ALL ");
    add_sums(table, "", &sql);
    buffer_add(&sql, ") GROUP BY entry, digest HAVING count(*) = 1");
    Query query = QUERY(store, sql.data, sql_text(table->name));
    while (query_row(&query))
        PUSH(*broken, column_integer(&query, 0));
    buffer_free(&sql);
    return query_finish(&query, error);
}

bool seals_verify_choices(Store *store, Error *error)
{
    EntryNumbers broken = {0};
    int64_t differences = 0;
    bool ok = sql_select_integer(
        store, &differences, error,
        "SELECT count(*) FROM (SELECT 1 FROM (SELECT entry FROM undone UNION ALL " UNDONE_BY_JOURNAL
        ") GROUP BY entry HAVING count(*) = 1)",
        NULL);
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++)
        ok = !table->is_choice || seals_verify(store, table, &broken, error);
    free(broken.items);
    return ok && ((!broken.count && !differences) || store_fail_damaged(store, error));
}
