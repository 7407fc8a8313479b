#include "storage/fieldwork/audit.h"

#include "storage/block.h"
#include "storage/catalogue.h"
#include "storage/files.h"
#include "storage/query.h"
#include "storage/results.h"
#include "storage/roster.h"
#include "storage/shelves.h"
#include "storage/tables.h"

#include <stdio.h>
#include <string.h>
#include <xxhash.h>

static void find(Audit *audit, const char *format, ...) PRINTF_LIKE(2);

static void find(Audit *audit, const char *format, ...)
{
    enum { MOST_KEPT = 100 };
    if (audit->finding_count++ >= MOST_KEPT)
        return;
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    PUSH(audit->findings, text.data);
}

static bool check_pages(Store *store, Audit *audit, Error *error)
{
    Query query = query_start(store, "PRAGMA main.integrity_check(10)", NULL);
    while (query_row(&query)) {
        if (strcmp(column_text(&query, 0), "ok") != 0)
            find(audit, "SQLite finds the file's pages damaged: %.200s", column_text(&query, 0));
    }
    return query_finish(&query, error);
}

static bool list_schema(Store *store, TextList *objects, Error *error)
{
    Query query = query_start(store,
                              "SELECT type || ' ' || name || char(10) || coalesce(sql, '') FROM "
                              "main.sqlite_schema WHERE name NOT LIKE 'sqlite_stat%'",
                              NULL);
    while (query_row(&query))
        PUSH(*objects, copy_text(column_text(&query, 0)));
    return query_finish(&query, error);
}

static void find_absent(Audit *audit, const TextList *some, const TextList *others,
                        const char *fault)
{
    FOR_EACH (char *, object, *some) {
        bool is_there = false;
        FOR_EACH (char *, other, *others)
            is_there |= strcmp(*object, *other) == 0;
        if (!is_there)
            find(audit, "The %.*s %s.", (int)MIN(strcspn(*object, "\n"), 80), *object, fault);
    }
}

static bool check_schema(Store *store, Audit *audit, Error *error)
{
    TextList own = {0}, right = {0};
    Store *empty = store_open("", STORE_OR_SCRATCH, error);
    bool ok = empty && list_schema(store, &own, error) && list_schema(empty, &right, error);
    if (ok) {
        find_absent(audit, &own, &right, "is not as climdesk makes it");
        find_absent(audit, &right, &own, "is lacking or altered");
    }
    store_close(empty);
    text_list_free(&own);
    text_list_free(&right);
    return ok;
}

static bool check_references(Store *store, Audit *audit, Error *error)
{
    Query query = query_start(
        store, "SELECT \"table\", parent, count(*) FROM pragma_foreign_key_check GROUP BY 1, 2",
        NULL);
    while (query_row(&query))
        find(audit, "%lld rows of the table %.40s have lost their row in %.40s.",
             (long long)column_integer(&query, 2), column_text(&query, 0), column_text(&query, 1));
    return query_finish(&query, error);
}

static bool check_journal(Store *store, Audit *audit, Error *error)
{
    Query query =
        query_start(store, "SELECT entry, clock, id FROM main.journal ORDER BY entry", NULL);
    int64_t last_clock = 0;
    while (query_row(&query)) {
        if (column_integer(&query, 0) != (int64_t)++audit->entries ||
            column_integer(&query, 1) < last_clock)
            find(audit, "The journal has a gap or is out of order before entry %lld.",
                 (long long)column_integer(&query, 0));
        audit->entries = (size_t)column_integer(&query, 0);
        last_clock = column_integer(&query, 1);
    }
    bool ok = query_finish(&query, error);
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++) {
        EntryNumbers broken = {0};
        ok = seals_verify(store, table, &broken, error);
        FOR_EACH (const EntryNumber, entry, broken) {
            query = QUERY(store, "SELECT summary FROM main.journal WHERE entry = ?",
                          sql_integer(*entry));
            find(audit, "Entry %lld (%.150s) fails its checksum in the table %s.",
                 (long long)*entry, query_row(&query) ? column_text(&query, 0) : "lost",
                 table->name);
            ok = query_finish(&query, error) && ok;
        }
        free(broken.items);
    }
    return ok;
}

#define SERIES_NAME "(SELECT element || ' of ' || source FROM series s WHERE s.series = t.series)"

static bool check_blocks(Store *store, Audit *audit, Error *error)
{
    Query query =
        query_start(store,
                    "SELECT b.first_day, b.last_day, data, 'The values of ' || " SERIES_NAME
                    " FROM block b JOIN edition t USING (edition) UNION ALL "
                    "SELECT first_day, last_day, seen, 'A decision about ' || " SERIES_NAME
                    " FROM decision t UNION ALL "
                    "SELECT first_day, last_day, replacement, 'A correction of ' || " SERIES_NAME
                    " FROM decision t WHERE verdict = 'bulk' UNION ALL "
                    "SELECT first_day, last_day, data, 'The ' || kind || ' values of ' || element "
                    "|| ' at ' || station FROM sideline UNION ALL "
                    "SELECT first_day, last_day, data, 'A point of the imported grid of ' || "
                    "element FROM field_point JOIN field USING (field) WHERE length(data)",
                    NULL);
    Codec codec = {0};
    while (query_row(&query)) {
        DaySpan span = {(Day)CLAMP(column_integer(&query, 0), FIRST_DAY, LAST_DAY),
                        (Day)CLAMP(column_integer(&query, 1), FIRST_DAY, LAST_DAY)};
        size_t length;
        const void *data = column_blob(&query, 2, &length);
        Series series;
        audit->blocks++;
        if (!block_decode(&codec, data, length, span, &series))
            find(audit, "%.200s, %s: the block is damaged.", column_text(&query, 3),
                 span_text(span).text);
        series_free(&series);
    }
    codec_free(&codec);
    return query_finish(&query, error);
}

bool audit_file_is_whole(Store *store, int64_t file)
{
    XXH3_state_t *hash = XXH3_createState();
    Codec codec = {0};
    Buffer bytes = {0};
    Error ignored;
    if (!hash)
        out_of_memory();
    XXH3_128bits_reset(hash);
    bool ok;
    for (int part = 0;
         (ok = files_load_part(store, &codec, file, part, &bytes, &ignored)) && bytes.length;
         part++)
        XXH3_128bits_update(hash, bytes.data, bytes.length);
    XXH128_hash_t digest = XXH3_128bits_digest(hash);
    int64_t matches = 0;
    ok = ok && sql_select_integer(
                   store, &matches, &ignored,
                   "SELECT hash = printf('%016llx%016llx', ?, ?) FROM main.file WHERE file = ?",
                   ARGUMENTS(sql_integer((int64_t)digest.high64),
                             sql_integer((int64_t)digest.low64), sql_integer(file)));
    XXH3_freeState(hash);
    codec_free(&codec);
    buffer_free(&bytes);
    return ok && matches;
}

static bool check_files(Store *store, Audit *audit, Error *error)
{
    Query query = query_start(
        store, "SELECT file, (SELECT name FROM reading r WHERE r.file = f.file) FROM main.file f",
        NULL);
    while (query_row(&query)) {
        audit->files++;
        if (!audit_file_is_whole(store, column_integer(&query, 0)))
            find(audit, "The kept copy of %.200s is damaged.", column_text(&query, 1));
    }
    return query_finish(&query, error);
}

static bool check_derived(Store *store, Audit *audit, Error *error)
{
    StationList stations;
    if (!roster_verify(store, error) || !roster_load(store, &stations, error))
        return false;
    bool ok = seals_verify_choices(store, error) && shelves_verify_all(store, error);
    FOR_EACH (const Station, station, stations) {
        FOR_EACH (const SeriesInfo, series, station->series) {
            Fingerprint revision;
            if (ok && !catalogue_revision(store, series->id, &revision, error))
                find(audit, "The list of series does not fit the record for %s of %.200s.",
                     ELEMENTS[series->element].code, series->source);
        }
    }
    station_list_free(&stations);
    return ok;
}

static bool check_results(Store *store, Audit *audit, Error *error)
{
    return results_count(store, &audit->results, &audit->bad_results, error);
}

bool store_audit(Store *store, const Progress *progress, Audit *audit, Error *error)
{
    static const struct {
        const char *subject;
        bool (*check)(Store *store, Audit *audit, Error *error);
    } STEPS[] = {{"file's pages", check_pages},
                 {"list of tables", check_schema},
                 {"references between the tables", check_references},
                 {"journal", check_journal},
                 {"values", check_blocks},
                 {"kept files", check_files},
                 {"lists of stations, series and choices", check_derived},
                 {"stored results", check_results}};
    if (!store_begin_part(store, error))
        return false;
    bool ok = true;
    for (size_t i = 0, count = COUNT_OF(STEPS); ok && i < count; i++) {
        store->was_damaged = false;
        ok = progress_report(progress, "Checking", (double)i / (double)count, error) &&
             STEPS[i].check(store, audit, error);
        if (!ok && store->was_damaged)
            find(audit, "Damage keeps the %s from being read to the end.", STEPS[i].subject);
        ok |= store->was_damaged;
    }
    Error secondary;
    store_end_part(store, true, &secondary);
    return ok;
}

bool store_check_sound(Store *store, const Progress *progress, Error *error)
{
    Audit audit = {0};
    bool ok =
        store_audit(store, progress, &audit, error) &&
        (!audit.findings.count || FAIL(error, "%s is damaged. %s `climdesk check` on it says more.",
                                       store->path, audit.findings.items[0]));
    audit_free(&audit);
    return ok;
}

void audit_free(Audit *audit)
{
    text_list_free(&audit->findings);
}
