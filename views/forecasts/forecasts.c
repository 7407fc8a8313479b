#include "views/forecasts/forecasts.h"

#include "views/climatology/cycle.h"

#include <stdio.h>
#include <string.h>

bool chosen_forecasts(const Query *query, const Analysis *analysis, SidelineList *lines,
                      Error *error)
{
    SidelineList all;
    bool ok = sidelines_list(query->workspace->store, analysis->station->id, SIDELINE_FORECAST,
                             &all, error);
    *lines = (SidelineList){0};
    FOR_EACH (const Sideline, line, all) {
        if (query_elements(query, ELEMENT_BIT(line->element)) &&
            (query->lead == NOT_CHOSEN || query->lead == line->number))
            PUSH(*lines, *line);
    }
    free(all.items);
    return ok;
}

bool add_forecast_keys(Table *table,
                       bool (*add)(Table *table, Sideline line, const Series *forecast,
                                   Error *error),
                       Error *error)
{
    SidelineList lines;
    bool ok = chosen_forecasts(table->query, table->analysis, &lines, error);
    FOR_EACH (const Sideline, line, lines) {
        Series forecast = {0};
        ok = ok &&
             analysis_forecast(table->analysis, line->element, line->number, &forecast, error) &&
             add(table, *line, &forecast, error);
        series_free(&forecast);
    }
    if (!lines.count && table->query->stations.count)
        table_note(table, "%s has no such forecasts. Import a table such as station,date,lead,RR.",
                   table->analysis->station->name);
    free(lines.items);
    return ok;
}

void row_forecast(Row *row, const Table *table, Sideline line)
{
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[line.element].code);
    row_integer(row, line.number);
}

bool chart_forecasts(const View *view, DrawLead *draw, Chart *chart, const Query *query,
                     Analysis *analysis, Buffer *notes, Error *error)
{
    Table table;
    bool ok = view_build(view, query, analysis, &table, error);
    int turn = 0;
    for (size_t first = 0, end = 0; ok && first < table.row_count; first = end) {
        const Sideline *line = table_key(&table, first);
        while (end < table.row_count && memcmp(table_key(&table, end), line, sizeof *line) == 0)
            end++;
        turn = first && ((const Sideline *)table_key(&table, first - 1))->element == line->element
                   ? turn + 1
                   : 0;
        draw(chart, &table, first, end, turn);
    }
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

Layer *add_lead_layer(Chart *chart, size_t from_last, Style style, Sideline line, int turn)
{
    ShortText label;
    snprintf(label.text, sizeof label.text, "lead %d", line.number);
    return panel_add_layer(chart->panels.items[chart->panels.count - 1 - from_last], style,
                           series_tone(turn), label.text);
}

typedef struct {
    Sideline line;
    Day day;
    double value, observed;
} ForecastKey;

static bool add_days(Table *table, Sideline line, const Series *forecast, Error *error)
{
    const Query *query = table->query;
    const Blends *blends =
        analysis_blends(table->analysis, query->audience, ELEMENT_BIT(line.element), error);
    if (!blends)
        return false;
    Days observed = days_of_blend(blends_get(blends, line.element),
                                  years_of_span(series_span(forecast)), &query->workspace->rules);
    DaySpan span = query_days(query, series_span(forecast));
    for (Day day = span.first; day <= span.last; day++) {
        if (series_at(forecast, day) != VALUE_MISSING)
            TABLE_ADD(table, ForecastKey, line, day, value_number(series_at(forecast, day)),
                      days_at(&observed, day));
    }
    free(observed.numbers);
    return true;
}

static bool build_forecasts(Table *table, Error *error)
{
    return add_forecast_keys(table, add_days, error);
}

static void fill_forecast(const Table *table, const void *pointer, Row *row)
{
    const ForecastKey *key = pointer;
    row_forecast(row, table, key->line);
    row_date(row, key->day);
    row_number(row, key->value, 1);
    row_number(row, key->observed, 1);
}

static void draw_days(Chart *chart, const Table *table, size_t first, size_t end, int turn)
{
    const ForecastKey *keys = table_key(table, first);
    const ElementInfo *info = &ELEMENTS[keys->line.element];
    Layer *observed = NULL;
    if (!turn) {
        Panel *panel = chart_add_panel(chart, AXIS_DAYS, info->unit);
        buffer_printf(&panel->title, "Forecasts of %s", info->code);
        observed = panel_add_layer(panel, STYLE_RINGS, TONE_PLAIN, "observed");
    }
    Layer *layer = add_lead_layer(chart, 0, STYLE_DOTS, keys->line, turn);
    for (const ForecastKey *key = keys; key < keys + (end - first); key++) {
        layer_add(layer, key->day, key->value);
        if (observed)
            layer_add(observed, key->day, key->observed);
    }
}

static bool chart_days(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                       Error *error)
{
    return chart_forecasts(&FORECASTS_VIEW, draw_days, chart, query, analysis, notes, error);
}

const View FORECASTS_VIEW = {
    "forecasts",
    "The imported forecasts by lead time, beside what was observed",
    "station element lead date value observed",
    FORECAST_FILTERS | FILTER_DATE,
    .by_station = true,
    .build = build_forecasts,
    .fill = fill_forecast,
    .chart = chart_days,
};
