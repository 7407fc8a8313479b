/* The excess heat and cold factors, in °C², which set three days of TG against the climate and
 * against the 30 days before them. They exist wherever TG does, and are 0 where one of the three
 * days, or more than a fifth of the 30, is missing. */
#ifndef ENGINE_INDICES_EXCESS_H
#define ENGINE_INDICES_EXCESS_H

#include "engine/indices/climate.h"

/* Perkins and Alexander (2013): over the 90th percentile of the 15 days around the date. */
void derive_excess_heat(Climate *climate, Daily *factor);
/* Nairn and Fawcett (2013): under the 5th percentile of all days of the base period. */
void derive_excess_cold(Climate *climate, Daily *factor);

#endif
