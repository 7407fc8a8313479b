/* One extreme event, station by station. */
#include "engine/stats/trend.h"
#include "storage/system/threads.h"
#include "views/events/extremes.h"
#include "views/indices/subject.h"
#include "views/statistics/trends.h"

/* For a drought, they start with the days that its first value sums. */
static DaySpan days_of_event(const Extreme *event)
{
    return (DaySpan){event->span.first - MAX(HAZARDS[event->hazard].summed - 1, 0),
                     event->span.last};
}

typedef struct {
    const Query *query;
    const Extreme *event;
    Pin *pins;
} Anomalies;

/* Against the whole record's window climatology: the mean over the event's days, or for rain the
 * total. */
static bool find_anomaly(void *context, size_t number, Error *error)
{
    const Anomalies *all = context;
    Workspace *workspace = all->query->workspace;
    const HazardInfo *info = &HAZARDS[all->event->hazard];
    DaySpan span = days_of_event(all->event);
    Analysis *analysis = analysis_new(workspace, all->pins[number].station);
    Days days;
    bool ok = hazard_days(analysis, all->event->hazard, &days, error);
    double sum = 0, count = 0;
    for (Day day = span.first; day <= span.last; day++) {
        double value = days_at(&days, day),
               anomaly =
                   isnan(value)
                       ? NAN
                       : value - cycle_judge(&days, workspace->rules.half_window, day, value).mean;
        sum += isnan(anomaly) ? 0 : anomaly;
        count += !isnan(anomaly);
    }
    if (5 * count >= 4 * span_length(span))
        all->pins[number].value = info->element == ELEMENT_RR ? sum : sum / count;
    free(days.numbers);
    analysis_free(analysis);
    return ok;
}

bool extreme_measure_pins(const Query *query, const Extreme *event, Pin *pins, size_t count,
                          Error *error)
{
    return threads_share(&(Effort){0, query->progress, "Mapping", 0, 1}, count, find_anomaly,
                         &(Anomalies){query, event, pins}, error);
}

void extreme_fit_scale(const Extreme *event, Map *map)
{
    map_fit_scale(map,
                  ELEMENTS[HAZARDS[event->hazard].element].is_amount ? PALETTE_DRY_TO_WET
                                                                     : PALETTE_COLD_TO_WARM,
                  0);
}

static bool was_measuring(const Station *station, const Extreme *event)
{
    const HazardInfo *info = &HAZARDS[event->hazard];
    bool found = false;
    FOR_EACH (const SeriesInfo, series, station->series)
        found |= (series->element == info->element || series->element == info->stand_in) &&
                 span_length(span_overlap(series->span, days_of_event(event)));
    return found;
}

bool map_of_extreme(const Query *query, const Extreme *event, Map *map, Error *error)
{
    const StationList *stations = &query->workspace->stations;
    const ElementInfo *element = &ELEMENTS[HAZARDS[event->hazard].element];
    const Episode **worst = extreme_by_station(event, stations->count);
    *map = (Map){.marks = {[PIN_RINGED] = "record broken"}};
    buffer_printf(&map->title, "%s anomaly of %s (%s)", element->is_amount ? "Total" : "Mean",
                  element->code, element->unit);
    for (size_t i = 0; i < stations->count; i++) {
        const Station *station = &stations->items[i];
        if (place_has_position(station->place) && (worst[i] || was_measuring(station, event)))
            PUSH(map->pins, (Pin){station, NAN,
                                  worst[i] && !isnan(worst[i]->beaten) ? PIN_RINGED : PIN_PLAIN});
    }
    free(worst);
    bool ok = query->defers ||
              extreme_measure_pins(query, event, map->pins.items, map->pins.count, error);
    extreme_fit_scale(event, map);
    return ok;
}

typedef struct {
    const Extreme *event;
    const Episode *episode;
    double anomaly;
} EpisodeKey;

static bool build_extreme(Table *table, Error *error)
{
    const Workspace *workspace = table->query->workspace;
    const Extreme *event = chosen_extreme(table->query, error);
    if (!event)
        return false;
    const Episode **worst = extreme_by_station(event, workspace->stations.count);
    LIST(Pin) pins = {0};
    for (size_t i = 0; i < workspace->stations.count; i++) {
        if (worst[i])
            PUSH(pins, (Pin){&workspace->stations.items[i], NAN, PIN_PLAIN});
    }
    bool ok = extreme_measure_pins(table->query, event, pins.items, pins.count, error);
    FOR_EACH (const Pin, pin, pins)
        TABLE_ADD(table, EpisodeKey, event, worst[station_number(workspace, pin->station)],
                  pin->value);
    if (ok && !table->query->is_brief) {
        extreme_title(event, &table->notes);
        buffer_add(&table->notes, ".\n");
        describe_extreme(workspace, event, &table->notes);
    }
    free(worst);
    free(pins.items);
    return ok;
}

static void fill_episode(const Table *table, const void *pointer, Row *row)
{
    const EpisodeKey *key = pointer;
    const Episode *episode = key->episode;
    const Workspace *workspace = table->query->workspace;
    const ExtremeTrend *trend = &workspace->extremes->trends[episode->station][key->event->hazard];
    row_text(row, workspace->stations.items[episode->station].id);
    row_text(row, workspace->stations.items[episode->station].name);
    row_date(row, episode->span.first);
    row_date(row, episode->span.last);
    row_number(row, episode->peak, 1);
    row_date(row, episode->peak_day);
    row_number(row, key->anomaly, 1);
    row_number(row, episode->beaten, 1);
    row_integer(row, episode->return_period);
    row_number(row, trend->slope, 2);
    row_number(row, trend->p, AS_PROBABILITY);
    row_text(row, key->event->id.text);
    row_text(row, HAZARDS[key->event->hazard].unit);
    row_rules(row, table);
}

/* At the event's station with the longest record. */
static bool add_trend_panel(Chart *chart, Workspace *workspace, const Extreme *event, Error *error)
{
    const HazardInfo *info = &HAZARDS[event->hazard];
    const Episode *longest = event->peak;
    for (const Episode *episode = event->episodes; episode < event->episodes + event->episode_count;
         episode++) {
        if (workspace->extremes->trends[episode->station][event->hazard].years >
            workspace->extremes->trends[longest->station][event->hazard].years)
            longest = extreme_at(event, (size_t)episode->station);
    }
    Analysis *analysis = analysis_new(workspace, &workspace->stations.items[longest->station]);
    Days days;
    double values[MOST_YEARS];
    bool ok = hazard_days(analysis, event->hazard, &days, error);
    if (ok) {
        hazard_values(event->hazard, &days);
        hazard_yearly(event->hazard, &days, values);
        Yearly yearly = {days.years, values};
        Trend trend = trend_of(yearly, yearly_value_span(yearly));
        Panel *panel = chart_add_panel(chart, AXIS_YEARS, info->unit);
        buffer_printf(&panel->title, "Each year's %s %s at %s",
                      info->tail == TAIL_HIGH ? "highest" : "lowest", info->quantity,
                      analysis->station->name);
        add_yearly_layer(panel, STYLE_LINE, TONE_BLUE, "", yearly, days.years);
        add_trend_layer(panel, &trend, TONE_GOOD);
        layer_add(panel_add_layer(panel, STYLE_RINGS, TONE_BAD, "this event"),
                  year_of(longest->peak_day), longest->peak);
    }
    free(days.numbers);
    analysis_free(analysis);
    return ok;
}

static bool chart_extreme(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    (void)analysis, (void)notes;
    const Extreme *event = chosen_extreme(query, error);
    Map map = {.cells = NULL};
    bool ok = event && map_of_extreme(query, event, &map, error);
    if (ok && map.pins.count)
        map_add_picture(chart, &map, query->has_area ? &query->area : NULL);
    if (ok)
        extreme_title(event, &chart->title);
    map_free(&map);
    return ok && add_trend_panel(chart, query->workspace, event, error);
}

const View EXTREME_VIEW = {
    "extreme",
    "One --event station by station: its peak, the record that it broke, its return period, and "
    "the trend a decade of the yearly extreme",
    "station name from to peak peak_date anomaly old_record return_period trend p | event unit "
    "rules",
    FILTER_EVENT | FILTER_YEARS | FILTER_DATE | FILTER_AREA,
    .uses_rules = true,
    .build = build_extreme,
    .fill = fill_episode,
    .chart = chart_extreme,
};
