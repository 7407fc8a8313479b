/* Screen 2: the queue of suspect values, with the evidence for the selected one. */
#include "views/daily/review.h"
#include "tui/screens/parts.h"
#include "tui/widgets/plot.h"
#include "views/daily/reading.h"

static const ReviewKey *item_at(const Pane *pane, size_t place)
{
    return list_key(&pane->list, place);
}

/* The selected value if it is in the queue; else the station's next open item, or its first; else
 * the first of all. */
static void find_selection(const Selection *selection, Pane *pane)
{
    const Station *station = selected_station(selection);
    int best = 0;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        const ReviewKey *key = item_at(pane, place);
        bool is_own = key->station == station;
        bool is_exact = is_own && selection->has_day &&
                        review_series(key)->element == selection->element &&
                        span_has(key->item.span, selection->day);
        bool is_next = is_own && selection->has_day && key->item.span.last >= selection->day;
        int score = is_exact ? 4 : queue_item_is_open(&key->item) ? 1 + is_own + is_next : 0;
        if (score > best) {
            best = score;
            pane->list.cursor = place;
        }
    }
}

static bool load(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    if (!pane_load(app, pane, &QUEUE_VIEW,
                   "name=station* element=el date value days? reason? status?", error))
        return false;
    find_selection(&app->selection, pane);
    return true;
}

static void follow(App *app, Pane *pane)
{
    const ReviewKey *key = pane_key(pane);
    select_station(&app->selection, key->station);
    select_element(&app->selection, review_series(key)->element);
    select_day(&app->selection, key->item.span.first);
}

static void describe_item(const ReviewKey *key, Buffer *out)
{
    Element element = review_series(key)->element;
    int days = span_length(key->item.span);
    buffer_printf(out, "%s, %s: %s", ELEMENTS[element].code, spoken_date(key->item.span.first).text,
                  value_text(element, key->item.value).text);
    if (days > 1)
        buffer_printf(out, " (%d days)", days);
}

static void draw_evidence(App *app, const ReviewKey *key, Box box)
{
    const SeriesInfo *series = review_series(key);
    Analysis *analysis = app_analysis(app);
    Query query = query_new(app->workspace);
    Chart chart = {0};
    Buffer text = {0};
    Error error;
    describe_item(key, &text);
    part_heading(&box, "", "%s", text.data);
    if (review_chart(&chart, &query, analysis, series, key->item.span, &error)) {
        Reading reading = reading_of_series(analysis, record_series(&analysis->record, series),
                                            key->item.span.first);
        buffer_clear(&text);
        reading_explain(&query, analysis, &reading, &text);
        int below = draw_lines_needed(buffer_text(&text), box.width) + MAX(box.height / 4, 5);
        plot_draw(chart.panels.items[0], box_take_top(&box, CLAMP(box.height - below, 6, 24)),
                  key->item.span.first);
        draw_paragraph(&box, TONE_PLAIN, buffer_text(&text));
        PUSH(query.stations, key->station);
        query.elements = ELEMENT_BIT(series->element);
        query.days = key->item.span;
        part_table(app, &NEIGHBOURS_VIEW, &query, "name=neighbour* distance=km rise=m_up value",
                   box);
    } else {
        draw_paragraph(&box, TONE_BAD, error.message);
    }
    query_free(&query);
    chart_free(&chart);
    buffer_free(&text);
}

static void draw(App *app, Pane *pane, Box box)
{
    size_t open = 0, count = pane->table.row_count;
    for (size_t i = 0; i < count; i++)
        open += queue_item_is_open(&((const ReviewKey *)table_key(&pane->table, i))->item);
    Buffer title = {0};
    buffer_printf(&title, "%s open, %s decided", count_text(open).text,
                  count_text(count - open).text);
    Box left = count ? box_split_left(&box, MIN(box.width * 7 / 15, 76)) : box;
    if (pane_draw(pane, left, title.data, true))
        draw_evidence(app, pane_key(pane), box);
    buffer_free(&title);
}

/* After a decision the selection moves to the next open item, so that one key follows another. */
static void decide(App *app, Pane *pane, Request request)
{
    size_t first, last, count = list_count(&pane->list);
    list_range(&pane->list, &first, &last);
    LIST(Target) targets = {0};
    bool is_mixed = false;
    for (size_t place = first; place <= last; place++) {
        const ReviewKey *key = item_at(pane, place);
        PUSH(targets, (Target){key->station, review_series(key)->element,
                               review_series(key)->source, key->item.span});
        is_mixed |= review_series(key)->element != targets.items[0].element;
    }
    size_t next = (last + 1) % count;
    while (next != first && !queue_item_is_open(&item_at(pane, next)->item))
        next = (next + 1) % count;
    ReviewKey following = *item_at(pane, request == REQUEST_CLEAR ? first : next);
    Buffer what = {0};
    if (targets.count > 1)
        buffer_printf(&what, "%zu items", targets.count);
    else
        describe_item(pane_key(pane), &what);
    if (is_mixed && request == REQUEST_EDIT) {
        app_say(app, TONE_WARNING, "One value cannot correct several elements.");
    } else if (app_decide(app, request, targets.items, targets.count, what.data)) {
        select_station(&app->selection, following.station);
        select_element(&app->selection, review_series(&following)->element);
        select_day(&app->selection, following.item.span.first);
    }
    buffer_free(&what);
    free(targets.items);
}

/* To the first item of the next or previous station, or to the next item of another element. */
static void jump(App *app, Pane *pane, int direction, bool by_station)
{
    const ReviewKey *current = pane_key(pane);
    size_t count = list_count(&pane->list), place = pane->list.cursor;
    for (size_t steps = 1; steps < count; steps++) {
        place = (place + (direction > 0 ? 1 : count - 1)) % count;
        const ReviewKey *key = item_at(pane, place);
        if (by_station ? key->station != current->station
                       : review_series(key)->element != review_series(current)->element) {
            while (by_station && place > 0 && item_at(pane, place - 1)->station == key->station)
                place--;
            list_go(&pane->list, place);
            follow(app, pane);
            return;
        }
    }
}

static bool handle(App *app, Pane *pane, Request request)
{
    if (request_is_verdict(request)) {
        decide(app, pane, request);
    } else if (request == REQUEST_ENTER) {
        app->selection.blended = false;
        app_drill(app, SCREEN_DAILY, 0);
    } else if (request >= REQUEST_PREVIOUS_STATION && request <= REQUEST_NEXT_SUBJECT) {
        jump(app, pane, request == REQUEST_NEXT_STATION || request == REQUEST_NEXT_SUBJECT ? 1 : -1,
             request <= REQUEST_NEXT_STATION);
    } else {
        return false;
    }
    return true;
}

static const View *subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    const ReviewKey *key = pane_key(pane);
    if (!as_chart)
        return &QUEUE_VIEW;
    PUSH(query->stations, key->station);
    query->elements = ELEMENT_BIT(app->selection.element);
    query->days = key->item.span;
    return &NEIGHBOURS_VIEW;
}

static const Mode QUEUE_MODE = {
    load,
    draw,
    follow,
    handle,
    subject,
    .offers = {{REQUEST_ACCEPT, "accept"},
               {REQUEST_REJECT, "reject"},
               {REQUEST_EDIT, "edit"},
               {REQUEST_RANGE, "range"},
               {REQUEST_UNDO, "undo"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_ENTER, "days"},
               {REQUEST_FILTER, "filter"},
               {REQUEST_PREVIOUS_STATION, "station"}},
};

const Screen REVIEW_SCREEN = {'2',
                              "Review",
                              "Review",
                              "the suspect values, with the evidence for each.",
                              CONCERN_NETWORK,
                              {&QUEUE_MODE}};
