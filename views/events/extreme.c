/* One extreme event, station by station. */
#include "engine/stats/trend.h"
#include "storage/system/threads.h"
#include "views/events/extremes.h"
#include "views/indices/subject.h"
#include "views/statistics/trends.h"

typedef struct {
    const Query *query;
    const Extreme *event;
    double *anomalies; /* by station */
} Anomalies;

/* Against the whole record's window climatology: the mean over the event's days, or for rain the
 * total, which for a drought starts with the days that its first value sums. */
static bool find_anomaly(void *context, size_t number, Error *error)
{
    const Anomalies *all = context;
    Workspace *workspace = all->query->workspace;
    const HazardInfo *info = &HAZARDS[all->event->hazard];
    DaySpan span = {all->event->span.first - MAX(info->summed - 1, 0), all->event->span.last};
    all->anomalies[number] = NAN;
    if (!span_length(span_overlap(span, workspace->stations.items[number].span)))
        return true;
    Analysis *analysis = analysis_new(workspace, &workspace->stations.items[number]);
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
        all->anomalies[number] = info->element == ELEMENT_RR ? sum : sum / count;
    free(days.numbers);
    analysis_free(analysis);
    return ok;
}

/* The caller frees them, also after a failure. */
static bool find_anomalies(Anomalies *all, Error *error)
{
    size_t count = all->query->workspace->stations.count;
    all->anomalies = NEW(double, count);
    return threads_share(&(Effort){0, all->query->progress, "Mapping", 0, 1}, count, find_anomaly,
                         all, error);
}

bool map_of_extreme(const Query *query, const Extreme *event, Map *map, Error *error)
{
    const StationList *stations = &query->workspace->stations;
    const ElementInfo *element = &ELEMENTS[HAZARDS[event->hazard].element];
    Anomalies all = {query, event, NULL};
    bool ok = find_anomalies(&all, error);
    *map = (Map){.marks = {[PIN_RINGED] = "record broken"}};
    buffer_printf(&map->title, "%s anomaly of %s (%s)", element->is_amount ? "Total" : "Mean",
                  element->code, element->unit);
    for (size_t i = 0; ok && i < stations->count; i++) {
        const Episode *episode = extreme_at(event, i);
        if (place_has_position(stations->items[i].place) && (episode || !isnan(all.anomalies[i])))
            PUSH(map->pins, (Pin){&stations->items[i], all.anomalies[i],
                                  episode && !isnan(episode->beaten) ? PIN_RINGED : PIN_PLAIN});
    }
    map_fit_scale(map, element->is_amount ? PALETTE_DRY_TO_WET : PALETTE_COLD_TO_WARM, 0);
    free(all.anomalies);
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
    Anomalies all = {table->query, chosen_extreme(table->query, error), NULL};
    bool ok = all.event && find_anomalies(&all, error);
    for (size_t i = 0; ok && i < workspace->stations.count; i++) {
        if (extreme_at(all.event, i))
            TABLE_ADD(table, EpisodeKey, all.event, extreme_at(all.event, i), all.anomalies[i]);
    }
    if (ok && !table->query->is_brief) {
        extreme_title(all.event, &table->notes);
        buffer_add(&table->notes, ".\n");
        describe_extreme(workspace, all.event, &table->notes);
    }
    free(all.anomalies);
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
