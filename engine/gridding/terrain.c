#include "engine/gridding/terrain.h"

/* The place along an even axis, as a fraction; NaN more than half a step beyond its ends. */
static double place_on(const double *axis, size_t count, double wanted, bool is_circle)
{
    double last = (double)count - 1, step = count > 1 ? (axis[count - 1] - axis[0]) / last : 1,
           middle = (axis[0] + axis[count - 1]) / 2;
    double place =
        ((is_circle ? middle + remainder(wanted - middle, 360) : wanted) - axis[0]) / step;
    return place >= -0.5 && place <= last + 0.5 ? CLAMP(place, 0, last) : NAN;
}

static double height_at(const Relief *relief, double longitude, double latitude)
{
    double x = place_on(relief->longitudes, relief->across, longitude, true),
           y = place_on(relief->latitudes, relief->up, latitude, false), sum = 0, weights = 0;
    for (int corner = 0; corner < 4 && !isnan(x + y); corner++) {
        double column = corner % 2 ? ceil(x) : floor(x), row = corner / 2 ? ceil(y) : floor(y),
               weight = (1 - fabs(column - x)) * (1 - fabs(row - y)),
               height = relief->heights[(size_t)row * relief->across + (size_t)column];
        sum += isnan(height) ? 0 : weight * fmax(height, 0);
        weights += isnan(height) ? 0 : weight;
    }
    return weights > 0 ? sum / weights : NAN;
}

float *terrain_from_relief(const Lattice *lattice, const Relief *relief)
{
    enum { MOST_SAMPLES = 8 };
    double own_step =
        relief && relief->up > 1 ? fabs(relief->latitudes[1] - relief->latitudes[0]) : 1;
    int samples = (int)fmax(fmin(round(lattice->step / own_step), MOST_SAMPLES), 1);
    float *heights = NEW(float, lattice_cells(lattice));
    for (size_t cell = 0; cell < lattice_cells(lattice); cell++) {
        double sum = 0, count = 0;
        for (int i = 0; relief && i < samples * samples; i++) {
            Lattice shifted = *lattice;
            int row = i / samples;
            shifted.first_x += lattice->step * ((i % samples + 0.5) / samples - 0.5);
            shifted.first_y += lattice->step * ((row + 0.5) / samples - 0.5);
            Place place = lattice_place(&shifted, cell);
            double height = height_at(relief, place.longitude, place.latitude);
            sum += isnan(height) ? 0 : height;
            count += !isnan(height);
        }
        heights[cell] = count > 0 ? (float)(sum / count) : NAN;
    }
    return heights;
}

size_t terrain_fill(const Lattice *lattice, const Sites *sites, float *heights)
{
    size_t filled = 0;
    for (size_t cell = 0; cell < lattice_cells(lattice); cell++) {
        if (!isnan(heights[cell]))
            continue;
        Site site = site_of(lattice_place(lattice, cell));
        heights[cell] = (float)sites_height_at(sites, &site);
        filled++;
    }
    return filled;
}
