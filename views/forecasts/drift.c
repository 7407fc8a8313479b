/* The climatology of each lead time, against that of the shortest. */
#include "views/climatology/cycle.h"
#include "views/forecasts/forecasts.h"
#include "views/indices/subject.h"

typedef struct {
    Sideline line;
    int place;
    double mean, deviation, drift, spread_ratio, bias;
    YearSpan years;
} DriftKey;

/* What the leads of one element are compared with, over the years of its shortest lead. */
typedef struct {
    ElementSet element;
    Query query; /* borrows its lists */
    Cycle shortest, observed, own;
} Yardstick;

static bool load_cycle(const Table *table, Query *query, Element element, int lead, Cycle *cycle,
                       Error *error)
{
    Days days;
    query->lead = lead;
    bool ok = climatology_days(query, table->analysis, element, &days, error);
    query->years = days.years;
    climatology_cycle(query, &days, element, cycle);
    free(days.numbers);
    return ok;
}

static bool load_yardstick(const Table *table, Element element, Yardstick *stick, Error *error)
{
    SidelineList lines;
    stick->element = stick->query.elements = ELEMENT_BIT(element);
    stick->query.years = table->query->years;
    stick->query.lead = NOT_CHOSEN;
    bool ok = chosen_forecasts(&stick->query, table->analysis, &lines, error) &&
              load_cycle(table, &stick->query, element, lines.count ? lines.items[0].number : 0,
                         &stick->shortest, error) &&
              load_cycle(table, &stick->query, element, NOT_CHOSEN, &stick->observed, error);
    free(lines.items);
    return ok;
}

static bool add_lead(Table *table, Sideline line, const Series *forecast, Error *error)
{
    Yardstick *stick = table->state;
    if (!(ELEMENT_BIT(line.element) & CYCLE_ELEMENTS))
        return true;
    if (stick->element != ELEMENT_BIT(line.element) &&
        !load_yardstick(table, line.element, stick, error))
        return false;
    Days days = days_of_series(forecast, stick->query.years);
    climatology_cycle(table->query, &days, line.element, &stick->own);
    free(days.numbers);
    for (int i = 0; i < CYCLE_DAYS; i++) {
        const CycleDay *own = &stick->own.days[i], *shortest = &stick->shortest.days[i];
        TABLE_ADD(table, DriftKey, line, i, own->mean, own->deviation, own->mean - shortest->mean,
                  shortest->deviation > 0 ? own->deviation / shortest->deviation : NAN,
                  own->mean - stick->observed.days[i].mean, stick->query.years);
    }
    return true;
}

static bool build_drift(Table *table, Error *error)
{
    Yardstick *stick = table->state = NEW(Yardstick, 1);
    stick->query = *table->query;
    return add_forecast_keys(table, add_lead, error);
}

static void fill_drift(const Table *table, const void *pointer, Row *row)
{
    const DriftKey *key = pointer;
    const double numbers[] = {key->mean, key->deviation, key->drift, key->spread_ratio, key->bias};
    row_forecast(row, table, key->line);
    row_cycle_day(row, key->place);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        row_number(row, numbers[i], 2);
    row_text(row, table->query->by_harmonics ? "harmonic" : "window");
    row_years(row, key->years);
    row_rules(row, table);
}

static void draw_drift(Chart *chart, const Table *table, size_t first, size_t end, int turn)
{
    const DriftKey *keys = table_key(table, first);
    const ElementInfo *info = &ELEMENTS[keys->line.element];
    Layer *observed = NULL;
    if (!turn) {
        Panel *panel = chart_add_panel(chart, AXIS_MONTHS, info->unit);
        buffer_printf(&panel->title, "Mean %s by lead time, %s", info->code,
                      years_text(keys->years).text);
        observed = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_STRONG, "observed");
        buffer_add(&chart_add_panel(chart, AXIS_MONTHS, info->unit)->title,
                   "Drift from the shortest lead");
    }
    Layer *mean = add_lead_layer(chart, 1, STYLE_LINE, keys->line, turn),
          *drift = add_lead_layer(chart, 0, STYLE_LINE, keys->line, turn);
    for (const DriftKey *key = keys; key < keys + (end - first); key++) {
        double month = 0.5 + 12.0 * key->place / CYCLE_DAYS;
        layer_add(mean, month, key->mean);
        layer_add(drift, month, key->drift);
        if (observed)
            layer_add(observed, month, key->mean - key->bias);
    }
}

static bool chart_drift(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                        Error *error)
{
    return chart_forecasts(&DRIFT_VIEW, draw_drift, chart, query, analysis, notes, error);
}

const View DRIFT_VIEW = {
    "drift",
    "The daily climatology of each lead time, its drift from the shortest lead, and its bias",
    "station element lead day mean sd drift sd_ratio bias | method from to rules",
    FORECAST_FILTERS | FILTER_METHOD,
    .by_station = true,
    .uses_rules = true,
    .build = build_drift,
    .fill = fill_drift,
    .chart = chart_drift,
};
