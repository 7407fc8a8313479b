/* A reanalysis or another grid of daily or hourly fields, in GRIB or NetCDF, as a background. */
#include "import/formats.h"
#include "import/grids/gathering.h"

#include <string.h>

typedef struct {
    Gathering gathering;
    Helper helper;
    Buffer bytes, part, answer;
    int next_part;
    Slice slice;
} GridFile;

static bool load_part(GridFile *file, Error *error)
{
    const Lines *lines = file->gathering.intake->lines;
    return lines->load(lines->context, file->next_part++, &file->part, error);
}

static bool ask_for_slice(GridFile *file, const void *request, size_t length, Error *error)
{
    return helper_ask(&file->helper, request, length, &file->answer, error) &&
           slice_parse(&file->answer, &file->slice, error);
}

static bool read_grid(Intake *intake, const char *helper,
                      bool (*read_fields)(GridFile *file, Error *error), Error *error)
{
    GridFile file = {.gathering = {.intake = intake, .span = NO_DAYS}, .helper.name = helper};
    bool ok = read_fields(&file, error) && gathering_finish(&file.gathering, error);
    if (ok) {
        intake->good_rows++;
        import_report_note(
            intake->report,
            "%s: grids of %s, %s to %s, are now a background for stations without neighbours.",
            intake->lines->name, element_set_text(file.gathering.elements).text,
            iso_date(file.gathering.span.first).text, iso_date(file.gathering.span.last).text);
    } else if (error->kind == ERROR_INPUT) {
        Error cause = *error;
        error_set(error, ERROR_INPUT, "%s cannot serve as a background: %s%s", intake->lines->name,
                  cause.message, cause.message[strlen(cause.message) - 1] == '.' ? "" : ".");
    }
    helper_stop(&file.helper);
    gathering_free(&file.gathering);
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
                           (gathering_wants(&file->gathering, &file->slice) &&
                            !gathering_add(&file->gathering, &file->slice, error))))
                return false;
            at += MAX(length, 1);
        }
        buffer_drop_front(bytes, at);
    } while (file->part.length);
    return true;
}

static bool is_grib(const Buffer *head)
{
    enum { WITHIN_BYTES = 100 };
    for (size_t at = 0; at < WITHIN_BYTES && at + GRIB_INDICATOR <= head->length; at++) {
        if (grib_length(head->data + at))
            return true;
    }
    return false;
}

static bool read_grib(Intake *intake, Error *error)
{
    return read_grid(intake, "climdesk-grib", read_grib_fields, error);
}

const Format GRIB_GRID = {"grib", "a reanalysis in GRIB, as a background for the checks",
                          .read = read_grib, .recognises_bytes = is_grib};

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
    bool ok = hand_over(file, error);
    while (ok && (ok = ask_for_slice(file, "V", 1, error)) && *file->slice.name) {
        if (!gathering_wants(&file->gathering, &file->slice))
            continue;
        while (ok && (ok = ask_for_slice(file, "F", 1, error)) && file->slice.values.count)
            ok = gathering_add(&file->gathering, &file->slice, error) &&
                 progress_report(file->gathering.intake->progress, "Importing", 1, error);
    }
    return ok;
}

static bool is_netcdf(const Buffer *head)
{
    return head->length >= 8 &&
           ((memcmp(head->data, "CDF", 3) == 0 && head->data[3] >= 1 && head->data[3] <= 5) ||
            memcmp(head->data, "\x89HDF\r\n\x1a\n", 8) == 0);
}

static bool read_netcdf(Intake *intake, Error *error)
{
    return read_grid(intake, "climdesk-netcdf", read_netcdf_fields, error);
}

const Format NETCDF_GRID = {"netcdf", "a reanalysis in NetCDF, as a background for the checks",
                            .read = read_netcdf, .recognises_bytes = is_netcdf};
