/* Daily values: a row a value, the suspect ones alone, and all elements side by side. */
#include "views/climatology/unusual.h"
#include "views/daily/reading.h"

#include <math.h>

typedef struct {
    const RecordSeries *series; /* NULL for the blend */
    Element element;
    Day day;
} ValueKey;

static void add_series_keys(Table *table, const RecordSeries *series, bool suspect_only)
{
    const Checked *checked = &series->checked;
    DaySpan span = query_days(table->query, series_span(&checked->series));
    for (Day day = span.first; day <= span.last; day++) {
        if (!suspect_only || checked_flag(checked, day - checked->series.first) == FLAG_SUSPECT)
            TABLE_ADD(table, ValueKey, series, checked->element, day);
    }
}

static void add_blend_keys(Table *table, Element element, bool suspect_only)
{
    DaySpan span = readings_span(table->query, table->analysis, element);
    for (Day day = span.first; day <= span.last; day++) {
        if (!suspect_only ||
            reading_on(table->query, table->analysis, element, day).flag == FLAG_SUSPECT)
            TABLE_ADD(table, ValueKey, NULL, element, day);
    }
}

static bool add_value_keys(Table *table, bool suspect_only, Error *error)
{
    const Query *query = table->query;
    Analysis *analysis = table->analysis;
    ElementSet elements = readings_elements(query, analysis);
    if (!readings_load(query, analysis, elements, error))
        return false;
    FOR_EACH_ELEMENT (element, query->blended ? elements : 0)
        add_blend_keys(table, element, suspect_only);
    FOR_EACH (const SeriesInfo, info, analysis->station->series) {
        if (!query->blended && (elements & ELEMENT_BIT(info->element)))
            add_series_keys(table, record_series(&analysis->record, info), suspect_only);
    }
    return true;
}

/* Adds station, element, date and value. */
static Reading start_row(const Table *table, const ValueKey *key, Row *row)
{
    Reading reading = key->series
                          ? reading_of_series(table->analysis, key->series, key->day)
                          : reading_on(table->query, table->analysis, key->element, key->day);
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_date(row, key->day);
    row_reading(row, &reading);
    return reading;
}

static bool build_daily(Table *table, Error *error)
{
    return add_value_keys(table, false, error);
}

static void fill_daily(const Table *table, const void *key, Row *row)
{
    Reading reading = start_row(table, key, row);
    row_integer(row, reading.flag);
    row_text(row, reading.flag == FLAG_SUSPECT ? reason_text(reading.reasons).text : "");
    row_text(row, reading.derived ? "derived" : reading.source ? reading.source->id : "");
    row_text(row, standing_name(reading.standing));
    bool shows_original = reading.own && (reading.standing & STANDING_CORRECTED);
    row_reading(row,
                &(Reading){.element = reading.element,
                           .number = shows_original
                                         ? value_number(record_original(reading.own, reading.day))
                                         : NAN});
    row_text(row, reading.flag == FLAG_VALID ? reason_text(reading.reasons).text : "");
    row_text(row, reading.marks & MARK_TRACE         ? "trace"
                  : reading.marks & MARK_PRESUMED    ? "presumed"
                  : reading.marks & MARK_ACCUMULATED ? "accumulated"
                  : reading.marks & MARK_SYNOP       ? "synop"
                                                     : "");
    row_text(row, reading.series ? reading.series->source : "");
}

static bool chart_daily(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                        Error *error)
{
    ElementSet elements = readings_elements(query, analysis);
    if (!readings_load(query, analysis, elements, error))
        return false;
    if (!elements)
        buffer_printf(notes, "%s has no %s series.", analysis->station->name,
                      query->elements ? element_set_text(query->elements).text : "daily");
    DaySpan span = NO_DAYS;
    FOR_EACH_ELEMENT (element, elements)
        span = span_union(span, readings_span(query, analysis, element));
    FOR_EACH_ELEMENT (element, elements)
        readings_panel(chart, query, analysis, element, NULL, span);
    return true;
}

const View DAILY_VIEW = {
    "daily",
    "Every value with its flag: 0 valid, 1 suspect, 9 missing",
    "station element date value flag reason source decision original | overruled mark series",
    FILTERS_OF_DAYS | FILTER_BLENDED | FILTER_PUBLIC | FILTER_ADJUSTED,
    .by_station = true,
    .build = build_daily,
    .fill = fill_daily,
    .chart = chart_daily,
};

static bool build_flags(Table *table, Error *error)
{
    return add_value_keys(table, true, error);
}

static void fill_flag(const Table *table, const void *key, Row *row)
{
    Reading reading = start_row(table, key, row);
    row_text(row, reason_text(reading.reasons).text);
    Buffer explanation = {0};
    reading_explain(table->query, table->analysis, &reading, &explanation);
    row_text(row, explanation.length ? text_trim(explanation.data) : "");
    buffer_free(&explanation);
    row_text(row, standing_name(reading.standing));
    row_text(row, reading.series ? reading.series->source : "");
}

const View FLAGS_VIEW = {
    "flags",
    "Every suspect value, and why",
    "station element date value reason explanation | decision series",
    FILTERS_OF_DAYS | FILTER_BLENDED | FILTER_PUBLIC | FILTER_ADJUSTED,
    .by_station = true,
    .build = build_flags,
    .fill = fill_flag,
    .chart = chart_daily,
};

/* The key of a row is its Day. */
static bool build_days(Table *table, Error *error)
{
    ElementSet elements = readings_elements(table->query, table->analysis);
    if (!readings_load(table->query, table->analysis, elements, error))
        return false;
    if (table->query->scale && !usual_days_attach(table, elements, error))
        return false;
    DaySpan span = NO_DAYS;
    FOR_EACH_ELEMENT (element, elements)
        span = span_union(span, readings_span(table->query, table->analysis, element));
    for (Day day = span.first; day <= span.last; day++)
        TABLE_ADD(table, Day, day);
    return true;
}

static void fill_day(const Table *table, const void *key, Row *row)
{
    Day day = *(const Day *)key;
    ElementSet elements = readings_elements(table->query, table->analysis);
    Buffer suspect = {0};
    row_text(row, table->analysis->station->id);
    row_date(row, day);
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        if (!(elements & ELEMENT_BIT(element))) {
            row_skip(row, 1);
            continue;
        }
        Reading reading = reading_on(table->query, table->analysis, element, day);
        Cell *cell = row_reading(row, &reading);
        if (table->query->scale)
            cell_rescale(cell, table, &reading);
        if (!cell->mark && reading.source && reading.source != table->analysis->station) {
            cell->mark = "+";
            cell->tone = TONE_BLUE;
        }
        if (reading.flag == FLAG_SUSPECT)
            buffer_printf(&suspect, "%s%s", suspect.length ? " " : "", ELEMENTS[element].code);
    }
    row_text(row, buffer_text(&suspect));
    buffer_free(&suspect);
}

static bool chart_days(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                       Error *error)
{
    return (query->scale ? UNUSUAL_VIEW.chart : chart_daily)(chart, query, analysis, notes, error);
}

const View DAYS_VIEW = {
    "days",
    "All elements side by side, a row a day; --as gives anomalies or percentiles",
    "station date TX TN TG RR PP SD CC HU SS FG FX DD suspect",
    FILTERS_OF_DAYS | FILTER_BLENDED | FILTER_PUBLIC | FILTER_ADJUSTED | FILTER_SCALE,
    .by_station = true,
    .build = build_days,
    .fill = fill_day,
    .chart = chart_days,
};
