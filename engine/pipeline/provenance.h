/* Where each day of a station's blends comes from, and whether it is valid. It is the stored result
 * of the blending, and answers small questions without making the blends again. */
#ifndef ENGINE_PIPELINE_PROVENANCE_H
#define ENGINE_PIPELINE_PROVENANCE_H

#include "engine/pipeline/analysis.h"

/* Of the mixed blends. */
bool provenance_compute(Analysis *analysis, Buffer *out, Error *error);

/* How many days each donor supplied to a station's blend of one element. */
typedef struct {
    Donor donor;
    int days;
    DaySpan span; /* from the first to the last of them */
} Supply;

typedef LIST(Supply) SupplyList;

/* Every donor of every element, in order of preference, with its days within `span`. */
bool analysis_supplies(Analysis *analysis, Audience audience, DaySpan span, SupplyList *supplies,
                       Error *error);

/* The blend's value on one day; NaN unless it is valid. */
bool analysis_valid_value(Analysis *analysis, Audience audience, Element element, Day day,
                          double *value, Error *error);

#endif
