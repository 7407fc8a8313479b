/* The views of extreme events. The key of a row of EXTREMES_VIEW is a pointer to its Extreme. */
#ifndef VIEWS_EVENTS_EXTREMES_H
#define VIEWS_EVENTS_EXTREMES_H

#include "engine/pipeline/extremes.h"
#include "views/maps/map.h"
#include "views/view.h"

/* A brief list has so many of each hazard, and those that have a name or a note. */
enum { LEADING_EVENTS = 10 };

/* The query's event; for a hazard's name its worst, and without any the worst of the first hazard.
 */
const Extreme *chosen_extreme(const Query *query, Error *error);

/* "Heat wave, 22 to 27 Jul 2019", after its name if it has one. */
void extreme_title(const Extreme *event, Buffer *out);
/* A line each for its rank and reach, its peak, its records and rarity, the trend, and the notes.
 */
void describe_extreme(const Workspace *workspace, const Extreme *event, Buffer *out);

/* The anomalies of the event's days at all stations. Free the map either way. */
bool map_of_extreme(const Query *query, const Extreme *event, Map *map, Error *error);

/* For a query that defers: gives some of that map's pins their values, and then the map its scale.
 */
bool extreme_measure_pins(const Query *query, const Extreme *event, Pin *pins, size_t count,
                          Error *error);
void extreme_fit_scale(const Extreme *event, Map *map);

#endif
