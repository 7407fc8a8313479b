/* The stations, their series and their histories. */
#include "views/stations/stations.h"

#include "engine/pipeline/reviewing.h"
#include "engine/pipeline/summary.h"
#include "storage/facts.h"

#include <math.h>

Cell *row_class(Row *row, HomogeneityClass class)
{
    static const Tone TONES[CLASS_COUNT] = {TONE_GOOD, TONE_WARNING, TONE_BAD, TONE_FAINT};
    Cell *cell = row_text(row, CLASS_NAMES[class]);
    cell->tone = TONES[class];
    return cell;
}

void describe_station(const Station *station, Buffer *out)
{
    Place place = station->place;
    buffer_printf(out, "%s%s%s\n", station->id, *station->country ? ", " : "", station->country);
    for (size_t i = 0; i < station->aliases.count; i++)
        buffer_printf(out, "%s%s%s", i ? ", " : "Also ", station->aliases.items[i],
                      i + 1 == station->aliases.count ? "\n" : "");
    if (place_has_position(place))
        buffer_printf(out, "%.3f°%c %.3f°%c, ", fabs(place.latitude),
                      place.latitude < 0 ? 'S' : 'N', fabs(place.longitude),
                      place.longitude < 0 ? 'W' : 'E');
    else
        buffer_add(out, "Position unknown, ");
    if (isnan(place.height))
        buffer_add(out, "height unknown\n");
    else
        buffer_printf(out, "%s m\n", trimmed_number_text(place.height, 1).text);
    TextList providers = {0};
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (*series->provider)
            text_list_add_once(&providers, series->provider);
    }
    for (size_t i = 0; i < providers.count; i++)
        buffer_printf(out, "%s%s%s", i ? ", " : "From ", providers.items[i],
                      i + 1 == providers.count ? "\n" : "");
    text_list_free(&providers);
}

static bool build_stations(Table *table, Error *error)
{
    const Query *query = table->query;
    if ((!query->defers && !summaries_update(query->workspace, SUMMARY_STEPS, &query->stations,
                                             query->progress, error)) ||
        !add_station_keys(table, table->query->measure, error))
        return false;
    if (!query->workspace->stations.count)
        table_note(table, "There are no stations yet. `import` reads files, folders and archives.");
    return true;
}

void row_reviewed_class(Row *row, const Workspace *workspace, const Station *station)
{
    const StationReview *review = review_of(workspace, station);
    if (review->has_class)
        row_class(row, review->class)->mark =
            review_state(workspace, station) == REVIEW_OUTDATED ? "?" : "✓";
    else
        row_skip(row, 1);
}

HomogeneityClass leading_class(const Station *station, const Classes *classes)
{
    const ElementSet extremes = ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN);
    return combined_class(classes->classes, (station->elements & extremes) == extremes
                                                ? TEMPERATURES
                                                : ELEMENT_BIT(ELEMENT_RR));
}

static void fill_station(const Table *table, const void *key, Row *row)
{
    const Station *station = ((const StationKey *)key)->station;
    const Summary *summary = summary_of(table->query->workspace, station);
    YearSpan years = span_length(station->span) ? years_of_span(station->span) : (YearSpan){0, -1};
    row_text(row, station->id);
    row_text(row, station->name);
    row_number(row, station->place.latitude, 3);
    row_number(row, station->place.longitude, 3);
    row_number(row, station->place.height, 0);
    row_text(row, station->country);
    row_years(row, years);
    row_integer(row, year_count(years));
    bool is_known = (summary->known & SUMMARY_STEPS) == SUMMARY_STEPS;
    row_integer(row, is_known ? (double)summary->open_items : NAN)->tone =
        summary->open_items ? TONE_WARNING : TONE_FAINT;
    if (review_of(table->query->workspace, station)->has_class)
        row_reviewed_class(row, table->query->workspace, station);
    else if (is_known)
        row_class(row, leading_class(station, &summary->classes));
    else
        row_skip(row, 1);
    row_text(row, element_set_text(station->elements).text);
    row_years(row, summary->classes.years);
    row_measure(row, table->query, key);
    Buffer aliases = {0};
    FOR_EACH (char *, alias, station->aliases)
        buffer_printf(&aliases, "%s%s", aliases.length ? " " : "", *alias);
    row_text(row, buffer_text(&aliases));
    buffer_free(&aliases);
}

const View STATIONS_VIEW = {
    "stations",
    "Each station, with its open flags and its class: the reviewer's, or that of its temperature, "
    "or else its rain",
    "station name lat lon height country from to years open class elements | class_from class_to "
    "measure linked",
    FILTER_STATION | FILTER_ELEMENT,
    .has_no_days = true,
    .build = build_stations,
    .fill = fill_station,
};

static bool build_series(Table *table, Error *error)
{
    (void)error;
    FOR_EACH (const SeriesInfo, series, table->analysis->station->series) {
        if (query_elements(table->query, ELEMENT_BIT(series->element)))
            TABLE_ADD(table, const SeriesInfo *, series);
    }
    return true;
}

static void fill_series(const Table *table, const void *key, Row *row)
{
    const SeriesInfo *series = *(const SeriesInfo *const *)key;
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[series->element].code);
    row_text(row, series->source);
    row_date(row, series->span.first);
    row_date(row, series->span.last);
    row_integer(row, series->value_count);
    row_text(row, KIND_NAMES[series->kind]);
    row_text(row, PERMISSION_NAMES[series->permission]);
    row_text(row, series->provider);
}

const View SERIES_VIEW = {
    "series",
    "Each imported series",
    "station element series first last values kind permission provider",
    FILTER_STATION | FILTER_ELEMENT,
    .by_station = true,
    .has_no_days = true,
    .build = build_series,
    .fill = fill_series,
};

static void release_events(void *events)
{
    station_events_free(events);
}

static bool build_events(Table *table, Error *error)
{
    StationEvents *events = table->state = NEW(StationEvents, 1);
    table->release = release_events;
    if (!facts_load_events(table->query->workspace->store, table->analysis->station->id, events,
                           error))
        return false;
    FOR_EACH (const StationEvent, event, *events) {
        if (span_has(query_days(table->query, ALL_DAYS), event->day))
            TABLE_ADD(table, const StationEvent *, event);
    }
    return true;
}

static void fill_event(const Table *table, const void *key, Row *row)
{
    const StationEvent *event = *(const StationEvent *const *)key;
    row_text(row, table->analysis->station->id);
    row_date(row, event->day);
    row_text(row, event->kind);
    row_text(row, event->note);
}

const View EVENTS_VIEW = {
    "events",
    "Recorded moves and instrument changes",
    "station date event note",
    FILTER_STATION | FILTER_YEARS | FILTER_DATE,
    .by_station = true,
    .has_no_days = true,
    .build = build_events,
    .fill = fill_event,
};
