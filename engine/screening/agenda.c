#include "engine/screening/agenda.h"

#include "engine/qc/qc.h"

#include <stdlib.h>

/* By the number of indices that rest on the element. */
static float importance(Element element)
{
    return element == ELEMENT_TX || element == ELEMENT_TN || element == ELEMENT_RR ? 1
           : element == ELEMENT_TG                                                 ? 0.8F
                                                                                   : 0.5F;
}

static void back(AgendaItem *item, double likelihood)
{
    item->likelihood = (float)(1 - (1 - item->likelihood) * (1 - likelihood));
}

static AgendaItem of_flags(const QueueItem *flagged)
{
    bool is_extreme = flagged->reasons & (REASON_BIT(REASON_RANGE) | REASON_BIT(REASON_OUTLIER));
    AgendaItem item = {*flagged,
                       .likelihood = flagged->standing & STANDING_CONFLICT   ? 1
                                     : flagged->standing & STANDING_OUTDATED ? 0.9F
                                                                             : 0,
                       .weight = (flagged->standing & STANDING_CONFLICT ? CONFLICT_WEIGHT : 1) +
                                 (float)is_extreme + log10f((float)span_length(flagged->span))};
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        back(&item, flagged->reasons & REASON_BIT(reason) ? QC_RULES[reason]->likelihood : 0);
    return item;
}

static void join(AgendaItem *item, const Hint *hint, Element element)
{
    if (!(item->checks & CHECK_BIT(hint->check)))
        back(item, hint_likelihood(hint, element));
    item->checks |= CHECK_BIT(hint->check);
    item->weight = MAX(item->weight, hint->weight);
}

/* For each day of one series, 1 + the place of the item that covers it, or 0. */
typedef struct {
    DaySpan span;
    size_t *places;
} Cover;

static size_t cover_on(const Cover *cover, Day day)
{
    return span_has(cover->span, day) ? cover->places[day - cover->span.first] : 0;
}

static void add_covering(Agenda *agenda, Cover *cover, AgendaItem item)
{
    DaySpan span = span_overlap(item.item.span, cover->span);
    PUSH(*agenda, item);
    bool takes_hints = queue_item_is_open(&item.item) || standing_settles(item.item.standing);
    for (Day day = span.first; takes_hints && day <= span.last; day++) {
        if (!cover_on(cover, day))
            cover->places[day - cover->span.first] = agenda->count;
    }
}

/* A hint is settled once most of its days are, since gaps take no decision. */
static void add_hint(Agenda *agenda, Cover *cover, const Hint *hint, Element element)
{
    size_t first = cover_on(cover, hint->span.first),
           holder = first && first == cover_on(cover, hint->span.last) ? first : 0, judged = 0;
    int settled = 0;
    for (Day day = hint->span.first; !holder && day <= hint->span.last; day++) {
        size_t place = cover_on(cover, day);
        if (place && standing_settles(agenda->items[place - 1].item.standing)) {
            settled++;
            judged = judged ? judged : place;
        }
    }
    holder = 2 * settled > span_length(hint->span) ? judged : holder;
    if (!holder) {
        add_covering(agenda, cover,
                     (AgendaItem){.item = {hint->series, hint->span, hint->value, 0, 0}});
        holder = agenda->count;
    }
    join(&agenda->items[holder - 1], hint, element);
}

static void add_series(Agenda *agenda, const SeriesInfo *info, int number, const Queue *queue,
                       const HintList *hints)
{
    size_t start = agenda->count;
    bool has_hints = false;
    FOR_EACH (const Hint, hint, *hints)
        has_hints |= hint->series == number;
    Cover cover = {has_hints ? info->span : NO_DAYS,
                   NEW(size_t, has_hints ? span_length(info->span) : 0)};
    FOR_EACH (const QueueItem, item, *queue) {
        if (item->series == number)
            add_covering(agenda, &cover, of_flags(item));
    }
    for (int stretches = 1; stretches >= 0; stretches--) {
        FOR_EACH (const Hint, hint, *hints) {
            if (hint->series == number && (span_length(hint->span) > 1) == stretches)
                add_hint(agenda, &cover, hint, info->element);
        }
    }
    for (size_t i = start; i < agenda->count; i++)
        agenda->items[i].weight *= importance(info->element);
    free(cover.places);
}

void agenda_add(Agenda *agenda, const Station *station, const Queue *queue, const HintList *hints)
{
    for (size_t i = 0; i < station->series.count; i++)
        add_series(agenda, &station->series.items[i], (int)i, queue, hints);
}
