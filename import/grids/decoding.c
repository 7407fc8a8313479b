#include "import/grids/decoding.h"

#include "storage/system/helper.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const Decoding *decoding;
    Helper helper;
    Buffer bytes, part, answer;
    int next_part;
    Slice slice;
} GridFile;

static bool load_part(GridFile *file, Error *error)
{
    return file->decoding->load(file->decoding->source, file->next_part++, &file->part, error);
}

static bool ask_for_slice(GridFile *file, const void *request, size_t length, Error *error)
{
    return helper_ask(&file->helper, request, length, &file->answer, error) &&
           slice_parse(&file->answer, &file->slice, error);
}

static bool decode(const Decoding *decoding, const char *helper,
                   bool (*read_fields)(GridFile *file, Error *error), Error *error)
{
    GridFile file = {.decoding = decoding, .helper.name = helper};
    bool ok = read_fields(&file, error);
    helper_stop(&file.helper);
    slice_free(&file.slice);
    buffer_free(&file.bytes);
    buffer_free(&file.part);
    buffer_free(&file.answer);
    return ok;
}

enum { GRIB_INDICATOR = 16, LONGEST_MESSAGE = 64 << 20 };

/* 0 unless a message starts here. */
static size_t grib_length(const char *at)
{
    const unsigned char *bytes = (const unsigned char *)at;
    size_t length = 0;
    if (memcmp(bytes, "GRIB", 4) != 0 || bytes[7] < 1 || bytes[7] > 2)
        return 0;
    for (int i = bytes[7] == 1 ? 4 : 8; i < (bytes[7] == 1 ? 7 : GRIB_INDICATOR); i++)
        length = MIN(length << 8 | bytes[i], (size_t)LONGEST_MESSAGE + 1);
    return MAX(length, GRIB_INDICATOR);
}

static bool read_grib_fields(GridFile *file, Error *error)
{
    Buffer *bytes = &file->bytes;
    do {
        if (!load_part(file, error))
            return false;
        buffer_append(bytes, buffer_text(&file->part), file->part.length);
        size_t at = 0;
        while (at + GRIB_INDICATOR <= bytes->length) {
            size_t length = grib_length(bytes->data + at);
            bool is_whole = at + length <= bytes->length;
            if (length && (is_whole ? memcmp(bytes->data + at + length - 4, "7777", 4) != 0
                                    : !file->part.length || length > LONGEST_MESSAGE))
                return FAIL_INPUT(error, "a message is damaged or cut short");
            if (!is_whole)
                break;
            if (length && (!ask_for_slice(file, bytes->data + at, length, error) ||
                           (file->decoding->wants(file->decoding->context, &file->slice) &&
                            !file->decoding->add(file->decoding->context, &file->slice, error))))
                return false;
            at += MAX(length, 1);
        }
        buffer_drop_front(bytes, at);
    } while (file->part.length);
    return true;
}

bool is_grib(const Buffer *head)
{
    enum { WITHIN_BYTES = 100 };
    for (size_t at = 0; at < WITHIN_BYTES && at + GRIB_INDICATOR <= head->length; at++) {
        if (grib_length(head->data + at))
            return true;
    }
    return false;
}

bool decode_grib(const Decoding *decoding, Error *error)
{
    return decode(decoding, "climdesk-grib", read_grib_fields, error);
}

static bool hand_over(GridFile *file, Error *error)
{
    const size_t largest = (size_t)2 << 30;
    for (size_t total = 0; total <= largest; total += file->part.length) {
        buffer_clear(&file->bytes);
        buffer_add_char(&file->bytes, 'P');
        if (!load_part(file, error))
            return false;
        if (!file->part.length)
            return true;
        buffer_append(&file->bytes, file->part.data, file->part.length);
        if (!helper_ask(&file->helper, file->bytes.data, file->bytes.length, &file->answer, error))
            return false;
    }
    return FAIL_INPUT(error,
                      "it is over 2 GB, the limit for NetCDF; cut it into years or to your region");
}

static bool read_netcdf_fields(GridFile *file, Error *error)
{
    const Decoding *decoding = file->decoding;
    if (decoding->real_path)
        buffer_printf(&file->bytes, "M%s", decoding->real_path);
    bool ok = decoding->real_path
                  ? ask_for_slice(file, file->bytes.data, file->bytes.length + 1, error)
                  : hand_over(file, error);
    while (ok && (ok = ask_for_slice(file, decoding->is_timeless ? "S" : "V", 1, error)) &&
           *file->slice.name) {
        if (!decoding->wants(decoding->context, &file->slice))
            continue;
        while (ok && (ok = ask_for_slice(file, "F", 1, error)) && file->slice.values.count)
            ok = decoding->add(decoding->context, &file->slice, error);
    }
    return ok;
}

bool is_netcdf(const Buffer *head)
{
    return head->length >= 8 &&
           ((memcmp(head->data, "CDF", 3) == 0 && head->data[3] >= 1 && head->data[3] <= 5) ||
            memcmp(head->data, "\x89HDF\r\n\x1a\n", 8) == 0);
}

bool decode_netcdf(const Decoding *decoding, Error *error)
{
    return decode(decoding, "climdesk-netcdf", read_netcdf_fields, error);
}

typedef struct {
    Decoding outer;
    FILE *stream;
    const Progress *progress;
    double size, done; /* in bytes, the second roughly */
} DiskFile;

static bool load_from_disk(void *source, int part, Buffer *bytes, Error *error)
{
    enum { PART_BYTES = 1 << 20 };
    DiskFile *file = source;
    buffer_clear(bytes);
    bool ok = fseeko(file->stream, (off_t)part * PART_BYTES, SEEK_SET) == 0;
    buffer_advance(bytes, fread(buffer_reserve(bytes, PART_BYTES), 1, PART_BYTES, file->stream));
    return (ok && !ferror(file->stream)) || FAIL_INPUT(error, "%s", strerror(errno));
}

static bool wants_from_disk(void *context, const Slice *slice)
{
    const DiskFile *file = context;
    return file->outer.wants(file->outer.context, slice);
}

static bool add_from_disk(void *context, const Slice *slice, Error *error)
{
    DiskFile *file = context;
    file->done += 2 * (double)slice->values.count;
    return progress_report(file->progress, "Reading", MIN(file->done / file->size, 1), error) &&
           file->outer.add(file->outer.context, slice, error);
}

bool decode_grid_file(Decoding decoding, const char *path, const Store *store,
                      const Progress *progress, Error *error)
{
    struct stat status;
    char *real_path = realpath(path, NULL);
    bool is_file = real_path && stat(real_path, &status) == 0 && S_ISREG(status.st_mode) &&
                   !store_is_file(store, &status);
    DiskFile file = {decoding, is_file ? fopen(real_path, "rb") : NULL, progress,
                     is_file ? (double)status.st_size : 0, 0};
    decoding = (Decoding){load_from_disk,  &file,         real_path, decoding.is_timeless,
                          wants_from_disk, add_from_disk, &file};
    Buffer head = {0};
    bool ok =
        (file.stream ||
         FAIL_INPUT(error, "%s",
                    real_path && !is_file ? "it is no file of grids" : strerror(errno))) &&
        load_from_disk(&file, 0, &head, error) &&
        (is_netcdf(&head) ? decode_netcdf(&decoding, error)
         : is_grib(&head)
             ? decode_grib(&decoding, error)
             : FAIL_INPUT(error, "it is neither NetCDF nor GRIB; unpack it if it is compressed"));
    if (!ok)
        decoding_blame(error, path, "cannot be read");
    if (file.stream)
        fclose(file.stream);
    buffer_free(&head);
    free(real_path);
    return ok;
}

void decoding_blame(Error *error, const char *name, const char *predicate)
{
    Error cause = *error;
    if (cause.kind == ERROR_INPUT)
        error_set(error, ERROR_INPUT, "%s %s: %s%s", name, predicate, cause.message,
                  cause.message[strlen(cause.message) - 1] == '.' ? "" : ".");
}
