#include "storage/digests.h"

#include "storage/query.h"

Fingerprint digest_add_integer(Fingerprint digest, int64_t number)
{
    return fingerprint_join(fingerprint_join(digest, SQLITE_INTEGER), (Fingerprint)number);
}

static void digest(sqlite3_context *context, int count, sqlite3_value **values)
{
    Fingerprint print = 0;
    for (int i = 0; i < count; i++) {
        int type = sqlite3_value_type(values[i]);
        print = type == SQLITE_INTEGER ? digest_add_integer(print, sqlite3_value_int64(values[i]))
                                       : fingerprint_join(print, (Fingerprint)type);
        if (type == SQLITE_FLOAT) {
            print = fingerprint_number(print, sqlite3_value_double(values[i]) + 0.0);
        } else if (type == SQLITE_TEXT || type == SQLITE_BLOB) {
            const void *bytes = sqlite3_value_blob(values[i]);
            print = fingerprint_bytes(print, bytes ? bytes : "",
                                      bytes ? (size_t)sqlite3_value_bytes(values[i]) : 0);
        }
    }
    sqlite3_result_int64(context, (sqlite3_int64)print);
}

static void digest_plus(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    uint64_t sum =
        (uint64_t)sqlite3_value_int64(values[0]) + (uint64_t)sqlite3_value_int64(values[1]);
    sqlite3_result_int64(context, (sqlite3_int64)sum);
}

static void add_to_sum(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    uint64_t *sum = sqlite3_aggregate_context(context, sizeof *sum);
    if (sum)
        *sum += (uint64_t)sqlite3_value_int64(values[0]);
    else
        sqlite3_result_error_nomem(context);
}

static void finish_sum(sqlite3_context *context)
{
    const uint64_t *sum = sqlite3_aggregate_context(context, 0);
    sqlite3_result_int64(context, sum ? (sqlite3_int64)*sum : 0);
}

bool digests_register(Store *store)
{
    const int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY;
    return sqlite3_create_function(store->db, "digest", -1, flags, NULL, digest, NULL, NULL) ==
               SQLITE_OK &&
           sqlite3_create_function(store->db, "digest_plus", 2, flags, NULL, digest_plus, NULL,
                                   NULL) == SQLITE_OK &&
           sqlite3_create_function(store->db, "digest_sum", 1, flags, NULL, NULL, add_to_sum,
                                   finish_sum) == SQLITE_OK;
}
