/* Screen 8: the stations and the grid on a map. */
#include "tui/screens/atlas.h"
#include "tui/screens/parts.h"
#include "views/maps/stations.h"

enum { MODE_STATIONS, MODE_EVENTS };

static bool is_of_day(const Selection *selection)
{
    return !selection->map_measure && !selection->maps_class;
}

static void go_to_selected(App *app, Pane *pane)
{
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (((const StationKey *)list_key(&pane->list, place))->station ==
            selected_station(&app->selection))
            list_go(&pane->list, place);
    }
}

static bool colour_stations(Pane *pane, size_t count, const Progress *progress, Error *error)
{
    return map_colour_rows(&pane->table, pane->done, count, progress, error);
}

static void repaint_stations(Pane *pane)
{
    Error unused; /* only a grid can fail, and that is never deferred */
    map_of_table(&pane->table, atlas_attach(pane), &unused);
}

static bool go_on_with_stations(App *app, Pane *pane)
{
    return atlas_go_on(app, pane, false, colour_stations, repaint_stations);
}

static bool load_stations(App *app, Pane *pane, Error *error)
{
    Selection *selection = &app->selection;
    Query *query = &pane->query;
    if (selection->map_measure && selection->map_measure->needs_tail &&
        !index_tail(selected_index(selection)))
        selection->map_measure = MEASURES;
    if (selection->map_measure)
        selection_narrow(selection, query);
    if (is_of_day(selection)) {
        selection_settle(selection, CONCERN_ELEMENT);
        query->days = (DaySpan){selection->day, selection->day};
        query->elements = ELEMENT_BIT(selection->element);
        query->scale = selection->scale;
    }
    query->years = selection->years;
    query->measure = selection->map_measure;
    query->by_class = selection->maps_class;
    query->gridded = selection->maps_grid;
    query->defers = pane_may_defer(app, pane) && !query->gridded && !query->measure;
    if (!pane_load(app, pane, &MAP_VIEW,
                   query->measure && query->measure->per_decade ? "name* value p?" : "name* value",
                   error))
        return false;
    pane->deferred = query->defers ? pane->table.row_count : 0;
    query->defers = false;
    go_to_selected(app, pane);
    return map_of_table(&pane->table, atlas_attach(pane), error);
}

static void follow_station(App *app, Pane *pane)
{
    const Station *station = ((const StationKey *)pane_key(pane))->station;
    if (station == selected_station(&app->selection))
        return;
    select_station(&app->selection, station);
    atlas_show_selected(app);
}

static void draw_stations(App *app, Pane *pane, Box box)
{
    if (pane_draw(pane,
                  pane->table.row_count ? box_split_left(&box, CLAMP(box.width / 4, 24, 40)) : box,
                  "Stations", true))
        atlas_draw(app, pane, box);
}

static void choose_colouring(App *app)
{
    enum { DAY, CLASS, FIRST_MEASURE };
    Selection *selection = &app->selection;
    const IndexDefinition *index = selected_index(selection);
    TextList items = {0};
    PUSH(items, copy_text("day        the element on the selected day"));
    PUSH(items, copy_text("class      the homogeneity class"));
    for (const Measure *measure = MEASURES;
         measure->name && (!measure->needs_tail || index_tail(index)); measure++) {
        Buffer item = {0};
        buffer_printf(&item, "%-10s %s: %s", measure->name, index->name, measure->title);
        PUSH(items, item.data);
    }
    size_t choice = selection->map_measure
                        ? FIRST_MEASURE + (size_t)(selection->map_measure - MEASURES)
                        : selection->maps_class;
    if (choose(&app->backdrop, "Colour the map by", &items, &choice)) {
        app_invalidate(app);
        selection->maps_class = choice == CLASS;
        selection->map_measure = choice >= FIRST_MEASURE ? &MEASURES[choice - FIRST_MEASURE] : NULL;
    }
    text_list_free(&items);
}

/* Returns whether the request is for another map. */
static bool change_map(Selection *selection, Request request)
{
    int step = (request == REQUEST_NEXT_SUBJECT) - (request == REQUEST_PREVIOUS_SUBJECT),
        last_year = selection->workspace->last_year;
    if (request == REQUEST_BLEND)
        selection->maps_grid = !selection->maps_grid;
    else if (request == REQUEST_SCALE)
        selection->scale = (selection->scale + 1) % SCALE_COUNT;
    else if (step && selection->map_measure)
        selection_step_index(selection, selection->map_measure->needs_tail, step);
    else if (step)
        selection_step_element(selection, step);
    else if (sideways(request) && is_of_day(selection))
        select_day(selection, CLAMP(selection->day + sideways(request), FIRST_DAY, LAST_DAY));
    else if (sideways(request) && !year_count(selection->years))
        selection->years = (YearSpan){last_year, last_year};
    else if (sideways(request) && selection->years.from > FIRST_YEAR &&
             selection->years.to < LAST_YEAR)
        selection->years = (YearSpan){selection->years.from + sideways(request),
                                      selection->years.to + sideways(request)};
    else
        return false;
    return true;
}

static bool handle_stations(App *app, Pane *pane, Request request)
{
    if (request == REQUEST_PREVIOUS_STATION || request == REQUEST_NEXT_STATION) {
        list_move(&pane->list, request == REQUEST_NEXT_STATION ? 1 : -1);
        follow_station(app, pane);
    } else if (request == REQUEST_FILTER || request == REQUEST_SORT) {
        atlas_go_on(app, pane, true, colour_stations, repaint_stations);
        return !pane->view;
    } else if (request == REQUEST_RANK) {
        choose_colouring(app);
    } else if (request == REQUEST_ENTER) {
        app_drill(app,
                  is_of_day(&app->selection)  ? SCREEN_DAILY
                  : app->selection.maps_class ? SCREEN_HOMOGENEITY
                                              : SCREEN_INDICES,
                  0);
    } else if (change_map(&app->selection, request)) {
        app_invalidate(app);
    } else {
        return atlas_handle(app, pane, request);
    }
    return true;
}

static bool click(App *app, Pane *pane, int x, int y)
{
    bool hits = atlas_click(app, pane, x, y);
    if (hits)
        go_to_selected(app, pane);
    return hits;
}

static const View *stations_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    if (as_chart)
        atlas_narrow(app, pane, query);
    return &MAP_VIEW;
}

static const Mode STATIONS_MODE = {
    load_stations,
    draw_stations,
    follow_station,
    handle_stations,
    stations_subject,
    go_to_date,
    {{REQUEST_RANK, "colour"},
     {REQUEST_BLEND, "grid"},
     {REQUEST_ZOOM_IN, "zoom"},
     {REQUEST_PAN_WEST, "pan"},
     {REQUEST_NEXT_PANE, "events"},
     {REQUEST_PLOT, "plot"},
     {REQUEST_LEFT, "time"},
     {REQUEST_PREVIOUS_SUBJECT, "element"},
     {REQUEST_SEARCH, "date"},
     {REQUEST_SCALE, "anomaly"}},
    click,
    go_on_with_stations,
};

const Screen MAP_SCREEN = {'8',
                           "Map",
                           "Map",
                           "the stations and grids on a map, and the extreme events.",
                           CONCERN_NETWORK,
                           {[MODE_STATIONS] = &STATIONS_MODE, [MODE_EVENTS] = &EVENTS_MODE}};
