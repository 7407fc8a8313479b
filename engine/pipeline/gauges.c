#include "engine/pipeline/gauges.h"

#include "engine/pipeline/reanalysis.h"

Sites sites_with_height(const Workspace *workspace)
{
    Sites sites = {0};
    FOR_EACH (const Station *, station, workspace->map) {
        if (!isnan((*station)->place.height))
            PUSH(sites, site_of((*station)->place));
    }
    return sites;
}

DaySpan gauges_span(const Workspace *workspace, ElementSet elements)
{
    DaySpan span = NO_DAYS;
    FOR_EACH (const Station *, station, workspace->map) {
        ElementSet wanted = elements & blended_elements(workspace, *station);
        wanted |= wanted & ELEMENT_BIT(ELEMENT_TG) ? TEMPERATURES : 0;
        FOR_EACH (const SeriesInfo, series, (*station)->series)
            span = wanted & ELEMENT_BIT(series->element) ? span_union(span, series->span) : span;
    }
    return span;
}

DaySpan month_around(Day day)
{
    Date date = date_of(day);
    return (DaySpan){day - date.day + 1, day - date.day + days_in_month(date.year, date.month)};
}

DaySpan gauges_batch(const GaugeChoice *choice, DaySpan span)
{
    enum { MOST_VALUES = 60 << 20 };
    size_t series =
        MAX(choice->workspace->map.count * (size_t)__builtin_popcount(choice->elements), 1);
    int days = (int)MIN(MOST_VALUES / series, (size_t)span_length(span) - 1);
    return (DaySpan){month_around(span.first).first, month_around(span.first + days).last};
}

typedef struct {
    const GaugeChoice *choice;
    GaugeSet *set;
} Loading;

static bool is_own(const Blends *blends, Element element, Day day)
{
    const Blend *blend = blends_get(blends, element);
    if (blend->derived)
        return is_own(blends, ELEMENT_TX, day) && is_own(blends, ELEMENT_TN, day);
    return blends->donors[element].items[blend->sources[day - blend->checked.series.first]].own;
}

static void take_values(const GaugeChoice *choice, const Blends *blends, Element element,
                        DaySpan span, const Series *background, float *values)
{
    const Blend *blend = blends_get(blends, element);
    const Series *series = &blend->checked.series;
    DaySpan shared = span_overlap(span, series_span(series));
    for (Day day = shared.first; day <= shared.last; day++) {
        if (checked_is_usable(&blend->checked, day - series->first,
                              choice->workspace->rules.flags_advise) &&
            (!choice->own_only || is_own(blends, element, day)))
            values[day - span.first] =
                (float)(blend_number(blend, day - series->first) -
                        (background ? value_number(series_at(background, day)) : 0));
    }
}

static bool load_station(void *context, size_t place, Error *error)
{
    const Loading *loading = context;
    const GaugeChoice *choice = loading->choice;
    const Station *station = choice->workspace->map.items[place];
    ElementSet elements = choice->elements & blended_elements(choice->workspace, station);
    Analysis *analysis = analysis_new(choice->workspace, station);
    const Blends *blends = analysis_blends(analysis, choice->audience, elements, error);
    bool ok = blends;
    FOR_EACH_ELEMENT (element, choice->elements) {
        Gauges *gauges = &loading->set->of[element];
        float *values = gauges->days.items[place] = NEW(float, span_length(gauges->span));
        for (int i = 0; i < span_length(gauges->span); i++)
            values[i] = NAN;
        Series background = {0};
        bool departs = choice->departing & ELEMENT_BIT(element);
        ok = ok && (!departs || reanalysis_load(choice->workspace, station->place, element,
                                                &background, error));
        if (ok && (elements & ELEMENT_BIT(element)))
            take_values(choice, blends, element, gauges->span, departs ? &background : NULL,
                        values);
        series_free(&background);
    }
    analysis_free(analysis);
    return ok;
}

bool gauges_load(const GaugeChoice *choice, DaySpan span, const Effort *effort, GaugeSet *set,
                 Error *error)
{
    const StationMap *map = &choice->workspace->map;
    Sites known = sites_with_height(choice->workspace);
    *set = (GaugeSet){0};
    FOR_EACH_ELEMENT (element, choice->elements) {
        Gauges *gauges = &set->of[element];
        gauges->span = span;
        FOR_EACH (const Station *, station, *map) {
            Site site = site_of((*station)->place);
            site.height = isnan(site.height) ? sites_height_at(&known, &site) : site.height;
            PUSH(gauges->sites, site);
            PUSH(gauges->days, NULL);
        }
    }
    free(known.items);
    return threads_share(effort, map->count, load_station, &(Loading){choice, set}, error);
}

void gauges_free(GaugeSet *set)
{
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        FOR_EACH (float *, days, set->of[element].days)
            free(*days);
        free(set->of[element].days.items);
        free(set->of[element].sites.items);
    }
}
