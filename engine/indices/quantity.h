/* The daily quantities that indices are made of. */
#ifndef ENGINE_INDICES_QUANTITY_H
#define ENGINE_INDICES_QUANTITY_H

#include "engine/indices/climate.h"

const char *quantity_code(Quantity quantity);
const char *quantity_unit(Quantity quantity);

/* All the elements that it can use. */
ElementSet quantity_elements(Quantity quantity);
bool quantity_is_possible(Quantity quantity, ElementSet available);

/* Fills an empty `daily`. An element stays empty: it is supplied, not derived. */
void quantity_derive(Climate *climate, Quantity quantity, Daily *daily);

#endif
