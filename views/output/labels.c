#include "views/output/labels.h"

#include "views/output/layout.h"

#include <math.h>

/* In shares of the panel. */
typedef struct {
    double x, y, half_width, half_height;
} Patch;

static const double LETTER = 0.01, LINE = 0.028;

static Patch patch_of_station(const Layer *name, Bounds bounds)
{
    Point point = name->points.items[0];
    return (Patch){(point.x - bounds.left) / (bounds.right - bounds.left),
                   (point.y - bounds.bottom) / (bounds.top - bounds.bottom), LETTER, LINE / 2};
}

static Patch patch_of_name(const Layer *name, Bounds bounds, Side side)
{
    Patch patch = patch_of_station(name, bounds);
    patch.half_width = LETTER * text_width(buffer_text(&name->label)) / 2;
    patch.x += ((side == SIDE_RIGHT) - (side == SIDE_LEFT)) * (patch.half_width + 1.5 * LETTER);
    patch.y += ((side == SIDE_ABOVE) - (side == SIDE_BELOW)) * LINE;
    return patch;
}

static double overlap(Patch a, Patch b)
{
    return fmax(a.half_width + b.half_width - fabs(a.x - b.x), 0) *
           fmax(a.half_height + b.half_height - fabs(a.y - b.y), 0);
}

static double covered(const Panel *panel, Bounds bounds, const Side *sides, size_t own, Side side)
{
    Patch patch = patch_of_name(panel->layers.items[own], bounds, side);
    double sum = 0;
    for (size_t i = 0; i < panel->layers.count; i++) {
        const Layer *other = panel->layers.items[i];
        if (i != own && other->style == STYLE_NAME)
            sum += overlap(patch, patch_of_station(other, bounds)) +
                   overlap(patch, patch_of_name(other, bounds, sides[i]));
    }
    return sum;
}

Side *labels_place(const Panel *panel, Bounds bounds)
{
    enum { ROUNDS = 3 };
    Side *sides = NEW(Side, panel->layers.count);
    for (size_t turn = 0; turn < ROUNDS * panel->layers.count; turn++) {
        size_t own = turn % panel->layers.count;
        for (Side side = 0; panel->layers.items[own]->style == STYLE_NAME && side < SIDE_COUNT;
             side++) {
            if (covered(panel, bounds, sides, own, side) <
                covered(panel, bounds, sides, own, sides[own]))
                sides[own] = side;
        }
    }
    return sides;
}
