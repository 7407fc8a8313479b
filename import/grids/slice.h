/* One field of a grid at one time, as a helper program describes it. */
#ifndef IMPORT_GRIDS_SLICE_H
#define IMPORT_GRIDS_SLICE_H

#include "storage/fields.h"
#include "storage/model/buffer.h"

typedef struct {
    const char *name, *standard, *unit, *method; /* these point into the answer */
    const char *level_name, *level_unit;
    double level;
    bool is_aloft;
    double hour; /* since 1970; NaN in a description, and for a field without a time */
    Mesh mesh;
    LIST(double) values;
} Slice;

/* Reuses the slice's lists. An error gives the cause alone. */
bool slice_parse(Buffer *answer, Slice *slice, Error *error);
void slice_free(Slice *slice);

#endif
