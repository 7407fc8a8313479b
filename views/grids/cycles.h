/* The daily climatology at every point of a stack of fields, as a NetCDF file. */
#ifndef VIEWS_GRIDS_CYCLES_H
#define VIEWS_GRIDS_CYCLES_H

#include "engine/rules/rules.h"
#include "storage/system/stack.h"
#include "storage/system/threads.h"
#include "views/output/netcdf.h"

typedef struct {
    const Stack *stack; /* sorted */
    YearSpan years;     /* empty for those of the stack */
    const Rules *rules;
    bool by_harmonics;
    Effort effort;
} GridCycles;

/* Says in `summary` what it wrote. */
bool grid_cycles_write(const GridCycles *cycles, Netcdf *out, Buffer *summary, Error *error);

#endif
