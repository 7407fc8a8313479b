/* The cells between a map's stations. */
#include "engine/gridding/terrain.h"
#include "engine/pipeline/gridding.h"
#include "views/maps/stations.h"

static int compare_latitudes(const void *left, const void *right)
{
    const Pin *a = left, *b = right;
    int order = COMPARE(a->station->place.latitude, b->station->place.latitude);
    return order ? order : COMPARE(a->station, b->station);
}

static bool take_day(void *context, const Band *band, Error *error)
{
    (void)error;
    Map *map = context;
    FOR_EACH_ELEMENT (element, band->elements) {
        for (size_t i = 0; i < band->rows * map->lattice.across; i++)
            map->cells[band->first_row * map->lattice.across + i] = band->values[element][i];
    }
    return true;
}

static bool grid_day(Map *map, const Query *query, Error *error)
{
    Sites known = sites_with_height(query->workspace);
    float *heights = terrain_from_relief(&map->lattice, NULL);
    terrain_fill(&map->lattice, &known, heights);
    ElementSet element = ELEMENT_BIT(map_element(query));
    Gridding gridding = {query->workspace,
                         query->audience,
                         element,
                         !(element & EOBS_ELEMENTS),
                         map->lattice,
                         heights,
                         {0, query->progress, "Gridding", 0, 1}};
    bool ok = gridding_run(&gridding, query->days, take_day, map, error);
    free(heights);
    free(known.items);
    return ok;
}

bool map_add_grid(Map *map, const Query *query, Error *error)
{
    enum { CELLS_ACROSS = 140 };
    Area area = query->has_area ? query->area : area_with_aspect(map_area(map), 1.6);
    double step = fmax(area.east - area.west, area.north - area.south) / CELLS_ACROSS,
           *values = NEW(double, map->pins.count), unused;
    Sites sites = {0};
    SORT(map->pins, compare_latitudes);
    FOR_EACH (const Pin, pin, map->pins) {
        values[sites.count] = pin->value;
        if (!isnan(pin->value))
            PUSH(sites,
                 site_of((Place){pin->station->place.latitude, pin->station->place.longitude, 0}));
    }
    ElementSet gridded = EOBS_ELEMENTS;
    gridded |= ANALYSED_ELEMENTS;
    bool by_spline = !span_length(query->days) || query->scale || query->adjusted ||
                     query->stations.count || !(ELEMENT_BIT(map_element(query)) & gridded),
         ok = lattice_over(&(LatticeKind){"", false, step, area.west, area.south}, area,
                           &map->lattice, error);
    map->cells = ok ? NEW(double, lattice_cells(&map->lattice)) : NULL;
    Surface surface = {{0}, {0}};
    if (by_spline)
        surface_fit(&surface, &sites, values);
    ok = ok && (by_spline || grid_day(map, query, error));
    double reach = fmin(fmax(2.5 * sites_spacing(&sites), 30), query->workspace->rules.grid_reach);
    for (size_t cell = 0; ok && cell < lattice_cells(&map->lattice); cell++) {
        Place place = lattice_place(&map->lattice, cell);
        Site site = site_of((Place){place.latitude, place.longitude, 0});
        Nearest nearest;
        sites_nearest(&sites, &site, 1, reach, &nearest);
        map->cells[cell] = !nearest.count ? NAN
                           : by_spline    ? surface_at(&surface, &site, &unused)
                                          : map->cells[cell];
    }
    surface_free(&surface);
    free(sites.items);
    free(values);
    return ok;
}
