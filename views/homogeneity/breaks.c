#include "views/homogeneity/breaks.h"

#include "engine/pipeline/reviewing.h"
#include "storage/facts.h"
#include "views/statistics/trends.h"

ElementSet break_elements(const Query *query, const Station *station)
{
    return query_elements(query, station->elements & BREAK_ELEMENTS);
}

const char *why_not_compared(Analysis *analysis, Element element)
{
    Error ignored;
    const Blends *blends = element == ELEMENT_TG
                               ? analysis_blends(analysis, AUDIENCE_MIXED, TEMPERATURES, &ignored)
                               : NULL;
    if (blends && blends->derived_mean.derived)
        return "it is the mean of TX and TN, and follows their breaks";
    return place_has_position(analysis->station->place)
               ? "too few neighbours; it takes two that correlate well over ten shared years"
               : "the station has no position, and so no neighbours";
}

static void release_events(void *events)
{
    station_events_free(events);
}

static bool add_break_keys(Table *table, bool lists_all, Error *error)
{
    Analysis *analysis = table->analysis;
    const Station *station = analysis->station;
    const Breaks *all = analysis_breaks(analysis, error);
    StationEvents *events = table->state = NEW(StationEvents, 1);
    table->release = release_events;
    if (!all || !facts_load_events(analysis->workspace->store, station->id, events, error))
        return false;
    FOR_EACH_ELEMENT (element, break_elements(table->query, station)) {
        size_t before = table->row_count;
        FOR_EACH (const Break, found, all[element].list) {
            if (span_has(query_days(table->query, ALL_DAYS), month_start(found->month)))
                TABLE_ADD(table, BreakKey, element, &all[element], found);
        }
        if (lists_all && table->row_count == before)
            TABLE_ADD(table, BreakKey, element, &all[element], NULL);
        if (!all[element].neighbours)
            table_note(table, "%s %s is not compared: %s.", station->name, ELEMENTS[element].code,
                       why_not_compared(analysis, element));
    }
    if (!break_elements(table->query, station) && (lists_all || table->query->stations.count))
        table_note(table, "%s has no such series in which breaks are sought: %s.", station->name,
                   element_set_text(BREAK_ELEMENTS).text);
    return true;
}

static bool build_breaks(Table *table, Error *error)
{
    return add_break_keys(table, false, error);
}

static bool build_break_list(Table *table, Error *error)
{
    return add_break_keys(table, true, error);
}

static void row_nearest_event(Row *row, const StationEvents *events, Month month)
{
    const StationEvent *nearest = NULL;
    int reach = 2 * CALENDAR_DAYS;
    FOR_EACH (const StationEvent, event, *events) {
        if (!text_is(event->kind, EVENT_NOTE) && abs(event->day - month_start(month)) <= reach) {
            nearest = event;
            reach = abs(event->day - month_start(month));
        }
    }
    if (nearest)
        row_printf(row, "%s %s", nearest->kind, iso_date(nearest->day).text)->tone = TONE_MAGENTA;
    else
        row_skip(row, 1);
}

static void fill_break(const Table *table, const void *pointer, Row *row)
{
    static const Tone TONES[BREAK_STATUS_COUNT] = {TONE_WARNING, TONE_GOOD, TONE_CYAN, TONE_FAINT,
                                                   TONE_FAINT};
    const BreakKey *key = pointer;
    const Break *found = key->found;
    const Station *station = table->analysis->station;
    bool is_ratio = BREAK_RULES[key->element].is_ratio;
    row_text(row, station->id);
    row_text(row, ELEMENTS[key->element].code);
    if (!found) {
        row_skip(row, table_column(table, "status") - row->count);
        row_text(row, key->breaks->neighbours ? "no break" : "not compared")->tone = TONE_FAINT;
        row_skip(row, (int)table->columns.count - row->count);
        return;
    }
    const BreakReview *review =
        break_review_at(review_of(table->query->workspace, station), key->element, found->month);
    row_date(row, month_start(found->month));
    row_number(row, shown_size(key->element, found->size), 2);
    row_number(row, found->error * (is_ratio ? exp(found->size) : 1), 2);
    row_text(row, is_ratio ? "ratio" : ELEMENTS[key->element].unit);
    row_text(row, BREAK_STATUS_NAMES[found->status])->tone = TONES[found->status];
    row_nearest_event(row, table->state, found->month);
    row_text(row, review ? review->signature.reason : "");
    row_number(row, isnan(found->size) ? NAN : hypot(found->cosine, found->sine), 2);
    row_integer(row, key->breaks->neighbours);
    row_text(row, review ? review->signature.author : "");
    row_text(row, review ? review->signature.time : "");
}

#define BREAK_COLUMNS                                                                              \
    "station element date size error unit status history reason | seasonal neighbours author time"

const View BREAKS_VIEW = {
    "breaks",
    "Shifts against the neighbours, from their first month on: after less before, or for RR "
    "a ratio, with the standard error",
    BREAK_COLUMNS,
    FILTERS_OF_DAYS,
    .by_station = true,
    .steps = STEP_BIT(STEP_BREAKS),
    .has_no_days = true,
    .build = build_breaks,
    .fill = fill_break,
    .chart = chart_breaks,
};

const View BREAK_LIST_VIEW = {
    "breaks", "", BREAK_COLUMNS, .by_station = true, .build = build_break_list, .fill = fill_break};

bool adjusted_trends(const Query *query, Analysis *analysis, Element element, Trend trends[2],
                     Error *error)
{
    const IndexDefinition *index = workspace_index(query->workspace, ELEMENTS[element].code);
    Analysis *const both[] = {analysis_unadjusted(analysis), analysis_adjusted(analysis)};
    for (int i = 0; i < 2; i++) {
        const IndexSeries *series = analysis_index(both[i], index, error);
        if (!series)
            return false;
        Subject subject = {index, series, PERIOD_ANNUAL};
        trends[i] = trend_of(subject_yearly(&subject), leading_trend_span(query, &subject));
    }
    return true;
}

typedef struct {
    Element element;
    const Breaks *breaks;
    Trend trends[2];
    const char *why_not;
} AdjustmentKey;

static bool build_adjustments(Table *table, Error *error)
{
    Analysis *analysis = table->analysis;
    const Breaks *all = analysis_breaks(analysis, error);
    FOR_EACH_ELEMENT (
        element, all ? query_elements(table->query,
                                      blended_elements(analysis->workspace, analysis->station) &
                                          BREAK_ELEMENTS)
                     : 0) {
        AdjustmentKey key = {
            element, &all[element],
            .why_not = all[element].neighbours ? NULL : why_not_compared(analysis, element)};
        if (!adjusted_trends(table->query, analysis, element, key.trends, error))
            return false;
        table_add_key(table, &key, sizeof key);
    }
    return all != NULL;
}

static void fill_adjustment(const Table *table, const void *pointer, Row *row)
{
    const AdjustmentKey *key = pointer;
    int used = 0, decimals = key->element == ELEMENT_RR ? 1 : 3;
    FOR_EACH (const Break, found, key->breaks->list)
        used += break_is_used(found);
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_integer(row, key->breaks->neighbours);
    row_integer(row, key->why_not ? NAN : (double)used);
    row_years(row, key->trends[0].span);
    row_number(row, key->trends[0].slope, decimals);
    row_number(row, key->trends[1].slope, decimals);
    row_text(row, ELEMENTS[key->element].unit);
    if (key->why_not)
        row_printf(row, "not compared: %s", key->why_not);
    else
        row_text(row, isnan(key->trends[0].slope) ? "too few complete years for a trend" : "");
}

const View ADJUSTMENTS_VIEW = {
    "adjustments",
    "The breaks in use for each element, and the annual trend per decade before and after "
    "adjustment",
    "station element neighbours breaks from to trend adjusted unit note",
    FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_BREAKS),
    .has_no_days = true,
    .build = build_adjustments,
    .fill = fill_adjustment,
    .chart = chart_breaks,
};
