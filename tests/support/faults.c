#include "tests/support/faults.h"

#include "storage/model/memory.h"

#include <fcntl.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

const char *const FAULT_NAMES[FAULT_KINDS] = {"allocation", "SQLite's allocation", "write",
                                              "sync",       "full disk",           "power loss"};

static Fault armed;
static long target;
static atomic_long chances;

static bool strikes(Fault fault)
{
    if (fault != armed)
        return false;
    long now = ++chances;
    return target && (now == target || (fault == FAULT_FULL_DISK && now > target));
}

long fault_chances(void)
{
    return chances;
}

/* What a file held when it was last synced. */
typedef struct {
    char path[600];
    int descriptor;
    char *bytes; /* NULL if nothing was written since */
    size_t length;
    bool was_deleted;
} Durable;

static Durable files[4096];
static size_t file_count;

static void remember(Durable *file)
{
    if (!file || file->bytes)
        return;
    file->length = (size_t)lseek(file->descriptor, 0, SEEK_END);
    file->bytes = calloc(file->length + 1, 1);
    if (pread(file->descriptor, file->bytes, file->length, 0) < 0)
        abort();
}

void fault_cut_power(void)
{
    enum { SECTOR = 512 };
    static const char ZEROS[SECTOR];
    unsigned seed = (unsigned)target;
    bool loses_all = target % 2;
    for (Durable *file = files; file < files + file_count; file++) {
        int descriptor =
            file->was_deleted ? open(file->path, O_RDWR | O_CREAT, 0666) : file->descriptor;
        size_t now = MAX((size_t)lseek(descriptor, 0, SEEK_END), file->length);
        for (size_t at = 0; file->bytes && at < now; at += SECTOR) {
            bool is_old = at < file->length;
            if ((loses_all || file->was_deleted || rand_r(&seed) % 2) &&
                pwrite(descriptor, is_old ? file->bytes + at : ZEROS,
                       MIN((size_t)SECTOR, (is_old ? file->length : now) - at), (off_t)at) < 0)
                abort();
        }
        if (file->bytes && loses_all && ftruncate(descriptor, (off_t)file->length) != 0)
            abort();
    }
}

static void may_lose_power(void)
{
    if (!strikes(FAULT_POWER_LOSS))
        return;
    fault_cut_power();
    _exit(EXIT_POWER_LOSS);
}

/* The real file is opened, and then three of its methods are swapped for these. */
typedef struct {
    sqlite3_io_methods methods;
    const sqlite3_io_methods *real;
    Durable *durable;
} Spy;

static sqlite3_vfs *real_vfs;

static Spy *spy_of(sqlite3_file *file)
{
    return (Spy *)((char *)file + real_vfs->szOsFile);
}

static int spy_write(sqlite3_file *file, const void *bytes, int length, sqlite3_int64 at)
{
    may_lose_power();
    remember(spy_of(file)->durable);
    return strikes(FAULT_WRITE)       ? SQLITE_IOERR_WRITE
           : strikes(FAULT_FULL_DISK) ? SQLITE_FULL
                                      : spy_of(file)->real->xWrite(file, bytes, length, at);
}

static int spy_truncate(sqlite3_file *file, sqlite3_int64 length)
{
    remember(spy_of(file)->durable);
    return spy_of(file)->real->xTruncate(file, length);
}

static int spy_sync(sqlite3_file *file, int flags)
{
    (void)flags;
    Durable *durable = spy_of(file)->durable;
    may_lose_power();
    if (strikes(FAULT_SYNC))
        return SQLITE_IOERR_FSYNC;
    if (durable) {
        free(durable->bytes);
        durable->bytes = NULL;
    }
    return SQLITE_OK;
}

static int spy_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags, int *granted)
{
    (void)vfs;
    int status = real_vfs->xOpen(real_vfs, name, file, flags, granted);
    if (status != SQLITE_OK)
        return status;
    Spy *spy = spy_of(file);
    *spy = (Spy){*file->pMethods, file->pMethods, NULL};
    spy->methods.xWrite = spy_write;
    spy->methods.xTruncate = spy_truncate;
    spy->methods.xSync = spy_sync;
    file->pMethods = &spy->methods;
    if (armed == FAULT_POWER_LOSS && name &&
        (flags & (SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_MAIN_JOURNAL)) &&
        file_count < COUNT_OF(files)) {
        spy->durable = &files[file_count++];
        strncpy(spy->durable->path, name, sizeof spy->durable->path - 1);
        spy->durable->descriptor = open(name, O_RDWR);
    }
    return SQLITE_OK;
}

/* A deletion lasts only if its folder is synced. */
static int spy_delete(sqlite3_vfs *vfs, const char *name, int syncs_folder)
{
    (void)vfs;
    may_lose_power();
    if (!syncs_folder && file_count && strcmp(files[file_count - 1].path, name) == 0) {
        remember(&files[file_count - 1]);
        files[file_count - 1].was_deleted = true;
    }
    return real_vfs->xDelete(real_vfs, name, 0);
}

static sqlite3_mem_methods real_memory;

static void *spy_malloc(int size)
{
    return strikes(FAULT_SQLITE_ALLOCATION) ? NULL : real_memory.xMalloc(size);
}

static void *spy_realloc(void *old, int size)
{
    return strikes(FAULT_SQLITE_ALLOCATION) ? NULL : real_memory.xRealloc(old, size);
}

static bool own_allocation_fails(void)
{
    return strikes(FAULT_ALLOCATION);
}

void fault_arm(Fault fault, long nth)
{
    static sqlite3_vfs spy;
    sqlite3_shutdown();
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_memory);
    sqlite3_mem_methods memory = real_memory;
    memory.xMalloc = spy_malloc;
    memory.xRealloc = spy_realloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &memory);
    armed = FAULT_KINDS;
    spy = *(real_vfs = sqlite3_vfs_find(NULL));
    spy.zName = "faulty";
    spy.szOsFile += (int)sizeof(Spy);
    spy.xOpen = spy_open;
    spy.xDelete = spy_delete;
    sqlite3_vfs_register(&spy, 1);
    allocation_fails = own_allocation_fails;
    armed = fault;
    target = nth;
}
