#include "storage/sidelines.h"

#include "storage/block.h"
#include "storage/query.h"
#include "storage/shelves.h"

static const char *const SIDELINE_NAMES[SIDELINE_KINDS] = {"forecast", "total", "typed"};

#define IN_FORCE                                                                                   \
    " FROM sideline WHERE station IN (SELECT ?1 UNION SELECT station FROM alias WHERE target = "   \
    "?1) AND kind = ?2 AND entry NOT IN undone"

bool sidelines_add(Store *store, EntryNumber entry, const char *station, Sideline line,
                   const Series *series, Error *error)
{
    Codec codec = {0};
    Buffer block = {0};
    DaySpan span = series_span(series);
    block_encode(&codec, series, span, &block);
    bool ok = EXECUTE(store, error, "INSERT INTO sideline VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                      sql_integer(entry), sql_text(station), sql_text(SIDELINE_NAMES[line.kind]),
                      sql_text(ELEMENTS[line.element].code), sql_integer(line.number),
                      sql_integer(span.first), sql_integer(span.last), sql_blob(&block));
    buffer_free(&block);
    codec_free(&codec);
    return ok;
}

static int compare_lines(const void *left, const void *right)
{
    const Sideline *a = left, *b = right;
    return a->element != b->element ? COMPARE(a->element, b->element)
                                    : COMPARE(a->number, b->number);
}

bool sidelines_list(Store *store, const char *station, SidelineKind kind, SidelineList *lines,
                    Error *error)
{
    *lines = (SidelineList){0};
    if (!shelves_verify(store, "sideline", station, 0, 0, error))
        return false;
    Query query = QUERY(store, "SELECT DISTINCT element, number" IN_FORCE, sql_text(station),
                        sql_text(SIDELINE_NAMES[kind]));
    while (query_row(&query)) {
        Sideline line = {kind, .number = column_bounded(&query, 1, 0, LONGEST_LEAD)};
        if (element_find(column_text(&query, 0), &line.element))
            PUSH(*lines, line);
        else
            query_reject(&query);
    }
    SORT(*lines, compare_lines);
    return query_finish(&query, error);
}

static void lay_over(Series *series, const Series *part)
{
    DaySpan span = span_union(series_span(series), series_span(part));
    if (span_length(span) > series->count) {
        Series wider = series_slice(series, span);
        series_free(series);
        *series = wider;
    }
    for (int i = 0; i < part->count; i++) {
        if (part->marks[i] & MARK_STATED) {
            series->values[part->first - span.first + i] = part->values[i];
            series->marks[part->first - span.first + i] = part->marks[i];
        }
    }
}

bool sidelines_load(Store *store, const char *station, Sideline line, Series *series, Error *error)
{
    *series = (Series){0};
    if (!shelves_verify(store, "sideline", station, 0, 0, error))
        return false;
    Codec codec = {0};
    Query query = QUERY(store,
                        "SELECT first_day, last_day, data" IN_FORCE
                        " AND element = ?3 AND number = ?4 ORDER BY entry, rowid",
                        sql_text(station), sql_text(SIDELINE_NAMES[line.kind]),
                        sql_text(ELEMENTS[line.element].code), sql_integer(line.number));
    while (query_row(&query)) {
        DaySpan span = {column_bounded(&query, 0, FIRST_DAY, LAST_DAY),
                        column_bounded(&query, 1, FIRST_DAY, LAST_DAY)};
        size_t length;
        const void *data = column_blob(&query, 2, &length);
        Series part;
        if (block_decode(&codec, data, length, span, &part))
            lay_over(series, &part);
        else
            query_reject(&query);
        series_free(&part);
    }
    codec_free(&codec);
    return query_finish(&query, error);
}
