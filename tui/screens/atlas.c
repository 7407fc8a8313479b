#include "tui/screens/atlas.h"

#include "tui/screens/parts.h"
#include "tui/widgets/plot.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    Map map;
    Box box;   /* as last drawn */
    Area area; /* likewise */
} Atlas;

static void forget_atlas(void *memo)
{
    map_free(&((Atlas *)memo)->map);
    free(memo);
}

Map *atlas_attach(Pane *pane)
{
    if (pane->memo)
        pane->forget(pane->memo);
    Atlas *atlas = pane->memo = NEW(Atlas, 1);
    pane->forget = forget_atlas;
    return &atlas->map;
}

Map *atlas_map(const Pane *pane)
{
    return &((Atlas *)pane->memo)->map;
}

typedef struct {
    Pane *pane;
    size_t count;
    Colour *colour;
} Portion;

static bool colour_portion(void *context, const Progress *progress, Error *error)
{
    const Portion *portion = context;
    return portion->colour(portion->pane, portion->count, progress, error);
}

bool atlas_go_on(App *app, Pane *pane, bool finishes, Colour *colour, void (*repaint)(Pane *pane))
{
    enum { AT_A_TIME = 8, REPAINTED_EVERY = 512 };
    size_t left = pane->deferred - pane->done, count = finishes ? left : MIN(left, AT_A_TIME);
    Error error;
    if (!count)
        return false;
    bool ok = run_job(colour_portion, &(Portion){pane, count, colour}, &error);
    pane->done += count;
    app->needs_drawing = !ok || count == left || pane->done % REPAINTED_EVERY == 0;
    if (!ok)
        pane_fail(app, pane, &error);
    else if (app->needs_drawing)
        repaint(pane);
    return ok;
}

void atlas_draw(App *app, Pane *pane, Box box)
{
    Atlas *atlas = pane->memo;
    if (!atlas)
        return;
    ShortText share = {""};
    if (pane->done < pane->deferred)
        snprintf(share.text, sizeof share.text, "%zu%% read", 100 * pane->done / pane->deferred);
    part_heading(&box, share.text, "%s", buffer_text(&atlas->map.title));
    if (!atlas->map.pins.count) {
        draw_paragraph(
            &box, TONE_PLAIN,
            "No station here has a position. Import a station list, or press S to edit one.");
        return;
    }
    Box legend = box_take_bottom(&box, 2);
    atlas->box = box;
    atlas->area = area_with_aspect(app->has_viewport ? app->viewport : map_area(&atlas->map),
                                   box.width / (2.0 * MAX(box.height, 1)));
    Chart chart = {0};
    Panel *panel = map_add_panel(&chart, &atlas->map, atlas->area);
    const Station *station = selected_station(&app->selection);
    Point selected = {NAN, NAN, NAN};
    if (station && place_has_position(station->place))
        selected = (Point){area_longitude(atlas->area, station->place.longitude),
                           station->place.latitude, NAN};
    plot_draw_map(panel, box, legend, selected);
    chart_free(&chart);
}

static Area centred_on(Area area, double longitude, double latitude, double factor)
{
    double across = CLAMP((area.east - area.west) * factor, 0.1, 360) / 2,
           up = fmin(across * (area.north - area.south) / (area.east - area.west), 90);
    longitude = remainder(longitude, 360);
    latitude = CLAMP(latitude, up - 90, 90 - up);
    return (Area){longitude - across, longitude + across, latitude - up, latitude + up};
}

static bool is_in(Area area, const Station *station)
{
    double longitude = area_longitude(area, station->place.longitude);
    return longitude >= area.west && longitude <= area.east &&
           station->place.latitude >= area.south && station->place.latitude <= area.north;
}

bool atlas_handle(App *app, Pane *pane, Request request)
{
    const Atlas *atlas = pane->memo;
    int east = (request == REQUEST_PAN_EAST) - (request == REQUEST_PAN_WEST),
        north = (request == REQUEST_PAN_NORTH) - (request == REQUEST_PAN_SOUTH),
        closer = (request == REQUEST_ZOOM_IN) - (request == REQUEST_ZOOM_OUT);
    if (request == REQUEST_WHOLE_MAP)
        app->has_viewport = false;
    if (!atlas || !atlas->box.width || !(east || north || closer))
        return request == REQUEST_WHOLE_MAP;
    Area area = app->has_viewport ? app->viewport : atlas->area;
    const Station *station = selected_station(&app->selection);
    Place middle = {(area.south + area.north) / 2 + north * (area.north - area.south) / 4,
                    (area.west + area.east) / 2 + east * (area.east - area.west) / 4, NAN};
    middle = closer > 0 && station && is_in(area, station) ? station->place : middle;
    app->viewport = centred_on(area, middle.longitude, middle.latitude, pow(2, -closer));
    app->has_viewport = true;
    return true;
}

void atlas_show_selected(App *app)
{
    const Station *station = selected_station(&app->selection);
    if (app->has_viewport && station && place_has_position(station->place) &&
        !is_in(app->viewport, station))
        app->viewport =
            centred_on(app->viewport, station->place.longitude, station->place.latitude, 1);
}

bool atlas_click(App *app, Pane *pane, int x, int y)
{
    const Atlas *atlas = pane->memo;
    const Station *nearest = NULL;
    double least = INFINITY;
    if (!atlas || !box_has(atlas->box, x, y))
        return false;
    Area area = atlas->area;
    FOR_EACH (const Pin, pin, atlas->map.pins) {
        Place place = pin->station->place;
        double distance = hypot(
            atlas->box.x +
                (area_longitude(area, place.longitude) - area.west) / (area.east - area.west) *
                    atlas->box.width -
                x - 0.5,
            2 * (atlas->box.y +
                 (area.north - place.latitude) / (area.north - area.south) * atlas->box.height - y -
                 0.5));
        nearest = distance < least ? pin->station : nearest;
        least = fmin(least, distance);
    }
    if (nearest)
        select_station(&app->selection, nearest);
    return nearest;
}

void atlas_narrow(const App *app, const Pane *pane, Query *query)
{
    query->has_area = app->has_viewport && pane->memo;
    if (query->has_area)
        query->area = ((const Atlas *)pane->memo)->area;
}
