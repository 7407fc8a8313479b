/* Reading NetCDF with ncdump, which shares no code with climdesk. */
#ifndef TESTS_SUPPORT_NETCDF_H
#define TESTS_SUPPORT_NETCDF_H

#include "storage/model/memory.h"

typedef LIST(double) Dump;

/* A variable's values as they are stored, with NaN for missing. */
Dump dump(const char *path, const char *variable);

#endif
