/* Bringing daily values to the level of their latest segment. */
#ifndef ENGINE_HOMOGENEITY_ADJUSTMENT_H
#define ENGINE_HOMOGENEITY_ADJUSTMENT_H

#include "engine/homogeneity/breaks.h"
#include "engine/qc/qc.h"

void adjust_series(Series *series, Element element, const Breaks *breaks);

/* `series` and `breaks` are by element. Days that had TN <= TG <= TX keep it. */
void adjust_temperatures(Series *const series[TEMPERATURE_COUNT], const Breaks *breaks);

#endif
