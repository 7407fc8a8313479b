/* Where the network lies. */
#ifndef VIEWS_MAPS_AREA_H
#define VIEWS_MAPS_AREA_H

#include "views/query.h"

/* False, and the area is left as it is, if no station with data has a position. */
bool network_area(const Workspace *workspace, Area *area);

#endif
