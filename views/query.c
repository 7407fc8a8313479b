#include "views/query.h"

#include <string.h>

const char *const SCALE_NAMES[SCALE_COUNT] = {"value", "anomaly", "percentile"};

Query query_new(Workspace *workspace)
{
    return (Query){.workspace = workspace,
                   .years = {0, -1},
                   .days = NO_DAYS,
                   .lead = NOT_CHOSEN,
                   .hour = NOT_CHOSEN};
}

Query query_copy(const Query *query)
{
    Query copy = *query;
    copy.stations = (StationRefs){0};
    copy.indices = (IndexRefs){0};
    FOR_EACH (const Station *, station, query->stations)
        PUSH(copy.stations, *station);
    FOR_EACH (const IndexDefinition *, index, query->indices)
        PUSH(copy.indices, *index);
    return copy;
}

void query_free(Query *query)
{
    free(query->stations.items);
    free(query->indices.items);
    *query = query_new(query->workspace);
}

static bool add_each(Query *query, const char *list, bool (*add)(Query *, const char *, Error *),
                     Error *error)
{
    TextList names = text_split(list, ',');
    bool ok =
        names.count || FAIL_USAGE(error, "A filter is empty. Leave it out to get everything.");
    FOR_EACH (char *, name, names)
        ok = ok && add(query, *name, error);
    text_list_free(&names);
    return ok;
}

static bool add_station(Query *query, const char *name, Error *error)
{
    const Station *station = workspace_find_station(query->workspace, name, error);
    FOR_EACH (const Station *, chosen, query->stations) {
        if (*chosen == station)
            return true;
    }
    if (station)
        PUSH(query->stations, station);
    return station;
}

bool query_add_stations(Query *query, const char *list, Error *error)
{
    bool is_one_name = strchr(list, ',') && add_station(query, list, error);
    return is_one_name || add_each(query, list, add_station, error);
}

static bool add_element(Query *query, const char *code, Error *error)
{
    Element element;
    if (!element_find(code, &element))
        return FAIL_USAGE(error, "There is no element \"%s\". The elements are %s.", code,
                          element_set_text(ALL_ELEMENTS).text);
    query->elements |= ELEMENT_BIT(element);
    return true;
}

bool query_add_elements(Query *query, const char *list, Error *error)
{
    return add_each(query, list, add_element, error);
}

static bool add_index(Query *query, const char *name, Error *error)
{
    const IndexDefinition *index = workspace_index(query->workspace, name);
    if (!index)
        return FAIL_USAGE(error, "There is no index \"%s\". `show definitions` lists them.", name);
    FOR_EACH (const IndexDefinition *, chosen, query->indices) {
        if (*chosen == index)
            return true;
    }
    PUSH(query->indices, index);
    return true;
}

bool query_add_indices(Query *query, const char *list, Error *error)
{
    return add_each(query, list, add_index, error);
}

static bool add_period(Query *query, const char *name, Error *error)
{
    Period period;
    if (!period_find(name, &period))
        return FAIL_USAGE(error,
                          "There is no period \"%s\". The periods are annual, ondjfm, amjjas, djf, "
                          "mam, jja, son, and jan to dec.",
                          name);
    query->periods |= PERIOD_BIT(period);
    return true;
}

bool query_add_periods(Query *query, const char *list, Error *error)
{
    return add_each(query, list, add_period, error);
}

StationRefs query_stations(const Query *query)
{
    StationRefs stations = {0};
    FOR_EACH (const Station *, station, query->stations)
        PUSH(stations, *station);
    for (size_t i = 0; !query->stations.count && i < query->workspace->stations.count; i++)
        PUSH(stations, &query->workspace->stations.items[i]);
    return stations;
}

static void offer_index(const Query *query, const IndexDefinition *index, IndexRefs *indices)
{
    if (query_elements(query, index_elements(index)))
        PUSH(*indices, index);
}

IndexRefs query_indices(const Query *query)
{
    IndexRefs indices = {0};
    FOR_EACH (const IndexDefinition *, index, query->indices)
        offer_index(query, *index, &indices);
    for (Category category = 0; !query->indices.count && category < CATEGORY_COUNT; category++) {
        FOR_EACH (IndexDefinition *, index, query->workspace->indices) {
            if ((*index)->category == category)
                offer_index(query, *index, &indices);
        }
    }
    return indices;
}

ElementSet query_elements(const Query *query, ElementSet available)
{
    return query->elements ? query->elements & available : available;
}

DaySpan query_days(const Query *query, DaySpan span)
{
    if (year_count(query->years))
        span = span_overlap(span, span_of_years(query->years));
    return span_length(query->days) ? span_overlap(span, query->days) : span;
}

YearSpan query_years(const Query *query, YearSpan years)
{
    return year_count(query->years)
               ? (YearSpan){MAX(years.from, query->years.from), MIN(years.to, query->years.to)}
               : years;
}

YearSpans query_spans(const Query *query, const YearSpans *standard)
{
    return year_count(query->years) ? (YearSpans){{query->years}, 1} : *standard;
}

static void note_absence(const Analysis *analysis, const IndexDefinition *index,
                         const IndexSeries *series, Buffer *notes)
{
    buffer_separate(notes, "\n");
    buffer_printf(notes, "%s: ", analysis->station->name);
    index_explain_absence(index, series, &analysis->workspace->rules, notes);
}

static bool add_subjects(const Query *query, Analysis *analysis, const IndexDefinition *index,
                         PeriodSet periods, SubjectList *subjects, Buffer *notes, Error *error)
{
    static const IndexSeries NO_INPUT = {.absence = ABSENCE_NO_INPUT};
    const IndexSeries *series =
        analysis_has_index(analysis, index) ? analysis_index(analysis, index, error) : &NO_INPUT;
    if (!series)
        return false;
    bool was_named = query->indices.count > 0;
    if (series->absence && was_named)
        note_absence(analysis, index, series, notes);
    if (!(periods & index_periods(index)) && was_named) {
        buffer_separate(notes, "\n");
        buffer_printf(notes, "%s has one value a year: its only period is annual.", index->name);
    }
    for (Period period = 0; series != &NO_INPUT && period < PERIOD_COUNT; period++) {
        if (periods & index_periods(index) & PERIOD_BIT(period))
            PUSH(*subjects, (Subject){index, series, period});
    }
    return true;
}

bool query_subjects(const Query *query, Analysis *analysis, SubjectFilter filter,
                    SubjectList *subjects, Buffer *notes, Error *error)
{
    IndexRefs indices = query_indices(query);
    PeriodSet fallback = filter.for_chart ? PERIOD_BIT(PERIOD_ANNUAL) : ALL_PERIODS;
    bool ok = true;
    *subjects = (SubjectList){0};
    FOR_EACH (const IndexDefinition *, index, indices) {
        if (!ok || (filter.for_chart && !query->indices.count && subjects->count))
            break;
        if (!filter.extremes_only || index_tail(*index)) {
            ok = add_subjects(query, analysis, *index, query->periods ? query->periods : fallback,
                              subjects, notes, error);
        } else if (query->indices.count) {
            buffer_separate(notes, "\n");
            buffer_printf(notes,
                          "%s is no highest or lowest value, so it has no return values. TXx, TNx, "
                          "TXn, TNn, RX1day and RX5day have.",
                          (*index)->name);
        }
    }
    free(indices.items);
    return ok;
}
