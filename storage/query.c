#include "storage/query.h"
#include "storage/model/memory.h"

#include <math.h>
#include <string.h>

Argument sql_null(void)
{
    return (Argument){.type = ARGUMENT_NULL};
}

Argument sql_integer(int64_t number)
{
    return (Argument){.type = ARGUMENT_INTEGER, .integer = number};
}

Argument sql_real(double number)
{
    return isnan(number) ? sql_null() : (Argument){.type = ARGUMENT_REAL, .real = number};
}

Argument sql_text(const char *text)
{
    return text ? (Argument){.type = ARGUMENT_TEXT, .pointer = text} : sql_null();
}

Argument sql_blob(const Buffer *bytes)
{
    return (Argument){
        .type = ARGUMENT_BLOB, .pointer = buffer_text(bytes), .integer = (int64_t)bytes->length};
}

static int bind(sqlite3_stmt *statement, int place, const Argument *argument)
{
    switch (argument->type) {
    case ARGUMENT_INTEGER:
        return sqlite3_bind_int64(statement, place, argument->integer);
    case ARGUMENT_REAL:
        return sqlite3_bind_double(statement, place, argument->real);
    case ARGUMENT_TEXT:
        return sqlite3_bind_text(statement, place, argument->pointer, -1, SQLITE_STATIC);
    case ARGUMENT_BLOB:
        return sqlite3_bind_blob64(statement, place, argument->pointer,
                                   (sqlite3_uint64)argument->integer, SQLITE_STATIC);
    default:
        return sqlite3_bind_null(statement, place);
    }
}

static void bind_all(Query *query, const Argument *arguments)
{
    for (int i = 0; arguments && arguments[i].type != ARGUMENT_END && query->status == SQLITE_OK;
         i++)
        query->status = bind(query->statement, i + 1, &arguments[i]);
}

/* After some faults SQLite rolls back by itself. What came next would then be committed alone. */
static bool was_rolled_back(const Store *store)
{
    return store->in_transaction && sqlite3_get_autocommit(store->db);
}

Query query_start(Store *store, const char *sql, const Argument *arguments)
{
    Query query = {.store = store};
    query.status = statements_take(&store->statements, store->db, sql, &query.statement);
    bind_all(&query, arguments);
    return query;
}

bool query_row(Query *query)
{
    if (query->status != SQLITE_OK)
        return false;
    /* Other threads read while the writer commits, and must not take that for a rollback. */
    int status = !sqlite3_stmt_readonly(query->statement) && was_rolled_back(query->store)
                     ? SQLITE_ABORT
                     : sqlite3_step(query->statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        query->status = status;
    return status == SQLITE_ROW;
}

void query_repeat(Query *query, const Argument *arguments)
{
    bind_all(query, arguments);
    query_row(query);
    sqlite3_reset(query->statement);
}

void query_reject(Query *query)
{
    query->status = SQLITE_CORRUPT;
}

bool store_fail_damaged(Store *store, Error *error)
{
    store->was_damaged = true;
    return FAIL(error, "%s is damaged. `climdesk check` says where, and can repair it.",
                store->path);
}

static bool report(Store *store, int status, Error *error)
{
    const char *path = store->path;
    switch (status & 0xff) {
    case SQLITE_OK:
        return true;
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return FAIL(error, "%s is in use by another program. Try again when it has finished.",
                    path);
    case SQLITE_FULL:
        return FAIL(error, "The disk that holds %s is full. Free some space and try again.", path);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return store_fail_damaged(store, error);
    case SQLITE_NOMEM:
        return FAIL(error, "There is not enough memory. Everything that was confirmed is saved.");
    case SQLITE_ABORT:
        return FAIL(error,
                    "%s could not be written, so this change was taken back. Is its disk full?",
                    path);
    case SQLITE_ERROR:
        store->was_damaged = true;
        return FAIL(error, "%s does not have the tables that climdesk expects (%s).", path,
                    sqlite3_errmsg(store->db));
    default:
        return FAIL(error, "%s: %s.", path, sqlite3_errstr(status));
    }
}

bool query_finish(Query *query, Error *error)
{
    bool ok = report(query->store, query->status, error);
    /* The guard on the record sees a statement only when it is prepared, as does a pragma. */
    if (ok && query->statement && !query->store->may_rewrite &&
        strncmp(sqlite3_sql(query->statement), "PRAGMA", 6) != 0)
        statements_give_back(&query->store->statements, query->statement);
    else
        sqlite3_finalize(query->statement);
    query->statement = NULL;
    return ok;
}

bool sql_execute(Store *store, Error *error, const char *sql, const Argument *arguments)
{
    Query query = query_start(store, sql, arguments);
    query_row(&query);
    return query_finish(&query, error);
}

bool sql_select_integer(Store *store, int64_t *number, Error *error, const char *sql,
                        const Argument *arguments)
{
    Query query = query_start(store, sql, arguments);
    *number = query_row(&query) ? column_integer(&query, 0) : 0;
    return query_finish(&query, error);
}

bool sql_script(Store *store, const char *sql, Error *error)
{
    return report(store,
                  was_rolled_back(store) ? SQLITE_ABORT
                                         : sqlite3_exec(store->db, sql, NULL, NULL, NULL),
                  error);
}

bool sql_format(Store *store, Error *error, const char *format, ...)
{
    Buffer sql = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&sql, format, arguments);
    va_end(arguments);
    bool ok = sql_script(store, sql.data, error);
    buffer_free(&sql);
    return ok;
}

/* Finishing an abandoned copy reports no error, so it is the step that counts. */
bool store_copy_pages(Store *from, Store *to, Error *error)
{
    sqlite3_backup *backup = sqlite3_backup_init(to->db, "main", from->db, "main");
    int status = backup ? sqlite3_backup_step(backup, -1) : SQLITE_NOMEM;
    sqlite3_backup_finish(backup);
    return status == SQLITE_DONE ||
           report(status == SQLITE_BUSY || status == SQLITE_CORRUPT ? from : to, status, error);
}

int64_t column_integer(const Query *query, int column)
{
    return sqlite3_column_int64(query->statement, column);
}

int column_bounded(Query *query, int column, int low, int high)
{
    int64_t number = column_integer(query, column);
    if (number >= low && number <= high)
        return (int)number;
    query_reject(query);
    return low;
}

int column_choice(Query *query, int column, const char *const *names, int count)
{
    const char *text = column_text(query, column);
    for (int i = 0; i < count; i++) {
        if (strcmp(text, names[i]) == 0)
            return i;
    }
    query_reject(query);
    return 0;
}

double column_real(const Query *query, int column)
{
    if (sqlite3_column_type(query->statement, column) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(query->statement, column);
}

const char *column_text(const Query *query, int column)
{
    bool is_null = sqlite3_column_type(query->statement, column) == SQLITE_NULL;
    const char *text = (const char *)sqlite3_column_text(query->statement, column);
    if (!text && !is_null && sqlite3_errcode(query->store->db) == SQLITE_NOMEM)
        out_of_memory();
    return text ? text : "";
}

const void *column_blob(const Query *query, int column, size_t *length)
{
    const void *bytes = sqlite3_column_blob(query->statement, column);
    *length = (size_t)sqlite3_column_bytes(query->statement, column);
    return bytes;
}
