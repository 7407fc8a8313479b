#include "storage/store.h"

#include "storage/digests.h"
#include "storage/model/buffer.h"
#include "storage/model/memory.h"
#include "storage/query.h"
#include "storage/schema.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { BUSY_WAIT_MILLISECONDS = 5000 };

/* Reads the header by hand, because SQLite would recover or checkpoint somebody else's database
 * just to look at it. */
static bool check_header(const char *path, Error *error)
{
    enum { APPLICATION_ID_OFFSET = 68 };
    static const char MAGIC[] = "SQLite format 3";
    unsigned char header[100] = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "Cannot read %s: %s.", path, strerror(errno));
    size_t length = fread(header, 1, sizeof header, file);
    fclose(file);
    if (length < sizeof header || memcmp(header, MAGIC, sizeof MAGIC) != 0)
        return FAIL(error,
                    "%s is not a climdesk database. To read a data file, use `climdesk import`.",
                    path);
    uint32_t application = 0;
    for (int i = 0; i < 4; i++)
        application = application << 8 | header[APPLICATION_ID_OFFSET + i];
    if (application != APPLICATION_ID)
        return FAIL(
            error,
            "%s is another program's SQLite file, not a climdesk database. It was left untouched.",
            path);
    return true;
}

/* 0 if files can be made beside `path`, else the errno that says why not. */
static int folder_obstacle(const char *path)
{
    char *copy = copy_text(path);
    int obstacle = access(dirname(copy), W_OK | X_OK) == 0 ? 0 : errno;
    free(copy);
    return obstacle;
}

static bool inspect(Store *store, StoreMode mode, Error *error)
{
    const char *path = store->path;
    int obstacle = folder_obstacle(path);
    if (stat(path, &store->file) != 0) {
        if (errno != ENOENT)
            return FAIL(error, "Cannot read %s: %s.", path, strerror(errno));
        store->is_scratch = mode == STORE_OR_SCRATCH;
        if (store->is_scratch)
            return true;
        if (mode != STORE_CREATE)
            return FAIL(error,
                        "There is no database %s. Create it with `climdesk import`, or name "
                        "another with -d.",
                        path);
        if (obstacle)
            return FAIL(error, "Cannot create %s: its folder %s. Name another place with -d.", path,
                        obstacle == ENOENT ? "does not exist" : "is read-only");
        store->created = true;
        return true;
    }
    if (!S_ISREG(store->file.st_mode))
        return FAIL(error, "%s is not a file, so it cannot be a climdesk database.", path);
    if (access(path, W_OK) != 0)
        store->why_read_only = "the file is read-only";
    else if (obstacle)
        store->why_read_only = "its folder is read-only";
    if (store->file.st_size > 0)
        return check_header(path, error);
    store->is_scratch = mode == STORE_OR_SCRATCH;
    return mode == STORE_CREATE || mode == STORE_OR_SCRATCH ||
           FAIL(error, "%s is empty. Fill it with `climdesk import`.", path);
}

static Patience usual_patience;

void store_set_patience(Patience patience)
{
    usual_patience = patience;
}

static int wait_for_lock(void *context, int turns)
{
    enum { PAUSE_MILLISECONDS = 10 };
    const Store *store = context;
    int waited = turns * PAUSE_MILLISECONDS;
    if (store->patience ? !store->patience(store->path, waited) : waited >= BUSY_WAIT_MILLISECONDS)
        return 0;
    sqlite3_sleep(PAUSE_MILLISECONDS);
    return 1;
}

static int guard_the_record(void *store, int action, const char *table, const char *column,
                            const char *database, const char *trigger)
{
    (void)column, (void)database, (void)trigger;
    bool rewrites = (action == SQLITE_UPDATE || action == SQLITE_DELETE) &&
                    !((const Store *)store)->may_rewrite;
    return rewrites && schema_is_append_only(table) ? SQLITE_DENY : SQLITE_OK;
}

static bool refuse_additions(Store *store, Error *error)
{
    Query query = query_start(store,
                              "SELECT type, name FROM sqlite_schema WHERE type IN ('trigger', "
                              "'view') OR sql LIKE 'CREATE VIRTUAL%'",
                              NULL);
    bool ok =
        !query_row(&query) || FAIL(error,
                                   "%s has a %s, %.60s, that climdesk did not make. Nothing of it "
                                   "has run. `climdesk check --repair` takes it out.",
                                   store->path, column_text(&query, 0), column_text(&query, 1));
    return query_finish(&query, error) && ok;
}

/* A file of an older format that cannot be written is read through a copy. */
static bool bring_up_to_date(Store *store, Error *error)
{
    bool is_current = false;
    if (!schema_is_current(store, &is_current, error))
        return false;
    if (is_current || !store->why_read_only || !store->file.st_size)
        return schema_migrate(store, &MIGRATIONS, error);
    Store *copy = store_open_copy(store, error);
    bool ok = copy && schema_migrate(copy, &MIGRATIONS, error);
    if (ok) {
        statements_clear(&store->statements);
        sqlite3 *own = store->db;
        store->db = copy->db;
        copy->db = own;
        statements_clear(&copy->statements);
        sqlite3_busy_handler(store->db, NULL, NULL);
    }
    store_close(copy);
    return ok;
}

/* SQLite reads a file that is shorter than its header says only with a writable schema. */
static bool prepare_to_check(Store *store, Error *error)
{
    bool is_current = true;
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_WRITABLE_SCHEMA, 1, NULL);
    if (!schema_is_current(store, &is_current, error))
        return store->was_damaged;
    return is_current || bring_up_to_date(store, error);
}

static bool connect(Store *store, StoreMode mode, Error *error)
{
    Buffer name = {0}; /* with a folder in front, so that it is never taken for a URI */
    buffer_printf(&name, "%s%s", store->path[0] == '/' ? "" : "./", store->path);
    int flags = SQLITE_OPEN_URI | SQLITE_OPEN_FULLMUTEX | SQLITE_OPEN_READWRITE |
                (store->created ? SQLITE_OPEN_CREATE : 0);
    int status = sqlite3_open_v2(store->is_scratch ? "" : name.data, &store->db, flags, NULL);
    buffer_free(&name);
    if (status != SQLITE_OK)
        return FAIL(error, "Cannot open %s: %s.", store->path, sqlite3_errstr(status));

    /* People open each other's files, so nothing that a file holds may run. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    store->patience = usual_patience;
    store->is_as_it_is = mode == STORE_AS_IT_IS;
    sqlite3_busy_handler(store->db, wait_for_lock, store);
    if (!digests_register(store))
        out_of_memory();
    if (mode == STORE_TO_CHECK && !prepare_to_check(store, error))
        return false;
    bool is_examined = mode == STORE_AS_IT_IS || mode == STORE_TO_CHECK;
    if (!sql_script(store,
                    "PRAGMA page_size = 8192; PRAGMA cell_size_check = ON; PRAGMA foreign_keys = "
                    "ON; PRAGMA synchronous = "
                    "EXTRA; PRAGMA cache_size = -3000",
                    error) &&
        !(is_examined && store->was_damaged))
        return false;
    if (!is_examined && !(refuse_additions(store, error) && bring_up_to_date(store, error)))
        return false;
    sqlite3_set_authorizer(store->db, guard_the_record, store);
    store_changed_elsewhere(store);
    return store->is_scratch || stat(store->path, &store->file) == 0 ||
           FAIL(error, "Cannot read %s: %s.", store->path, strerror(errno));
}

Store *store_open(const char *path, StoreMode mode, Error *error)
{
    Store *store = NEW(Store, 1);
    store->path = copy_text(path);
    if (inspect(store, mode, error) && connect(store, mode, error))
        return store;
    store_close(store);
    return NULL;
}

Store *store_open_copy(Store *original, Error *error)
{
    Store *store = NEW(Store, 1);
    store->path = copy_text(original->path);
    store->file = original->file;
    store->is_scratch = true;
    if (connect(store, STORE_AS_IT_IS, error) && store_copy_pages(original, store, error))
        return store;
    store_close(store);
    return NULL;
}

bool store_attach(Store *store, const char *path, Error *error)
{
    Buffer name = {0};
    buffer_add(&name, *path == '/' ? "file://" : "file:./");
    for (; *path; path++)
        buffer_printf(&name, *path == '/' ? "%c" : "%%%02X", (unsigned char)*path);
    buffer_add(&name, "?mode=ro");
    bool ok = EXECUTE(store, error, "ATTACH ? AS other", sql_text(name.data));
    buffer_free(&name);
    return ok;
}

void store_detach(Store *store)
{
    sqlite3_exec(store->db, "DETACH other", NULL, NULL, NULL);
}

void store_close(Store *store)
{
    if (!store)
        return;
    statements_clear(&store->statements);
    sqlite3_close(store->db);
    free(store->path);
    free(store);
}

void store_close_unused(Store *store)
{
    int64_t entries;
    Error ignored;
    if (store && store->created &&
        sql_select_integer(store, &entries, &ignored, "SELECT count(*) FROM journal", NULL) &&
        entries == 0)
        unlink(store->path);
    store_close(store);
}

const char *store_path(const Store *store)
{
    return store->path;
}

bool store_is_writable(const Store *store)
{
    return !store->why_read_only;
}

bool store_is_file(const Store *store, const struct stat *file)
{
    return file->st_dev == store->file.st_dev && file->st_ino == store->file.st_ino;
}

bool store_changed_elsewhere(Store *store)
{
    int64_t version;
    Error busy;
    sqlite3_busy_handler(store->db, NULL, NULL);
    bool known = sql_select_integer(store, &version, &busy, "PRAGMA data_version", NULL);
    sqlite3_busy_handler(store->db, wait_for_lock, store);
    if (!known || version == store->data_version)
        return false;
    store->data_version = version;
    return true;
}

bool store_check_writable(const Store *store, Error *error)
{
    return !store->why_read_only ||
           FAIL(error, "Cannot change %s: %s. Copy it to a place where you can write.", store->path,
                store->why_read_only);
}
