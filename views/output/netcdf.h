/* Writing a CF NetCDF file through its helper program, so that it appears whole or not at all.
 * The first failure is kept, and makes the calls after it do nothing. */
#ifndef VIEWS_OUTPUT_NETCDF_H
#define VIEWS_OUTPUT_NETCDF_H

#include "storage/system/helper.h"
#include "views/output/file.h"

typedef struct {
    OutputFile file;
    Helper helper;
    Buffer request, answer;
    bool failed;
    Error error;
} Netcdf;

/* With `updates`, it starts as a copy of the file that is there. Close it only if this succeeds. */
bool netcdf_open(Netcdf *out, const char *path, bool updates, const Store *store, Error *error);
/* Puts it in place if `ok` and nothing failed. Returns whether it is in place. */
bool netcdf_close(Netcdf *out, bool ok, Error *error);
bool netcdf_check(const Netcdf *out, Error *error);

/* Sends a request as helpers/ncwrite.c describes them, with a tab after each word but the last.
 * Returns what the helper says. */
const char *netcdf_ask(Netcdf *out, const char *format, ...) PRINTF_LIKE(2);

/* `attributes` has a name and a text in turn, and ends with NULL. Empty texts are left out. */
void netcdf_describe(Netcdf *out, const char *variable, const char *const *attributes);
#define NETCDF_DESCRIBE(out, variable, ...)                                                        \
    netcdf_describe(out, variable, (const char *const[]){__VA_ARGS__, NULL})

/* A dimension with its coordinates. A name that starts with "time" is unlimited. */
void netcdf_add_axis(Netcdf *out, const char *name, const double *coordinates, size_t count);
/* The axes "longitude" and "latitude". */
void netcdf_add_mesh(Netcdf *out, const double *longitudes, size_t across, const double *latitudes,
                     size_t up);

/* `where` has a start and a count for each of `rank` dimensions. */
void netcdf_put(Netcdf *out, const char *variable, const size_t *where, size_t rank,
                const void *values, size_t value_size);

#endif
