/* From fields at any time step to daily grids of the elements, stored as they fill up. */
#ifndef IMPORT_GRIDS_GATHERING_H
#define IMPORT_GRIDS_GATHERING_H

#include "import/grids/slice.h"
#include "import/intake.h"

typedef struct {
    Intake *intake;
    LIST(struct Variable *) variables;
    DaySpan span;
    ElementSet elements;
} Gathering;

/* Lists the variable as ignored if it is of no use. */
bool gathering_wants(Gathering *gathering, const Slice *slice);
/* Each variable must come in the order of time. An error of input gives the cause alone. */
bool gathering_add(Gathering *gathering, const Slice *slice, Error *error);
bool gathering_finish(Gathering *gathering, Error *error);
void gathering_free(Gathering *gathering);

#endif
