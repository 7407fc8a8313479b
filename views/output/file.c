#include "views/output/file.h"

#include "storage/model/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static bool cannot_write(const char *path, Error *error)
{
    return FAIL(error, "%s cannot be written: %s.", path, strerror(errno));
}

static FILE *open_draft(OutputFile *file, mode_t mode)
{
    buffer_printf(&file->draft, "%s.%ld.part", file->path, (long)getpid());
    int descriptor = open(file->draft.data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w");
}

bool output_file_open(OutputFile *file, const char *path, const Store *store, Error *error)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && store_is_file(store, &old))
        return FAIL(error, "%s is the database itself. Choose another name.", path);
    if (exists && access(path, W_OK) != 0)
        return cannot_write(path, error);
    bool is_special =
        exists && (!S_ISREG(old.st_mode) || strncmp(path, "/dev/", strlen("/dev/")) == 0);
    char *target = exists && !is_special ? realpath(path, NULL) : NULL; /* a link stays a link */
    *file = (OutputFile){.path = target ? target : copy_text(path)};
    file->stream =
        is_special ? fopen(path, "a") : open_draft(file, exists ? old.st_mode & 0777 : 0666);
    if (file->stream)
        return true;
    cannot_write(path, error);
    buffer_free(&file->draft);
    free(file->path);
    return false;
}

bool output_file_close(OutputFile *file, bool ok, Error *error)
{
    bool has_draft = file->draft.length > 0;
    ok = ok && ((fflush(file->stream) == 0 && !ferror(file->stream) &&
                 (!has_draft || fsync(fileno(file->stream)) == 0)) ||
                cannot_write(file->path, error));
    bool closed = fclose(file->stream) == 0;
    ok = ok && ((closed && (!has_draft || rename(file->draft.data, file->path) == 0)) ||
                cannot_write(file->path, error));
    if (!ok && has_draft)
        unlink(file->draft.data);
    buffer_free(&file->draft);
    free(file->path);
    return ok;
}
