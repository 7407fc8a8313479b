/* Writing a file so that it appears whole or not at all. */
#ifndef VIEWS_OUTPUT_FILE_H
#define VIEWS_OUTPUT_FILE_H

#include "storage/model/buffer.h"
#include "storage/store.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    Buffer draft; /* its name until it is whole; empty for a device or a pipe */
} OutputFile;

/* Refuses to replace the database. */
bool output_file_open(OutputFile *file, const char *path, const Store *store, Error *error);
/* Puts it in place if `ok`, and else leaves what was there. Returns whether it is in place. */
bool output_file_close(OutputFile *file, bool ok, Error *error);

#endif
