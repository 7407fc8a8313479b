/* How well the grids' method predicts each station that it is not given. */
#include "engine/pipeline/gridding.h"
#include "views/indices/subject.h"
#include "views/view.h"

typedef struct {
    Element element;
    const Station *station;
    Misses misses;
} MissKey;

static void add_element(Table *table, Element element, const StationRefs *stations,
                        const size_t *places, Misses (*misses)[ELEMENT_COUNT])
{
    Misses all = {0};
    FOR_EACH (const Station *, station, *stations) {
        size_t place = places[station_number(table->query->workspace, *station)];
        const Misses *own = place ? &misses[place - 1][element] : NULL;
        if (!own || !own->count)
            continue;
        TABLE_ADD(table, MissKey, element, *station, *own);
        all = (Misses){all.count + own->count, all.within_one + own->within_one,
                       all.within_two + own->within_two, all.errors + own->errors,
                       all.squared_errors + own->squared_errors};
    }
    if (all.count)
        table_note(table,
                   "%s over all: RMS error %.3f %s, bias %.3f; %.0f%% within one standard error "
                   "and %.0f%% within two.",
                   ELEMENTS[element].code, sqrt(all.squared_errors / all.count),
                   ELEMENTS[element].unit, all.errors / all.count,
                   100.0 * all.within_one / all.count, 100.0 * all.within_two / all.count);
}

static bool build_validation(Table *table, Error *error)
{
    const Query *query = table->query;
    Workspace *workspace = query->workspace;
    GaugeChoice choice = {workspace, query_elements(query, EOBS_ELEMENTS), query->audience,
                          .own_only = true};
    if (query->elements & ~EOBS_ELEMENTS)
        return FAIL_USAGE(error, "Only %s are gridded by this method.",
                          element_set_text(EOBS_ELEMENTS).text);
    StationRefs stations = query_stations(query);
    size_t *places = NEW(size_t, workspace->stations.count); /* on the map, from 1 */
    bool *wanted = NEW(bool, workspace->map.count);
    for (size_t i = 0; i < workspace->map.count; i++)
        places[station_number(workspace, workspace->map.items[i])] = i + 1;
    FOR_EACH (const Station *, station, stations) {
        if (places[station_number(workspace, *station)])
            wanted[places[station_number(workspace, *station)] - 1] = true;
    }
    Misses(*misses)[ELEMENT_COUNT] =
        cross_validate(&choice, wanted, query_days(query, gauges_span(workspace, choice.elements)),
                       &(Effort){0, query->progress, "Validating", 0, 1}, error);
    FOR_EACH_ELEMENT (element, misses ? choice.elements : 0)
        add_element(table, element, &stations, places, misses);
    if (!table->row_count)
        table_note(table,
                   "No station has %d others with a position within %g km on any of these days. "
                   "See `set grid-stations` and `set grid-reach`.",
                   workspace->rules.grid_stations, workspace->rules.grid_reach);
    bool ok = misses;
    free(misses);
    free(wanted);
    free(places);
    free(stations.items);
    return ok;
}

static void fill_validation(const Table *table, const void *pointer, Row *row)
{
    const MissKey *key = pointer;
    const Misses *misses = &key->misses;
    row_text(row, ELEMENTS[key->element].code);
    row_text(row, key->station->id);
    row_integer(row, misses->count);
    row_number(row, misses->errors / misses->count, 2);
    row_number(row, sqrt(misses->squared_errors / misses->count), 2);
    row_number(row, 100.0 * misses->within_one / misses->count, 0);
    row_number(row, 100.0 * misses->within_two / misses->count, 0);
    row_text(row, key->station->name);
    row_rules(row, table);
}

static bool chart_validation(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                             Error *error)
{
    enum { MOST_ROWS = 40 };
    Table table;
    Panel *panel = NULL;
    bool ok = view_build(&VALIDATION_VIEW, query, analysis, &table, error);
    for (size_t i = 0; ok && i < table.row_count; i++) {
        const MissKey *key = table_key(&table, i);
        if (!panel || key[-1].element != key->element) {
            panel = chart_add_panel(chart, AXIS_NUMBERS, "");
            buffer_printf(&panel->x_label, "%s (%s)", ELEMENTS[key->element].code,
                          ELEMENTS[key->element].unit);
            panel_add_layer(panel, STYLE_DOTS, TONE_BLUE, "RMS error");
            panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "bias");
        }
        if (panel->rows.count == MOST_ROWS)
            continue;
        layer_add(panel->layers.items[0], sqrt(key->misses.squared_errors / key->misses.count),
                  (double)panel->rows.count);
        layer_add(panel->layers.items[1], key->misses.errors / key->misses.count,
                  (double)panel->rows.count);
        PUSH(panel->rows, copy_text(key->station->name));
    }
    buffer_add(&chart->title, "Each station predicted from the others");
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

const View VALIDATION_VIEW = {
    "cross-validation",
    "The errors of the grids' method at each station when it is left out, and the % of days within "
    "one and two stated errors",
    "element station n bias rmse within_1se within_2se name | rules",
    FILTERS_OF_DAYS | FILTER_PUBLIC,
    .uses_rules = true,
    .has_no_days = true,
    .build = build_validation,
    .fill = fill_validation,
    .chart = chart_validation,
};
