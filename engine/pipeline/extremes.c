#include "engine/pipeline/extremes.h"

#include "engine/pipeline/inputs.h"
#include "engine/stats/robust.h"
#include "engine/stats/trend.h"
#include "storage/system/threads.h"

#include <stdio.h>
#include <string.h>

static Element element_at(const Station *station, Hazard hazard)
{
    return station->elements & ELEMENT_BIT(HAZARDS[hazard].element) ? HAZARDS[hazard].element
                                                                    : HAZARDS[hazard].stand_in;
}

bool hazard_days(Analysis *analysis, Hazard hazard, Days *days, Error *error)
{
    Element element = element_at(analysis->station, hazard);
    const Blends *blends = analysis_blends(analysis, AUDIENCE_MIXED, ELEMENT_BIT(element), error);
    DaySpan span =
        blends ? series_value_span(&blends_get(blends, element)->checked.series) : NO_DAYS;
    *days = span_length(span) ? days_of_blend(blends_get(blends, element), years_of_span(span),
                                              &analysis->workspace->rules)
                              : (Days){{0, -1}, NO_DAYS, NULL};
    return blends;
}

typedef struct {
    Workspace *workspace;
    Extremes *extremes;
    Episodes (*found)[HAZARD_COUNT]; /* by station */
} Search;

static bool search_station(void *context, size_t number, Error *error)
{
    enum { YEARS_FOR_A_TREND = 20 };
    const Search *search = context;
    Analysis *analysis =
        analysis_new(search->workspace, &search->workspace->stations.items[number]);
    bool ok = true;
    for (Hazard hazard = 0; ok && hazard < HAZARD_COUNT; hazard++) {
        Days days;
        double yearly[MOST_YEARS];
        ok = hazard_days(analysis, hazard, &days, error);
        search->extremes->trends[number][hazard] = (ExtremeTrend){NAN, NAN, 0};
        if (!days.numbers)
            continue;
        hazard_values(hazard, &days);
        episodes_find(hazard, &days, &search->found[number][hazard]);
        hazard_yearly(hazard, &days, yearly);
        Trend trend =
            trend_of((Yearly){days.years, yearly}, yearly_value_span((Yearly){days.years, yearly}));
        if (trend.count >= YEARS_FOR_A_TREND && !isnan(trend.slope))
            search->extremes->trends[number][hazard] =
                (ExtremeTrend){trend.slope, trend.p, trend.count};
        free(days.numbers);
    }
    analysis_free(analysis);
    return ok;
}

static const Episode *worse_of(const Extreme *event, const Episode *so_far, const Episode *other)
{
    double sign = HAZARDS[event->hazard].tail;
    return !so_far || sign * other->peak > sign * so_far->peak ? other : so_far;
}

const Episode *extreme_at(const Extreme *event, size_t station)
{
    const Episode *worst = NULL;
    for (const Episode *episode = event->episodes; episode < event->episodes + event->episode_count;
         episode++)
        worst = (size_t)episode->station == station ? worse_of(event, worst, episode) : worst;
    return worst;
}

const Episode **extreme_by_station(const Extreme *event, size_t station_count)
{
    const Episode **worst = NEW(const Episode *, station_count);
    for (const Episode *episode = event->episodes; episode < event->episodes + event->episode_count;
         episode++)
        worst[episode->station] = worse_of(event, worst[episode->station], episode);
    return worst;
}

static double median_of_known(double *values, size_t count)
{
    size_t known = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(values[i]))
            values[known++] = values[i];
    }
    return known ? median(values, known) : NAN;
}

/* `spans` are those of the stations that have episodes. */
static Extreme summarise(const Extremes *extremes, Hazard hazard, Cluster cluster,
                         const DaySpan *spans, size_t station_count)
{
    const Episode *episodes = extremes->episodes[hazard].items + cluster.first;
    Extreme event = {.hazard = hazard,
                     .span = NO_DAYS,
                     .episodes = episodes,
                     .episode_count = cluster.count,
                     .peak = episodes,
                     .name = ""};
    double *periods = NEW(double, cluster.count), *trends = NEW(double, cluster.count);
    const Episode **worst = extreme_by_station(&event, station_count);
    for (const Episode *episode = episodes; episode < episodes + cluster.count; episode++) {
        event.span = span_union(event.span, episode->span);
        event.severity += episode->severity;
        event.peak = worse_of(&event, event.peak, episode);
        if (episode != worst[episode->station])
            continue;
        event.records += !isnan(episode->beaten);
        periods[event.stations] = episode->return_period;
        trends[event.stations++] = extremes->trends[episode->station][hazard].slope;
    }
    int measuring = 0;
    for (size_t i = 0; i < station_count; i++)
        measuring += span_length(span_overlap(spans[i], event.span)) > 0;
    event.severity /= MAX(measuring, event.stations) + 1;
    event.return_period = median_of_known(periods, (size_t)event.stations);
    event.trend = median_of_known(trends, (size_t)event.stations);
    free(worst);
    free(periods);
    free(trends);
    return event;
}

static int compare_events(const void *left, const void *right)
{
    const Extreme *a = left, *b = right;
    if (a->rank != b->rank || a->hazard != b->hazard)
        return a->rank != b->rank ? COMPARE(a->rank, b->rank) : COMPARE(a->hazard, b->hazard);
    return a->severity != b->severity ? COMPARE(b->severity, a->severity)
                                      : COMPARE(a->episodes, b->episodes);
}

static void add_events(const Search *search, Hazard hazard, const Site *sites)
{
    Extremes *extremes = search->extremes;
    const StationList *stations = &search->workspace->stations;
    DaySpan *spans = NEW(DaySpan, stations->count);
    for (size_t i = 0; i < stations->count; i++) {
        spans[i] = NO_DAYS;
        FOR_EACH (const SeriesInfo, series, stations->items[i].series) {
            if (search->found[i][hazard].count &&
                series->element == element_at(&stations->items[i], hazard))
                spans[i] = span_union(spans[i], series->span);
        }
        FOR_EACH (Episode, episode, search->found[i][hazard]) {
            episode->station = (int)i;
            PUSH(extremes->episodes[hazard], *episode);
        }
        free(search->found[i][hazard].items);
    }
    Clusters clusters = episodes_cluster(&extremes->episodes[hazard], sites);
    size_t first = extremes->events.count;
    int repeat = 0;
    FOR_EACH (const Cluster, cluster, clusters) {
        Extreme event = summarise(extremes, hazard, *cluster, spans, stations->count);
        repeat = cluster > clusters.items &&
                         extremes->episodes[hazard].items[cluster[-1].first].span.first ==
                             event.span.first
                     ? repeat + 1
                     : 1;
        snprintf(event.id.text, sizeof event.id.text, repeat > 1 ? "%.10s-%.10s-%d" : "%.10s-%.10s",
                 HAZARDS[hazard].name, iso_date(event.span.first).text, repeat);
        PUSH(extremes->events, event);
    }
    if (clusters.count)
        sort_items(extremes->events.items + first, clusters.count, sizeof(Extreme), compare_events);
    for (size_t i = first; i < extremes->events.count; i++)
        extremes->events.items[i].rank = (int)(i - first) + 1;
    free(clusters.items);
    free(spans);
}

static Extremes *find_extremes(Workspace *workspace, const Progress *progress, Error *error)
{
    size_t count = workspace->stations.count;
    Search search = {workspace, NEW(Extremes, 1), allocate(count, sizeof *search.found)};
    search.extremes->trends = allocate(count, sizeof *search.extremes->trends);
    bool ok = threads_share(&(Effort){0, progress, "Finding events", 0, 1}, count, search_station,
                            &search, error);
    Site *sites = NEW(Site, count);
    for (size_t i = 0; i < count; i++)
        sites[i] = site_of(workspace->stations.items[i].place);
    for (Hazard hazard = 0; hazard < HAZARD_COUNT; hazard++)
        add_events(&search, hazard, sites);
    SORT(search.extremes->events, compare_events);
    free(sites);
    free(search.found);
    if (!ok)
        extremes_free(search.extremes);
    return ok ? search.extremes : NULL;
}

/* The worst on that day; at the station, if one is. */
static Extreme *event_on(const Extremes *extremes, Hazard hazard, Day day, size_t station)
{
    Extreme *found = NULL;
    FOR_EACH (Extreme, event, extremes->events) {
        if (event->hazard != hazard || !span_has(event->span, day))
            continue;
        if (extreme_at(event, station))
            return event;
        found = found ? found : event;
    }
    return found;
}

static bool attach_remarks(const Workspace *workspace, Extremes *extremes, Error *error)
{
    FOR_EACH (Extreme, event, extremes->events)
        event->name = "";
    remarks_free(&extremes->remarks);
    bool ok = remarks_load(workspace->store, &extremes->remarks, error);
    extremes->subjects = reallocate(extremes->subjects, extremes->remarks.count, sizeof(Extreme *));
    for (size_t i = 0; i < extremes->remarks.count; i++) {
        const Remark *remark = &extremes->remarks.items[i];
        const Station *station = workspace_station(workspace, remark->station);
        Hazard hazard;
        Extreme *event = hazard_find(remark->hazard, &hazard)
                             ? event_on(extremes, hazard, remark->day,
                                        station ? station_number(workspace, station) : SIZE_MAX)
                             : NULL;
        extremes->subjects[i] = event;
        if (event && *remark->name)
            event->name = remark->name;
    }
    return ok;
}

const Extremes *workspace_extremes(Workspace *workspace, const Progress *progress, Error *error)
{
    Fingerprint print = inputs_of_all(workspace);
    if (!workspace->extremes || workspace->extremes->print != print) {
        extremes_free(workspace->extremes);
        workspace->extremes = find_extremes(workspace, progress, error);
    }
    if (!workspace->extremes)
        return NULL;
    workspace->extremes->print = print;
    return attach_remarks(workspace, workspace->extremes, error) ? workspace->extremes : NULL;
}

void extremes_free(Extremes *extremes)
{
    if (!extremes)
        return;
    for (Hazard hazard = 0; hazard < HAZARD_COUNT; hazard++)
        free(extremes->episodes[hazard].items);
    remarks_free(&extremes->remarks);
    free(extremes->subjects);
    free(extremes->trends);
    free(extremes->events.items);
    free(extremes);
}

const Extreme *extremes_find(const Extremes *extremes, const char *wanted, Error *error)
{
    FOR_EACH (const Extreme, event, extremes->events) {
        if (text_is(event->id.text, wanted) || (*wanted && text_is(event->name, wanted)))
            return event;
    }
    ShortText kind;
    size_t length = strcspn(wanted, "-");
    text_copy(kind.text, MIN(length + 1, sizeof kind.text), wanted);
    Hazard hazard;
    Day day;
    const Extreme *event = hazard_find(kind.text, &hazard) && wanted[length] &&
                                   parse_iso_date(wanted + length + 1, &day)
                               ? event_on(extremes, hazard, day, SIZE_MAX)
                               : NULL;
    if (!event)
        error_set(error, ERROR_FAILURE, "There is no event \"%.60s\". `show extremes` lists them.",
                  wanted);
    return event;
}

bool workspace_remark(Workspace *workspace, const Extreme *event, const char *name,
                      const char *note, Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    if (!name[strspn(name, " \t")] && !note[strspn(note, " \t")])
        return FAIL_USAGE(error, "Give the event a --name, or a note.");
    buffer_printf(summary, *name ? "Named the event %s \"%s\"" : "Noted on the event %s%s",
                  event->id.text, name);
    EntryNumber entry;
    return store_begin(store, error) &&
           store_end(store,
                     journal_next(store, &entry, error) &&
                         remarks_add(store, entry, HAZARDS[event->hazard].name,
                                     workspace->stations.items[event->peak->station].id,
                                     event->peak->peak_day, name, note, error) &&
                         journal_append(store, ACTION_NOTE, summary->data, note, error),
                     error);
}
