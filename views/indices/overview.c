#include "views/indices/subject.h"
#include "views/stations/coverage.h"

#include <math.h>

enum { SPARKLINE_WIDTH = 10 };

typedef struct {
    const IndexDefinition *index; /* first, so that the key reads as this pointer */
    bool is_heading;
} OverviewKey;

static bool build_overview(Table *table, Error *error)
{
    (void)error;
    IndexRefs indices = query_indices(table->query);
    Category category = CATEGORY_COUNT;
    FOR_EACH (const IndexDefinition *, index, indices) {
        if (!analysis_has_index(table->analysis, *index))
            continue;
        if ((*index)->category != category)
            TABLE_ADD(table, OverviewKey, *index, true);
        category = (*index)->category;
        TABLE_ADD(table, OverviewKey, *index, false);
    }
    free(indices.items);
    if (!table->row_count)
        table_note(table, "%s has no daily values, so it has no indices.",
                   table->analysis->station->name);
    return true;
}

/* Each character is the mean of its years. */
static void add_sparkline(Yearly yearly, YearSpan years, Buffer *out)
{
    double means[SPARKLINE_WIDTH], lowest = INFINITY, highest = -INFINITY;
    int count = year_count(years), width = MIN(count, SPARKLINE_WIDTH);
    for (int i = 0; i < width; i++) {
        Sample sample;
        sample_take(
            yearly,
            (YearSpan){years.from + count * i / width, years.from + count * (i + 1) / width - 1},
            &sample);
        means[i] = sample.count ? 0 : NAN;
        for (int j = 0; j < sample.count; j++)
            means[i] += sample.values[j] / sample.count;
        lowest = fmin(lowest, means[i]);
        highest = fmax(highest, means[i]);
    }
    for (int i = 0; i < width; i++)
        buffer_add(out, isnan(means[i])
                            ? " "
                            : block_of_height(highest - lowest > 1e-9
                                                  ? (means[i] - lowest) / (highest - lowest)
                                                  : 0));
}

/* An index is computed when its row is first shown. If that fails, choosing it says why. */
static void fill_overview(const Table *table, const void *pointer, Row *row)
{
    const OverviewKey *key = pointer;
    const Query *query = table->query;
    row->is_heading = key->is_heading;
    row_text(row, key->is_heading ? CATEGORY_NAMES[key->index->category] : key->index->name);
    Error error;
    const IndexSeries *series =
        key->is_heading ? NULL : analysis_index(table->analysis, key->index, &error);
    if (!series)
        return;
    Period period = query->periods & index_periods(key->index)
                        ? (Period)__builtin_ctz(query->periods)
                        : PERIOD_ANNUAL;
    Yearly yearly = index_yearly(series, period);
    Buffer sparkline = {0};
    add_sparkline(yearly, query_years(query, yearly_value_span(yearly)), &sparkline);
    row_text(row, buffer_text(&sparkline))->tone = TONE_BLUE;
    row_number(row, yearly_at(yearly, year_of(query->days.first)), index_decimals(key->index));
    row_text(row, index_unit(key->index))->tone = TONE_FAINT;
    row_text(row, key->index->title);
    buffer_free(&sparkline);
}

const View OVERVIEW_VIEW = {
    "overview",
    "",
    "index course value unit title",
    FILTERS_OF_INDICES | FILTER_DATE,
    .by_station = true,
    .build = build_overview,
    .fill = fill_overview,
};
