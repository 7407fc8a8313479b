#include "storage/fieldwork/transfer.h"

#include "storage/catalogue.h"
#include "storage/disputes.h"
#include "storage/query.h"
#include "storage/tables.h"

#include <string.h>

bool store_rederive(Store *store, Error *error)
{
    return sql_script(store, "DELETE FROM main.undone; INSERT INTO main.undone " UNDONE_BY_JOURNAL,
                      error) &&
           rivals_rebuild(store, error) && seals_renew(store, 0, error) &&
           catalogue_update(store, 0, error);
}

/* By way of negative numbers, since the old and the new ones overlap. */
bool store_renumber(Store *store, const char *more, Error *error)
{
    bool ok = sql_format(
        store, error,
        "PRAGMA defer_foreign_keys = ON; DELETE FROM main.undone; DELETE FROM main.head; DELETE "
        "FROM main.rival;"
        "CREATE TEMP TABLE numbering (id TEXT PRIMARY KEY, entry INTEGER);"
        "INSERT INTO numbering SELECT id, row_number() OVER (ORDER BY min(clock), id) FROM (SELECT "
        "id, clock FROM main.journal UNION ALL SELECT id, clock FROM %s) GROUP BY id;"
        "CREATE TEMP TABLE moved (old INTEGER PRIMARY KEY, new INTEGER);"
        "INSERT INTO moved SELECT j.entry, n.entry FROM main.journal j JOIN numbering n USING (id) "
        "WHERE j.entry != n.entry;"
        "UPDATE main.journal SET target = (SELECT new FROM moved WHERE old = target) WHERE target "
        "IN (SELECT old FROM moved)",
        more ? more : "main.journal");
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++)
        ok = sql_format(store, error,
                        "UPDATE main.%s SET entry = -(SELECT new FROM moved WHERE old = entry) "
                        "WHERE entry IN (SELECT old FROM moved);"
                        "UPDATE main.%s SET entry = -entry WHERE entry < 0",
                        table->name, table->name);
    return ok && sql_script(store, "DROP TABLE moved", error);
}

static bool choose_stations(Store *store, const Portion *portion, Error *error)
{
    if (!sql_script(store, "CREATE TEMP TABLE chosen_station (station TEXT PRIMARY KEY)", error))
        return false;
    Query insert = query_start(store,
                               "INSERT OR IGNORE INTO chosen_station SELECT ?1 UNION SELECT "
                               "station FROM other.alias WHERE target = ?1",
                               NULL);
    for (size_t i = 0; portion->stations && i < portion->stations->count; i++)
        query_repeat(&insert, ARGUMENTS(sql_text(portion->stations->items[i])));
    return query_finish(&insert, error);
}

/* A file comes along only if all that it gave does. */
static bool choose(Store *store, const Portion *portion, Error *error)
{
    return choose_stations(store, portion, error) &&
           sql_format(store, error,
                      "CREATE TEMP TABLE closed AS SELECT series, source, home FROM other.series "
                      "WHERE %d AND permission != 'public';"
                      "CREATE TEMP TABLE chosen_series (series INTEGER PRIMARY KEY);"
                      "INSERT INTO chosen_series SELECT series FROM other.series WHERE (%d OR "
                      "station IN chosen_station) AND series NOT IN (SELECT series FROM closed);"
                      "CREATE TEMP TABLE chosen_file (file INTEGER PRIMARY KEY);"
                      "INSERT INTO chosen_file SELECT file FROM other.file WHERE NOT %d AND (%d OR "
                      "file IN (SELECT file FROM other.edition))"
                      " AND file NOT IN (SELECT file FROM other.edition WHERE file IS NOT NULL AND "
                      "series NOT IN chosen_series)"
                      " AND file NOT IN (SELECT file FROM other.reading JOIN other.source_fact "
                      "USING (entry) WHERE source IN (SELECT source FROM closed));"
                      "CREATE TEMP TABLE secret AS SELECT entry FROM other.decision WHERE series "
                      "IN (SELECT series FROM closed) UNION"
                      " SELECT entry FROM other.edition JOIN other.journal USING (entry) WHERE "
                      "action = 'enter' AND series IN (SELECT series FROM closed)",
                      portion->only_public, !portion->stations, portion->without_imports,
                      !portion->stations);
}

#define WITHHELD "'(about a non-public series)'"

static bool count_news(Store *store, Transfer *transfer, Error *error)
{
    Query query = query_start(store,
                              "SELECT count(*), sum(action = 'import'), sum(action = 'enter'), "
                              "sum(action IN ('override', 'review', 'blacklist')) FROM "
                              "other.journal WHERE id NOT IN (SELECT id FROM main.journal)",
                              NULL);
    if (query_row(&query))
        *transfer = (Transfer){(size_t)column_integer(&query, 0),
                               (size_t)column_integer(&query, 1),
                               (size_t)column_integer(&query, 2),
                               (size_t)column_integer(&query, 3),
                               0,
                               0};
    return query_finish(&query, error);
}

static bool take_journal(Store *store, const Portion *portion, Error *error)
{
    return sql_format(
        store, error,
        "CREATE TEMP TABLE place (theirs INTEGER PRIMARY KEY, ours INTEGER, is_wanted INTEGER);"
        "INSERT INTO place SELECT j.entry, n.entry, NOT (%d AND action = 'import') FROM "
        "other.journal j JOIN numbering n USING (id);"
        "CREATE TEMP TABLE told AS SELECT ours, id, time, author, action, target, clock, parents,"
        " iif(coalesce(target, entry) IN secret, " WITHHELD
        ", summary) AS summary, iif(entry IN secret, '', reason) AS reason FROM other.journal JOIN "
        "place ON theirs = entry;"
        "UPDATE main.journal SET summary = told.summary, reason = told.reason FROM told WHERE "
        "told.ours = journal.entry AND journal.summary = " WITHHELD " AND told.summary != " WITHHELD
        ";"
        "INSERT INTO main.journal (entry, id, time, author, action, target, summary, reason, "
        "clock, parents) SELECT ours, id, time, author, action,"
        " (SELECT p.ours FROM place p WHERE theirs = target), summary, reason, clock, parents FROM "
        "told WHERE id NOT IN (SELECT id FROM main.journal);"
        "INSERT OR IGNORE INTO main.series (source, element) SELECT source, element FROM "
        "other.series WHERE series IN chosen_series;"
        "CREATE TEMP TABLE new_file AS SELECT file, hash FROM other.file WHERE file IN chosen_file "
        "AND hash NOT IN (SELECT hash FROM main.file);"
        "INSERT INTO main.file SELECT NULL, hash, size FROM other.file WHERE file IN (SELECT file "
        "FROM new_file);"
        "INSERT INTO main.file_part SELECT f.file, part, data FROM new_file n JOIN main.file f "
        "USING (hash) JOIN other.file_part p ON p.file = n.file",
        portion->without_imports);
}

static void add_condition(const RecordTable *table, const Portion *portion, Buffer *sql)
{
    if (table->owner == OWNER_SERIES)
        buffer_add(sql, " AND series IN chosen_series");
    if (table->owner == OWNER_FILE)
        buffer_add(sql, " AND file IN chosen_file");
    if (table->owner == OWNER_SOURCE && portion->stations)
        buffer_add(
            sql,
            " AND source IN (SELECT source FROM other.series WHERE station IN chosen_station)");
    if (table->owner == OWNER_STATION && portion->stations)
        buffer_add(sql, " AND station IN chosen_station");
    if (strcmp(table->name, "report") == 0)
        buffer_add(sql,
                   " AND station NOT IN (SELECT home FROM closed WHERE source LIKE 'synop:%')");
    if (strcmp(table->name, "sideline") == 0)
        buffer_add(sql, " AND NOT EXISTS (SELECT 1 FROM closed WHERE home = t.station AND source "
                        "LIKE iif(t.kind = 'total', 'synop', t.kind) || ':%')");
}

#define OUR_SERIES                                                                                 \
    "(SELECT m.series FROM other.series o JOIN main.series m USING (source, element) WHERE "       \
    "o.series = t.series)"
#define OUR_FILE                                                                                   \
    "(SELECT m.file FROM other.file o JOIN main.file m USING (hash) WHERE o.file = t.file)"

/* The rows that this file lacks, of the entries whose seals differ. */
static void add_lacking(const RecordTable *table, const Portion *portion, Buffer *sql)
{
    buffer_printf(
        sql,
        " FROM other.%s t JOIN place ON theirs = t.entry WHERE is_wanted AND theirs IN differing",
        table->name);
    add_condition(table, portion, sql);
    buffer_add(sql, " AND digest(ours, ");
    table_add_digest(table, "other", sql);
    buffer_add(sql, ") NOT IN known");
}

static bool take_rows(Store *store, const RecordTable *table, const Portion *portion,
                      Transfer *transfer, Error *error)
{
    const char *name = table->name,
               *keys = table->owner == OWNER_SERIES ? ", series"
                       : table->owner == OWNER_FILE ? ", file"
                                                    : "",
               *mapped = table->owner == OWNER_SERIES ? ", " OUR_SERIES
                         : table->owner == OWNER_FILE ? ", " OUR_FILE
                                                      : "";
    bool is_edition = table->part && table->owner == OWNER_SERIES;
    Buffer sql = {0};
    buffer_printf(
        &sql,
        "CREATE TEMP TABLE differing AS SELECT entry FROM other.seal WHERE name = '%s' AND (name, "
        "(SELECT id FROM other.journal j WHERE j.entry = seal.entry), digest) NOT IN our_seal;"
        "CREATE TEMP TABLE known AS SELECT digest(entry, ",
        name);
    table_add_digest(table, "main", &sql);
    buffer_printf(
        &sql, ") FROM main.%s t WHERE entry IN (SELECT ours FROM place WHERE theirs IN differing);",
        name);
    if (table->part) {
        buffer_printf(
            &sql,
            "CREATE TEMP TABLE lacking AS SELECT t.%s AS old, ours, (SELECT coalesce(max(%s), 0) "
            "FROM main.%s) + row_number() OVER (ORDER BY t.%s) AS new",
            name, name, name, name);
        add_lacking(table, portion, &sql);
        buffer_printf(&sql,
                      "; INSERT INTO main.%s (%s, entry%s%s, %s) SELECT new, ours%s%s, %s FROM "
                      "lacking JOIN other.%s t ON t.%s = old;",
                      name, name, keys, is_edition ? ", file" : "", table->columns, mapped,
                      is_edition ? ", " OUR_FILE : "", table->columns, name, name);
        buffer_printf(
            &sql, "INSERT INTO main.%s SELECT new, %s FROM lacking JOIN other.%s p ON p.%s = old",
            table->part, table->part_columns, table->part, name);
    } else {
        buffer_printf(&sql, "INSERT INTO main.%s (entry%s, %s) SELECT ours%s, %s", name, keys,
                      table->columns, mapped, table->columns);
        add_lacking(table, portion, &sql);
        buffer_add(&sql, strcmp(name, "report") == 0 ? "" : " ORDER BY t.rowid");
    }
    bool ok = sql_script(store, sql.data, error);
    transfer->rows += (size_t)sqlite3_changes(store->db);
    buffer_free(&sql);
    return ok &&
           sql_script(store, "DROP TABLE differing; DROP TABLE known; DROP TABLE IF EXISTS lacking",
                      error);
}

static bool take_all(Store *store, const Portion *portion, Transfer *transfer, Error *error)
{
    bool ok = count_news(store, transfer, error) && choose(store, portion, error) &&
              sql_script(store,
                         "CREATE TEMP TABLE our_seal AS SELECT name, id, digest FROM main.seal "
                         "JOIN main.journal USING (entry)",
                         error) &&
              store_renumber(store, "other.journal", error) && take_journal(store, portion, error);
    for (const RecordTable *table = RECORD_TABLES + 1; ok && table->name; table++)
        ok = take_rows(store, table, portion, transfer, error);
    int64_t hollow = 0;
    ok = ok && store_rederive(store, error) &&
         sql_select_integer(
             store, &hollow, error,
             "SELECT count(*) FROM main.journal WHERE action = 'import' AND entry NOT IN "
             "main.undone AND entry NOT IN (SELECT entry FROM main.seal WHERE name != 'journal')",
             NULL) &&
         sql_script(store,
                    "DROP TABLE numbering; DROP TABLE chosen_station; DROP TABLE closed; DROP "
                    "TABLE chosen_series; DROP TABLE chosen_file; DROP TABLE secret;"
                    "DROP TABLE place; DROP TABLE told; DROP TABLE new_file; DROP TABLE our_seal",
                    error);
    transfer->hollow_imports = (size_t)hollow;
    return ok;
}

bool store_transfer(Store *store, const char *other, const Portion *portion, Transfer *transfer,
                    Error *error)
{
    *transfer = (Transfer){0};
    if (!store_attach(store, other, error))
        return false;
    store->may_rewrite = true;
    bool ok = store_begin(store, error) &&
              store_end(store, take_all(store, portion, transfer, error), error);
    store->may_rewrite = false;
    store_detach(store);
    return ok;
}
