#include "import/walk.h"

#include <archive.h>
#include <archive_entry.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, DEEPEST_ARCHIVE = 4 };

typedef struct {
    char *path;
    int64_t size;
    bool named_directly;
} DiskFile;

struct Walk {
    const Visitor *visitor;
    LIST(DiskFile) files;
    LIST(struct stat) folders; /* those entered, so that a loop of links ends */
    int64_t total_bytes, done_bytes;
    struct archive *outermost;
    const DiskFile *current;
    int64_t unpacked; /* of the current file */
};

static void report_unreadable(const Walk *walk, const char *path, const char *cause)
{
    Error error;
    error_set(&error, ERROR_INPUT, "%s cannot be read: %s.", path, cause);
    walk->visitor->fault(walk->visitor->context, &error);
}

static bool is_hidden(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return *name == '.' || text_starts(name, "~$"); /* the latter is Excel's lock on an open file */
}

static bool enter_folder(Walk *walk, const struct stat *folder)
{
    FOR_EACH (const struct stat, seen, walk->folders) {
        if (seen->st_dev == folder->st_dev && seen->st_ino == folder->st_ino)
            return false;
    }
    PUSH(walk->folders, *folder);
    return true;
}

static void collect(Walk *walk, const char *path, bool named_directly);

static void collect_folder(Walk *walk, const char *path)
{
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0) {
        report_unreadable(walk, path, strerror(errno));
        return;
    }
    Buffer inner = {0};
    for (int i = 0; i < count; i++) {
        buffer_clear(&inner);
        buffer_printf(&inner, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                      entries[i]->d_name);
        if (!is_hidden(entries[i]->d_name))
            collect(walk, inner.data, false);
        free(entries[i]);
    }
    buffer_free(&inner);
    free(entries);
}

static void collect(Walk *walk, const char *path, bool named_directly)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        report_unreadable(walk, path, strerror(errno));
    } else if (S_ISDIR(file.st_mode)) {
        if (enter_folder(walk, &file))
            collect_folder(walk, path);
    } else if (store_is_file(walk->visitor->store, &file)) {
        if (named_directly)
            report_unreadable(walk, path, "it is the database itself");
    } else if (named_directly || S_ISREG(file.st_mode)) {
        PUSH(walk->files, (DiskFile){copy_text(path), file.st_size, named_directly});
        walk->total_bytes += file.st_size;
    }
}

PackageKind package_kind(const char *head, size_t length)
{
    enum { FIRST_NAME = 30, ENOUGH = 60 };
    static const char *const OFFICE_NAMES[] = {"[Content_Types].xml", "_rels/", "docProps/", "xl/",
                                               "word/"};
    if (length < ENOUGH || memcmp(head, "PK\3\4", 4) != 0)
        return PACKAGE_NONE;
    for (size_t i = 0; i < COUNT_OF(OFFICE_NAMES); i++) {
        if (text_starts(head + FIRST_NAME, OFFICE_NAMES[i]))
            return PACKAGE_OFFICE;
    }
    return text_starts(head + FIRST_NAME, "mimetypeapplication/vnd.oasis") ? PACKAGE_OPEN_DOCUMENT
                                                                           : PACKAGE_NONE;
}

/* A plain file is an archive of the "raw" format, with one member. */
static struct archive *unpacker_new(const char *head, ssize_t length)
{
    struct archive *archive = archive_read_new();
    if (!archive)
        out_of_memory();
    archive_read_support_filter_gzip(archive);
    archive_read_support_filter_bzip2(archive);
    archive_read_support_filter_xz(archive);
    archive_read_support_filter_zstd(archive);
    if (length < 0 || !package_kind(head, (size_t)length))
        archive_read_support_format_zip(archive);
    archive_read_support_format_tar(archive);
    archive_read_support_format_empty(archive);
    archive_read_support_format_raw(archive);
    return archive;
}

static bool fail_damaged(const FoundFile *file, Error *error)
{
    const char *cause = archive_error_string(file->stream);
    return FAIL_INPUT(error, "%s is damaged or cut short (%s). Fetch it again.", file->name,
                      cause ? cause : "it cannot be unpacked");
}

bool walk_check_unpacked(const char *name, int64_t unpacked, int64_t packed, Error *error)
{
    enum { MOST_TIMES = 200 };
    return unpacked <= INT64_C(2) << 30 || unpacked / MOST_TIMES <= packed ||
           FAIL_INPUT(error,
                      "%s unpacks to over 2 GB and over %d times its size, which is the limit. If "
                      "it is data, unpack it first.",
                      name, MOST_TIMES);
}

/* What has come through a pipe counts as its size. */
static bool is_within_limit(const Walk *walk, Error *error)
{
    return walk_check_unpacked(walk->current->path, walk->unpacked,
                               MAX(walk->current->size, archive_filter_bytes(walk->outermost, -1)),
                               error);
}

bool found_file_read(const FoundFile *file, size_t length, Buffer *bytes, Error *error)
{
    buffer_clear(bytes);
    while (file->stream && bytes->length < length) {
        size_t wanted = MIN(length - bytes->length, (size_t)READ_BYTES * 4);
        la_ssize_t got = archive_read_data(file->stream, buffer_reserve(bytes, wanted), wanted);
        if (got < 0)
            return fail_damaged(file, error);
        buffer_advance(bytes, (size_t)got);
        file->walk->unpacked += got;
        if (got == 0)
            break;
    }
    return is_within_limit(file->walk, error);
}

double walk_share_done(const Walk *walk)
{
    int64_t done = walk->done_bytes + MAX(archive_filter_bytes(walk->outermost, -1), 0);
    return done < walk->total_bytes ? (double)done / (double)walk->total_bytes : 1;
}

/* An ERROR_INPUT concerns one file: it is reported, and the walk goes on. */
static bool carry_on(const Walk *walk, bool ok, const Error *error)
{
    if (!ok && error->kind == ERROR_INPUT)
        walk->visitor->fault(walk->visitor->context, error);
    return ok || error->kind == ERROR_INPUT;
}

typedef struct {
    struct archive *outer;
    la_ssize_t waiting; /* bytes that were read ahead, to see what kind of file it is */
    char bytes[READ_BYTES];
} Member;

static la_ssize_t read_member(struct archive *inner, void *context, const void **bytes)
{
    Member *member = context;
    *bytes = member->bytes;
    la_ssize_t got = member->waiting
                         ? member->waiting
                         : archive_read_data(member->outer, member->bytes, sizeof member->bytes);
    member->waiting = 0;
    if (got < 0)
        archive_copy_error(inner, member->outer);
    return got < 0 ? ARCHIVE_FATAL : got;
}

static bool unpack(const FoundFile *file, int depth, Error *error);

static bool unpack_member(const FoundFile *archive, const char *path, int depth, Error *error)
{
    Buffer name = {0};
    buffer_printf(&name, "%s/%s", archive->name, path);
    Member *member = NEW(Member, 1);
    member->outer = archive->stream;
    member->waiting = archive_read_data(member->outer, member->bytes, sizeof member->bytes);
    FoundFile file = {.name = name.data,
                      .walk = archive->walk,
                      .stream = unpacker_new(member->bytes, member->waiting)};
    bool ok = archive_read_open(file.stream, member, NULL, read_member, NULL) == ARCHIVE_OK
                  ? unpack(&file, depth, error)
                  : fail_damaged(&file, error);
    archive_read_free(file.stream);
    free(member);
    buffer_free(&name);
    Error excess;
    return (ok || is_within_limit(archive->walk, &excess)) && carry_on(archive->walk, ok, error);
}

static bool unpack(const FoundFile *file, int depth, Error *error)
{
    const Visitor *visitor = file->walk->visitor;
    struct archive_entry *entry;
    int status;
    while ((status = archive_read_next_header(file->stream, &entry)) == ARCHIVE_OK ||
           status == ARCHIVE_WARN) {
        if (archive_format(file->stream) == ARCHIVE_FORMAT_RAW)
            return visitor->visit(visitor->context, file, error);
        if (depth == DEEPEST_ARCHIVE)
            return FAIL_INPUT(error, "%s lies inside too many archives. Unpack it first.",
                              file->name);
        const char *path = archive_entry_pathname(entry);
        path = path ? path : "unnamed";
        /* A member counts with its declared size at least, also if it is passed over. */
        Walk *walk = file->walk;
        int64_t before = walk->unpacked,
                declared = before + CLAMP(archive_entry_size(entry), 0, INT64_C(1) << 50);
        walk->unpacked = declared;
        if (!is_within_limit(walk, error))
            return false;
        walk->unpacked = before;
        if (archive_entry_filetype(entry) == AE_IFREG && !is_hidden(path) &&
            !unpack_member(file, path, depth + 1, error))
            return false;
        walk->unpacked = MAX(walk->unpacked, declared);
    }
    if (status != ARCHIVE_EOF)
        return fail_damaged(file, error);
    FoundFile empty = *file;
    empty.stream = NULL;
    return archive_file_count(file->stream) > 0 || visitor->visit(visitor->context, &empty, error);
}

static bool walk_file(Walk *walk, const DiskFile *disk, Error *error)
{
    int descriptor = open(disk->path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        report_unreadable(walk, disk->path, strerror(errno));
        return true;
    }
    char head[100];
    walk->outermost = unpacker_new(head, pread(descriptor, head, sizeof head, 0));
    walk->current = disk;
    walk->unpacked = 0;
    FoundFile file = {disk->path, disk->named_directly, walk, walk->outermost};
    bool ok = archive_read_open_fd(file.stream, descriptor, READ_BYTES) == ARCHIVE_OK
                  ? unpack(&file, 0, error)
                  : fail_damaged(&file, error);
    archive_read_free(file.stream);
    close(descriptor);
    walk->done_bytes += disk->size;
    return carry_on(walk, ok, error);
}

bool walk_paths(const TextList *paths, const Visitor *visitor, Error *error)
{
    Walk walk = {.visitor = visitor};
    FOR_EACH (char *, path, *paths)
        collect(&walk, *path, true);
    bool ok = true;
    FOR_EACH (DiskFile, file, walk.files) {
        ok = ok && walk_file(&walk, file, error);
        free(file->path);
    }
    free(walk.files.items);
    free(walk.folders.items);
    return ok;
}
