/* Finding the files behind some paths: in folders, in archives, and under compression. */
#ifndef IMPORT_WALK_H
#define IMPORT_WALK_H

#include "storage/model/buffer.h"
#include "storage/model/text.h"
#include "storage/store.h"

typedef struct Walk Walk;

typedef struct {
    const char *name;    /* for messages: "data.zip/tx.txt" */
    bool named_directly; /* not merely found in a folder or an archive */
    Walk *walk;
    struct archive *stream;
} FoundFile;

typedef struct {
    /* Returning false ends the walk, unless the error is ERROR_INPUT. */
    bool (*visit)(void *context, const FoundFile *file, Error *error);
    /* Told of each ERROR_INPUT, after which the walk goes on. */
    void (*fault)(void *context, const Error *error);
    void *context;
    const Store *store; /* its own file is never opened: closing it would drop its locks */
} Visitor;

/* Folders are walked in the byte order of their names, leaving out hidden files. */
bool walk_paths(const TextList *paths, const Visitor *visitor, Error *error);

/* Replaces `bytes` with the next `length` bytes of the file, or with all that is left. */
bool found_file_read(const FoundFile *file, size_t length, Buffer *bytes, Error *error);
/* Fails if a file unpacks to over 2 GB and over 200 times its size. */
bool walk_check_unpacked(const char *name, int64_t unpacked, int64_t packed, Error *error);

/* Zip files that are documents, by their first bytes. The walk leaves them packed. */
typedef enum { PACKAGE_NONE, PACKAGE_OFFICE, PACKAGE_OPEN_DOCUMENT } PackageKind;
PackageKind package_kind(const char *head, size_t length);

/* How much of all the paths has been read, from 0 to 1. */
double walk_share_done(const Walk *walk);

#endif
