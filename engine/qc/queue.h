/* What a reviewer has to look at, or has already decided. */
#ifndef ENGINE_QC_QUEUE_H
#define ENGINE_QC_QUEUE_H

#include "engine/qc/checked.h"
#include "storage/model/buffer.h"

/* Consecutive days that take one decision: a run of equal values, or a range decided alike. */
typedef struct {
    int series; /* its place among the station's series */
    DaySpan span;
    Value value; /* on the first day */
    ReasonSet reasons;
    Standing standing;
} QueueItem;

typedef LIST(QueueItem) Queue;

void queue_add_series(Queue *queue, const Checked *checked, int series);
/* By date, then series. */
void queue_sort(Queue *queue);

bool queue_item_is_open(const QueueItem *item);

void queue_pack(const Queue *queue, Buffer *out);
bool queue_unpack(const Buffer *packed, int series_count, Queue *queue);

#endif
