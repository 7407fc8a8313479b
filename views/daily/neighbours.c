/* The nearest stations on and around one day. */
#include "engine/pipeline/nearby.h"
#include "views/daily/reading.h"
#include "views/daily/review.h"

enum { DAYS_AROUND = 10, CHARTED_NEIGHBOURS = 3, LISTED_NEIGHBOURS = 8 };

static void add_background(Panel *panel, Element element, const Background *background,
                           DaySpan span)
{
    const double width = 2;
    Layer *band = panel_add_layer(panel, STYLE_BAND, TONE_GOOD, "expected");
    for (Day day = span.first; day <= span.last; day++) {
        const Estimate *estimate = background_on(background, day);
        double floor = TEMPERATURES & ELEMENT_BIT(element) ? -INFINITY : 0;
        if (estimate)
            layer_add_far(
                band, day,
                from_working(element, fmax(estimate->expected - width * estimate->sides[0], floor)),
                from_working(element, estimate->expected + width * estimate->sides[1]));
        else
            layer_add_far(band, day, NAN, NAN);
    }
}

bool review_chart(Chart *chart, const Query *query, Analysis *analysis, const SeriesInfo *series,
                  DaySpan span, Error *error)
{
    DaySpan shown =
        span_overlap((DaySpan){span.first - DAYS_AROUND, span.last + DAYS_AROUND}, ALL_DAYS);
    NearbyList nearby = {0};
    const Record *record = analysis_record(analysis, ELEMENT_BIT(series->element), error);
    const Backgrounds *backgrounds =
        record ? analysis_backgrounds(analysis, series->element, span, error) : NULL;
    bool ok = backgrounds &&
              nearby_load(query->workspace, analysis->station,
                          &(NearbyWanted){series->element, span.first, shown, CHARTED_NEIGHBOURS},
                          &nearby, error);
    if (ok) {
        Panel *panel = readings_panel(chart, query, analysis, series->element,
                                      record_series(record, series), shown);
        Layer *own = panel->layers.items[0];
        buffer_clear(&own->label);
        buffer_add(&own->label, "this station");
        add_background(panel, series->element, &backgrounds_of(backgrounds, series)->background,
                       shown);
        Layer *others =
            panel_add_layer(panel, own->style == STYLE_LINE ? STYLE_DASHED_LINE : STYLE_DOTS,
                            TONE_FAINT, "neighbours");
        FOR_EACH (const Nearby, neighbour, nearby) {
            for (Day day = shown.first; day <= shown.last + 1;
                 day++) /* the last, empty day parts the lines */
                layer_add(others, MIN(day, shown.last),
                          value_number(series_at(&neighbour->checked.series, day)));
        }
    }
    nearby_free(&nearby);
    return ok;
}

static void release_nearby(void *nearby)
{
    nearby_free(nearby);
}

static bool check_one_day(const Query *query, Error *error)
{
    return (span_length(query->days) && query->elements && query->stations.count) ||
           FAIL_USAGE(error, "The neighbours' values need --station, --element and --date.");
}

static bool build_neighbours(Table *table, Error *error)
{
    const Query *query = table->query;
    NearbyList *nearby = table->state = NEW(NearbyList, 1);
    table->release = release_nearby;
    if (!check_one_day(query, error))
        return false;
    Day day = query->days.first;
    FOR_EACH_ELEMENT (element, query->elements) {
        if (!nearby_load(query->workspace, table->analysis->station,
                         &(NearbyWanted){element, day, {day, day}, LISTED_NEIGHBOURS}, nearby,
                         error))
            return false;
    }
    FOR_EACH (const Nearby, neighbour, *nearby)
        TABLE_ADD(table, const Nearby *, neighbour);
    if (!place_has_position(table->analysis->station->place))
        table_note(table, "The station has no position, so it has no neighbours.");
    else if (!nearby->count)
        table_note(table, "No station within %d km has a value on this day.", NEARBY_REACH);
    return true;
}

static void fill_neighbour(const Table *table, const void *key, Row *row)
{
    const Nearby *nearby = *(const Nearby *const *)key;
    const Checked *checked = &nearby->checked;
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[checked->element].code);
    row_date(row, checked->series.first);
    row_text(row, nearby->neighbour.station->id);
    row_text(row, nearby->neighbour.station->name);
    row_number(row, nearby->neighbour.distance, 0);
    row_number(row, nearby->neighbour.rise, 0);
    row_reading(row, &(Reading){.element = checked->element,
                                .number = value_number(checked->series.values[0]),
                                .standing = checked->standings[0]});
    row_text(row, standing_name(checked->standings[0]));
}

static bool chart_neighbours(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                             Error *error)
{
    (void)notes;
    ElementSet elements = query_elements(query, analysis->station->elements);
    bool ok = check_one_day(query, error) && analysis_record(analysis, elements, error);
    FOR_EACH_ELEMENT (element, elements)
        ok = ok &&
             review_chart(chart, query, analysis,
                          record_series_on(&analysis->record, element, query->days.first)->info,
                          query->days, error);
    return ok;
}

const View NEIGHBOURS_VIEW = {
    "neighbours",
    "The nearest stations' values on one day; distances are in km and rises in m",
    "station element date neighbour name distance rise value decision",
    FILTER_STATION | FILTER_ELEMENT | FILTER_DATE,
    .by_station = true,
    .build = build_neighbours,
    .fill = fill_neighbour,
    .chart = chart_neighbours,
};
