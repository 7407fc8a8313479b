#include "views/maps/area.h"

bool network_area(const Workspace *workspace, Area *area)
{
    size_t count = workspace->map.count;
    Place *places = NEW(Place, count);
    for (size_t i = 0; i < count; i++)
        places[i] = workspace->map.items[i]->place;
    bool found = count && area_around(places, count, area);
    free(places);
    return found;
}
