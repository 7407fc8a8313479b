/* The network in the order of one statistic of one index. */
#include "engine/stats/trend.h"
#include "storage/system/threads.h"
#include "views/indices/subject.h"
#include "views/stations/stations.h"

#include <math.h>

typedef struct {
    const Measure *measure;
    const IndexDefinition *index;
    Period period;
    YearSpan years;
} Ranking;

static Ranking ranking_of(const Query *query)
{
    Workspace *workspace = query->workspace;
    Ranking ranking = {.measure = query->measure ? query->measure : MEASURES};
    ranking.index = query->indices.count ? query->indices.items[0] : workspace->indices.items[0];
    while (query->periods && !(query->periods & PERIOD_BIT(ranking.period)))
        ranking.period++;
    ranking.years =
        year_count(query->years)
            ? query->years
            : measure_default_span(ranking.measure, workspace->rules.base,
                                   (YearSpan){workspace->first_year, workspace->last_year});
    return ranking;
}

void describe_measure(const Query *query, Buffer *out)
{
    Ranking ranking = ranking_of(query);
    const char *unit = index_unit(ranking.index);
    buffer_printf(out, "%s, %s, %s: %s", ranking.index->name, PERIODS[ranking.period].name,
                  years_text(ranking.years).text, ranking.measure->title);
    if (*unit || ranking.measure->per_decade)
        buffer_printf(out, " (%s%s%s)", unit, *unit && ranking.measure->per_decade ? " " : "",
                      ranking.measure->per_decade ? "a decade" : "");
}

static bool measure_station(void *context, size_t row, Error *error)
{
    const Table *table = context;
    const Query *query = table->query;
    StationKey *key = (StationKey *)(void *)table->keys.data + row;
    Ranking ranking = ranking_of(query);
    Analysis *plain = analysis_new(query->workspace, key->station),
             *analysis = query_analysis(query, plain);
    bool ok = true;
    if (analysis_has_index(analysis, ranking.index)) {
        const IndexSeries *series = analysis_index(analysis, ranking.index, error);
        Classes classes;
        ok = series && analysis_classes(analysis, ranking.years, &classes, error);
        if (ok) {
            Measured input = {index_yearly(series, ranking.period), ranking.years,
                              query->workspace->rules.base, index_tail(ranking.index)};
            key->value = ranking.measure->measure(&input, ranking.measure->parameter);
            if (ranking.measure->per_decade) {
                Trend trend = trend_of(input.yearly, input.span);
                key->p = ranking.measure->parameter ? trend.kendall_p : trend.p;
            }
            key->class = combined_class(classes.classes, index_class_elements(ranking.index));
        }
    }
    analysis_free(plain);
    return ok;
}

bool add_station_keys(Table *table, bool measured, Error *error)
{
    const Query *query = table->query;
    Ranking ranking = ranking_of(query);
    if (measured && ranking.measure->needs_tail && !index_tail(ranking.index))
        return FAIL_USAGE(error,
                          "%s has no return values. Choose an extreme, such as TXx or RX1day.",
                          ranking.index->name);
    StationRefs stations = query_stations(query);
    FOR_EACH (const Station *, station, stations) {
        if (!query->elements || (query->elements & (*station)->elements))
            TABLE_ADD(table, StationKey, *station, NAN, CLASS_MISSING, 0, NAN);
    }
    free(stations.items);
    return !measured || threads_share(&(Effort){0, query->progress, "Measuring", 0, 1},
                                      table->row_count, measure_station, table, error);
}

Cell *row_measure(Row *row, const Query *query, const StationKey *key)
{
    Ranking ranking = ranking_of(query);
    Cell *cell = row_number(row, key->value,
                            statistic_decimals(ranking.index) + ranking.measure->per_decade);
    if (ranking.measure->per_decade && key->class == CLASS_SUSPECT && !isnan(key->value)) {
        cell->mark = "!";
        cell->tone = TONE_BAD;
    }
    return cell;
}

/* Highest first, and those without a value last. */
static int compare_keys(const void *left, const void *right)
{
    const StationKey *a = left, *b = right;
    if (isnan(a->value) != isnan(b->value))
        return isnan(a->value) ? 1 : -1;
    int order = COMPARE(b->value, a->value);
    return order ? order : COMPARE(a->station, b->station);
}

static bool build_ranking(Table *table, Error *error)
{
    const Query *query = table->query;
    if (query->by_class)
        return FAIL_USAGE(error, "Only a map goes by class.");
    if (query->indices.count > 1 || (query->periods & (query->periods - 1)))
        return FAIL_USAGE(error, "A ranking is by one index and one period.");
    if (!add_station_keys(table, true, error))
        return false;
    StationKey *keys = (void *)table->keys.data;
    sort_items(keys, table->row_count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < table->row_count; i++)
        keys[i].rank = i && keys[i].value == keys[i - 1].value ? keys[i - 1].rank : (int)i + 1;
    describe_measure(query, &table->notes);
    return true;
}

static void fill_ranking(const Table *table, const void *pointer, Row *row)
{
    const StationKey *key = pointer;
    Ranking ranking = ranking_of(table->query);
    row_integer(row, isnan(key->value) ? NAN : (double)key->rank);
    row_text(row, key->station->id);
    row_text(row, key->station->name);
    row_measure(row, table->query, key);
    row_class(row, key->class);
    row_text(row, ranking.index->name);
    row_text(row, PERIODS[ranking.period].name);
    row_years(row, ranking.years);
    row_text(row, ranking.measure->name);
    row_rules(row, table);
}

static bool chart_ranking(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    enum { MOST_ROWS = 40 };
    Table table;
    bool ok = view_build(&RANKING_VIEW, query, analysis, &table, error);
    Panel *panel = chart_add_panel(chart, AXIS_NUMBERS, "");
    Layer *sound = panel_add_layer(panel, STYLE_DOTS, TONE_BLUE, ""),
          *suspect = panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "suspect series");
    for (size_t i = 0; ok && i < MIN(table.row_count, (size_t)MOST_ROWS); i++) {
        const StationKey *key = table_key(&table, i);
        if (isnan(key->value))
            break;
        PUSH(panel->rows, copy_text(key->station->name));
        layer_add(key->class == CLASS_SUSPECT && ranking_of(query).measure->per_decade ? suspect
                                                                                       : sound,
                  key->value, (double)i);
    }
    buffer_printf(&chart->title,
                  table.row_count > MOST_ROWS ? "The first %zu stations" : "%zu stations ranked",
                  panel->rows.count);
    describe_measure(query, &panel->x_label);
    buffer_add(notes, "No station has enough years for it.");
    table_free(&table);
    return ok;
}

const View RANKING_VIEW = {
    "ranking",
    "The stations in the order of one statistic of an index, chosen with --by",
    "rank station name value class | index period from to measure rules",
    FILTERS_OF_INDICES | FILTER_MEASURE,
    .uses_rules = true,
    .build = build_ranking,
    .fill = fill_ranking,
    .chart = chart_ranking,
};
