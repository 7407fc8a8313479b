#include "storage/files.h"

#include "storage/query.h"

#include <stdio.h>
#include <xxhash.h>

struct FileKeeper {
    Store *store;
    FileId file;
    int parts;
    int64_t size;
    XXH3_state_t *hash;
    Codec codec;
    Buffer frame;
};

FileKeeper *file_keeper_open(Store *store, Error *error)
{
    FileId file;
    if (!sql_select_integer(store, &file, error, "SELECT coalesce(max(file), 0) + 1 FROM file",
                            NULL) ||
        !store_begin_part(store, error))
        return NULL;
    FileKeeper *keeper = NEW(FileKeeper, 1);
    *keeper = (FileKeeper){.store = store, .file = file, .hash = XXH3_createState()};
    if (!keeper->hash)
        out_of_memory();
    XXH3_128bits_reset(keeper->hash);
    return keeper;
}

bool file_keeper_add(FileKeeper *keeper, const Buffer *part, Error *error)
{
    XXH3_128bits_update(keeper->hash, buffer_text(part), part->length);
    keeper->size += (int64_t)part->length;
    codec_compress(&keeper->codec, part, &keeper->frame);
    return EXECUTE(keeper->store, error, "INSERT INTO file_part VALUES (?, ?, ?)",
                   sql_integer(keeper->file), sql_integer(keeper->parts++),
                   sql_blob(&keeper->frame));
}

static bool release(FileKeeper *keeper, bool keep_parts, Error *error)
{
    bool ok = store_end_part(keeper->store, keep_parts, error);
    XXH3_freeState(keeper->hash);
    codec_free(&keeper->codec);
    buffer_free(&keeper->frame);
    free(keeper);
    return ok;
}

void file_keeper_abandon(FileKeeper *keeper)
{
    Error secondary;
    release(keeper, false, &secondary);
}

bool file_keeper_close(FileKeeper *keeper, FileId *file, Error *error)
{
    XXH128_hash_t digest = XXH3_128bits_digest(keeper->hash);
    char hash[33];
    snprintf(hash, sizeof hash, "%016llx%016llx", (unsigned long long)digest.high64,
             (unsigned long long)digest.low64);
    if (EXECUTE(keeper->store, error, "INSERT OR IGNORE INTO file VALUES (?, ?, ?)",
                sql_integer(keeper->file), sql_text(hash), sql_integer(keeper->size)) &&
        sql_select_integer(keeper->store, file, error, "SELECT file FROM file WHERE hash = ?",
                           ARGUMENTS(sql_text(hash))))
        return release(keeper, *file == keeper->file, error);
    file_keeper_abandon(keeper);
    return false;
}

bool files_load_part(Store *store, Codec *codec, FileId file, int part, Buffer *bytes, Error *error)
{
    buffer_clear(bytes);
    Query query = QUERY(store, "SELECT data FROM file_part WHERE file = ? AND part = ?",
                        sql_integer(file), sql_integer(part));
    if (query_row(&query)) {
        size_t length;
        const void *frame = column_blob(&query, 0, &length);
        if (!codec_expand(codec, frame, length, FILE_PART_BYTES, bytes))
            query_reject(&query);
    }
    return query_finish(&query, error);
}

bool files_add_reading(Store *store, const FileReading *reading, Error *error)
{
    return EXECUTE(store, error, "INSERT INTO reading VALUES (?, ?, ?, ?, ?)",
                   sql_integer(reading->entry), sql_integer(reading->file), sql_text(reading->name),
                   sql_text(reading->format), sql_text(reading->options));
}

bool files_find_reading(Store *store, const FileReading *reading, EntryNumber *entry, Error *error)
{
    return sql_select_integer(
        store, entry, error,
        "SELECT entry FROM reading WHERE file = ? AND options = ? AND entry NOT IN undone",
        ARGUMENTS(sql_integer(reading->file), sql_text(reading->options)));
}

bool files_list(Store *store, KeptFileList *files, Error *error)
{
    *files = (KeptFileList){0};
    Query query = query_start(
        store,
        "SELECT entry, entry IN undone, size, name, format, hash, file, entry IN (SELECT entry "
        "FROM series s CROSS JOIN source_fact USING (source) WHERE s.permission != 'public') FROM "
        "reading JOIN file USING (file) ORDER BY entry, reading.rowid",
        NULL);
    while (query_row(&query)) {
        PUSH(*files, (KeptFile){
                         .entry = column_integer(&query, 0),
                         .undone = column_integer(&query, 1) != 0,
                         .size = column_integer(&query, 2),
                         .file = column_integer(&query, 6),
                         .may_be_non_public = column_integer(&query, 7) != 0,
                         .name = copy_text(column_text(&query, 3)),
                         .format = copy_text(column_text(&query, 4)),
                         .hash = copy_text(column_text(&query, 5)),
                     });
    }
    if (query_finish(&query, error))
        return true;
    kept_file_list_free(files);
    return false;
}

void kept_file_list_free(KeptFileList *files)
{
    FOR_EACH (KeptFile, file, *files) {
        free(file->name);
        free(file->format);
        free(file->hash);
    }
    free(files->items);
    *files = (KeptFileList){0};
}
