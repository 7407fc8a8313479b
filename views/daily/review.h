/* The review queue, and the evidence for one of its items. */
#ifndef VIEWS_DAILY_REVIEW_H
#define VIEWS_DAILY_REVIEW_H

#include "engine/pipeline/findings.h"
#include "engine/qc/queue.h"
#include "views/view.h"

/* The key of a row of QUEUE_VIEW. */
typedef struct {
    const Station *station;
    QueueItem item;
    CheckSet checks;
    float likelihood, priority;
    const Dispute *dispute; /* if it is about a break or a class, and no value */
} ReviewKey;

static inline const SeriesInfo *review_series(const ReviewKey *key)
{
    return &key->station->series.items[key->item.series];
}

/* The lines of evidence about some days of a series, each with a topic: why, background, remedy or
 * effect. The findings are yielded too; free their hints either way. */
typedef struct {
    const char *topic;
    char *text;
} Statement;

typedef LIST(Statement) Statements;

bool evidence_gather(const Query *query, Analysis *analysis, const SeriesInfo *series, DaySpan span,
                     Findings *findings, Statements *statements, Error *error);
void statements_free(Statements *statements);
/* Why a series has no background at all, or none on some day. */
const char *why_not_checked(const Station *station, Element element);

/* The days around `span` of one series, with its background and its nearest neighbours. For one
 * day's values of those neighbours, see NEIGHBOURS_VIEW. */
bool review_chart(Chart *chart, const Query *query, Analysis *analysis, const SeriesInfo *series,
                  DaySpan span, Error *error);

#endif
