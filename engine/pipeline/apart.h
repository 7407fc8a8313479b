/* A station's series that are kept apart from its observations. Free each, also after a failure. */
#ifndef ENGINE_PIPELINE_APART_H
#define ENGINE_PIPELINE_APART_H

#include "engine/pipeline/analysis.h"
#include "storage/sidelines.h"

bool analysis_forecast(const Analysis *analysis, Element element, int lead, Series *series,
                       Error *error);

/* The SYNOP rain totals that end at this hour, dated by their end. One that overlaps a day on which
 * the daily SYNOP rain is suspect or corrected is left out. They have that series' permission. */
bool analysis_rain_totals(Analysis *analysis, Audience audience, int hour, Series *series,
                          Error *error);

#endif
