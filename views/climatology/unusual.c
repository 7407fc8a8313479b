#include "views/climatology/unusual.h"

#include "views/climatology/cycle.h"
#include "views/indices/subject.h"

static void release_days(void *state)
{
    Days *all = state;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        free(all[element].numbers);
}

bool usual_days_attach(Table *table, ElementSet elements, Error *error)
{
    Days *all = table->state = NEW(Days, ELEMENT_COUNT);
    table->release = release_days;
    FOR_EACH_ELEMENT (element, elements & CYCLE_ELEMENTS) {
        if (!climatology_usual_days(table->query, table->analysis, element, &all[element], error))
            return false;
    }
    return true;
}

static const Days *usual_days(const Table *table, Element element)
{
    return (const Days *)table->state + element;
}

static Unusualness judge(const Table *table, const Reading *reading)
{
    const Days *days = usual_days(table, reading->element);
    return days->numbers ? cycle_judge(days, table->query->workspace->rules.half_window,
                                       reading->day, reading->number)
                         : (Unusualness){NAN, NAN, NAN};
}

void cell_rescale(Cell *cell, const Table *table, const Reading *reading)
{
    Unusualness usual = judge(table, reading);
    bool is_anomaly = table->query->scale == SCALE_ANOMALY;
    cell->number = is_anomaly ? reading->number - usual.mean : 100 * usual.share;
    cell->decimals = is_anomaly;
    cell->kind = isnan(cell->number) ? CELL_EMPTY : CELL_NUMBER;
}

void describe_unusualness(const Table *table, const Reading *reading, Buffer *out)
{
    Unusualness usual = judge(table, reading);
    if (isnan(reading->number))
        return;
    buffer_printf(out, "%s %s", reading_text(reading->element, reading->number).text,
                  ELEMENTS[reading->element].unit);
    if (isnan(usual.mean))
        buffer_add(out, ", without a climatology for this day.\n");
    else
        buffer_printf(
            out, " is %.1f %s the day's mean of %s: percentile %.1f.\n",
            fabs(reading->number - usual.mean), reading->number < usual.mean ? "below" : "above",
            years_text(usual_days(table, reading->element)->years).text, 100 * usual.share);
}

typedef struct {
    Element element;
    Day day;
} DayKey;

static bool build_unusual(Table *table, Error *error)
{
    ElementSet elements = readings_elements(table->query, table->analysis) & CYCLE_ELEMENTS;
    if (!readings_load(table->query, table->analysis, elements, error))
        return false;
    FOR_EACH_ELEMENT (element, elements) {
        DaySpan span = readings_span(table->query, table->analysis, element);
        for (Day day = span.first; day <= span.last; day++)
            TABLE_ADD(table, DayKey, element, day);
    }
    return usual_days_attach(table, elements, error);
}

static Reading reading_of_key(const Table *table, const DayKey *key)
{
    return reading_on(table->query, table->analysis, key->element, key->day);
}

static void fill_unusual(const Table *table, const void *key, Row *row)
{
    Reading reading = reading_of_key(table, key);
    Unusualness usual = judge(table, &reading);
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[reading.element].code);
    row_date(row, reading.day);
    row_reading(row, &reading);
    row_number(row, usual.mean, 1);
    row_number(row, reading.number - usual.mean, 1);
    row_number(row, usual.deviation > 0 ? (reading.number - usual.mean) / usual.deviation : NAN, 2);
    row_number(row, 100 * usual.share, 1);
    row_integer(row, reading.flag);
    row_years(row, usual_days(table, reading.element)->years);
    row_rules(row, table);
}

static void add_unusual_panel(Chart *chart, const Table *table, Element element)
{
    bool in_percentiles = table->query->scale == SCALE_PERCENTILE;
    Panel *panel =
        chart_add_panel(chart, AXIS_DAYS, in_percentiles ? "percentile" : ELEMENTS[element].unit);
    buffer_printf(&panel->title, "%s of %s against %s",
                  in_percentiles ? "Percentiles" : "Anomalies", ELEMENTS[element].code,
                  years_text(usual_days(table, element)->years).text);
    Style style = in_percentiles ? STYLE_DOTS : STYLE_BARS;
    Layer *above = panel_add_layer(panel, style, TONE_BAD, "above the mean"),
          *below = panel_add_layer(panel, style, TONE_BLUE, "below");
    for (size_t i = 0; i < table->row_count; i++) {
        Reading reading = reading_of_key(table, table_key(table, i));
        if (reading.element != element || reading.flag != FLAG_VALID)
            continue;
        Unusualness usual = judge(table, &reading);
        layer_add(reading.number > usual.mean ? above : below, reading.day,
                  in_percentiles ? 100 * usual.share : reading.number - usual.mean);
    }
}

static bool chart_unusual(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    (void)notes;
    Table table;
    bool ok = view_build(&UNUSUAL_VIEW, query, analysis, &table, error);
    FOR_EACH_ELEMENT (element, ok ? readings_elements(query, analysis) & CYCLE_ELEMENTS : 0)
        add_unusual_panel(chart, &table, element);
    table_free(&table);
    return ok;
}

const View UNUSUAL_VIEW = {
    "unusual",
    "Each day's anomaly and percentile in the window climatology; --as chooses which the chart has",
    "station element date value mean anomaly standardised percentile flag | from to rules",
    FILTERS_OF_DAYS | FILTER_BLENDED | FILTER_PUBLIC | FILTER_ADJUSTED | FILTER_SCALE,
    .by_station = true,
    .uses_rules = true,
    .build = build_unusual,
    .fill = fill_unusual,
    .chart = chart_unusual,
};
