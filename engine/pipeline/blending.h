/* Making a station's blends from its own record and its partners'. */
#ifndef ENGINE_PIPELINE_BLENDING_H
#define ENGINE_PIPELINE_BLENDING_H

#include "engine/blend/blend.h"
#include "engine/blend/donors.h"
#include "engine/pipeline/record.h"

typedef struct {
    ElementSet made;
    DonorList donors[ELEMENT_COUNT]; /* a blend's sources are places in its list */
    Blend blends[ELEMENT_COUNT];     /* empty for an element that the station lacks */
    Blend derived_mean;              /* stands in for the blend of TG if it is `derived` */
} Blends;

/* Makes those that are not made yet, and checks them again. */
bool blends_make(Blends *blends, const Workspace *workspace, Record *record, Audience audience,
                 ElementSet elements, Error *error);
void blends_free(Blends *blends);

/* The blend that indices use, which for TG may be the derived one. */
const Blend *blends_get(const Blends *blends, Element element);

/* Adds a line for each of `reasons` that the blend itself gives a value, as against its donor. */
void blends_explain(const Blends *blends, const Station *station, Element element, Day day,
                    ReasonSet reasons, Buffer *out);

#endif
