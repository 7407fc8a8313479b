/* Fingerprints of what a station's results are made from. They come from the catalogue alone, so
 * finding what is stale loads no values. */
#ifndef ENGINE_PIPELINE_INPUTS_H
#define ENGINE_PIPELINE_INPUTS_H

#include "engine/pipeline/workspace.h"

/* The elements that are checked against each other, and so are loaded together. */
static inline ElementSet element_group(Element element)
{
    return TEMPERATURES & ELEMENT_BIT(element) ? TEMPERATURES : ELEMENT_BIT(element);
}

typedef struct {
    Fingerprint series;                /* all the station's own, with their flags */
    Fingerprint blends[ELEMENT_COUNT]; /* the mixed ones */
} Inputs;

/* Of the engine's source. */
Fingerprint engine_checksum(void);
/* Of all that any result of any station rests on. */
Fingerprint inputs_of_all(const Workspace *workspace);
/* The same without the decisions about single values and the verdicts on breaks. */
Fingerprint inputs_of_footing(const Workspace *workspace);
/* With the verdicts on a station's breaks. */
Fingerprint inputs_add_reviews(Fingerprint print, const StationReview *review);
Inputs inputs_of(const Workspace *workspace, const Station *station);
Fingerprint inputs_of_index(const Workspace *workspace, const Station *station,
                            const Inputs *inputs, const IndexDefinition *index);

#endif
