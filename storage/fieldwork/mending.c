#include "storage/fieldwork/mending.h"

#include "storage/block.h"
#include "storage/fieldwork/audit.h"
#include "storage/query.h"
#include "storage/tables.h"

#include <string.h>

static void tell(TextList *list, const char *format, ...) PRINTF_LIKE(2);

static void tell(TextList *list, const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    text_list_add_once(list, text.data);
    buffer_free(&text);
}

static bool drop_damaged_files(Store *store, Salvage *salvage, Error *error)
{
    EntryNumbers files = {0};
    Query query = query_start(store,
                              "SELECT file, min(name) FROM (SELECT file, name FROM reading UNION "
                              "ALL SELECT file, NULL FROM file) GROUP BY file",
                              NULL);
    while (query_row(&query)) {
        if (audit_file_is_whole(store, column_integer(&query, 0)))
            continue;
        PUSH(files, column_integer(&query, 0));
        tell(&salvage->lost, "The kept copy of %.200s. Importing it again restores it.",
             column_text(&query, 1));
    }
    bool ok = query_finish(&query, error);
    FOR_EACH (const int64_t, file, files)
        ok = ok && EXECUTE(store, error, "DELETE FROM file WHERE file = ?", sql_integer(*file));
    free(files.items);
    return ok;
}

/* Runs `sql` on `to` with each row that `rows` gives. */
static bool pour(Query *rows, Store *to, const char *sql, Error *error)
{
    Query statement = query_start(to, sql, NULL);
    while (statement.status == SQLITE_OK && query_row(rows)) {
        for (int i = 0; i < sqlite3_column_count(rows->statement); i++)
            sqlite3_bind_value(statement.statement, i + 1,
                               sqlite3_column_value(rows->statement, i));
        query_repeat(&statement, NULL);
    }
    bool ok = query_finish(rows, error);
    return query_finish(&statement, error) && ok;
}

static void add_marks(const char *columns, Buffer *sql)
{
    for (buffer_add(sql, "?"); (columns = strchr(columns, ',')); columns++)
        buffer_add(sql, ", ?");
}

/* Into a scratch database, as its entry 1. Earlier SYNOP reports join it, as entry 0. */
static Store *replay_entry(Store *store, EntryNumber entry, const Salvage *salvage, Error *error)
{
    Store *scratch = store_open("", STORE_OR_SCRATCH, error);
    bool ok = scratch && sql_script(scratch, "PRAGMA foreign_keys = OFF", error) &&
              store_begin(scratch, error);
    Query query = QUERY(store,
                        "SELECT file, name, format, options FROM reading WHERE entry = ? AND file "
                        "IN (SELECT file FROM file) ORDER BY rowid",
                        sql_integer(entry));
    while (ok && query_row(&query)) {
        FileReading reading = {1, column_integer(&query, 0), column_text(&query, 1),
                               column_text(&query, 2), column_text(&query, 3)};
        ok = salvage->replay(store, scratch, &reading, error) || error->kind != ERROR_FAILURE;
    }
    ok = query_finish(&query, error) && ok;
    if (ok) {
        query = QUERY(store,
                      "SELECT station, hour, correction, data FROM report WHERE entry < ? AND "
                      "entry NOT IN (" UNDONE_BY_JOURNAL ")",
                      sql_integer(entry));
        ok = pour(&query, scratch, "INSERT OR IGNORE INTO report VALUES (0, ?, ?, ?, ?)", error) &&
             salvage->derive(scratch, 1, error);
    }
    if (!ok)
        store_close(scratch);
    return ok ? scratch : NULL;
}

static bool is_broken(Store *store, const RecordTable *table, EntryNumber entry, bool *found,
                      Error *error)
{
    EntryNumbers broken = {0};
    bool ok = seals_verify(store, table, &broken, error);
    *found = false;
    FOR_EACH (const EntryNumber, other, broken)
        *found |= *other == entry;
    free(broken.items);
    return ok;
}

static bool delete_rows(Store *store, const RecordTable *table, EntryNumber entry, Error *error)
{
    return (!table->part ||
            sql_format(store, error,
                       "DELETE FROM %s WHERE %s IN (SELECT %s FROM %s WHERE entry = %lld)",
                       table->part, table->name, table->name, table->name, (long long)entry)) &&
           sql_format(store, error, "DELETE FROM %s WHERE entry = %lld", table->name,
                      (long long)entry);
}

static bool pour_into_temporary(Store *store, Store *scratch, const char *name, const char *columns,
                                const char *source, Error *error)
{
    Buffer select = {0}, insert = {0};
    buffer_printf(&select, "SELECT %s FROM %s", columns, source);
    buffer_printf(&insert, "INSERT INTO %s VALUES (", name);
    add_marks(columns, &insert);
    buffer_add(&insert, ")");
    bool ok = sql_format(store, error, "DROP TABLE IF EXISTS temp.%s; CREATE TEMP TABLE %s (%s)",
                         name, name, columns);
    if (ok) {
        Query rows = query_start(scratch, select.data, NULL);
        ok = pour(&rows, store, insert.data, error);
    }
    buffer_free(&select);
    buffer_free(&insert);
    return ok;
}

#define SAME_EDITION                                                                               \
    "e.entry = ?1 AND e.file IS a.file AND (e.first_day, e.last_day) = (a.first_day, a.last_day) " \
    "AND e.series IN (SELECT series FROM series WHERE (source, element) = (a.source, a.element))"

/* First only the blocks, which keeps the editions' tallies. If that does not do, the editions too,
 * but for those that the replay cannot give. */
static bool restore_editions(Store *store, Store *scratch, const RecordTable *table,
                             EntryNumber entry, Error *error)
{
    static const char *const STEPS[] = {
        "CREATE TEMP TABLE twin AS SELECT e.edition AS ours, a.edition AS theirs FROM edition e, "
        "again a WHERE " SAME_EDITION,
        "DELETE FROM block WHERE ?1 AND edition IN (SELECT ours FROM twin)",
        "INSERT OR IGNORE INTO block SELECT ours, first_day, last_day, data FROM twin JOIN "
        "again_part ON edition = theirs WHERE ?1",
        "DELETE FROM edition WHERE entry = ?1 AND edition NOT IN (SELECT ours FROM twin) AND (file "
        "IN (SELECT file FROM file) OR series NOT IN (SELECT series FROM series))",
        "INSERT OR IGNORE INTO series (source, element) SELECT source, element FROM again WHERE ?1",
        "CREATE TEMP TABLE fresh AS SELECT *, edition + (SELECT coalesce(max(edition), 0) FROM "
        "(SELECT edition FROM edition UNION ALL SELECT edition FROM block)) AS new FROM again "
        "WHERE ?1 AND edition NOT IN (SELECT theirs FROM twin)",
        "INSERT INTO edition SELECT new, ?1, series, file, f.first_day, f.last_day, added, 0, 0 "
        "FROM fresh f JOIN series USING (source, element)",
        "INSERT INTO block SELECT new, p.first_day, p.last_day, data FROM fresh JOIN again_part p "
        "USING (edition) WHERE ?1"};
    enum { ONLY_BLOCKS = 3 };
    bool is_wrong = true,
         ok = pour_into_temporary(
                  store, scratch, "again",
                  "edition, file, source, element, first_day, last_day, added",
                  "edition JOIN (SELECT series, source, element FROM series) USING (series)",
                  error) &&
              pour_into_temporary(store, scratch, "again_part",
                                  "edition, first_day, last_day, data", "block", error) &&
              sql_script(store, "DROP TABLE IF EXISTS twin; DROP TABLE IF EXISTS fresh", error);
    for (size_t i = 0; ok && is_wrong && i < COUNT_OF(STEPS); i++)
        ok = EXECUTE(store, error, STEPS[i], sql_integer(entry)) &&
             (i + 1 != ONLY_BLOCKS || is_broken(store, table, entry, &is_wrong, error));
    return ok;
}

static bool restore_rows(Store *store, Store *scratch, const RecordTable *table, EntryNumber entry,
                         Error *error)
{
    const char *name = table->name;
    if (strcmp(name, "edition") == 0)
        return restore_editions(store, scratch, table, entry, error);
    Buffer columns = {0}, source = {0}, parts = {0};
    buffer_printf(&columns, "%s%s%s", table->part ? name : "", table->part ? ", " : "",
                  table->columns);
    buffer_printf(&source, "%s WHERE entry = 1", name);
    buffer_printf(&parts, "%s, %s", name, table->part ? table->part_columns : "");
    int64_t base = 0;
    bool ok = pour_into_temporary(store, scratch, "again", columns.data, source.data, error) &&
              delete_rows(store, table, entry, error);
    if (ok && table->part)
        ok = pour_into_temporary(store, scratch, "again_part", parts.data, table->part, error) &&
             sql_select_integer(store, &base, error,
                                "SELECT max(field) FROM (SELECT field FROM field UNION ALL SELECT "
                                "field FROM field_point)",
                                NULL) &&
             sql_format(store, error,
                        "UPDATE again SET field = field + %lld; INSERT INTO field_point SELECT "
                        "field + %lld, point, checksum, data FROM again_part",
                        (long long)base, (long long)base);
    ok = ok && sql_format(store, error, "INSERT INTO %s (entry, %s) SELECT %lld, %s FROM again",
                          name, columns.data, (long long)entry, columns.data);
    buffer_free(&columns);
    buffer_free(&source);
    buffer_free(&parts);
    return ok;
}

/* A typed reading is its own source, so it is kept twice. */
static const char FROM_SPARE[] =
    "INSERT OR REPLACE INTO block SELECT edition, s.first_day, s.last_day, s.data FROM edition e "
    "JOIN (SELECT series, element FROM series) USING (series) "
    "JOIN sideline s USING (entry, element) WHERE entry = ? AND kind = 'typed'";

static bool mend_rows(Store *store, const RecordTable *table, EntryNumber entry, Salvage *salvage,
                      Error *error)
{
    Query query =
        QUERY(store,
              "SELECT action, summary, EXISTS (SELECT 1 FROM reading r WHERE r.entry = j.entry AND "
              "file IN (SELECT file FROM file)) FROM journal j WHERE entry = ?",
              sql_integer(entry));
    bool is_known = query_row(&query),
         is_typed = is_known && strcmp(column_text(&query, 0), "enter") == 0,
         is_replayed = is_known && column_integer(&query, 2) && strcmp(table->name, "profile") != 0,
         is_wrong = true;
    char *summary = copy_text(is_known ? column_text(&query, 1) : "lost");
    bool ok = query_finish(&query, error);
    if (table == RECORD_TABLES || table->owner == OWNER_FILE) {
        tell(&salvage->lost, "The wording of entry %lld (%.150s) may be wrong.", (long long)entry,
             summary);
    } else if (ok && is_replayed) {
        Store *scratch = replay_entry(store, entry, salvage, error);
        ok = scratch && restore_rows(store, scratch, table, entry, error);
        store_close(scratch);
        tell(&salvage->mended, "Entry %lld (%.150s) was read again from its kept files.",
             (long long)entry, summary);
    } else if (ok) {
        ok = !is_typed || !table->part ||
             (EXECUTE(store, error, FROM_SPARE, sql_integer(entry)) &&
              is_broken(store, table, entry, &is_wrong, error));
        bool keeps_sound_blocks =
            is_known && !is_typed && table->part && table->owner == OWNER_SERIES;
        ok = ok && (!is_wrong || keeps_sound_blocks || delete_rows(store, table, entry, error));
        tell(is_wrong ? &salvage->lost : &salvage->mended,
             is_wrong ? "Entry %lld (%.150s) has lost rows in the table %s."
                      : "Entry %lld (%.150s) has its %s again from the spare copy.",
             (long long)entry, summary, table->name);
    }
    free(summary);
    return ok;
}

/* Those whose blocks still do not cover them. */
static bool drop_unreadable_editions(Store *store, Salvage *salvage, Error *error)
{
    Query query =
        query_start(store,
                    "SELECT edition, e.first_day, e.last_day, b.first_day, b.last_day, data, "
                    "(SELECT element || ' of ' || source FROM series s WHERE s.series = e.series), "
                    "e.last_day - e.first_day + 1 = sum(b.last_day - b.first_day + 1) OVER "
                    "(PARTITION BY edition) FROM edition e LEFT JOIN block b USING (edition)",
                    NULL);
    EntryNumbers editions = {0};
    Codec codec = {0};
    while (query_row(&query)) {
        DaySpan span = {(Day)CLAMP(column_integer(&query, 3), FIRST_DAY, LAST_DAY),
                        (Day)CLAMP(column_integer(&query, 4), FIRST_DAY, LAST_DAY)};
        size_t length;
        const void *data = column_blob(&query, 5, &length);
        Series series = {0};
        if (!column_integer(&query, 7) || span.first < column_integer(&query, 1) ||
            span.last > column_integer(&query, 2) ||
            !block_decode(&codec, data, length, span, &series)) {
            PUSH(editions, column_integer(&query, 0));
            tell(&salvage->lost, "An edition of %.200s. Import its file again, or merge a backup.",
                 column_text(&query, 6));
        }
        series_free(&series);
    }
    bool ok = query_finish(&query, error);
    FOR_EACH (const int64_t, edition, editions)
        ok = ok &&
             EXECUTE(store, error, "DELETE FROM edition WHERE edition = ?", sql_integer(*edition));
    codec_free(&codec);
    free(editions.items);
    return ok;
}

static bool drop_orphans(Store *store, Error *error)
{
    bool ok = sql_script(store,
                         "DELETE FROM journal WHERE target NOT IN (SELECT entry FROM journal); "
                         "DELETE FROM file_part WHERE file NOT IN (SELECT file FROM file);"
                         "DELETE FROM reading WHERE file NOT IN (SELECT file FROM file); UPDATE "
                         "edition SET file = NULL WHERE file NOT IN (SELECT file FROM file)",
                         error);
    for (const RecordTable *table = RECORD_TABLES + 1; ok && table->name; table++)
        ok = sql_format(
                 store, error, "DELETE FROM %s WHERE entry NOT IN (SELECT entry FROM journal)%s",
                 table->name,
                 table->owner == OWNER_SERIES ? " OR series NOT IN (SELECT series FROM series)"
                                              : "") &&
             (!table->part ||
              sql_format(store, error, "DELETE FROM %s WHERE %s NOT IN (SELECT %s FROM %s)",
                         table->part, table->name, table->name, table->name));
    return ok;
}

/* Rows that have no seal at all are given the benefit of the doubt: it is the seal that was lost.
 */
bool store_mend(Store *store, Salvage *salvage, Error *error)
{
    bool ok = true;
    EntryNumbers broken[32] = {{0}};
    for (size_t i = 0; ok && RECORD_TABLES[i].name; i++)
        ok = seals_verify(store, &RECORD_TABLES[i], &broken[i], error);
    ok = ok && drop_damaged_files(store, salvage, error);
    for (size_t i = 0; RECORD_TABLES[i].name; i++) {
        FOR_EACH (const EntryNumber, entry, broken[i]) {
            int64_t is_sealed = 0;
            ok = ok &&
                 sql_select_integer(
                     store, &is_sealed, error, "SELECT 1 FROM seal WHERE name = ? AND entry = ?",
                     ARGUMENTS(sql_text(RECORD_TABLES[i].name), sql_integer(*entry)));
            ok = ok && (!is_sealed || mend_rows(store, &RECORD_TABLES[i], *entry, salvage, error));
            if (!is_sealed)
                tell(&salvage->lost,
                     "The checksums of some entries, whose rows were kept as they are.");
        }
        free(broken[i].items);
    }
    return ok && drop_unreadable_editions(store, salvage, error) && drop_orphans(store, error);
}
