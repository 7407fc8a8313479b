#include "views/output/netcdf.h"

#include "storage/model/text.h"
#include "storage/model/unicode.h"

#include <errno.h>
#include <string.h>

static const char *send_request(Netcdf *out)
{
    if (!out->failed && !helper_ask(&out->helper, out->request.data, out->request.length,
                                    &out->answer, &out->error))
        out->failed = true;
    if (!out->failed && text_starts(buffer_text(&out->answer), "error ")) {
        error_set(&out->error, ERROR_FAILURE, "%s cannot be written: %s.", out->file.path,
                  text_trim(out->answer.data + strlen("error ")));
        out->failed = true;
    }
    buffer_clear(&out->request);
    return !out->failed && text_starts(buffer_text(&out->answer), "is ")
               ? text_trim(out->answer.data + strlen("is "))
               : "";
}

static void add_word(Netcdf *out, const char *word)
{
    buffer_append(&out->request, word, strlen(word) + 1);
}

const char *netcdf_ask(Netcdf *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&out->request, format, arguments);
    va_end(arguments);
    for (char *tab = out->request.data; (tab = strchr(tab, '\t')); tab++)
        *tab = '\0';
    add_word(out, "");
    return send_request(out);
}

static bool copy_old(const OutputFile *file, Error *error)
{
    char bytes[1 << 16];
    FILE *old = fopen(file->path, "rb");
    for (size_t length; old && (length = fread(bytes, 1, sizeof bytes, old)) > 0;)
        fwrite(bytes, 1, length, file->stream);
    bool ok = (old && !ferror(old) && fflush(file->stream) == 0 && !ferror(file->stream)) ||
              FAIL(error, "%s cannot be copied for the update: %s.", file->path, strerror(errno));
    if (old)
        fclose(old);
    return ok;
}

bool netcdf_open(Netcdf *out, const char *path, bool updates, const Store *store, Error *error)
{
    *out = (Netcdf){.helper = {"climdesk-ncwrite", "The NetCDF file cannot be written:"}};
    if (!output_file_open(&out->file, path, store, error))
        return false;
    char *draft = out->file.draft.length ? realpath(out->file.draft.data, NULL) : NULL;
    bool ok = (draft || FAIL(error, "%s must be an ordinary file.", path)) &&
              (!updates || copy_old(&out->file, error));
    if (ok) {
        add_word(out, updates ? "update" : "create");
        add_word(out, draft);
        send_request(out);
    }
    free(draft);
    return (ok && netcdf_check(out, error)) || netcdf_close(out, false, error);
}

bool netcdf_check(const Netcdf *out, Error *error)
{
    return !out->failed || FAIL(error, "%s", out->error.message);
}

bool netcdf_close(Netcdf *out, bool ok, Error *error)
{
    if (ok)
        netcdf_ask(out, "close");
    helper_stop(&out->helper);
    buffer_free(&out->request);
    buffer_free(&out->answer);
    return output_file_close(&out->file, ok && netcdf_check(out, error), error);
}

void netcdf_describe(Netcdf *out, const char *variable, const char *const *attributes)
{
    for (; *attributes; attributes += 2) {
        Buffer clean = {0};
        unicode_append_clean(&clean, attributes[1]);
        if (clean.length)
            netcdf_ask(out, "text\t%s\t%s\t%s", variable, attributes[0], clean.data);
        buffer_free(&clean);
    }
}

void netcdf_add_axis(Netcdf *out, const char *name, const double *coordinates, size_t count)
{
    netcdf_ask(out, "dimension\t%s\t%zu", name, text_starts(name, "time") ? 0 : count);
    netcdf_ask(out, "variable\t%s\tdouble\t%s\t1", name, name);
    if (count)
        netcdf_put(out, name, (size_t[]){0, count}, 1, coordinates, sizeof(double));
}

void netcdf_add_mesh(Netcdf *out, const double *longitudes, size_t across, const double *latitudes,
                     size_t up)
{
    netcdf_add_axis(out, "longitude", longitudes, across);
    NETCDF_DESCRIBE(out, "longitude", "standard_name", "longitude", "units", "degrees_east", "axis",
                    "X");
    netcdf_add_axis(out, "latitude", latitudes, up);
    NETCDF_DESCRIBE(out, "latitude", "standard_name", "latitude", "units", "degrees_north", "axis",
                    "Y");
}

void netcdf_put(Netcdf *out, const char *variable, const size_t *where, size_t rank,
                const void *values, size_t value_size)
{
    add_word(out, "put");
    add_word(out, variable);
    for (size_t i = 0; i < 2 * rank; i++) {
        buffer_printf(&out->request, "%zu", where[i]);
        add_word(out, "");
        value_size *= i % 2 ? where[i] : 1;
    }
    buffer_append(&out->request, values, value_size);
    send_request(out);
}
