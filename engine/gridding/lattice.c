#include "engine/gridding/lattice.h"

#include "engine/stats/robust.h"

#include <math.h>

static const double RADIANS = M_PI / 180;

/* The rotated cells are those of EURO-CORDEX. */
const LatticeKind LATTICE_KINDS[] = {
    {"0.25", false, 0.25, 0, 0},
    {"0.5", false, 0.5, 0, 0},
    {"0.22", true, 0.22, -28.43, -23.43},
    {"0.44", true, 0.44, -28.43, -23.43},
    {.name = NULL},
};

const Area EOBS_AREA = {-40.5, 75.5, 25, 75.5};

/* About the axis through the east and west of the longitude 0. */
static Place tilt(Place place, double degrees)
{
    double north = place.latitude * RADIANS, east = place.longitude * RADIANS,
           angle = degrees * RADIANS;
    double x = cos(north) * cos(east), y = cos(north) * sin(east), z = sin(north),
           raised = x * sin(angle) + z * cos(angle);
    return (Place){asin(CLAMP(raised, -1, 1)) / RADIANS,
                   atan2(y, x * cos(angle) - z * sin(angle)) / RADIANS, NAN};
}

static Area rotate_area(Area area)
{
    enum { STEPS = 60 };
    Area turned = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int row = 0; row <= STEPS; row++) {
        for (int column = 0; column <= STEPS; column++) {
            Place place = tilt(
                (Place){area.south + (area.north - area.south) * row / STEPS,
                        area.west + (area.east - area.west) * column / STEPS - POLE_LONGITUDE - 180,
                        NAN},
                POLE_LATITUDE - 90);
            turned = (Area){fmin(turned.west, place.longitude), fmax(turned.east, place.longitude),
                            fmin(turned.south, place.latitude), fmax(turned.north, place.latitude)};
        }
    }
    return turned;
}

bool lattice_over(const LatticeKind *kind, Area area, Lattice *lattice, Error *error)
{
    const double most_cells = 2e7, slack = 1e-6, step = kind->step;
    area = kind->is_rotated ? rotate_area(area) : area;
    double west = floor((area.west - kind->edge_x) / step + slack),
           south = floor((area.south - kind->edge_y) / step + slack),
           across = fmax(ceil((area.east - kind->edge_x) / step - slack) - west, 1),
           up = fmax(ceil((area.north - kind->edge_y) / step - slack) - south, 1);
    if (!(across * up <= most_cells))
        return FAIL_USAGE(
            error, "That grid has over 20 million cells. Choose a larger step or a smaller area.");
    *lattice = (Lattice){kind->is_rotated,
                         step,
                         kind->edge_x + (west + 0.5) * step,
                         kind->edge_y + (south + 0.5) * step,
                         (size_t)across,
                         (size_t)up};
    lattice->up -= lattice->up > 1 && lattice->first_y + (up - 1) * step > 90;
    return true;
}

Place lattice_place(const Lattice *lattice, size_t cell)
{
    size_t row = cell / lattice->across;
    Place place = {lattice->first_y + (double)row * lattice->step,
                   lattice->first_x + (double)(cell % lattice->across) * lattice->step, NAN};
    if (!lattice->is_rotated)
        return place;
    place = tilt(place, 90 - POLE_LATITUDE);
    place.longitude = remainder(place.longitude + POLE_LONGITUDE + 180, 360);
    return place;
}

/* It leaves out the widest gap between the longitudes. */
bool area_around(const Place *places, size_t count, Area *area)
{
    LIST(double) longitudes = {0};
    *area = (Area){0, 0, INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        if (!place_has_position(places[i]))
            continue;
        PUSH(longitudes, places[i].longitude);
        area->south = fmin(area->south, places[i].latitude);
        area->north = fmax(area->north, places[i].latitude);
    }
    if (!longitudes.count)
        return false;
    sort_numbers(longitudes.items, longitudes.count);
    area->west = longitudes.items[0];
    area->east = longitudes.items[longitudes.count - 1];
    for (size_t i = 1; i < longitudes.count; i++) {
        if (longitudes.items[i - 1] + 360 - longitudes.items[i] < area->east - area->west) {
            area->west = longitudes.items[i];
            area->east = longitudes.items[i - 1] + 360;
        }
    }
    free(longitudes.items);
    return true;
}

Area area_widen(Area area, double across, double up)
{
    across = fmin(across, (360 - area.east + area.west) / 2);
    return (Area){area.west - across, area.east + across, fmax(area.south - up, -90),
                  fmin(area.north + up, 90)};
}

bool area_parse(const char *text, Area *area, Error *error)
{
    TextList parts = text_split(text, ',');
    bool ok = parts.count == 4 && parse_number(parts.items[0], &area->west) &&
              parse_number(parts.items[1], &area->east) &&
              parse_number(parts.items[2], &area->south) &&
              parse_number(parts.items[3], &area->north);
    text_list_free(&parts);
    if (ok && area->west > 0 && area->east < 0)
        area->east += 360;
    return (ok && fabs(area->west) <= 360 && area->west < area->east &&
            area->east <= area->west + 360 && area->south >= -90 && area->south < area->north &&
            area->north <= 90) ||
           FAIL_USAGE(error,
                      "--area takes WEST,EAST,SOUTH,NORTH in degrees, such as 3,7.5,50.5,54, and "
                      "not \"%.60s\".",
                      text);
}
