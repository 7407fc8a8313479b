#include "views/maps/stations.h"

#include "engine/pipeline/provenance.h"
#include "storage/system/threads.h"
#include "views/climatology/cycle.h"
#include "views/indices/subject.h"

typedef enum { COLOUR_NONE, COLOUR_DAY, COLOUR_CLASS, COLOUR_MEASURE } Colouring;

static Colouring colouring_of(const Query *query)
{
    return span_length(query->days)                 ? COLOUR_DAY
           : query->by_class                        ? COLOUR_CLASS
           : query->measure || query->indices.count ? COLOUR_MEASURE
                                                    : COLOUR_NONE;
}

static bool value_of_day(const Query *query, Analysis *analysis, double *value, Error *error)
{
    Element element = map_element(query);
    if (!(blended_elements(query->workspace, analysis->station) & ELEMENT_BIT(element)))
        return true;
    if (!analysis_valid_value(analysis, query->audience, element, query->days.first, value, error))
        return false;
    if (!query->scale || isnan(*value))
        return true;
    Days days;
    bool ok = climatology_usual_days(query, analysis, element, &days, error);
    Unusualness usual =
        ok ? cycle_judge(&days, query->workspace->rules.half_window, query->days.first, *value)
           : (Unusualness){NAN, NAN, NAN};
    *value = query->scale == SCALE_ANOMALY ? *value - usual.mean : 100 * usual.share;
    free(days.numbers);
    return ok;
}

typedef struct {
    const Query *query;
    StationKey *keys;
} Rows;

static bool colour_station(void *context, size_t row, Error *error)
{
    const Rows *rows = context;
    const Query *query = rows->query;
    StationKey *key = &rows->keys[row];
    Analysis *analysis = analysis_new(query->workspace, key->station);
    Classes classes;
    bool ok;
    if (colouring_of(query) == COLOUR_DAY) {
        ok = value_of_day(query, query_analysis(query, analysis), &key->value, error);
    } else if ((ok = analysis_classes(analysis, query->years, &classes, error))) {
        key->class = leading_class(key->station, &classes);
        key->value = key->class == CLASS_MISSING ? NAN : (double)key->class;
    }
    analysis_free(analysis);
    return ok;
}

bool map_colour_rows(Table *table, size_t first, size_t count, const Progress *progress,
                     Error *error)
{
    Colouring colouring = colouring_of(table->query);
    return !count || colouring == COLOUR_NONE || colouring == COLOUR_MEASURE ||
           threads_share(&(Effort){0, progress, "Mapping", 0, 1}, count, colour_station,
                         &(Rows){table->query, (StationKey *)(void *)table->keys.data + first},
                         error);
}

static void describe_colouring(const Query *query, Buffer *out)
{
    const ElementInfo *info = &ELEMENTS[map_element(query)];
    Colouring colouring = colouring_of(query);
    if (colouring == COLOUR_DAY)
        buffer_printf(out, "%s on %s%s%s (%s)", info->code, spoken_date(query->days.first).text,
                      query->scale ? ": " : "", query->scale ? SCALE_NAMES[query->scale] : "",
                      query->scale == SCALE_PERCENTILE ? "%" : info->unit);
    else if (colouring == COLOUR_MEASURE)
        describe_measure(query, out);
    else
        buffer_add(out, colouring == COLOUR_CLASS
                            ? "Homogeneity class of the temperature, or else of the rain"
                            : "Stations");
}

static bool build_map(Table *table, Error *error)
{
    const Query *query = table->query;
    Colouring colouring = colouring_of(query);
    if (span_length(query->days) > 1 || query->indices.count > 1 ||
        (query->periods & (query->periods - 1)) ||
        (colouring == COLOUR_DAY && (query->elements & (query->elements - 1))))
        return FAIL_USAGE(error, "A map is of one element on one day, or of one index and period.");
    if (colouring == COLOUR_DAY && (query->indices.count || query->measure || query->by_class))
        return FAIL_USAGE(error, "A map is of a day, by --date, or of a statistic, by --index and "
                                 "--by, but not of both.");
    Query all = *query; /* borrows its lists */
    all.elements = colouring == COLOUR_NONE ? query->elements : 0;
    table->query = &all;
    bool ok = add_station_keys(table, colouring == COLOUR_MEASURE, error);
    table->query = query;
    describe_colouring(query, &table->notes);
    return ok &&
           (query->defers || map_colour_rows(table, 0, table->row_count, query->progress, error));
}

static void fill_pin(const Table *table, const void *pointer, Row *row)
{
    const StationKey *key = pointer;
    Colouring colouring = colouring_of(table->query);
    row_text(row, key->station->id);
    row_text(row, key->station->name);
    row_number(row, key->station->place.latitude, 3);
    row_number(row, key->station->place.longitude, 3);
    if (colouring == COLOUR_MEASURE)
        row_measure(row, table->query, key);
    else if (colouring == COLOUR_CLASS)
        row_class(row, key->class);
    else
        row_number(row, key->value, 1);
    row_number(row, key->p, AS_PROBABILITY);
    row_class(row, key->class);
    row_rules(row, table);
}

static void fit_scale(Map *map, const Query *query)
{
    Colouring colouring = colouring_of(query);
    bool is_day = colouring == COLOUR_DAY;
    const IndexDefinition *index =
        query->indices.count ? query->indices.items[0] : query->workspace->indices.items[0];
    bool is_wet = is_day ? map_element(query) == ELEMENT_RR || map_element(query) == ELEMENT_SD
                         : index->category == CATEGORY_RAIN,
         is_change = is_day ? query->scale != SCALE_VALUE
                            : query->measure && (query->measure->per_decade ||
                                                 query->measure == measure_find("anomaly"));
    if (colouring == COLOUR_CLASS)
        map->scale = scale_of_names(CLASS_NAMES, CLASS_MISSING, PALETTE_GOOD_TO_BAD);
    else if (is_day && query->scale == SCALE_PERCENTILE)
        map->scale = scale_over((double[]){0, 100}, 2,
                                is_wet ? PALETTE_DRY_TO_WET : PALETTE_COLD_TO_WARM, 50);
    else
        map_fit_scale(map,
                      is_change ? (is_wet ? PALETTE_DRY_TO_WET : PALETTE_COLD_TO_WARM)
                      : is_wet  ? PALETTE_WET
                                : PALETTE_WARM,
                      0);
}

bool map_of_table(const Table *table, Map *map, Error *error)
{
    const double level = 0.05;
    const Query *query = table->query;
    *map = (Map){.marks = {[PIN_RINGED] = "significant at 5%", [PIN_CROSSED] = "suspect series"}};
    describe_colouring(query, &map->title);
    for (size_t i = 0; i < table->row_count; i++) {
        const StationKey *key = table_key(table, i);
        PinMark mark = isnan(key->p)                 ? PIN_PLAIN
                       : key->class == CLASS_SUSPECT ? PIN_CROSSED
                       : key->p < level              ? PIN_RINGED
                                                     : PIN_PLAIN;
        if (place_has_position(key->station->place))
            PUSH(map->pins, (Pin){key->station, key->value, mark});
    }
    fit_scale(map, query);
    return !query->gridded || !map->scale.count || query->by_class ||
           map_add_grid(map, query, error);
}

static bool chart_map(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                      Error *error)
{
    Table table;
    Map map = {.cells = NULL};
    bool ok =
        view_build(&MAP_VIEW, query, analysis, &table, error) && map_of_table(&table, &map, error);
    if (ok && map.pins.count && (map.scale.count || colouring_of(query) == COLOUR_NONE))
        map_add_picture(chart, &map, query->has_area ? &query->area : NULL);
    buffer_printf(&chart->title, "%zu station%s", map.pins.count, plural(map.pins.count));
    buffer_printf(notes, "No station has a position%s%s.", map.pins.count ? " and a value of " : "",
                  map.pins.count ? buffer_text(&map.title) : "");
    map_free(&map);
    table_free(&table);
    return ok;
}

const View MAP_VIEW = {
    "map",
    "The stations with a day's value (--date, --element, --as), a statistic (--index, --by) or "
    "their class (--by class); --gridded fills the chart between them",
    "station name lat lon value p class | rules",
    FILTERS_OF_INDICES | FILTER_DATE | FILTER_MEASURE | FILTER_SCALE | FILTER_PUBLIC | FILTER_AREA,
    .uses_rules = true,
    .build = build_map,
    .fill = fill_pin,
    .chart = chart_map,
};
