/* Who supplied a station's blends. The key of a row of either view is a Supply. */
#include "engine/pipeline/provenance.h"
#include "views/daily/reading.h"

#include <math.h>

static bool load_supplies(const Table *table, SupplyList *supplies, Error *error)
{
    const Query *query = table->query;
    return analysis_supplies(table->analysis, query->audience, query_days(query, ALL_DAYS),
                             supplies, error);
}

static bool is_same_supplier(const Supply *a, const Supply *b)
{
    return a->donor.station == b->donor.station &&
           a->donor.series->element == b->donor.series->element;
}

static bool build_blend(Table *table, Error *error)
{
    SupplyList supplies;
    bool ok = load_supplies(table, &supplies, error);
    for (size_t i = 0; ok && i < supplies.count; i++) {
        Supply *supply = &supplies.items[i];
        for (Supply *later = supply + 1; later < supplies.items + supplies.count; later++) {
            if (is_same_supplier(supply, later)) {
                supply->days += later->days;
                later->days = 0;
            }
        }
        if (supply->days &&
            query_elements(table->query, ELEMENT_BIT(supply->donor.series->element)))
            table_add_key(table, supply, sizeof *supply);
    }
    free(supplies.items);
    return ok;
}

static void fill_blend(const Table *table, const void *key, Row *row)
{
    const Supply *supply = key;
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[supply->donor.series->element].code);
    row_text(row, supply->donor.station->id);
    row_integer(row, supply->days)->tone = supply->days ? TONE_PLAIN : TONE_FAINT;
    row_text(row, supply->donor.station->name);
    row_number(row, supply->donor.distance, 1);
    row_number(row, supply->donor.rise, 0);
}

static void note_limits(Table *table, size_t neighbours)
{
    const Rules *rules = &table->query->workspace->rules;
    const Station *station = table->analysis->station;
    const char *obstacle = blending_obstacle(station, rules);
    if (obstacle)
        table_note(table, "%s is not blended: %s.", station->name, obstacle);
    else if (!neighbours)
        table_note(table, "%s has no donor within %g km and %g m of height.", station->name,
                   rules->blend_distance, rules->blend_height);
}

static bool build_donors(Table *table, Error *error)
{
    SupplyList supplies;
    size_t neighbours = 0;
    bool ok = load_supplies(table, &supplies, error);
    FOR_EACH (const Supply, supply, supplies) {
        if (!query_elements(table->query, ELEMENT_BIT(supply->donor.series->element)))
            continue;
        table_add_key(table, supply, sizeof *supply);
        neighbours += !supply->donor.own;
    }
    free(supplies.items);
    note_limits(table, neighbours);
    return ok;
}

static void fill_donor(const Table *table, const void *key, Row *row)
{
    const Supply *supply = key;
    fill_blend(table, key, row);
    row_text(row, supply->days ? iso_date(supply->span.first).text : "");
    row_text(row, supply->days ? iso_date(supply->span.last).text : "");
    row_text(row, KIND_NAMES[supply->donor.series->kind]);
    row_text(row, PERMISSION_NAMES[supply->donor.series->permission]);
    row_text(row, supply->donor.series->source);
}

static void chart_sources(Panel *panel, const Blend *blend, const DonorList *donors, DaySpan span)
{
    Day first = blend->checked.series.first;
    for (int source = 0; source <= (int)donors->count; source++) {
        int wanted = source < (int)donors->count ? source : NO_SOURCE;
        Layer *layer = panel_add_layer(
            panel, STYLE_STRETCHES,
            wanted == NO_SOURCE ? TONE_FAINT : series_tone((int)panel->rows.count), "");
        int days = 0;
        for (Day day = span.first; day <= span.last; day++) {
            if (blend->sources[day - first] == wanted) {
                layer_extend(layer, day, (double)panel->rows.count);
                days++;
            }
        }
        Buffer name = {0};
        if (days) {
            buffer_printf(&name, "%s%s",
                          wanted == NO_SOURCE ? "missing" : donors->items[source].station->name,
                          wanted != NO_SOURCE && donors->items[source].series->kind == KIND_SYNOP
                              ? " (SYNOP)"
                              : "");
            PUSH(panel->rows, name.data);
        }
    }
}

static bool chart_blend(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                        Error *error)
{
    (void)notes;
    ElementSet elements = query_elements(query, analysis->station->elements);
    const Blends *blends = analysis_blends(analysis, query->audience, elements, error);
    FOR_EACH_ELEMENT (element, blends ? elements : 0) {
        const Blend *blend = &blends->blends[element];
        Panel *panel = chart_add_panel(chart, AXIS_DAYS, "");
        buffer_printf(&panel->title, "%s: the source of each day of the %s blend",
                      ELEMENTS[element].code,
                      query->audience == AUDIENCE_PUBLIC ? "public" : "mixed");
        chart_sources(panel, blend, &blends->donors[element],
                      query_days(query, series_span(&blend->checked.series)));
    }
    return blends;
}

const View BLEND_VIEW = {
    "blend",
    "How many values each station supplied; distances are in km and rises in m",
    "station element source days name distance rise",
    FILTERS_OF_DAYS | FILTER_PUBLIC,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_BLEND),
    .has_no_days = true,
    .build = build_blend,
    .fill = fill_blend,
    .chart = chart_blend,
};

const View DONORS_VIEW = {
    "donors",
    "Every series that may supply a blend, in order of preference",
    "station element source days name distance rise first last kind permission series",
    FILTERS_OF_DAYS | FILTER_PUBLIC,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_BLEND),
    .has_no_days = true,
    .build = build_donors,
    .fill = fill_donor,
    .chart = chart_blend,
};
