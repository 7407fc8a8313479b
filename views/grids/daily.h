/* Daily grids as CF NetCDF, with the names and the packing of E-OBS. */
#ifndef VIEWS_GRIDS_DAILY_H
#define VIEWS_GRIDS_DAILY_H

#include "engine/pipeline/gridding.h"
#include "views/output/netcdf.h"

typedef struct {
    const Gridding *gridding;
    const char *path;
    DaySpan span;
    bool span_is_chosen; /* an update then makes these days again; else it starts at its last month
                          */
    bool in_chunks, appends;
} DailyGrids;

/* Says in `summary` what it wrote, a line a file. */
bool daily_grids_write(const DailyGrids *grids, Buffer *summary, Error *error);

#endif
