/* Screen 3: all elements by day, and a calendar of coverage and flags to drill into. */
#include "tui/screens/parts.h"
#include "views/climatology/unusual.h"
#include "views/daily/reading.h"
#include "views/stations/coverage.h"

enum { MODE_DAYS, MODE_CALENDAR };

static Day day_at(const Pane *pane, size_t place)
{
    return *(const Day *)list_key(&pane->list, place);
}

static Element element_of_cell(const Pane *pane)
{
    Element element = ELEMENT_TX;
    element_find(pane->list.columns.items[pane->list.cell].heading.text, &element);
    return element;
}

static bool load_days(App *app, Pane *pane, Error *error)
{
    const Selection *selection = &app->selection;
    pane->query.years = selection->years;
    pane->query.blended = selection->blended;
    pane->query.audience = selection->audience;
    pane->query.scale = selection->scale;
    ElementSet elements = readings_elements(&pane->query, app_analysis(app));
    Buffer columns = {0};
    buffer_printf(&columns, "date %s", element_set_text(elements).text);
    bool ok = pane_load(app, pane, &DAYS_VIEW, columns.data, error);
    buffer_free(&columns);
    pane->list.cell = 1 + __builtin_popcount(elements & (ELEMENT_BIT(selection->element) - 1));
    for (size_t place = 0, count = list_count(&pane->list); place < count; place++) {
        if (!place || abs(day_at(pane, place) - selection->day) <
                          abs(day_at(pane, pane->list.cursor) - selection->day))
            pane->list.cursor = place;
    }
    return ok;
}

static void follow_day(App *app, Pane *pane)
{
    select_day(&app->selection, day_at(pane, pane->list.cursor));
    if (element_of_cell(pane) != app->selection.element)
        select_element(&app->selection, element_of_cell(pane));
}

static Reading current_reading(App *app, const Pane *pane)
{
    return reading_on(&pane->query, app_analysis(app), app->selection.element, app->selection.day);
}

static void draw_days(App *app, Pane *pane, Box box)
{
    const Selection *selection = &app->selection;
    Box below = box_take_bottom(&box, box.height > 30 ? 6 : 4);
    Buffer text = {0};
    buffer_printf(&text, "%s: %s", selected_station(selection)->name,
                  !selection->blended                      ? "its own series"
                  : selection->audience == AUDIENCE_PUBLIC ? "public blend"
                                                           : "blended");
    if (selection->scale)
        buffer_add(&text,
                   selection->scale == SCALE_ANOMALY ? ", as anomalies" : ", as percentiles");
    if (pane_draw(pane, box, text.data, true)) {
        Reading reading = current_reading(app, pane);
        const ElementInfo *info = &ELEMENTS[reading.element];
        const char *flag = reading.flag == FLAG_VALID     ? "valid"
                           : reading.flag == FLAG_SUSPECT ? "suspect"
                                                          : "missing";
        part_heading(&below, flag, "%s, %s (%s), %s", info->code, info->name, info->unit,
                     spoken_date(reading.day).text);
        buffer_clear(&text);
        if (selection->scale)
            describe_unusualness(&pane->table, &reading, &text);
        reading_explain(&pane->query, app_analysis(app), &reading, &text);
        draw_paragraph(&below, text.length ? TONE_PLAIN : TONE_FAINT,
                       text.length ? text.data : READING_LEGEND);
    }
    buffer_free(&text);
}

/* The rows of a range become one target for each run of consecutive days, so a filter narrows it.
 */
static void decide(App *app, Pane *pane, Request request)
{
    if (app->selection.blended) {
        app_say(app, TONE_WARNING,
                "Decisions are about a station's own series. Press b to see it.");
        return;
    }
    size_t first, last;
    list_range(&pane->list, &first, &last);
    Reading reading = current_reading(app, pane);
    LIST(Target) targets = {0};
    for (size_t place = first; place <= last; place++) {
        Day day = day_at(pane, place);
        if (targets.count && targets.items[targets.count - 1].span.last == day - 1)
            targets.items[targets.count - 1].span.last = day;
        else
            PUSH(targets, (Target){selected_station(&app->selection),
                                   reading.element,
                                   reading.series ? reading.series->source : NULL,
                                   {day, day}});
    }
    Buffer what = {0};
    if (first < last)
        buffer_printf(&what, "%s on %zu days", ELEMENTS[reading.element].code, last - first + 1);
    else
        buffer_printf(
            &what, "%s, %s: %s", ELEMENTS[reading.element].code, spoken_date(reading.day).text,
            reading.series ? reading_text(reading.element, reading.number).text : "missing");
    if (request == REQUEST_BULK) {
        FOR_EACH (const Target, target, targets)
            targets.items[0].span = span_union(targets.items[0].span, target->span);
        app_bulk(app, targets.items);
    } else {
        app_decide(app, request, targets.items, targets.count, what.data);
    }
    buffer_free(&what);
    free(targets.items);
}

static bool handle_days(App *app, Pane *pane, Request request)
{
    int step = sideways(request) + (request == REQUEST_NEXT_SUBJECT) -
               (request == REQUEST_PREVIOUS_SUBJECT);
    if (step) {
        pane->list.cell = CLAMP(pane->list.cell + step, 1, (int)pane->list.columns.count - 1);
        follow_day(app, pane);
    } else if (request == REQUEST_SCALE) {
        app->selection.scale = (app->selection.scale + 1) % SCALE_COUNT;
        app_invalidate(app);
    } else if (request_is_verdict(request) || request == REQUEST_BULK) {
        decide(app, pane, request);
    } else {
        return false;
    }
    return true;
}

/* The chosen years, or else the year around the cursor. */
static const View *days_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    enum { HALF_YEAR = 183 };
    (void)pane;
    if (!as_chart)
        return &DAYS_VIEW;
    query->elements = ELEMENT_BIT(app->selection.element);
    if (!year_count(query->years))
        query->days = (DaySpan){app->selection.day - HALF_YEAR, app->selection.day + HALF_YEAR};
    return &DAYS_VIEW;
}

static int year_at(const Pane *pane, size_t place)
{
    return ((const CoverageKey *)list_key(&pane->list, place))->year;
}

static bool load_calendar(App *app, Pane *pane, Error *error)
{
    Date date = date_of(app->selection.day);
    app->selection.blended = false;
    selection_settle(&app->selection, CONCERN_ELEMENT);
    pane->query.years = app->selection.years;
    pane->query.elements = ELEMENT_BIT(app->selection.element);
    bool ok =
        pane_load(app, pane, &COVERAGE_VIEW,
                  "year jan feb mar apr may jun jul aug sep oct nov dec values? suspect?", error);
    pane->list.cell = date.month;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (!place || abs(year_at(pane, place) - date.year) <
                          abs(year_at(pane, pane->list.cursor) - date.year))
            pane->list.cursor = place;
    }
    return ok;
}

/* A month that has a suspect value opens on it. */
static void follow_month(App *app, Pane *pane)
{
    pane->list.cell = MIN(pane->list.cell, 12);
    DaySpan month = period_days(&PERIODS[PERIOD_JANUARY + pane->list.cell - 1],
                                year_at(pane, pane->list.cursor));
    if (span_has(month, app->selection.day))
        return;
    Day day = month.first;
    while (day <= month.last &&
           reading_on(&pane->query, app_analysis(app), app->selection.element, day).flag !=
               FLAG_SUSPECT)
        day++;
    select_day(&app->selection, day <= month.last ? day : month.first);
}

static void draw_calendar(App *app, Pane *pane, Box box)
{
    Buffer title = {0};
    buffer_printf(&title, "%s: days with %s", selected_station(&app->selection)->name,
                  ELEMENTS[app->selection.element].code);
    draw_text(box_take_bottom(&box, 1), TONE_FAINT, " ! has suspect values  - has gaps");
    pane_draw(pane, box, title.data, true);
    buffer_free(&title);
}

static bool handle_calendar(App *app, Pane *pane, Request request)
{
    if (sideways(request)) {
        pane->list.cell = CLAMP(pane->list.cell + sideways(request), 1, 12);
        follow_month(app, pane);
    } else if (request == REQUEST_ENTER) {
        app_set_mode(app, MODE_DAYS);
    }
    return sideways(request) || request == REQUEST_ENTER;
}

static const Mode DAYS_MODE = {
    load_days,
    draw_days,
    follow_day,
    handle_days,
    days_subject,
    go_to_date,
    .offers = {{REQUEST_ACCEPT, "accept"},
               {REQUEST_REJECT, "reject"},
               {REQUEST_EDIT, "edit"},
               {REQUEST_NEW_READINGS, "new"},
               {REQUEST_SEARCH, "date"},
               {REQUEST_NEXT_PANE, "calendar"},
               {REQUEST_SCALE, "anomaly"},
               {REQUEST_BLEND, "blend"},
               {REQUEST_RANGE, "range"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_UNDO, "undo"}},
};

static const Mode CALENDAR_MODE = {
    load_calendar,
    draw_calendar,
    follow_month,
    handle_calendar,
    NULL,
    go_to_date,
    .offers = {{REQUEST_ENTER, "days"},
               {REQUEST_PREVIOUS_SUBJECT, "element"},
               {REQUEST_PREVIOUS_STATION, "station"},
               {REQUEST_SEARCH, "year"},
               {REQUEST_PLOT, "plot"}},
};

const Screen DAILY_SCREEN = {'3',
                             "Daily",
                             "Daily",
                             "all elements by day, or a calendar of coverage and flags.",
                             CONCERN_ELEMENT,
                             {[MODE_DAYS] = &DAYS_MODE, [MODE_CALENDAR] = &CALENDAR_MODE}};
