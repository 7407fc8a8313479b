#include "views/climatology/cycle.h"

#include "views/indices/subject.h"

bool climatology_days(const Query *query, Analysis *analysis, Element element, Days *days,
                      Error *error)
{
    const Rules *rules = &query->workspace->rules;
    const Blends *blends = analysis_blends(analysis, query->audience, ELEMENT_BIT(element), error);
    *days = (Days){{0, -1}, NO_DAYS, NULL};
    if (!blends)
        return false;
    const Blend *blend = blends_get(blends, element);
    DaySpan record = series_value_span(&blend->checked.series), base = span_of_years(rules->base);
    bool has_base =
        !span_length(record) || 2 * span_length(span_overlap(record, base)) >= span_length(base);
    *days = days_of_blend(blend,
                          year_count(query->years) ? query->years
                          : has_base               ? rules->base
                                                   : years_of_span(record),
                          rules);
    return true;
}

/* A mean of directions would be meaningless. */
static ElementSet cycle_elements(const Query *query, const Analysis *analysis)
{
    return query_elements(query, blended_elements(query->workspace, analysis->station) &
                                     ~ELEMENT_BIT(ELEMENT_DD));
}

static void make_cycle(const Rules *rules, const Days *days, Element element, bool by_harmonics,
                       Cycle *cycle)
{
    if (by_harmonics)
        cycle_by_harmonics(days, rules->harmonics, !(TEMPERATURES & ELEMENT_BIT(element)), cycle);
    else
        cycle_by_window(days, rules->half_window, cycle);
}

typedef struct {
    YearSpan years;
    Cycle cycle;
} Climatology;

static bool build_cycle(Table *table, Error *error)
{
    const Query *query = table->query;
    Climatology *all = table->state = NEW(Climatology, ELEMENT_COUNT);
    FOR_EACH_ELEMENT (element, cycle_elements(query, table->analysis)) {
        Days days;
        if (!climatology_days(query, table->analysis, element, &days, error))
            return false;
        all[element].years = days.years;
        make_cycle(&query->workspace->rules, &days, element, query->by_harmonics,
                   &all[element].cycle);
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
    if (!table->row_count && query->stations.count)
        table_note(table, "%s has no such series with an annual cycle. Wind direction has none.",
                   table->analysis->station->name);
    return true;
}

static void fill_cycle(const Table *table, const void *pointer, Row *row)
{
    const CycleKey *key = pointer;
    const Climatology *climatology = (const Climatology *)table->state + key->element;
    const CycleDay *day = &climatology->cycle.days[key->place];
    Date date = date_of(day_of(CYCLE_YEAR, 1, 1) + key->place);
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_printf(row, "%02d-%02d", date.month, date.day);
    row_number(row, day->mean, 2);
    row_number(row, day->deviation, 2);
    row_number(row, day->lowest, 1);
    row_number(row, day->highest, 1);
    for (int i = 0; i < CYCLE_QUANTILES; i++)
        row_number(row, day->quantiles[i], 1);
    row_text(row, table->query->by_harmonics ? "harmonic" : "window");
    row_years(row, climatology->years);
    row_rules(row, table);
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
    const Rules *rules = &query->workspace->rules;
    int year = year_of(span_length(query->days) ? query->days.first : analysis->station->span.last);
    FOR_EACH_ELEMENT (element, cycle_elements(query, analysis)) {
        Days days;
        if (!climatology_days(query, analysis, element, &days, error))
            return false;
        Days shown = days_of_blend(blends_get(&analysis->blends[query->audience], element),
                                   (YearSpan){year, year}, rules);
        Cycle *cycles = NEW(Cycle, 2);
        for (int method = 0; method < 2; method++)
            make_cycle(rules, &days, element, method, &cycles[method]);
        Panel *panel = chart_add_panel(chart, AXIS_DAYS, ELEMENTS[element].unit);
        buffer_printf(&panel->title, "%s in %d against %s", ELEMENTS[element].code, year,
                      years_text(days.years).text);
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
    "q90 q95 q98 q99 tercile1 tercile2 method from to rules",
    FILTERS_OF_DAYS | FILTER_PUBLIC | FILTER_ADJUSTED | FILTER_METHOD,
    .by_station = true,
    .uses_rules = true,
    .build = build_cycle,
    .fill = fill_cycle,
    .chart = chart_cycle,
};
