/* What a decision would do to its station's annual indices and classes, before it is made. */
#ifndef ENGINE_PIPELINE_IMPACT_H
#define ENGINE_PIPELINE_IMPACT_H

#include "engine/pipeline/analysis.h"

/* Adds a clause such as "SU 1987 21 → 22, TXx 30.2 → 31.0". The largest changes come first, by
 * their share of the index's spread between years. */
bool impact_describe(Analysis *now, const Proposals *proposals, Buffer *out, Error *error);
/* The same for one verdict on some days. */
bool impact_of_verdict(Analysis *now, const SeriesInfo *series, DaySpan span, Verdict verdict,
                       Value value, Buffer *out, Error *error);

#endif
