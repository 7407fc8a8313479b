/* Zhang's bootstrap (ATBD 5.2). A value inside the base period is compared with thresholds from
 * samples in which its own year is replaced by each other year in turn. */
#ifndef ENGINE_INDICES_BOOTSTRAP_H
#define ENGINE_INDICES_BOOTSTRAP_H

#include "engine/indices/windows.h"

/* The share of those thresholds that `value` passes, on calendar day `day` of base year `year`,
 * both from 0. Samples with too few values are left out; if that leaves none, the plain threshold
 * decides. The day's window must have enough values itself. */
double bootstrap_share(const Windows *windows, int day, int year, int32_t value,
                       Comparison comparison, int thousandths);

/* Outside these values, a value fares alike against every sample of that calendar day. */
typedef struct {
    int32_t lowest, highest;
} Doubt;

Doubt bootstrap_doubt(const Windows *windows, int day, int thousandths);

#endif
