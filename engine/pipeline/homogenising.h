/* Loading a station with its neighbours, for its breaks. Each station is solved in a network of its
 * own, so a change reaches only the stations near it. */
#ifndef ENGINE_PIPELINE_HOMOGENISING_H
#define ENGINE_PIPELINE_HOMOGENISING_H

#include "engine/pipeline/analysis.h"

/* The stations that might serve as neighbours, nearest first. The caller frees the list. */
StationRefs peers_of(const Workspace *workspace, const Station *station, ElementSet elements);

/* The two steps of a run. */
Fingerprint monthly_fingerprint(Workspace *workspace, const Station *station, const Inputs *inputs);
bool monthly_compute(Analysis *analysis, Buffer *out, Error *error);
Fingerprint breaks_fingerprint(Workspace *workspace, const Station *station, const Inputs *inputs);
bool breaks_compute(Analysis *analysis, Buffer *out, Error *error);

/* By element; NULL on failure. They belong to the analysis. */
const Breaks *analysis_breaks(Analysis *analysis, Error *error);

/* Adjusts the blends of these elements, whole groups at a time. */
void blends_adjust(Blends *blends, ElementSet elements, const Breaks *breaks, const Rules *rules);

#endif
