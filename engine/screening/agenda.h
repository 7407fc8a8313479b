/* A station's flags, decisions and hints as one list, with how urgent each item is. */
#ifndef ENGINE_SCREENING_AGENDA_H
#define ENGINE_SCREENING_AGENDA_H

#include "engine/qc/queue.h"
#include "engine/screening/hints.h"

typedef struct {
    QueueItem item;
    CheckSet checks;
    float likelihood; /* that it is an error, from 0 to 1 */
    float weight;     /* what that would do to the indices */
} AgendaItem;

/* Puts a conflict before all else. */
#define CONFLICT_WEIGHT 20.0F

typedef LIST(AgendaItem) Agenda;

/* A hint joins the item that covers it; a stretch takes in the hints on its single days. `queue`
 * and `hints` must be in date order. */
void agenda_add(Agenda *agenda, const Station *station, const Queue *queue, const HintList *hints);

static inline float agenda_priority(const AgendaItem *item)
{
    return item->likelihood * item->weight;
}

#endif
