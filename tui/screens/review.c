/* Screen 2: the queue of suspect values, with the evidence for the selected one. */
#include "views/daily/review.h"
#include "tui/screens/evidence.h"
#include "tui/screens/parts.h"
#include "tui/widgets/plot.h"
#include "views/daily/reading.h"
#include "views/screening/conflicts.h"

#include <string.h>

static const ReviewKey *item_at(const Pane *pane, size_t place)
{
    return list_key(&pane->list, place);
}

static void spell_place(const ReviewKey *key, Buffer *out)
{
    const SeriesInfo *series = review_series(key);
    buffer_printf(out, "%s %s %s\n", ELEMENTS[series->element].code,
                  iso_date(key->item.span.first).text, series->source);
}

/* The place of an earlier session counts once, and only if no day has been chosen since. */
static bool resume(App *app, Pane *pane)
{
    const char *saved = buffer_text(&app->review_place), *filter = strchr(saved, '\n');
    if (app->has_reviewed || app->selection.has_day || !filter)
        return false;
    buffer_add(&pane->list.filter, filter + 1);
    list_rearrange(&pane->list);
    Buffer spelled = {0};
    bool found = false;
    for (size_t place = 0; !found && place < list_count(&pane->list); place++) {
        buffer_clear(&spelled);
        spell_place(item_at(pane, place), &spelled);
        found = text_starts(saved, spelled.data);
        pane->list.cursor = found ? place : 0;
    }
    buffer_free(&spelled);
    return found;
}

/* The selected value if it is in the queue; else the station's most urgent open item, once the user
 * has chosen a station; else the most urgent of all. */
static void find_selection(const App *app, Pane *pane)
{
    const Selection *selection = &app->selection;
    const Station *station = selected_station(selection);
    bool is_chosen = selection->has_day || station != app->workspace->stations.items;
    int best = 0;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        const ReviewKey *key = item_at(pane, place);
        bool is_own = is_chosen && key->station == station;
        bool is_exact = is_own && selection->has_day &&
                        review_series(key)->element == selection->element &&
                        span_has(key->item.span, selection->day);
        int score = is_exact ? 3 + (key->item.span.first == selection->day) *
                                       (1 + queue_item_is_open(&key->item))
                    : queue_item_is_open(&key->item) ? 1 + is_own
                                                     : 0;
        if (score > best) {
            best = score;
            pane->list.cursor = place;
        }
    }
}

static void warn_of_hidden_conflicts(App *app, const Pane *pane)
{
    size_t hidden = 0;
    for (size_t row = 0; pane->list.filter.length && row < pane->table.row_count; row++)
        hidden += (((const ReviewKey *)table_key(&pane->table, row))->item.standing &
                   STANDING_CONFLICT) != 0;
    for (size_t place = 0; hidden && place < list_count(&pane->list); place++)
        hidden -= (item_at(pane, place)->item.standing & STANDING_CONFLICT) != 0;
    if (hidden && !app->status.length)
        app_say(app, TONE_FAINT, "The filter hides %zu conflict%s. Esc drops it.", hidden,
                plural(hidden));
}

static bool load(App *app, Pane *pane, Error *error)
{
    pane->query.years = app->selection.years;
    if (!pane_load(app, pane, &QUEUE_VIEW, "name=station* element=el date value days? why? status?",
                   error))
        return false;
    if (!resume(app, pane))
        find_selection(app, pane);
    warn_of_hidden_conflicts(app, pane);
    return true;
}

static void follow(App *app, Pane *pane)
{
    const ReviewKey *key = pane_key(pane);
    select_station(&app->selection, key->station);
    select_element(&app->selection, review_series(key)->element);
    select_day(&app->selection, key->item.span.first);
    app->has_reviewed = true;
    buffer_clear(&app->review_place);
    spell_place(key, &app->review_place);
    buffer_add(&app->review_place, buffer_text(&pane->list.filter));
}

static void draw_progress(Box line, size_t done, size_t count)
{
    Buffer share = {0};
    buffer_printf(&share, " %zu%%", 100 * done / count);
    Box bar = box_take_left(&line, line.width - 6);
    box_take_left(&bar, 1);
    draw_fill(bar, TONE_FAINT, "·");
    draw_fill(box_take_left(&bar, (int)((size_t)bar.width * done / count)), TONE_GOOD, "█");
    draw_text(line, TONE_FAINT, share.data);
    buffer_free(&share);
}

static void draw_dispute(App *app, const ReviewKey *key, Box box)
{
    Buffer text = {0};
    Error error;
    part_heading(&box, "", "%s: conflict about a %s", key->station->name, key->dispute->kind);
    bool ok = describe_dispute(app->workspace, key->dispute, &text, &error);
    buffer_add(&text, "Enter goes to where it is decided.");
    draw_paragraph(&box, ok ? TONE_PLAIN : TONE_BAD, ok ? text.data : error.message);
    buffer_free(&text);
}

static void draw(App *app, Pane *pane, Box box)
{
    size_t open = 0, count = list_count(&pane->list);
    for (size_t place = 0; place < count; place++)
        open += queue_item_is_open(&item_at(pane, place)->item);
    Buffer title = {0};
    buffer_printf(&title, "%s open", count_text(open).text);
    if (!pane->list.filter.length || box.width >= 120) /* else the filter needs the room */
        buffer_printf(&title, ", %s decided", count_text(count - open).text);
    Box left = count ? box_split_left(&box, MIN(box.width * 7 / 15, 76)) : box;
    if (count)
        draw_progress(box_take_bottom(&left, 1), count - open, count);
    const ReviewKey *key = pane_draw(pane, left, title.data, true) ? pane_key(pane) : NULL;
    if (key && key->dispute)
        draw_dispute(app, key, box);
    else if (key)
        evidence_draw(app, pane, box);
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
        if (key->dispute)
            continue;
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
    /* A bulk correction reloads the stations, so the next one is kept by its id. */
    char *station = copy_text(following.station->id);
    Element element = review_series(&following)->element;
    if ((is_mixed && request == REQUEST_EDIT) ||
        (targets.count > 1 && !request_is_verdict(request))) {
        app_say(app, TONE_WARNING, "One correction cannot serve these items. Esc drops the range.");
    } else if (request == REQUEST_REMEDY ? evidence_take_remedy(app, pane)
               : request == REQUEST_BULK
                   ? app_bulk(app, targets.items)
                   : app_decide(app, request, targets.items, targets.count, what.data)) {
        select_station(&app->selection, workspace_station(app->workspace, station));
        select_element(&app->selection, element);
        select_day(&app->selection, following.item.span.first);
    }
    free(station);
    buffer_free(&what);
    free(targets.items);
}

/* Of the most urgent item of the next or previous station, or of the next item of another element.
 */
static size_t jump_place(const App *app, const Pane *pane, int direction, bool by_station)
{
    const ReviewKey *current = pane_key(pane);
    size_t count = list_count(&pane->list), stations = app->workspace->stations.count,
           nearest = SIZE_MAX, from = pane->list.cursor, found = from;
    for (size_t place = 0; place < count; place++) {
        const ReviewKey *key = item_at(pane, place);
        size_t round = by_station ? stations : count,
               here = by_station ? station_number(app->workspace, key->station) : place,
               start = by_station ? station_number(app->workspace, current->station) : from;
        size_t steps = (direction > 0 ? here + round - start : start + round - here) % round;
        if (steps && steps < nearest &&
            (by_station || review_series(key)->element != review_series(current)->element)) {
            nearest = steps;
            found = place;
        }
    }
    return found;
}

/* Gathers the evidence for the items that the next key is likely to go to. */
static bool go_on(App *app, Pane *pane)
{
    return pane_key(pane) &&
           (evidence_look_ahead(app, pane, item_at(pane, pane->list.cursor + 1)) ||
            evidence_look_ahead(app, pane, item_at(pane, jump_place(app, pane, 1, true))));
}

static bool handle(App *app, Pane *pane, Request request)
{
    const Dispute *dispute = ((const ReviewKey *)pane_key(pane))->dispute;
    bool decides =
        request_is_verdict(request) || request == REQUEST_REMEDY || request == REQUEST_BULK;
    if (dispute && (decides || request == REQUEST_ENTER)) {
        app_drill(app, SCREEN_HOMOGENEITY, *dispute->element != '\0');
    } else if (decides) {
        decide(app, pane, request);
    } else if (request == REQUEST_NEXT_PANE) {
        app->hides_chart = !app->hides_chart;
        app_say(app, TONE_FAINT, "%s", app->hides_chart ? "Tab brings the chart back." : "");
    } else if (request == REQUEST_ENTER) {
        app->selection.blended = false;
        app_drill(app, SCREEN_DAILY, 0);
    } else if (request >= REQUEST_PREVIOUS_STATION && request <= REQUEST_NEXT_SUBJECT) {
        pane->list.cursor = jump_place(
            app, pane, request == REQUEST_NEXT_STATION || request == REQUEST_NEXT_SUBJECT ? 1 : -1,
            request <= REQUEST_NEXT_STATION);
        follow(app, pane);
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
               {REQUEST_REMEDY, "fix"},
               {REQUEST_BULK, "bulk"},
               {REQUEST_RANGE, "range"},
               {REQUEST_UNDO, "undo"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_FILTER, "filter"}},
    .go_on = go_on,
};

const Screen REVIEW_SCREEN = {
    '2',
    "Review",
    "Review",
    "the flags and hints, the most urgent first, with the evidence for each.",
    CONCERN_NETWORK,
    {&QUEUE_MODE}};
