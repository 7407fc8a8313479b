#include "views/maps/map.h"

#include <math.h>

/* For each line: 1 for a coast or 0 for a border, the number of points, and then each point as the
 * steps east and north from the one before. */
static const int32_t OUTLINES[] = {
#include "views/maps/outlines.inc"
};

void map_fit_scale(Map *map, Palette palette, double middle)
{
    double *values = NEW(double, map->pins.count);
    for (size_t i = 0; i < map->pins.count; i++)
        values[i] = map->pins.items[i].value;
    map->scale = scale_over(values, map->pins.count, palette, middle);
    free(values);
}

void map_free(Map *map)
{
    buffer_free(&map->title);
    free(map->pins.items);
    free(map->cells);
}

Area map_area(const Map *map)
{
    Place *places = NEW(Place, map->pins.count);
    for (size_t i = 0; i < map->pins.count; i++)
        places[i] = map->pins.items[i].station->place;
    Area area = {-180, 180, -90, 90};
    if (map->pins.count && area_around(places, map->pins.count, &area)) {
        double margin = map->pins.count == 1
                            ? 2
                            : fmax(fmax(area.east - area.west, area.north - area.south) / 10, 0.4);
        area = area_widen(area, margin, margin);
    }
    free(places);
    return area;
}

Area area_with_aspect(Area area, double aspect)
{
    double width = area.east - area.west, height = area.north - area.south,
           squeeze = fmax(cos((area.north + area.south) / 2 * M_PI / 180), 0.1);
    return area_widen(area, fmax(aspect * height / squeeze - width, 0) / 2,
                      fmax(width * squeeze / aspect - height, 0) / 2);
}

double area_longitude(Area area, double longitude)
{
    double middle = (area.west + area.east) / 2;
    return middle + remainder(longitude - middle, 360);
}

static bool touches(Area area, Point a, Point b)
{
    return MAX(a.x, b.x) >= area.west && MIN(a.x, b.x) <= area.east &&
           MAX(a.y, b.y) >= area.south && MIN(a.y, b.y) <= area.north && fabs(a.x - b.x) < 180;
}

/* Points that no picture could tell apart are left out. */
static void add_outline(Layer *layer, const int32_t *steps, int count, Area area)
{
    const double east_step = 360 / 99999.0, north_step = 0.001736003453784538, south_edge = -89.999,
                 fine = (area.east - area.west) / 1500;
    double middle = (area.west + area.east) / 2;
    Point last = {NAN, NAN, NAN};
    bool is_drawing = false;
    for (int i = 0, x = 0, y = 0; i < count; i++) {
        x += *steps++;
        y += *steps++;
        Point point = {x * east_step - 180, y * north_step + south_edge, NAN};
        point.x += point.x < middle - 180 ? 360 : point.x > middle + 180 ? -360 : 0;
        if (i + 1 < count && fabs(point.x - last.x) + fabs(point.y - last.y) < fine)
            continue;
        bool draws = i && touches(area, last, point);
        if (draws && !is_drawing) {
            layer_add(layer, last.x, NAN);
            layer_add(layer, last.x, last.y);
        }
        if (draws)
            layer_add(layer, point.x, point.y);
        is_drawing = draws;
        last = point;
    }
}

static void add_outlines(Panel *panel, Area area)
{
    Layer *borders = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_FAINT, ""),
          *coasts = panel_add_layer(panel, STYLE_LINE, TONE_PLAIN, "");
    for (size_t at = 0; at < COUNT_OF(OUTLINES); at += 2 + 2 * (size_t)OUTLINES[at + 1])
        add_outline(OUTLINES[at] ? coasts : borders, OUTLINES + at + 2, OUTLINES[at + 1], area);
}

static Layer *add_class_layer(Panel *panel, Style style, const ScaleClass *class, const char *sign)
{
    Layer *layer =
        panel_add_layer(panel, style, class->tone, style == STYLE_DISCS ? class->label.text : "");
    layer->colour = class->colour;
    layer->sign = sign;
    return layer;
}

static void add_cells(Panel *panel, const Map *map, Area area)
{
    size_t first = panel->layers.count;
    for (int i = 0; i < map->scale.count; i++)
        add_class_layer(panel, STYLE_TILES, &map->scale.classes[i], map->scale.classes[i].texture);
    for (size_t cell = 0; cell < lattice_cells(&map->lattice); cell++) {
        Place place = lattice_place(&map->lattice, cell);
        int class = scale_class(&map->scale, map->cells[cell]);
        if (class >= 0)
            layer_add_far(panel->layers.items[first + (size_t) class],
                          area_longitude(area, place.longitude), place.latitude,
                          map->lattice.step / 2);
    }
}

static void add_pins(Panel *panel, const Map *map, Area area)
{
    static const char *const DIGITS[MOST_CLASSES] = {"1", "2", "3", "4", "5", "6"};
    Layer *classes[MOST_CLASSES], *marks[PIN_MARKS] = {NULL};
    Layer *blank = map->scale.count
                       ? panel_add_layer(panel, STYLE_RINGS, TONE_FAINT, "no value")
                       : add_class_layer(panel, STYLE_DISCS,
                                         &(ScaleClass){"#0072b2", TONE_BLUE, "", {""}}, "●");
    for (int i = 0; i < map->scale.count; i++)
        classes[i] = add_class_layer(panel, STYLE_DISCS, &map->scale.classes[i], DIGITS[i]);
    for (PinMark mark = PIN_RINGED; mark < PIN_MARKS; mark++)
        marks[mark] = panel_add_layer(panel, mark == PIN_RINGED ? STYLE_HALOS : STYLE_CROSSES,
                                      TONE_STRONG, map->marks[mark] ? map->marks[mark] : "");
    FOR_EACH (const Pin, pin, map->pins) {
        int class = scale_class(&map->scale, pin->value);
        Place place = pin->station->place;
        layer_add(class < 0 ? blank : classes[class], area_longitude(area, place.longitude),
                  place.latitude);
        if (pin->mark)
            layer_add(marks[pin->mark], area_longitude(area, place.longitude), place.latitude);
    }
}

Panel *map_add_panel(Chart *chart, const Map *map, Area area)
{
    Panel *panel = chart_add_panel(chart, AXIS_LONGITUDES, "");
    buffer_add(&panel->title, buffer_text(&map->title));
    panel->left = area.west;
    panel->right = area.east;
    panel->bottom = area.south;
    panel->top = area.north;
    if (map->cells)
        add_cells(panel, map, area);
    add_outlines(panel, area);
    add_pins(panel, map, area);
    return panel;
}

Panel *map_add_picture(Chart *chart, const Map *map, const Area *chosen)
{
    enum { MOST_NAMED = 30 };
    Area area = chosen ? *chosen : area_with_aspect(map_area(map), 1.3);
    Panel *panel = map_add_panel(chart, map, area);
    buffer_add(&panel->x_label, "Longitude. Outlines: Natural Earth");
    buffer_add(&panel->y_label, "Latitude");
    for (size_t i = 0; map->pins.count <= MOST_NAMED && i < map->pins.count; i++) {
        const Station *station = map->pins.items[i].station;
        layer_add(panel_add_layer(panel, STYLE_NAME, TONE_PLAIN, station->name),
                  area_longitude(area, station->place.longitude), station->place.latitude);
    }
    return panel;
}
