/* The cells of a grid, which is regular in longitude and latitude or in E-OBS's rotated ones. */
#ifndef ENGINE_GRIDDING_LATTICE_H
#define ENGINE_GRIDDING_LATTICE_H

#include "storage/model/error.h"
#include "storage/model/station.h"

/* In degrees. `east` may lie beyond 180. */
typedef struct {
    double west, east, south, north;
} Area;

#define POLE_LATITUDE 39.25
#define POLE_LONGITUDE (-162.0)

typedef struct {
    const char *name;
    bool is_rotated;
    double step;
    double edge_x, edge_y; /* a corner of some cell */
} LatticeKind;

/* E-OBS's four. Ends with a NULL name. */
extern const LatticeKind LATTICE_KINDS[];
extern const Area EOBS_AREA;

typedef struct {
    bool is_rotated;
    double step, first_x, first_y; /* the centre of the first cell */
    size_t across, up;
} Lattice;

/* The cells that cover the area. Fails if they are too many. */
bool lattice_over(const LatticeKind *kind, Area area, Lattice *lattice, Error *error);

static inline size_t lattice_cells(const Lattice *lattice)
{
    return lattice->across * lattice->up;
}

/* The centre of a cell, without a height. Cells count along the rows, from the south-west. */
Place lattice_place(const Lattice *lattice, size_t cell);

/* The smallest around the places, also across the date line. False if none has a position. */
bool area_around(const Place *places, size_t count, Area *area);
/* By so many degrees each way, as far as the globe goes. */
Area area_widen(Area area, double across, double up);
/* "WEST,EAST,SOUTH,NORTH", as CDO has it. */
bool area_parse(const char *text, Area *area, Error *error);

#endif
