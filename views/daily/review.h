/* The review queue, and the evidence for one of its items. */
#ifndef VIEWS_DAILY_REVIEW_H
#define VIEWS_DAILY_REVIEW_H

#include "engine/qc/queue.h"
#include "views/view.h"

/* The key of a row of QUEUE_VIEW. */
typedef struct {
    const Station *station;
    QueueItem item;
} ReviewKey;

static inline const SeriesInfo *review_series(const ReviewKey *key)
{
    return &key->station->series.items[key->item.series];
}

/* The days around `span` of one series, with its nearest neighbours. For one day's values of those
 * neighbours, see NEIGHBOURS_VIEW. */
bool review_chart(Chart *chart, const Query *query, Analysis *analysis, const SeriesInfo *series,
                  DaySpan span, Error *error);

#endif
