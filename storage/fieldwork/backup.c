#include "storage/fieldwork/backup.h"

#include "storage/fieldwork/audit.h"
#include "storage/query.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

void backup_name(const Store *store, const char *folder, const char *occasion, Buffer *path)
{
    const char *slash = strrchr(store->path, '/'), *own = folder && slash ? slash + 1 : store->path,
               *dot = strrchr(own, '.');
    int stem = (int)(dot && text_is(dot, ".db") ? (size_t)(dot - own) : strlen(own));
    char stamp[32] = "";
    struct tm parts;
    strftime(stamp, sizeof stamp, "%Y%m%dT%H%MZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    for (int turn = 1; turn == 1 || access(path->data, F_OK) == 0; turn++) {
        buffer_clear(path);
        buffer_printf(path, "%s%s%.*s.%s%s%s.%s.db", folder ? folder : "", folder ? "/" : "", stem,
                      own, stamp, turn > 1 ? "-" : "", turn > 1 ? number_text(turn, 0).text : "",
                      occasion);
    }
}

void draft_name(const char *path, Buffer *draft)
{
    buffer_printf(draft, "%s.%ld.part", path, (long)getpid());
    draft_remove(draft->data);
}

static void remove_journal_of(const char *path)
{
    Buffer journal = {0};
    buffer_printf(&journal, "%s-journal", path);
    unlink(journal.data);
    buffer_free(&journal);
}

void draft_remove(const char *draft)
{
    unlink(draft);
    remove_journal_of(draft);
}

/* Some file systems cannot sync a folder, which is no reason to fail. A rollback journal of the
 * file that is replaced would be played into the new one. */
bool draft_install(const char *draft, const char *path, Error *error)
{
    remove_journal_of(path);
    if (rename(draft, path) != 0)
        return FAIL(error, "%s cannot be written: %s.", path, strerror(errno));
    char *copy = copy_text(path);
    int folder = open(dirname(copy), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    free(copy);
    return true;
}

/* `whole` says whether the new file gets all of this one's rows. */
static bool may_replace(Store *store, const char *path, bool whole, bool force, Error *error)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return true;
    if (store_is_file(store, &old) || !S_ISREG(old.st_mode))
        return FAIL(error, "%s is %s. Choose another name.", path,
                    S_ISREG(old.st_mode) ? "the database itself" : "no ordinary file");
    if (force || !old.st_size)
        return true;
    int64_t own = 1;
    Error unused;
    Store *other = whole ? store_open(path, STORE_AS_IT_IS, &unused) : NULL;
    store_close(other);
    if (other && store_attach(store, path, &unused)) {
        if (!sql_select_integer(
                store, &own, &unused,
                "SELECT count(*) FROM other.seal s JOIN other.journal USING (entry) WHERE (name, "
                "id) NOT IN (SELECT name, id FROM main.seal JOIN main.journal USING (entry))",
                NULL))
            own = 1;
        store_detach(store);
    }
    return !own || FAIL(error,
                        "%s exists, and may hold what the new file would lack. Merge it first, "
                        "choose another name, or pass --force.",
                        path);
}

bool store_copy_to(Store *store, const char *draft, Error *error)
{
    Store copy = {.path = copy_text(draft)};
    Buffer name = {0};
    buffer_printf(&name, "%s%s", *draft == '/' ? "" : "./", draft);
    int status =
        sqlite3_open_v2(name.data, &copy.db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, NULL);
    bool ok = (status == SQLITE_OK || FAIL(error, "%s cannot be made: %s. Does its folder exist?",
                                           draft, sqlite3_errstr(status))) &&
              sql_script(&copy, "PRAGMA synchronous = EXTRA", error) &&
              store_copy_pages(store, &copy, error);
    sqlite3_close(copy.db);
    free(copy.path);
    buffer_free(&name);
    return ok;
}

static bool verify(const Store *original, const char *draft, bool pages_only,
                   const Progress *progress, Error *error)
{
    Store *copy = store_open(draft, STORE_AS_IT_IS, error);
    int64_t is_sound = 0;
    bool ok = copy &&
              (pages_only
                   ? sql_select_integer(copy, &is_sound, error,
                                        "SELECT integrity_check = 'ok' FROM pragma_integrity_check",
                                        NULL) &&
                         (is_sound || store_fail_damaged(copy, error))
                   : store_check_sound(copy, progress, error));
    if (!ok && copy && text_find(error->message, " is damaged"))
        error_set(error, ERROR_FAILURE,
                  "The copy of %s is damaged, and was not kept. `climdesk check` says whether the "
                  "database itself is.",
                  original->path);
    store_close(copy);
    return ok;
}

static bool back_up(Store *store, const char *path, bool pages_only, const Progress *progress,
                    Error *error)
{
    Buffer draft = {0};
    draft_name(path, &draft);
    bool ok = store_copy_to(store, draft.data, error) &&
              verify(store, draft.data, pages_only, progress, error) &&
              draft_install(draft.data, path, error);
    draft_remove(draft.data);
    buffer_free(&draft);
    return ok;
}

bool store_backup(Store *store, const char *path, bool force, const Progress *progress,
                  Error *error)
{
    return may_replace(store, path, true, force, error) &&
           back_up(store, path, false, progress, error);
}

bool store_backup_before_migration(Store *store, Error *error)
{
    Buffer path = {0};
    backup_name(store, NULL, "before-upgrade", &path);
    bool ok = back_up(store, path.data, true, NULL, error);
    buffer_free(&path);
    return ok;
}

bool store_export(Store *store, const char *path, const Portion *portion, bool force, Error *error)
{
    if (!may_replace(store, path, portion->without_imports, force, error) ||
        !store_check_sound(store, NULL, error))
        return false;
    Buffer draft = {0};
    Transfer transfer;
    draft_name(path, &draft);
    Store *part = store_open(draft.data, STORE_CREATE, error);
    bool ok = part && store_transfer(part, store->path, portion, &transfer, error) &&
              store_check_sound(part, NULL, error);
    store_close(part);
    ok = ok && draft_install(draft.data, path, error);
    draft_remove(draft.data);
    buffer_free(&draft);
    return ok;
}
