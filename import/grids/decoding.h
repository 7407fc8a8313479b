/* Going through the fields of a GRIB or NetCDF file with the helper programs. */
#ifndef IMPORT_GRIDS_DECODING_H
#define IMPORT_GRIDS_DECODING_H

#include "import/grids/slice.h"
#include "storage/model/progress.h"

typedef struct {
    /* Replaces `bytes` with the file's part of this number, which is empty after the last. */
    bool (*load)(void *source, int part, Buffer *bytes, Error *error);
    void *source;
    const char *real_path; /* if there is one, a NetCDF file is not held in memory */
    bool is_timeless;      /* NetCDF's variables without a time are wanted */
    /* `wants` may see a description without values. */
    bool (*wants)(void *context, const Slice *slice);
    bool (*add)(void *context, const Slice *slice, Error *error);
    void *context;
} Decoding;

bool is_grib(const Buffer *head);
bool is_netcdf(const Buffer *head);

/* An ERROR_INPUT gives the cause alone. */
bool decode_grib(const Decoding *decoding, Error *error);
bool decode_netcdf(const Decoding *decoding, Error *error);

/* Makes a sentence of such a cause. */
void decoding_blame(Error *error, const char *name, const char *predicate);

/* Either kind, from a file on disk; `load`, `source` and `real_path` are filled in here. */
bool decode_grid_file(Decoding decoding, const char *path, const Store *store,
                      const Progress *progress, Error *error);

#endif
