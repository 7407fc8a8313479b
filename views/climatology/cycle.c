#include "views/climatology/cycle.h"

#include "views/forecasts/forecasts.h"
#include "views/indices/subject.h"

static YearSpan years_for(const Query *query, const Series *series)
{
    YearSpan base = query->workspace->rules.base;
    DaySpan record = series_value_span(series), days = span_of_years(base);
    bool has_base = query->lead == NOT_CHOSEN &&
                    2 * span_length(span_overlap(record, days)) >= span_length(days);
    return year_count(query->years)           ? query->years
           : has_base || !span_length(record) ? base
                                              : years_of_span(record);
}

bool climatology_days(const Query *query, Analysis *analysis, Element element, Days *days,
                      Error *error)
{
    *days = (Days){{0, -1}, NO_DAYS, NULL};
    if (query->lead != NOT_CHOSEN || query->hour != NOT_CHOSEN) {
        Series series;
        bool ok =
            query->lead != NOT_CHOSEN
                ? analysis_forecast(analysis, element, query->lead, &series, error)
                : analysis_rain_totals(analysis, query->audience, query->hour, &series, error);
        *days = days_of_series(&series, years_for(query, &series));
        series_free(&series);
        return ok;
    }
    const Blends *blends = analysis_blends(analysis, query->audience, ELEMENT_BIT(element), error);
    const Blend *blend = blends ? blends_get(blends, element) : NULL;
    if (blend)
        *days = days_of_blend(blend, years_for(query, &blend->checked.series),
                              &query->workspace->rules);
    return blend;
}

bool climatology_usual_days(const Query *query, Analysis *analysis, Element element, Days *days,
                            Error *error)
{
    Query usual = query_new(query->workspace);
    usual.audience = query->audience;
    return climatology_days(&usual, analysis, element, days, error);
}

void climatology_cycle(const Query *query, const Days *days, Element element, Cycle *cycle)
{
    const Rules *rules = &query->workspace->rules;
    if (query->by_harmonics)
        cycle_by_harmonics(days, rules->harmonics, !(TEMPERATURES & ELEMENT_BIT(element)), cycle);
    else
        cycle_by_window(days, rules->half_window, cycle);
}

void row_cycle_day(Row *row, int place)
{
    Date date = date_of(day_of(CYCLE_YEAR, 1, 1) + place);
    row_printf(row, "%02d-%02d", date.month, date.day);
}

static bool cycle_elements(const Query *query, const Analysis *analysis, ElementSet *elements,
                           Error *error)
{
    SidelineList lines = {0};
    bool ok = query->lead == NOT_CHOSEN || chosen_forecasts(query, analysis, &lines, error);
    *elements =
        query->lead == NOT_CHOSEN ? blended_elements(query->workspace, analysis->station) : 0;
    FOR_EACH (const Sideline, line, lines)
        *elements |= ELEMENT_BIT(line->element);
    *elements = query_elements(query, *elements & CYCLE_ELEMENTS);
    free(lines.items);
    return ok;
}

typedef struct {
    YearSpan years;
    Cycle cycle;
} Climatology;

static bool build_cycle(Table *table, Error *error)
{
    const Query *query = table->query;
    Climatology *all = table->state = NEW(Climatology, ELEMENT_COUNT);
    ElementSet elements;
    if (!cycle_elements(query, table->analysis, &elements, error))
        return false;
    FOR_EACH_ELEMENT (element, elements) {
        Days days;
        if (!climatology_days(query, table->analysis, element, &days, error))
            return false;
        all[element].years = days.years;
        climatology_cycle(query, &days, element, &all[element].cycle);
        free(days.numbers);
        int missing = 0;
        for (int place = 0; place < CYCLE_DAYS; place++) {
            TABLE_ADD(table, CycleKey, element, place);
            missing += isnan(all[element].cycle.days[place].mean) != 0;
        }
        if (missing)
            table_note(table, "%s %s has too few values in %s for %d of the days.",
                       table->analysis->station->name, ELEMENTS[element].code,
                       years_text(days.years).text, missing);
    }
    if (!table->row_count && query->lead != NOT_CHOSEN && query->stations.count)
        table_note(table, "%s has no such forecasts. `show verification` lists the leads.",
                   table->analysis->station->name);
    else if (!table->row_count && query->stations.count)
        table_note(table, "%s has no such series with an annual cycle. Wind direction has none.",
                   table->analysis->station->name);
    return true;
}

static void fill_cycle(const Table *table, const void *pointer, Row *row)
{
    const CycleKey *key = pointer;
    const Climatology *climatology = (const Climatology *)table->state + key->element;
    const CycleDay *day = &climatology->cycle.days[key->place];

    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_cycle_day(row, key->place);
    row_number(row, day->mean, 2);
    row_number(row, day->deviation, 2);
    row_number(row, day->lowest, 1);
    row_number(row, day->highest, 1);
    for (int i = 0; i < CYCLE_QUANTILES; i++)
        row_number(row, day->quantiles[i], 1);
    row_text(row, table->query->by_harmonics ? "harmonic" : "window");
    row_years(row, climatology->years);
    row_rules(row, table);
    row_integer(row, table->query->lead == NOT_CHOSEN ? NAN : (double)table->query->lead);
}

static double quantile_at(const CycleDay *day, double share)
{
    int i = 0;
    while (i < CYCLE_QUANTILES - 1 && CYCLE_SHARES[i] != share)
        i++;
    return day->quantiles[i];
}

/* Each day of the year with its own place in the cycle. */
static void draw_cycle(Panel *panel, const Cycle cycles[2], const Days *shown)
{
    Layer *wide = panel_add_layer(panel, STYLE_BAND, TONE_FAINT, "1-99%"),
          *narrow = panel_add_layer(panel, STYLE_BAND, TONE_CYAN, "10-90%"),
          *year = panel_add_layer(panel, STYLE_LINE, TONE_BLUE, years_text(shown->years).text),
          *window = panel_add_layer(panel, STYLE_BOLD_LINE, TONE_GOOD, "window mean"),
          *harmonic = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_BAD, "harmonic mean");
    for (Day day = shown->span.first; day <= shown->span.last; day++) {
        const CycleDay *usual = &cycles[0].days[cycle_place(day)];
        layer_add_far(wide, day, quantile_at(usual, 0.01), quantile_at(usual, 0.99));
        layer_add_far(narrow, day, quantile_at(usual, 0.1), quantile_at(usual, 0.9));
        layer_add(year, day, shown->numbers[day - shown->span.first]);
        layer_add(window, day, usual->mean);
        layer_add(harmonic, day, cycles[1].days[cycle_place(day)].mean);
    }
}

/* Under the year of the chosen date, or else the station's last. */
static bool chart_cycle(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                        Error *error)
{
    (void)notes;
    ElementSet elements;
    if (!cycle_elements(query, analysis, &elements, error))
        return false;
    FOR_EACH_ELEMENT (element, elements) {
        Days days, shown = {.numbers = NULL};
        Query variant = *query; /* borrows its lists */
        bool ok = climatology_days(query, analysis, element, &days, error);
        int year = span_length(query->days)    ? year_of(query->days.first)
                   : query->lead != NOT_CHOSEN ? days.years.to
                                               : year_of(analysis->station->span.last);
        variant.years = (YearSpan){year, year};
        if (!ok || !climatology_days(&variant, analysis, element, &shown, error)) {
            free(days.numbers);
            free(shown.numbers);
            return false;
        }
        Cycle *cycles = NEW(Cycle, 2);
        for (int method = 0; method < 2; method++) {
            variant.by_harmonics = method;
            climatology_cycle(&variant, &days, element, &cycles[method]);
        }
        Panel *panel = chart_add_panel(chart, AXIS_DAYS, ELEMENTS[element].unit);
        buffer_printf(&panel->title, "%s in %d against %s", ELEMENTS[element].code, year,
                      years_text(days.years).text);
        if (query->lead != NOT_CHOSEN)
            buffer_printf(&panel->title, ", forecasts of lead %d", query->lead);
        draw_cycle(panel, cycles, &shown);
        free(cycles);
        free(shown.numbers);
        free(days.numbers);
    }
    return true;
}

const View CYCLE_VIEW = {
    "cycle",
    "What is usual on each day of the year; the chart has both methods, under the year of --date",
    "station element day mean sd min max | q1 q2 q5 q10 q15 q20 q25 q30 q35 q40 q45 q50 q55 q60 "
    "q65 q70 q75 q80 q85 "
    "q90 q95 q98 q99 tercile1 tercile2 method from to rules lead",
    FILTERS_OF_DAYS | FILTER_PUBLIC | FILTER_ADJUSTED | FILTER_METHOD | FILTER_LEAD,
    .by_station = true,
    .uses_rules = true,
    .build = build_cycle,
    .fill = fill_cycle,
    .chart = chart_cycle,
};
