/* What each index means under the rules in force, and the thresholds that a station gives it. */
#include "engine/indices/account.h"
#include "engine/indices/quantity.h"
#include "views/indices/subject.h"

static bool build_definitions(Table *table, Error *error)
{
    (void)error;
    IndexRefs indices = query_indices(table->query);
    FOR_EACH (const IndexDefinition *, index, indices)
        TABLE_ADD(table, const IndexDefinition *, *index);
    free(indices.items);
    return true;
}

static void fill_definition(const Table *table, const void *key, Row *row)
{
    const IndexDefinition *index = *(const IndexDefinition *const *)key;
    Buffer definition = {0};
    index_describe(index, &table->query->workspace->rules, &definition);
    row_text(row, index->name);
    row_text(row, CATEGORY_NAMES[index->category]);
    row_text(row, index_unit(index));
    row_text(row, buffer_text(&definition));
    row_text(row, index->title);
    row_text(row, element_set_text(index_elements(index)).text);
    row_rules(row, table);
    buffer_free(&definition);
}

const View DEFINITIONS_VIEW = {
    "definitions",
    "Every index in words, as the rules in force define it",
    "index category unit definition | title elements rules",
    FILTER_ELEMENT | FILTER_INDEX,
    .uses_rules = true,
    .has_no_days = true,
    .build = build_definitions,
    .fill = fill_definition,
};

typedef struct {
    const IndexDefinition *index;
    Quantity quantity;
    int day; /* of the calendar */
    double percentile, level;
} ThresholdKey;

static void add_thresholds(Table *table, Climate *climate, const IndexDefinition *index,
                           Quantity quantity, const Condition *condition)
{
    if (condition->threshold == THRESHOLD_FIXED)
        return;
    double levels[CALENDAR_DAYS];
    condition_levels(climate, quantity, condition, levels);
    for (int day = 0; day < (condition->threshold == THRESHOLD_WET ? 1 : CALENDAR_DAYS); day++)
        TABLE_ADD(table, ThresholdKey, index, quantity,
                  condition->threshold == THRESHOLD_WET ? -1 : day, condition->level, levels[day]);
}

static bool build_thresholds(Table *table, Error *error)
{
    IndexRefs indices = query_indices(table->query);
    bool ok = true;
    FOR_EACH (const IndexDefinition *, chosen, indices) {
        const IndexDefinition *index = *chosen;
        if (!ok || !index_uses_percentiles(index) || !analysis_has_index(table->analysis, index))
            continue;
        Climate *climate = analysis_climate(table->analysis, index_elements(index), error);
        ok = climate;
        if (ok) {
            add_thresholds(table, climate, index, index->input, &index->days);
            add_thresholds(table, climate, index, index->also_input, &index->also);
        }
    }
    free(indices.items);
    return ok;
}

static void fill_threshold(const Table *table, const void *pointer, Row *row)
{
    const ThresholdKey *key = pointer;
    row_text(row, table->analysis->station->id);
    row_text(row, key->index->name);
    row_text(row, quantity_code(key->quantity));
    row_number(row, key->percentile, 1);
    row_text(row, key->day < 0 ? "" : iso_date(day_of(2001, 1, 1) + key->day).text + sizeof "2001");
    row_number(row, key->level, 2);
    row_rules(row, table);
}

const View THRESHOLDS_VIEW = {
    "thresholds",
    "The base period's percentiles, by calendar day; one of wet days holds all year",
    "station index element percentile day threshold | rules",
    FILTER_STATION | FILTER_ELEMENT | FILTER_INDEX,
    .by_station = true,
    .uses_rules = true,
    .build = build_thresholds,
    .fill = fill_threshold,
};
