#include "storage/fieldwork/audit.h"
#include "storage/fieldwork/backup.h"
#include "storage/query.h"
#include "storage/schema.h"

#include <unistd.h>

/* The other file is never changed: one of an older format is brought up to date in a copy. */
static bool prepare_other(const Store *store, const Merge *merge, Buffer *draft, Error *error)
{
    struct stat file;
    if (stat(merge->other, &file) != 0)
        return FAIL(error, "There is no database %s to merge.", merge->other);
    if (store_is_file(store, &file))
        return FAIL(error, "%s is this database itself.", merge->other);
    Store *other = store_open(merge->other, STORE_AS_IT_IS, error);
    bool is_current = false, ok = other && schema_is_current(other, &is_current, error);
    if (ok && !is_current) {
        draft_name(store->path, draft);
        ok = store_copy_to(other, draft->data, error);
        store_close(other);
        other = ok ? store_open(draft->data, STORE_AS_IT_IS, error) : NULL;
        ok = other && schema_migrate(other, &MIGRATIONS, error);
    }
    ok = ok && store_check_sound(other, merge->progress, error);
    store_close(other);
    return ok;
}

static bool has_news(Store *store, const char *other, bool *found, Error *error)
{
    int64_t any = 0;
    if (!store_attach(store, other, error))
        return false;
    bool ok = sql_select_integer(
        store, &any, error,
        "SELECT EXISTS (SELECT name, id, digest FROM other.seal JOIN other.journal USING (entry) "
        "EXCEPT SELECT name, id, digest FROM main.seal JOIN main.journal USING (entry))",
        NULL);
    store_detach(store);
    *found = any != 0;
    return ok;
}

bool store_merge(Store *store, Merge *merge, Error *error)
{
    Buffer draft = {0};
    bool is_needed = false;
    int64_t entries = 0;
    bool ok = store_check_writable(store, error) && prepare_other(store, merge, &draft, error);
    const char *other = draft.length ? draft.data : merge->other;
    ok = ok && has_news(store, other, &is_needed, error) &&
         sql_select_integer(store, &entries, error, "SELECT count(*) FROM journal", NULL);
    if (ok && is_needed && entries && !store->is_scratch) {
        backup_name(store, NULL, "before-merge", &merge->backup);
        if (!(ok = store_backup(store, merge->backup.data, false, merge->progress, error)))
            buffer_clear(&merge->backup);
    }
    ok = ok && (!is_needed || store_transfer(store, other, &(Portion){0}, &merge->transfer, error));
    if (ok && merge->backup.length && !merge->transfer.entries && !merge->transfer.rows) {
        unlink(merge->backup.data);
        buffer_clear(&merge->backup);
    }
    if (draft.length)
        draft_remove(draft.data);
    buffer_free(&draft);
    return ok;
}
