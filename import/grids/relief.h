/* Reading the heights of the land from a NetCDF or GRIB file. */
#ifndef IMPORT_GRIDS_RELIEF_H
#define IMPORT_GRIDS_RELIEF_H

#include "import/grids/decoding.h"

/* Its first field in metres or feet, or of geopotential, with the values in metres. Free it either
 * way. */
bool relief_read(const char *path, const Store *store, Slice *relief, Error *error);

#endif
