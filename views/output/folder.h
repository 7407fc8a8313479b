/* Writing many files into a folder. Each appears whole or not at all. */
#ifndef VIEWS_OUTPUT_FOLDER_H
#define VIEWS_OUTPUT_FOLDER_H

#include "views/output/file.h"
#include "views/output/writer.h"

typedef struct {
    const char *path;
    const Store *store;
    size_t file_count;
    Buffer notes; /* for the user, a line each */
} Folder;

/* Makes it if need be. One that gets non-public data is marked, and then takes no public output,
 * which would pass for fit to hand on. The caller frees the notes either way. */
bool folder_open(Folder *folder, const char *path, const Store *store, bool gets_non_public,
                 Error *error);

/* The name may start with subfolders. Close the file with folder_close_file. */
bool folder_open_file(Folder *folder, OutputFile *file, Error *error, const char *format, ...)
    PRINTF_LIKE(4);
bool folder_close_file(Folder *folder, OutputFile *file, bool ok, Error *error);
bool folder_write(Folder *folder, const char *name, const Buffer *bytes, Error *error);
/* As CSV. */
bool folder_write_view(Folder *folder, const char *name, const View *view, const Query *query,
                       Error *error);

typedef struct {
    char text[100];
} SafeName;

/* For a file's name or a link: only letters, digits and "-_~", and different for each text. */
SafeName safe_name(const char *text);

#endif
