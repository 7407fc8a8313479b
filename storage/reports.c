#include "storage/reports.h"

#include "storage/query.h"
#include "storage/shelves.h"

enum { FIRST_HOUR = FIRST_DAY * 24, LAST_HOUR = LAST_DAY * 24 + 23 };

bool reports_add(Store *store, EntryNumber entry, const StoredReport *report, bool *is_new,
                 Error *error)
{
    Argument data = {
        .type = ARGUMENT_BLOB, .integer = (int64_t)report->length, .pointer = report->data};
    bool ok =
        EXECUTE(store, error,
                "INSERT INTO report SELECT ?1, ?2, ?3, ?4, ?5 WHERE NOT EXISTS (SELECT 1 FROM "
                "report WHERE station = ?2 AND hour = ?3 AND correction = ?4 AND data = ?5 AND "
                "entry NOT IN undone)",
                sql_integer(entry), sql_text(report->station), sql_integer(report->hour),
                sql_integer(report->correction), data);
    *is_new = ok && sqlite3_changes(store->db) > 0;
    return ok;
}

bool reports_visit(Store *store, const char *station, Hour first, Hour last,
                   bool (*visit)(void *context, const StoredReport *report), void *context,
                   Error *error)
{
    if (!shelves_verify(store, "report", station, first, last, error))
        return false;
    Query query = QUERY(store,
                        "SELECT hour, correction, data FROM report WHERE station = ? AND hour "
                        "BETWEEN ? AND ? AND entry NOT IN undone ORDER BY hour, correction, data",
                        sql_text(station), sql_integer(first), sql_integer(last));
    while (query_row(&query)) {
        StoredReport report = {.station = station,
                               .hour = column_bounded(&query, 0, first, last),
                               .correction = column_bounded(&query, 1, 0, INT32_MAX)};
        report.data = column_blob(&query, 2, &report.length);
        if (!visit(context, &report))
            query_reject(&query);
    }
    return query_finish(&query, error);
}

bool reports_repeat_contested(Store *store, EntryNumber entry, Error *error)
{
    return EXECUTE(
        store, error,
        "INSERT OR IGNORE INTO report SELECT ?1, r.station, hour, correction, data FROM rival v "
        "JOIN edition a ON a.entry = v.entry JOIN edition b ON b.entry = v.earlier AND b.series = "
        "a.series "
        "JOIN series s ON s.series = a.series AND source LIKE 'synop:%' "
        "JOIN report r ON r.station = s.home AND hour BETWEEN 24 * max(a.first_day, b.first_day) "
        "AND 24 * min(a.last_day, b.last_day) + 23 "
        "WHERE a.entry NOT IN undone AND b.entry NOT IN undone AND r.entry IN (a.entry, b.entry)",
        sql_integer(entry));
}

bool reports_visit_stations(Store *store, EntryNumber entry,
                            bool (*visit)(void *context, const char *station, Hour first, Hour last,
                                          Error *error),
                            void *context, Error *error)
{
    Query query = QUERY(
        store, "SELECT station, min(hour), max(hour) FROM report WHERE entry = ? GROUP BY station",
        sql_integer(entry));
    bool ok = true;
    while (ok && query_row(&query))
        ok =
            visit(context, column_text(&query, 0), column_bounded(&query, 1, FIRST_HOUR, LAST_HOUR),
                  column_bounded(&query, 2, FIRST_HOUR, LAST_HOUR), error);
    return query_finish(&query, error) && ok;
}
