/* The editions of each series, and the days on which two series or editions differ. */
#include "engine/pipeline/comparison.h"
#include "views/view.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const SidePair *pair;
    Day day;
    Value a, b;
} Difference;

static bool is_of_editions(const SidePair *pair)
{
    return pair->a.series == pair->b.series;
}

static void name_side(const Side *side, Buffer *out)
{
    buffer_add(out, side->series->source);
    if (side->edition >= 0)
        buffer_printf(out, " edition %d", side->edition);
}

static void name_pair(const SidePair *pair, Buffer *out)
{
    buffer_printf(out, "%s, ", ELEMENTS[pair->a.series->element].code);
    name_side(&pair->a, out);
    buffer_add(out, " (a) and ");
    name_side(&pair->b, out);
    buffer_add(out, " (b)");
}

typedef struct {
    size_t shared, differing, only_a, only_b;
    double sum, largest;
} Agreement;

static void note_agreement(Table *table, const SidePair *pair, const Agreement *agreement)
{
    Buffer name = {0};
    name_pair(pair, &name);
    buffer_printf(&name, ": %s of %s shared days differ", count_text(agreement->differing).text,
                  count_text(agreement->shared).text);
    if (agreement->differing)
        buffer_printf(&name, ", by up to %s %s; b - a averages %s",
                      trimmed_number_text(agreement->largest, 2).text,
                      ELEMENTS[pair->a.series->element].unit,
                      number_text(agreement->sum / (double)agreement->shared, 3).text);
    table_note(table, "%s. Only in a: %s; only in b: %s.", name.data,
               count_text(agreement->only_a).text, count_text(agreement->only_b).text);
    buffer_free(&name);
}

/* Two series are compared over the years that both span, and editions over all. */
static void add_differences(Table *table, const SidePair *pair, const Series *a, const Series *b)
{
    DaySpan span = query_days(table->query, (is_of_editions(pair) ? span_union : span_overlap)(
                                                series_value_span(a), series_value_span(b)));
    Agreement agreement = {.shared = 0};
    for (Day day = span.first; day <= span.last; day++) {
        Difference row = {pair, day, series_at(a, day), series_at(b, day)};
        bool is_shared = row.a != VALUE_MISSING && row.b != VALUE_MISSING;
        agreement.only_a += !is_shared && row.a != VALUE_MISSING;
        agreement.only_b += !is_shared && row.b != VALUE_MISSING;
        if (is_shared) {
            agreement.shared++;
            agreement.differing += row.a != row.b;
            agreement.sum += value_number(row.b - row.a);
            agreement.largest = fmax(agreement.largest, fabs(value_number(row.b - row.a)));
        }
        bool is_remarked = is_shared && is_of_editions(pair) &&
                           a->marks[day - a->first] != b->marks[day - b->first];
        if (row.a != row.b || is_remarked)
            table_add_key(table, &row, sizeof row);
    }
    note_agreement(table, pair, &agreement);
}

static void release_comparisons(void *comparisons)
{
    free(((SidePairList *)comparisons)->items);
}

static bool build_differences(Table *table, Error *error)
{
    const Query *query = table->query;
    Store *store = query->workspace->store;
    SidePairList *pairs = table->state = NEW(SidePairList, 1);
    table->release = release_comparisons;
    ComparisonChoice choice = {query_stations(query),
                               query_elements(query, ALL_ELEMENTS),
                               query->sources,
                               {query->editions[0], query->editions[1]}};
    bool ok = comparisons_choose(store, &choice, pairs, error);
    free(choice.stations.items);
    for (size_t i = 0; ok && i < pairs->count; i++) {
        Series a = {0}, b = {0};
        ok = progress_report(query->progress, "Comparing", (double)i / (double)pairs->count,
                             error) &&
             side_load(store, &pairs->items[i].a, &a, error) &&
             side_load(store, &pairs->items[i].b, &b, error);
        if (ok)
            add_differences(table, &pairs->items[i], &a, &b);
        series_free(&a);
        series_free(&b);
    }
    if (!pairs->count)
        table_note(table, "There is nothing to compare: it takes two series of an element, or two "
                          "editions of one. "
                          "Name two series with --series, or link two stations. `show editions` "
                          "lists the editions.");
    return ok;
}

static const char *change_name(const Difference *row)
{
    bool of_editions = is_of_editions(row->pair);
    if (row->a == VALUE_MISSING)
        return of_editions ? "added" : "only b";
    if (row->b == VALUE_MISSING)
        return of_editions ? "withdrawn" : "only a";
    return row->a == row->b ? "flag changed" : of_editions ? "changed" : "differs";
}

static void fill_difference(const Table *table, const void *key, Row *row)
{
    (void)table;
    const Difference *difference = key;
    const SidePair *pair = difference->pair;
    const ElementInfo *element = &ELEMENTS[pair->a.series->element];
    double a = value_number(difference->a), b = value_number(difference->b);
    int decimals = (!isnan(a) && difference->a % 10) || (!isnan(b) && difference->b % 10) ? 2 : 1;
    row_text(row, pair->a.station->id);
    row_text(row, element->code);
    row_date(row, difference->day);
    row_number(row, a, decimals);
    row_number(row, b, decimals);
    row_number(row, b - a, decimals);
    row_text(row, change_name(difference));
    const Side *const sides[] = {&pair->a, &pair->b};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        Buffer name = {0};
        name_side(sides[i], &name);
        row_text(row, name.data);
        buffer_free(&name);
    }
}

static bool chart_differences(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                              Error *error)
{
    Table table;
    bool ok = view_build(&DIFFERENCES_VIEW, query, analysis, &table, error);
    const SidePair *pair = NULL;
    Layer *differing = NULL, *only_a = NULL, *only_b = NULL;
    for (size_t i = 0; ok && i < table.row_count; i++) {
        const Difference *row = table_key(&table, i);
        if (!differing || row->pair != pair) {
            pair = row->pair;
            Panel *panel = chart_add_panel(chart, AXIS_DAYS, "b - a (");
            buffer_printf(&panel->y_label, "%s)", ELEMENTS[pair->a.series->element].unit);
            name_pair(pair, &panel->title);
            differing = panel_add_layer(panel, STYLE_DOTS, TONE_BLUE, "difference");
            only_a = panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "only in a");
            only_b = panel_add_layer(panel, STYLE_RINGS, TONE_GOOD, "only in b");
        }
        Layer *layer = row->b == VALUE_MISSING   ? only_a
                       : row->a == VALUE_MISSING ? only_b
                                                 : differing;
        layer_add(layer, row->day, layer == differing ? value_number(row->b - row->a) : 0);
    }
    buffer_add(&chart->title, "Differences");
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

const View DIFFERENCES_VIEW = {
    "differences",
    "The days on which two series, or two editions of one, differ as imported",
    "station element date a b difference change | series_a series_b",
    FILTERS_OF_DAYS | FILTER_SERIES | FILTER_EDITION,
    .build = build_differences,
    .fill = fill_difference,
    .chart = chart_differences,
};

typedef struct {
    const SeriesInfo *series;
    const EditionInfo *edition;
    size_t number;
} EditionKey;

typedef LIST(EditionList) EditionLists;

static void release_editions(void *state)
{
    EditionLists *lists = state;
    FOR_EACH (EditionList, editions, *lists)
        edition_list_free(editions);
    free(lists->items);
}

static bool build_editions(Table *table, Error *error)
{
    const Query *query = table->query;
    EditionLists *lists = table->state = NEW(EditionLists, 1);
    table->release = release_editions;
    FOR_EACH (const SeriesInfo, series, table->analysis->station->series) {
        EditionList editions;
        if (!query_elements(query, ELEMENT_BIT(series->element)))
            continue;
        if (!observations_list_editions(query->workspace->store, series->id, &editions, error))
            return false;
        PUSH(*lists, editions);
        for (size_t i = 0; i < editions.count; i++)
            TABLE_ADD(table, EditionKey, series, &editions.items[i], i + 1);
    }
    return true;
}

static void fill_edition(const Table *table, const void *key, Row *row)
{
    const EditionKey *at = key;
    const EditionInfo *edition = at->edition;
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[at->series->element].code);
    row_text(row, at->series->source);
    row_integer(row, (double)at->number);
    row_date(row, edition->span.first);
    row_date(row, edition->span.last);
    row_integer(row, (double)edition->tally.added);
    row_integer(row, (double)edition->tally.changed);
    row_integer(row, (double)edition->tally.withdrawn);
    row_integer(row, (double)edition->entry);
    row_text(row, edition->time);
    row_text(row, edition->file);
}

const View EDITIONS_VIEW = {
    "editions",
    "What each import added to, changed in and withdrew from each series",
    "station element series edition first last added changed withdrawn entry | time file",
    FILTER_STATION | FILTER_ELEMENT,
    .by_station = true,
    .has_no_days = true,
    .build = build_editions,
    .fill = fill_edition,
};
