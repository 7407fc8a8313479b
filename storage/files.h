/* The source files, kept byte for byte in compressed parts and known by their XXH128 hash. */
#ifndef STORAGE_FILES_H
#define STORAGE_FILES_H

#include "storage/compression.h"
#include "storage/journal.h"

typedef int64_t FileId;

enum { FILE_PART_BYTES = 4 << 20 };

/* Keeps one file, given in parts of at most FILE_PART_BYTES. Needs an open transaction. */
typedef struct FileKeeper FileKeeper;

FileKeeper *file_keeper_open(Store *store, Error *error);
bool file_keeper_add(FileKeeper *keeper, const Buffer *part, Error *error);
/* Yields the file's id: an older one if the same bytes are kept already. Frees the keeper. */
bool file_keeper_close(FileKeeper *keeper, FileId *file, Error *error);
void file_keeper_abandon(FileKeeper *keeper);

/* Replaces `bytes` with part number `part`, from 0. Past the last part, `bytes` is empty. */
bool files_load_part(Store *store, Codec *codec, FileId file, int part, Buffer *bytes,
                     Error *error);

/* One use of a kept file by an import. */
typedef struct {
    EntryNumber entry;
    FileId file;
    const char *name, *format;
    const char *options; /* those that shaped how it was read */
} FileReading;

bool files_add_reading(Store *store, const FileReading *reading, Error *error);
/* The entry in force that read the same file with the same options, or 0. */
bool files_find_reading(Store *store, const FileReading *reading, EntryNumber *entry, Error *error);

typedef struct {
    EntryNumber entry;
    FileId file;
    bool undone;
    bool may_be_non_public; /* its import had to do with a series that is */
    int64_t size;
    char *name, *format, *hash;
} KeptFile;

typedef LIST(KeptFile) KeptFileList;

bool files_list(Store *store, KeptFileList *files, Error *error);
void kept_file_list_free(KeptFileList *files);

#endif
