/* Imported grids, interpolated to a station. */
#ifndef ENGINE_PIPELINE_REANALYSIS_H
#define ENGINE_PIPELINE_REANALYSIS_H

#include "engine/pipeline/workspace.h"

/* Bilinear, over the corners that have a value. A later import comes before an earlier one. Empty
 * if no grid covers the place. */
bool reanalysis_load(const Workspace *workspace, Place place, Element element, Series *series,
                     Error *error);
/* Of the grids that it would use. */
Fingerprint reanalysis_fingerprint(const Workspace *workspace, Place place, Element element);

#endif
