#include "storage/results.h"

#include "storage/query.h"

static int64_t checksum(const Result *result)
{
    return (int64_t)fingerprint_bytes(result->fingerprint, buffer_text(&result->data),
                                      result->data.length);
}

bool results_save(Store *store, const ResultList *results, Error *error)
{
    if (!sql_execute(store, error,
                     "DELETE FROM result WHERE station = '' AND name = '" RUN_MARK "'", NULL))
        return false;
    Query query = query_start(store,
                              "INSERT INTO result VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO "
                              "UPDATE SET fingerprint = ?3, checksum = ?4, data = ?5",
                              NULL);
    FOR_EACH (const Result, result, *results)
        query_repeat(&query, ARGUMENTS(sql_text(result->name), sql_text(result->station),
                                       sql_integer((int64_t)result->fingerprint),
                                       sql_integer(checksum(result)), sql_blob(&result->data)));
    return query_finish(&query, error);
}

void result_list_clear(ResultList *results)
{
    FOR_EACH (Result, result, *results)
        buffer_free(&result->data);
    free(results->items);
    *results = (ResultList){0};
}

/* Takes the data and checksum from the first two columns. */
static bool read_intact(const Query *query, Result *result)
{
    size_t length;
    const void *data = column_blob(query, 0, &length);
    buffer_clear(&result->data);
    buffer_append(&result->data, data, length);
    return column_integer(query, 1) == checksum(result);
}

bool results_count(Store *store, size_t *count, size_t *bad, Error *error)
{
    Result result = {.station = NULL};
    Query query = query_start(store, "SELECT data, checksum, fingerprint FROM result", NULL);
    for (*count = *bad = 0; query_row(&query); ++*count) {
        result.fingerprint = (Fingerprint)column_integer(&query, 2);
        *bad += !read_intact(&query, &result);
    }
    buffer_free(&result.data);
    return query_finish(&query, error);
}

bool results_load(Store *store, Result *result, bool *found, Error *error)
{
    Query query = QUERY(
        store,
        "SELECT data, checksum FROM result WHERE name = ? AND station = ? AND fingerprint = ?",
        sql_text(result->name), sql_text(result->station),
        sql_integer((int64_t)result->fingerprint));
    *found = query_row(&query) && read_intact(&query, result);
    return query_finish(&query, error);
}
