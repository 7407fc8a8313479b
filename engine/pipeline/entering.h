/* Readings that are typed in. They form series of their own, with the source "typed:" and the
 * station's id. */
#ifndef ENGINE_PIPELINE_ENTERING_H
#define ENGINE_PIPELINE_ENTERING_H

#include "engine/pipeline/workspace.h"

typedef struct {
    const Station *station;
    Day day;
    ElementSet elements; /* those that have a value */
    Value values[ELEMENT_COUNT];
    ElementSet traces;
} TypedDay;

/* Fails if the day lies in the future, or has an imported value, which takes a correction. */
bool entering_check_day(Workspace *workspace, const TypedDay *typed, Element element, Error *error);
/* Runs quality control on the value amid the station's whole record and the day's other values.
 * Adds a line to `doubts` for each rule that it fails, or if it would break the record. */
bool entering_check_value(Workspace *workspace, const TypedDay *typed, Element element,
                          Buffer *doubts, Error *error);
/* One journal entry. It reloads the workspace. `reason` may be NULL. */
bool entering_save(Workspace *workspace, const TypedDay *typed, const char *reason, Buffer *summary,
                   Error *error);

#endif
