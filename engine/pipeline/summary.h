/* What lists of the whole network show of each station: its review queue and its classes. */
#ifndef ENGINE_PIPELINE_SUMMARY_H
#define ENGINE_PIPELINE_SUMMARY_H

#include "engine/homogeneity/classes.h"
#include "engine/pipeline/steps.h"
#include "engine/qc/queue.h"
#include "engine/screening/agenda.h"
#include "storage/model/progress.h"

#define SUMMARY_STEPS (STEP_BIT(STEP_QC) | STEP_BIT(STEP_HOMOGENEITY))

typedef struct Summary {
    StepSet known; /* the parts that are current; the others must not be shown */
    Queue queue;
    HintList hints;
    Agenda agenda; /* both together, once it has been asked for */
    bool has_agenda;
    int open_items, decided_items;
    Classes classes;
} Summary;

/* Makes the summaries of some stations, or with an empty list of all, current for `steps`. Uses
 * stored results where it can. */
bool summaries_update(Workspace *workspace, StepSet steps, const StationRefs *stations,
                      const Progress *progress, Error *error);

/* Takes in what is stored of the queue of a few more stations, and computes nothing. Returns
 * whether any were left. */
bool summaries_recall(Workspace *workspace);

/* Never NULL, but possibly with nothing known. */
const Summary *summary_of(const Workspace *workspace, const Station *station);

/* The queue and the hints must be known. */
const Agenda *summary_agenda(Workspace *workspace, const Station *station);

/* Takes in a step's result that is known to be current. */
void summary_absorb(Workspace *workspace, const Station *station, StepId step, const Buffer *data);
/* After a decision about single values, which leaves the hints as they are. It reaches the station
 * and those that it can donate to. */
void summary_invalidate(Workspace *workspace, const Station *station);
/* After a reload: takes over from the former workspace those that still hold. */
void summaries_inherit(Workspace *workspace, Workspace *former);
void summaries_free(Workspace *workspace);

#endif
