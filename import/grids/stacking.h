/* Reading all the fields of a GRIB or NetCDF file into a stack. */
#ifndef IMPORT_GRIDS_STACKING_H
#define IMPORT_GRIDS_STACKING_H

#include "storage/model/progress.h"
#include "storage/system/stack.h"

/* Only those of `years`, unless that is empty. */
bool stack_grid_file(Stack *stack, const char *path, YearSpan years, const Store *store,
                     const Progress *progress, Error *error);

#endif
