#include "storage/fieldwork/salvage.h"

#include "storage/fieldwork/audit.h"
#include "storage/fieldwork/backup.h"
#include "storage/fieldwork/mending.h"
#include "storage/query.h"
#include "storage/tables.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Copies rows until the end or until damage. `last` follows the first column, which is the rowid.
 */
static bool copy_stretch(Query *rows, Query *insert, int64_t *last)
{
    while (query_row(rows)) {
        *last = MAX(*last, column_integer(rows, 0));
        for (int i = 1; i < sqlite3_column_count(rows->statement); i++)
            sqlite3_bind_value(insert->statement, i, sqlite3_column_value(rows->statement, i));
        int status = sqlite3_step(insert->statement) & 0xff;
        sqlite3_reset(insert->statement);
        if (status != SQLITE_DONE && status != SQLITE_CONSTRAINT && status != SQLITE_MISMATCH)
            insert->status = status;
    }
    return rows->status == SQLITE_OK;
}

/* Past damage it goes on from ever later rows, until one can be read. */
static bool copy_table(Store *from, Store *to, const char *name, bool *has_holes, Error *error)
{
    enum { MOST_TRIES = 3000 };
    Buffer sql = {0}, marks = {0}, columns = {0};
    Query names = QUERY(to, "SELECT name FROM pragma_table_info(?)", sql_text(name));
    while (query_row(&names)) {
        buffer_printf(&columns, ", %s", column_text(&names, 0));
        buffer_add(&marks, marks.length ? ", ?" : "?");
    }
    bool ok = query_finish(&names, error),
         has_rowid = strcmp(name, "report") != 0 && strcmp(name, "seal") != 0;
    buffer_printf(&sql, "INSERT INTO %s VALUES (%s)", name, buffer_text(&marks));
    Query insert = query_start(to, sql.data, NULL);
    buffer_clear(&sql);
    buffer_printf(&sql,
                  has_rowid ? "SELECT rowid%s FROM %s NOT INDEXED WHERE rowid > ?"
                            : "SELECT ?%s FROM %s NOT INDEXED",
                  buffer_text(&columns), name);
    int64_t last = 0;
    for (int tries = 0, stride = 1; ok && insert.status == SQLITE_OK &&
                                    tries < (has_rowid ? MOST_TRIES : 1) && last < INT32_MAX;
         tries++) {
        int64_t before = last;
        Query rows = QUERY(from, sql.data, sql_integer(last));
        bool is_done = copy_stretch(&rows, &insert, &last) || !rows.statement;
        *has_holes |= rows.status != SQLITE_OK;
        Error cause;
        from->was_damaged = false;
        if (!query_finish(&rows, &cause) && !from->was_damaged &&
            (rows.status & 0xff) != SQLITE_IOERR)
            ok = FAIL(error, "%s", cause.message);
        if (is_done)
            break;
        stride = last > before ? 1 : stride + tries / 500;
        last += stride;
    }
    buffer_free(&sql);
    buffer_free(&marks);
    buffer_free(&columns);
    Error secondary;
    return query_finish(&insert, ok ? error : &secondary) && ok;
}

/* The seals show what the other tables lack, and the journal what the seals lack. */
static bool copy_record(Store *from, Store *to, Salvage *salvage, Error *error)
{
    static const char *const OTHERS[] = {"series", "file", "file_part"};
    bool in_seals = false, in_record = false, ok = copy_table(from, to, "seal", &in_seals, error);
    for (size_t i = 0; ok && i < COUNT_OF(OTHERS); i++)
        ok = copy_table(from, to, OTHERS[i], &in_record, error);
    for (const RecordTable *table = RECORD_TABLES; ok && table->name; table++)
        ok = copy_table(from, to, table->name, &in_record, error) &&
             (!table->part || copy_table(from, to, table->part, &in_record, error));
    if (in_seals && in_record)
        PUSH(salvage->lost, copy_text("Part of the record together with its checksums, so that "
                                      "more may be gone than can be named"));
    return ok;
}

static bool rebuild(Store *damaged, const char *draft, Salvage *salvage, Error *error)
{
    Store *fresh = store_open(draft, STORE_CREATE, error);
    if (!fresh)
        return false;
    fresh->may_rewrite = true;
    bool ok = sql_script(fresh, "PRAGMA foreign_keys = OFF", error) && store_begin(fresh, error) &&
              store_end(fresh,
                        copy_record(damaged, fresh, salvage, error) &&
                            store_mend(fresh, salvage, error) &&
                            store_renumber(fresh, NULL, error) && store_rederive(fresh, error),
                        error) &&
              store_check_sound(fresh, NULL, error);
    store_close(fresh);
    return ok;
}

/* The damaged file gets its second name first, so that there is a database at every moment. Where
 * the file system has no links, there is none between the two renamings. */
static bool swap_in(const char *draft, const char *path, const char *kept_as, Error *error)
{
    return (link(path, kept_as) == 0 || rename(path, kept_as) == 0 ||
            FAIL(error, "%s cannot be kept as %s: %s.", path, kept_as, strerror(errno))) &&
           draft_install(draft, path, error);
}

bool store_salvage(const char *path, Salvage *salvage, Error *error)
{
    Store *damaged = store_open(path, STORE_TO_CHECK, error);
    Buffer draft = {0};
    draft_name(path, &draft);
    bool ok = damaged && store_check_writable(damaged, error);
    if (ok) {
        backup_name(damaged, NULL, "damaged", &salvage->kept_as);
        sqlite3_exec(damaged->db, "BEGIN IMMEDIATE", NULL, NULL,
                     NULL); /* keeps writers out, where the damage allows */
        ok = rebuild(damaged, draft.data, salvage, error) &&
             swap_in(draft.data, path, salvage->kept_as.data, error);
    }
    store_close(damaged);
    draft_remove(draft.data);
    buffer_free(&draft);
    return ok;
}

void salvage_free(Salvage *salvage)
{
    buffer_free(&salvage->kept_as);
    text_list_free(&salvage->mended);
    text_list_free(&salvage->lost);
}
