#include "views/stations/coverage.h"

#include <math.h>

const char *block_of_height(double share)
{
    static const char *const BLOCKS[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇"};
    int step = (int)floor(share * 6 + 0.5);
    return BLOCKS[CLAMP(step, 0, 6)];
}

Coverage coverage_of(const Record *record, Element element, DaySpan span)
{
    Coverage coverage = {0, 0};
    int length = span_length(span);
    uint8_t *seen = NEW(uint8_t, length);
    for (size_t i = 0; i < record->station->series.count; i++) {
        const Checked *checked = &record->series[i].checked;
        DaySpan shared = record->series[i].info->element == element
                             ? span_overlap(span, series_span(&checked->series))
                             : NO_DAYS;
        for (Day day = shared.first; day <= shared.last; day++) {
            Flag flag = checked_flag(checked, day - checked->series.first);
            if (flag == FLAG_MISSING || seen[day - span.first])
                continue;
            seen[day - span.first] = true;
            coverage.values++;
            coverage.suspect += flag == FLAG_SUSPECT;
        }
    }
    free(seen);
    return coverage;
}

void coverage_strip(const Record *record, Element element, DaySpan span, int width, Buffer *out)
{
    int64_t length = span_length(span);
    for (int i = 0; i < width; i++) {
        Day first = span.first + (Day)(length * i / width);
        DaySpan part = {first, MAX(span.first + (Day)(length * (i + 1) / width) - 1, first)};
        int values = coverage_of(record, element, part).values;
        buffer_add(out, values ? block_of_height((double)values / span_length(part)) : " ");
    }
}

static DaySpan element_span(const Station *station, Element element)
{
    DaySpan span = NO_DAYS;
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (series->element == element)
            span = span_union(span, series->span);
    }
    return span;
}

static bool build_coverage(Table *table, Error *error)
{
    const Station *station = table->analysis->station;
    ElementSet elements = query_elements(table->query, station->elements);
    FOR_EACH_ELEMENT (element, elements) {
        YearSpan years = query_years(table->query, years_of_span(element_span(station, element)));
        for (int year = years.from; year <= years.to; year++)
            TABLE_ADD(table, CoverageKey, element, year);
    }
    return analysis_record(table->analysis, elements, error);
}

static void fill_coverage(const Table *table, const void *pointer, Row *row)
{
    const CoverageKey *key = pointer;
    Coverage year = {0, 0};
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_integer(row, key->year);
    for (int month = 1; month <= 12; month++) {
        DaySpan span = period_days(&PERIODS[PERIOD_JANUARY + month - 1], key->year);
        Coverage coverage = coverage_of(&table->analysis->record, key->element, span);
        Cell *cell = row_integer(row, coverage.values);
        cell->mark = coverage.suspect                                         ? "!"
                     : coverage.values && coverage.values < span_length(span) ? "-"
                                                                              : NULL;
        cell->tone = coverage.suspect   ? TONE_BAD
                     : !coverage.values ? TONE_FAINT
                     : cell->mark       ? TONE_WARNING
                                        : TONE_PLAIN;
        year.values += coverage.values;
        year.suspect += coverage.suspect;
    }
    row_integer(row, year.values);
    row_integer(row, year.suspect)->tone = year.suspect ? TONE_BAD : TONE_FAINT;
}

static bool chart_coverage(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                           Error *error)
{
    (void)notes;
    ElementSet elements = query_elements(query, analysis->station->elements);
    const Record *record = analysis_record(analysis, elements, error);
    Panel *panel = chart_add_panel(chart, AXIS_DAYS, "");
    buffer_add(&panel->title, "Days with a value");
    Layer *present = panel_add_layer(panel, STYLE_STRETCHES, TONE_BLUE, ""),
          *suspect = panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "suspect");
    for (size_t i = 0; record && i < analysis->station->series.count; i++) {
        const Checked *checked = &record->series[i].checked;
        if (!(elements & ELEMENT_BIT(record->series[i].info->element)))
            continue;
        double height = (double)panel->rows.count;
        PUSH(panel->rows, copy_text(ELEMENTS[checked->element].code));
        DaySpan span = query_days(query, series_span(&checked->series));
        for (Day day = span.first; day <= span.last; day++) {
            Flag flag = checked_flag(checked, day - checked->series.first);
            if (flag != FLAG_MISSING)
                layer_extend(present, day, height);
            if (flag == FLAG_SUSPECT)
                layer_add(suspect, day, height);
        }
    }
    return record;
}

const View COVERAGE_VIEW = {
    "coverage",
    "The days with a value in each month",
    "station element year jan feb mar apr may jun jul aug sep oct nov dec values suspect",
    FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS,
    .by_station = true,
    .has_no_days = true,
    .build = build_coverage,
    .fill = fill_coverage,
    .chart = chart_coverage,
};
