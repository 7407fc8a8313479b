#include "views/daily/review.h"

#include "engine/pipeline/summary.h"
#include "views/daily/reading.h"

#include <string.h>

/* The order does not depend on what is decided, so that no item moves under the cursor. */
static int compare_urgency(const void *left, const void *right)
{
    const ReviewKey *a = left, *b = right;
    if (a->priority != b->priority)
        return COMPARE(b->priority, a->priority);
    if (a->station != b->station)
        return COMPARE(a->station, b->station);
    return a->item.span.first != b->item.span.first
               ? COMPARE(a->item.span.first, b->item.span.first)
               : COMPARE(a->item.series, b->item.series);
}

/* Each stands in the queue under one of the station's series. */
static void add_disputes(Table *table, const Station *station, DaySpan days)
{
    FOR_EACH (const Dispute, dispute, table->query->workspace->disputes) {
        bool is_break = strcmp(dispute->kind, "break") == 0;
        if ((!is_break && strcmp(dispute->kind, "class") != 0) ||
            strcmp(dispute->station, station->id) != 0 || !station->series.count ||
            table->query->checks)
            continue;
        ReviewKey key = {station,
                         {0,
                          is_break ? (DaySpan){dispute->day, dispute->day}
                                   : (DaySpan){station->span.last, station->span.last},
                          VALUE_MISSING, 0, STANDING_CONFLICT},
                         0,
                         1,
                         CONFLICT_WEIGHT,
                         dispute};
        for (int i = (int)station->series.count - 1; i >= 0; i--)
            key.item.series =
                text_is(ELEMENTS[station->series.items[i].element].code, dispute->element)
                    ? i
                    : key.item.series;
        if (query_elements(table->query, ELEMENT_BIT(review_series(&key)->element)) &&
            span_has(days, key.item.span.first))
            table_add_key(table, &key, sizeof key);
    }
}

static bool build_queue(Table *table, Error *error)
{
    const Query *query = table->query;
    if (!summaries_update(query->workspace, STEP_BIT(STEP_HINTS) | STEP_BIT(STEP_QC),
                          &query->stations, query->progress, error))
        return false;
    StationRefs stations = query_stations(query);
    DaySpan days = query_days(query, ALL_DAYS);
    FOR_EACH (const Station *, station, stations) {
        add_disputes(table, *station, days);
        FOR_EACH (const AgendaItem, item, *summary_agenda(query->workspace, *station)) {
            ReviewKey key = {
                *station, item->item, item->checks, item->likelihood, agenda_priority(item), NULL};
            if (query_elements(query, ELEMENT_BIT(review_series(&key)->element)) &&
                span_length(span_overlap(key.item.span, days)) &&
                (!query->only_open || queue_item_is_open(&key.item)) &&
                (!query->checks || (query->checks & key.checks)))
                table_add_key(table, &key, sizeof key);
        }
    }
    free(stations.items);
    sort_items(table->keys.data, table->row_count, sizeof(ReviewKey), compare_urgency);
    if (!table->row_count)
        table_note(table, query->only_open
                              ? "Nothing is open."
                              : "Nothing is flagged or hinted, and nothing has been decided.");
    return true;
}

static void fill_queue(const Table *table, const void *pointer, Row *row)
{
    (void)table;
    const ReviewKey *key = pointer;
    const QueueItem *item = &key->item;
    const SeriesInfo *series = review_series(key);
    int days = span_length(item->span);
    bool is_open = queue_item_is_open(item);
    Standing standing =
        is_open ? item->standing & (STANDING_OUTDATED | STANDING_CONFLICT) : item->standing;
    row_text(row, key->station->id);
    row_text(row, key->station->name);
    row_text(row, ELEMENTS[series->element].code);
    row_date(row, item->span.first);
    row_integer(row, days)->tone = days > 1 ? TONE_PLAIN : TONE_FAINT;
    row_reading(row, &(Reading){.element = series->element,
                                .number = value_number(item->value),
                                .standing = standing,
                                .flag = item->reasons ? FLAG_SUSPECT : FLAG_VALID});
    row_text(row, key->dispute ? key->dispute->kind : reason_text(item->reasons).text);
    row_text(row, standing ? standing_name(standing) : "open");
    Buffer checks = {0};
    check_set_describe(key->checks, &checks);
    row_text(row, buffer_text(&checks));
    row_number(row, key->priority, 1);
    row_text(row, series->source);
    row_number(row, key->likelihood, 2);
    if (key->dispute)
        buffer_add(&checks, key->dispute->kind);
    if (item->reasons)
        buffer_printf(&checks, "%s%s", checks.length ? "+" : "", reason_text(item->reasons).text);
    row_text(row, buffer_text(&checks));
    buffer_free(&checks);
}

const View QUEUE_VIEW = {
    "queue",
    "The flags and hints to review, the most urgent first, and what was decided",
    "station name element date days value reason status check priority | series likelihood why",
    FILTERS_OF_DAYS | FILTER_CHECK,
    .build = build_queue,
    .fill = fill_queue,
};
