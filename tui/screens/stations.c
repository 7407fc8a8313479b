/* Screen 1: the network, and the selected station's record. */
#include "views/stations/stations.h"
#include "engine/pipeline/summary.h"
#include "tui/screens/parts.h"
#include "views/indices/subject.h"
#include "views/stations/coverage.h"

static const Station *station_at(const Pane *pane, size_t place)
{
    return ((const StationKey *)list_key(&pane->list, place))->station;
}

/* In a large network, flags and classes are looked up only as their rows come in sight. */

static void summarise_in_sight(App *app, const Pane *pane, size_t height)
{
    const List *list = &pane->list;
    StationRefs stations = {0};
    Error error;
    for (size_t place = list->cursor - MIN(list->cursor, height);
         place < MIN(list->cursor + height, list_count(list)); place++)
        PUSH(stations, station_at(pane, place));
    if (stations.count && !summaries_update(app->workspace, SUMMARY_STEPS, &stations, NULL, &error))
        app_say(app, TONE_FAINT, "%s", error.message);
    free(stations.items);
}

static bool summarise_all(void *workspace, const Progress *progress, Error *error)
{
    return summaries_update(workspace, SUMMARY_STEPS, &(StationRefs){0}, progress, error);
}

static bool load(App *app, Pane *pane, Error *error)
{
    const Measure *measure = app->selection.measure;
    if (measure && measure->needs_tail && !index_tail(selected_index(&app->selection)))
        measure = app->selection.measure = NULL;
    if (measure)
        selection_narrow(&app->selection, &pane->query);
    pane->query.measure = measure;
    pane->query.defers = pane_may_defer(app, pane);
    bool ok =
        pane_load(app, pane, &STATIONS_VIEW,
                  measure ? "name* measure=value years? open=flags? class station=id?"
                          : "name* years open=flags class from? to? station=id? height? elements?",
                  error);
    pane->query.defers = false;
    if (!ok)
        return false;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (station_at(pane, place) == selected_station(&app->selection))
            list_go(&pane->list, place);
    }
    if (!app->workspace->stations.count) {
        buffer_clear(&pane->table.notes);
        table_note(&pane->table,
                   "There are no stations yet. Press i to import files, folders or archives.");
    }
    return true;
}

static void follow(App *app, Pane *pane)
{
    select_station(&app->selection, station_at(pane, pane->list.cursor));
}

static void draw_coverage(App *app, const Station *station, Box *box)
{
    enum { CODE_WIDTH = 3, SHARE_WIDTH = 5 };
    Error error;
    const Record *record = analysis_record(app_analysis(app), station->elements, &error);
    if (!record || !station->elements) {
        draw_paragraph(box, record ? TONE_PLAIN : TONE_BAD,
                       record ? "It has no daily values yet." : error.message);
        return;
    }
    int width = box->width - CODE_WIDTH - SHARE_WIDTH;
    Box axis = box_take_top(box, 1);
    axis = (Box){axis.x + CODE_WIDTH, axis.y, width, axis.height};
    draw_text(axis, TONE_FAINT, number_text(year_of(station->span.first), 0).text);
    draw_text_right(axis, TONE_FAINT, number_text(year_of(station->span.last), 0).text);
    Buffer text = {0};
    FOR_EACH_ELEMENT (element, station->elements) {
        Box line = box_take_top(box, 1);
        draw_text(box_take_left(&line, CODE_WIDTH),
                  element == app->selection.element ? TONE_STRONG : TONE_PLAIN,
                  ELEMENTS[element].code);
        buffer_clear(&text);
        coverage_strip(record, element, station->span, width, &text);
        draw_text(box_take_left(&line, width), TONE_BLUE, buffer_text(&text));
        buffer_clear(&text);
        buffer_printf(&text, "%d%%",
                      (int)(100.0 * coverage_of(record, element, station->span).values /
                            span_length(station->span)));
        draw_text_right(line, TONE_FAINT, text.data);
    }
    buffer_free(&text);
}

static void draw(App *app, Pane *pane, Box box)
{
    Buffer text = {0};
    size_t count = pane->table.row_count;
    summarise_in_sight(app, pane, (size_t)box.height);
    if (pane->query.measure) {
        describe_measure(&pane->query, &text);
        draw_text(box_take_top(&box, 1), TONE_STRONG, text.data);
        draw_text(box_take_bottom(&box, 1), TONE_FAINT,
                  "< > index  t period  y years  r statistic    ! suspect; blank: too few years");
        buffer_clear(&text);
    }
    buffer_printf(&text, "%s station%s", count_text(count).text, plural(count));
    Box left = count ? box_split_left(&box, MAX(box.width * 3 / 5 - 2, box.width - 70)) : box;
    if (pane_draw(pane, left, text.data, true)) {
        const Station *station = selected_station(&app->selection);
        part_heading(&box, "", "%s", station->name);
        buffer_clear(&text);
        describe_station(station, &text);
        draw_paragraph(&box, TONE_PLAIN, text.data);
        draw_coverage(app, station, &box);
        buffer_clear(&text);
        describe_events(app, &text);
        draw_paragraph(&box, TONE_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
}

static bool handle(App *app, Pane *pane, Request request)
{
    if (request == REQUEST_PREVIOUS_STATION || request == REQUEST_NEXT_STATION) {
        list_move(&pane->list, request == REQUEST_NEXT_STATION ? 1 : -1);
        follow(app, pane);
        return true;
    }
    Error error;
    if (request >= REQUEST_SEARCH && request <= REQUEST_SORT &&
        !run_job(summarise_all, app->workspace, &error)) {
        app_complain(app, &error);
        return true;
    }
    if (request == REQUEST_EDIT)
        app_upkeep(app);
    if (request == REQUEST_ENTER)
        app_drill(app, pane->query.measure ? SCREEN_INDICES : SCREEN_DAILY, 0);
    return request == REQUEST_ENTER || request == REQUEST_EDIT;
}

static const View *subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    if (pane->query.measure)
        return &RANKING_VIEW;
    if (as_chart)
        PUSH(query->stations, selected_station(&app->selection));
    return as_chart ? &COVERAGE_VIEW : &STATIONS_VIEW;
}

static const Mode LIST_MODE = {
    load,
    draw,
    follow,
    handle,
    subject,
    .offers = {{REQUEST_ENTER, "open"},
               {REQUEST_SEARCH, "find"},
               {REQUEST_FILTER, "filter"},
               {REQUEST_SORT, "sort"},
               {REQUEST_RANK, "rank"},
               {REQUEST_IMPORT, "import"},
               {REQUEST_UPKEEP, "upkeep"},
               {REQUEST_RUN, "run"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_NOTE, "note"}},
};

const Screen STATIONS_SCREEN = {'1',
                                "Stations",
                                "Stations",
                                "the network, with open flags, classes and coverage.",
                                CONCERN_NETWORK,
                                {&LIST_MODE}};
