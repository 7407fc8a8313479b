/* Storing what a reader gathered, and counting how it differs from what was there. */
#ifndef IMPORT_DEPOSIT_H
#define IMPORT_DEPOSIT_H

#include "import/intake.h"
#include "storage/files.h"

typedef struct {
    size_t series, added, changed, withdrawn;
    ElementSet elements;
    DaySpan span;
} Changes;

/* Ties each source to its station, and stores each series that says anything new as an edition. */
bool deposit_harvest(Store *store, const FileReading *reading, const Intake *intake,
                     Changes *changes, Error *error);

#endif
