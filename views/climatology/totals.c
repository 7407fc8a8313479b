/* The 24-hour rain totals that are pieced together from SYNOP reports. */
#include "engine/pipeline/apart.h"
#include "views/view.h"

typedef struct {
    Day day;
    int hour;
    Value value;
} TotalKey;

static bool build_totals(Table *table, Error *error)
{
    const Query *query = table->query;
    bool ok = true;
    for (int hour = 0; ok && hour <= 12; hour += 12) {
        Series totals = {0};
        ok = (query->hour != NOT_CHOSEN && query->hour != hour) ||
             analysis_rain_totals(table->analysis, query->audience, hour, &totals, error);
        DaySpan span = query_days(query, series_span(&totals));
        for (Day day = span.first; day <= span.last; day++) {
            if (series_at(&totals, day) != VALUE_MISSING)
                TABLE_ADD(table, TotalKey, day, hour, series_at(&totals, day));
        }
        series_free(&totals);
    }
    if (!table->row_count && query->stations.count)
        table_note(table,
                   "%s has no SYNOP reports that add up to 24 hours of rain at 00 or 12 UTC.",
                   table->analysis->station->name);
    return ok;
}

static void fill_total(const Table *table, const void *pointer, Row *row)
{
    const TotalKey *key = pointer;
    row_text(row, table->analysis->station->id);
    row_date(row, key->day);
    row_integer(row, key->hour);
    row_number(row, value_number(key->value), 1);
}

static bool chart_totals(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                         Error *error)
{
    Table table;
    bool ok = view_build(&TOTALS_VIEW, query, analysis, &table, error);
    Panel *panel = chart_add_panel(chart, AXIS_DAYS, "mm");
    buffer_add(&panel->title, "Rain of 24 hours, by their end");
    Layer *layers[] = {panel_add_layer(panel, STYLE_BARS, TONE_BLUE, "00 UTC"),
                       panel_add_layer(panel, STYLE_RINGS, TONE_BAD, "12 UTC")};
    for (size_t i = 0; i < table.row_count; i++) {
        const TotalKey *key = table_key(&table, i);
        layer_add(layers[key->hour > 0], key->day + key->hour / 24.0, value_number(key->value));
    }
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

const View TOTALS_VIEW = {
    "rain-totals",
    "The rain of the 24 hours up to 00 and 12 UTC, from SYNOP reports",
    "station date hour value",
    FILTER_STATION | FILTER_YEARS | FILTER_DATE | FILTER_PUBLIC | FILTER_HOUR,
    .by_station = true,
    .build = build_totals,
    .fill = fill_total,
    .chart = chart_totals,
};
