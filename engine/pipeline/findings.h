/* All that can be said about one suspect value or stretch: its hints, its background, and what
 * would put it right. */
#ifndef ENGINE_PIPELINE_FINDINGS_H
#define ENGINE_PIPELINE_FINDINGS_H

#include "engine/pipeline/analysis.h"
#include "engine/pipeline/bulk.h"
#include "engine/screening/diagnosis.h"

typedef enum { REMEDY_NONE, REMEDY_VALUE, REMEDY_BULK } RemedyKind;

typedef struct {
    RemedyKind kind;
    ShortText name; /* "decimal slip", "shift them a day later" */
    Value value;    /* that the first day would get, if it is known */
    Bulk bulk;
} Remedy;

typedef struct {
    HintList hints;    /* that touch the days */
    Estimate estimate; /* of the first day; its origin is ORIGIN_NONE if that is not checked */
    Symptom symptom;   /* with the climate's expectation if there is no background */
    Remedy remedy;
} Findings;

/* Free the hints either way. */
bool findings_load(Analysis *analysis, const SeriesInfo *series, DaySpan span, Findings *findings,
                   Error *error);
/* What a hint alone suggests; `other_extreme` is as for a Symptom. */
Remedy remedy_of_hint(const Station *station, const Hint *hint, Value other_extreme);
/* That day's TN for a TX, and the reverse. The record must have the element loaded. */
Value other_extreme_on(const Record *record, Element element, Day day);

#endif
