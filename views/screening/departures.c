/* Each value beside its background, and the statistics of the departures by month and by series. */
#include "views/daily/review.h"

#include <stdlib.h>

static void release_backgrounds(void *backgrounds)
{
    backgrounds_free(backgrounds);
}

static ElementSet screened_elements(const Query *query, const Station *station)
{
    ElementSet elements = query_elements(query, station->elements);
    FOR_EACH_ELEMENT (element, query->elements ? 0 : ALL_ELEMENTS)
        elements &= TOLERANCES[element].reach ? ALL_ELEMENTS : ~ELEMENT_BIT(element);
    return elements;
}

/* The key of a row of all three views. */
typedef struct {
    const SeriesInfo *series;
    DaySpan span;
} Stretch;

static bool add_stretches(Table *table, DaySpan (*stretch_at)(Day day), Error *error)
{
    const Query *query = table->query;
    const Station *station = table->analysis->station;
    ElementSet elements = screened_elements(query, station);
    Backgrounds *backgrounds = table->state = NEW(Backgrounds, 1);
    table->release = release_backgrounds;
    if (!backgrounds_load(query->workspace, station, elements, query_days(query, station->span),
                          backgrounds, error))
        return false;
    FOR_EACH (const SeriesInfo, series, station->series) {
        DaySpan span =
            elements & ELEMENT_BIT(series->element) ? query_days(query, series->span) : NO_DAYS;
        for (Day day = span.first; day <= span.last; day++) {
            if (series_at(&backgrounds_of(backgrounds, series)->values, day) == VALUE_MISSING)
                continue;
            TABLE_ADD(table, Stretch, series, span_overlap(stretch_at(day), span));
            day = stretch_at(day).last;
        }
    }
    return true;
}

static DaySpan one_day(Day day)
{
    return (DaySpan){day, day};
}

static DaySpan its_month(Day day)
{
    Date date = date_of(day);
    return (DaySpan){day - date.day + 1, day - date.day + days_in_month(date.year, date.month)};
}

static DaySpan all_time(Day day)
{
    (void)day;
    return ALL_DAYS;
}

static void start_row(const Table *table, const Stretch *key, Row *row)
{
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->series->element].code);
}

static double hundredths(double number)
{
    return round(number * 100) / 100;
}

static bool build_background(Table *table, Error *error)
{
    return add_stretches(table, one_day, error);
}

static void fill_background(const Table *table, const void *pointer, Row *row)
{
    static const Estimate NONE = {.expected = NAN, .error = NAN, .sides = {NAN, NAN}};
    const Stretch *key = pointer;
    const Screened *screened = backgrounds_of(table->state, key->series);
    Element element = key->series->element;
    Day day = key->span.first;
    const Estimate *found = background_on(&screened->background, day),
                   *estimate = found ? found : &NONE;
    Value value = series_at(&screened->values, day);
    double expected = found ? from_working(element, estimate->expected) : NAN;
    start_row(table, key, row);
    row_date(row, day);
    row_number(row, value_number(value), 1);
    row_number(row, hundredths(expected), 1);
    row_number(
        row, hundredths(from_working(element, estimate->expected + estimate->error) - expected), 1);
    row_number(
        row, hundredths(estimate_departure(estimate, to_working(element, value_number(value)))), 1);
    row_text(row, !found                                      ? "not checked"
                  : background_rejects(found, element, value) ? "hinted"
                                                              : "passed");
    row_text(row, !found ? "" : found->origin == ORIGIN_REANALYSIS ? "reanalysis" : "neighbours");
    row_integer(row, found ? (double)found->used : NAN);
    row_integer(row, found ? (double)found->dismissed : NAN);
    row_number(row,
               estimate->bias_applies || estimate->bias_withheld ? hundredths(estimate->bias) : NAN,
               1);
    row_text(row, estimate->bias_applies ? "applied" : estimate->bias_withheld ? "withheld" : "");
    row_text(row, key->series->source);
}

static bool chart_background(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                             Error *error)
{
    (void)notes;
    FOR_EACH (const SeriesInfo, series, analysis->station->series) {
        DaySpan span = query_days(query, series->span);
        if ((screened_elements(query, analysis->station) & ELEMENT_BIT(series->element)) &&
            span_length(span) && !review_chart(chart, query, analysis, series, span, error))
            return false;
    }
    return true;
}

const View BACKGROUND_VIEW = {
    "background",
    "Each value beside what the neighbours or a reanalysis give; the score is its departure in "
    "expected errors",
    "station element date value expected error score status from neighbours dismissed | bias "
    "bias_status series",
    FILTERS_OF_DAYS,
    .by_station = true,
    .build = build_background,
    .fill = fill_background,
    .chart = chart_background,
};

typedef struct {
    double values, checked, rejected, dismissed, blacklisted;
    double mean, rms; /* of the departures that pass, from the neighbours alone */
    double bias;
} Statistics;

static Statistics statistics_of(const Table *table, const Stretch *key)
{
    const Screened *screened = backgrounds_of(table->state, key->series);
    Element element = key->series->element;
    Statistics statistics = {.bias = NAN};
    for (Day day = key->span.first; day <= key->span.last; day++) {
        Value value = series_at(&screened->values, day);
        const Estimate *estimate = background_on(&screened->background, day);
        if (value == VALUE_MISSING)
            continue;
        statistics.values++;
        statistics.blacklisted +=
            (screened->values.marks[day - screened->values.first] & MARK_BLACKLISTED) != 0;
        if (!estimate)
            continue;
        bool is_rejected = background_rejects(estimate, element, value);
        double departure =
            is_rejected ? 0 : value_number(value) - from_working(element, estimate->plain);
        statistics.checked++;
        statistics.rejected += is_rejected;
        statistics.dismissed += estimate->dismissed;
        statistics.mean += departure;
        statistics.rms += departure * departure;
        statistics.bias = estimate->bias_applies ? estimate->bias : NAN;
    }
    double passed = statistics.checked - statistics.rejected;
    statistics.mean = passed ? statistics.mean / passed : NAN;
    statistics.rms = passed ? sqrt(statistics.rms / passed) : NAN;
    return statistics;
}

static void row_statistics(const Table *table, const Stretch *key, Row *row)
{
    Statistics statistics = statistics_of(table, key);
    row_integer(row, statistics.values);
    row_integer(row, statistics.checked);
    row_number(row, hundredths(statistics.mean), 2);
    row_number(row, hundredths(statistics.rms), 2);
    row_integer(row, statistics.checked ? statistics.rejected : NAN);
    row_number(row, statistics.checked ? 100 * statistics.rejected / statistics.checked : NAN, 2);
    row_text(row, !statistics.checked                      ? "not checked"
                  : statistics.checked < statistics.values ? "partly checked"
                                                           : "checked");
    row_integer(row, statistics.dismissed);
    row_integer(row, statistics.blacklisted);
    row_number(row, hundredths(statistics.bias), 1);
    row_text(row, key->series->source);
}

#define STATISTICS                                                                                 \
    "n checked mean rms rejected rejected_percent status | dismissed blacklisted bias series"

static bool build_departures(Table *table, Error *error)
{
    return add_stretches(table, its_month, error);
}

static void fill_departures(const Table *table, const void *pointer, Row *row)
{
    const Stretch *key = pointer;
    start_row(table, key, row);
    row_printf(row, "%.7s", iso_date(key->span.first).text);
    row_statistics(table, key, row);
}

static void chart_months(Chart *chart, const Table *table, size_t *row)
{
    const SeriesInfo *series = ((const Stretch *)table_key(table, *row))->series;
    const ElementInfo *info = &ELEMENTS[series->element];
    Panel *panel = chart_add_panel(chart, AXIS_DAYS, info->unit);
    buffer_printf(&panel->title, "%s less its background, by month", info->code);
    Layer *mean = panel_add_layer(panel, STYLE_LINE, TONE_BLUE, "mean"),
          *rms = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_MAGENTA, "root mean square");
    Layer *rejected = panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "over 5% rejected"),
          *some = panel_add_layer(panel, STYLE_RINGS, TONE_WARNING, "some rejected");
    for (Day next = 0;
         *row < table->row_count && ((const Stretch *)table_key(table, *row))->series == series;
         ++*row) {
        const Stretch *key = table_key(table, *row);
        Statistics statistics = statistics_of(table, key);
        double middle = (key->span.first + key->span.last) / 2.0;
        if (mean->points.count && key->span.first != next) {
            layer_add(mean, next, NAN);
            layer_add(rms, next, NAN);
        }
        next = key->span.last + 1;
        layer_add(mean, middle, statistics.mean);
        layer_add(rms, middle, statistics.rms);
        if (statistics.rejected)
            layer_add(20 * statistics.rejected > statistics.checked ? rejected : some, middle,
                      isnan(statistics.rms) ? 0 : statistics.rms);
    }
}

static bool chart_departures(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                             Error *error)
{
    const ElementSet first_choice = ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN) |
                                    ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP);
    Query narrowed = *query;
    narrowed.elements =
        query->elements ? query->elements : analysis->station->elements & first_choice;
    Table table;
    bool ok = view_build(&DEPARTURES_VIEW, &narrowed, analysis, &table, error);
    for (size_t row = 0; ok && row < table.row_count;)
        chart_months(chart, &table, &row);
    buffer_printf(notes, "%s is not checked against a background: %s.", analysis->station->name,
                  why_not_checked(analysis->station,
                                  next_element(narrowed.elements | ELEMENT_BIT(ELEMENT_DD), 0)));
    table_free(&table);
    return ok;
}

const View DEPARTURES_VIEW = {
    "departures",
    "For each month, the mean and root mean square of the departures from the background, and the "
    "rejections",
    "station element month " STATISTICS,
    FILTERS_OF_DAYS,
    .by_station = true,
    .build = build_departures,
    .fill = fill_departures,
    .chart = chart_departures,
};

static bool build_screened(Table *table, Error *error)
{
    return add_stretches(table, all_time, error);
}

static void fill_screened(const Table *table, const void *key, Row *row)
{
    start_row(table, key, row);
    row_statistics(table, key, row);
}

const View SCREENED_VIEW = {
    "screened",
    "The same for each series as a whole, with how much of it could be checked",
    "station element " STATISTICS,
    FILTERS_OF_DAYS,
    .by_station = true,
    .has_no_days = true,
    .build = build_screened,
    .fill = fill_screened,
};
