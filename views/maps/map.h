/* A map as data. A zeroed Map is empty. */
#ifndef VIEWS_MAPS_MAP_H
#define VIEWS_MAPS_MAP_H

#include "engine/gridding/lattice.h"
#include "views/description/chart.h"
#include "views/description/scale.h"

typedef enum { PIN_PLAIN, PIN_RINGED, PIN_CROSSED, PIN_MARKS } PinMark;

typedef struct {
    const Station *station; /* with a position */
    double value;
    PinMark mark;
} Pin;

typedef struct {
    Buffer title;
    LIST(Pin) pins;
    const char *marks[PIN_MARKS]; /* what they mean */
    Scale scale;
    Lattice lattice; /* a regular one */
    double *cells;   /* NULL if there is no grid */
} Map;

/* Over the pins' values. */
void map_fit_scale(Map *map, Palette palette, double middle);
void map_free(Map *map);

/* Around the pins, with a margin; the world if there is none. */
Area map_area(const Map *map);
/* The least area around this one that, with true distances at its middle, is `aspect` times as
 * wide as it is high. */
Area area_with_aspect(Area area, double aspect);
/* The same meridian, as near to the area as can be. */
double area_longitude(Area area, double longitude);

/* Adds a panel of the map over the coasts and borders. */
Panel *map_add_panel(Chart *chart, const Map *map, Area area);
/* The same for a picture: of the chosen area, if that is not NULL, and else around the pins. */
Panel *map_add_picture(Chart *chart, const Map *map, const Area *chosen);

#endif
