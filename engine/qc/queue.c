#include "engine/qc/queue.h"

#include "storage/model/packing.h"

static bool continues(const Checked *checked, int i)
{
    if (checked->standings[i] != checked->standings[i - 1] ||
        !(checked->reasons[i] || checked->standings[i]))
        return false;
    bool no_rule_fired = !((checked->reasons[i] | checked->reasons[i - 1]) &
                           ~(REASON_BIT(REASON_MANUAL) | REASON_BIT(REASON_HINT)));
    return no_rule_fired || standing_settles(checked->standings[i]) ||
           checked->series.values[i] == checked->series.values[i - 1];
}

void queue_add_series(Queue *queue, const Checked *checked, int series)
{
    Day first = checked->series.first;
    for (int i = 0; i < checked->series.count; i++) {
        if (!checked->reasons[i] && !checked->standings[i])
            continue;
        QueueItem item = {series,
                          {first + i, first + i},
                          checked->series.values[i],
                          checked->reasons[i],
                          checked->standings[i]};
        while (i + 1 < checked->series.count && continues(checked, i + 1)) {
            item.reasons |= checked->reasons[++i];
            item.span.last++;
        }
        PUSH(*queue, item);
    }
}

static int compare_items(const void *left, const void *right)
{
    const QueueItem *a = left, *b = right;
    return a->span.first != b->span.first ? COMPARE(a->span.first, b->span.first)
                                          : COMPARE(a->series, b->series);
}

void queue_sort(Queue *queue)
{
    SORT(*queue, compare_items);
}

bool queue_item_is_open(const QueueItem *item)
{
    return !standing_settles(item->standing) &&
           (item->reasons || !(item->standing & STANDING_IN_BULK));
}

void queue_pack(const Queue *queue, Buffer *out)
{
    FOR_EACH (const QueueItem, item, *queue) {
        const int fields[] = {item->series, item->span.first, span_length(item->span),
                              item->value,  item->reasons,    item->standing};
        for (size_t i = 0; i < COUNT_OF(fields); i++)
            pack_integer(out, fields[i]);
    }
}

bool queue_unpack(const Buffer *packed, int series_count, Queue *queue)
{
    queue->count = 0;
    Unpacker in = unpacker_on(packed->data, packed->length);
    while (in.at < in.end && !in.damaged) {
        QueueItem item;
        item.series = unpack_integer(&in, 0, series_count - 1);
        item.span.first = unpack_integer(&in, FIRST_DAY, LAST_DAY);
        item.span.last =
            item.span.first + unpack_integer(&in, 1, LAST_DAY - item.span.first + 1) - 1;
        item.value = unpack_integer(&in, VALUE_MISSING, VALUE_LIMIT);
        item.reasons = (ReasonSet)unpack_integer(&in, 0, (1 << REASON_COUNT) - 1);
        item.standing = (Standing)unpack_integer(&in, 0, UINT8_MAX);
        PUSH(*queue, item);
    }
    return unpacker_done(&in);
}
