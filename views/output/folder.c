#include "views/output/folder.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char MARKER[] = "NON-PUBLIC.txt";

/* Those that lead to the path's last part. A failure shows when the file is opened. */
static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

bool folder_open(Folder *folder, const char *path, const Store *store, bool gets_non_public,
                 Error *error)
{
    *folder = (Folder){.path = path, .store = store};
    if (!*path)
        return FAIL_USAGE(error, "The folder's name is empty.");
    Buffer text = {0};
    struct stat status;
    buffer_printf(&text, "%s/%s", path, MARKER);
    make_folders(text.data);
    bool ok = (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
              FAIL(error, "%s is no folder, and cannot be made one.", path);
    ok = ok && (gets_non_public || access(text.data, F_OK) != 0 ||
                FAIL(error,
                     "%s holds non-public data from before, as its %s says. Choose another folder.",
                     path, MARKER));
    buffer_clear(&text);
    buffer_add(
        &text,
        "This folder holds non-public data. Do not pass it on without its providers' leave.\n");
    ok = ok && (!gets_non_public || folder_write(folder, MARKER, &text, error));
    buffer_free(&text);
    return ok;
}

bool folder_open_file(Folder *folder, OutputFile *file, Error *error, const char *format, ...)
{
    Buffer path = {0};
    va_list arguments;
    buffer_printf(&path, "%s/", folder->path);
    va_start(arguments, format);
    buffer_vprintf(&path, format, arguments);
    va_end(arguments);
    make_folders(path.data);
    bool ok = output_file_open(file, path.data, folder->store, error);
    buffer_free(&path);
    return ok;
}

bool folder_close_file(Folder *folder, OutputFile *file, bool ok, Error *error)
{
    ok = output_file_close(file, ok, error);
    folder->file_count += ok;
    return ok;
}

bool folder_write(Folder *folder, const char *name, const Buffer *bytes, Error *error)
{
    OutputFile file;
    if (!folder_open_file(folder, &file, error, "%s", name))
        return false;
    fwrite(buffer_text(bytes), 1, bytes->length, file.stream);
    return folder_close_file(folder, &file, true, error);
}

bool folder_write_view(Folder *folder, const char *name, const View *view, const Query *query,
                       Error *error)
{
    OutputFile file;
    if (!folder_open_file(folder, &file, error, "%s", name))
        return false;
    Writer writer = {.format = &CSV_OUTPUT, .file = file.stream};
    bool ok = view_write(view, query, &writer, error);
    buffer_free(&writer.notes);
    return folder_close_file(folder, &file, ok, error);
}

SafeName safe_name(const char *text)
{
    enum { LONGEST = 80 };
    SafeName name = {""};
    size_t length = 0;
    bool is_altered = strlen(text) > LONGEST || *text == '-';
    for (; text[length] && length < LONGEST; length++) {
        char character = text[length];
        bool is_plain = is_digit(character) || (character == '-' && length) ||
                        ((character | ' ') >= 'a' && (character | ' ') <= 'z');
        name.text[length] = (char)(is_plain ? character : '_');
        is_altered |= !is_plain && character != ':';
    }
    if (is_altered)
        snprintf(name.text + length, sizeof name.text - length, "~%08x",
                 (unsigned)fingerprint_text(0, text));
    return name;
}
