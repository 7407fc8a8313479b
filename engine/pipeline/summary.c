#include "engine/pipeline/summary.h"

#include "engine/pipeline/inputs.h"
#include "engine/pipeline/run.h"

const Summary *summary_of(const Workspace *workspace, const Station *station)
{
    static const Summary UNKNOWN = {0};
    return workspace->summaries ? &workspace->summaries[station_number(workspace, station)]
                                : &UNKNOWN;
}

static bool absorb_queue(Summary *summary, const Station *station, const Buffer *data)
{
    summary->open_items = summary->decided_items = 0;
    if (!queue_unpack(data, (int)station->series.count, &summary->queue))
        return false;
    FOR_EACH (const QueueItem, item, summary->queue)
        summary->open_items += queue_item_is_open(item);
    summary->decided_items = (int)summary->queue.count - summary->open_items;
    return true;
}

void summary_absorb(Workspace *workspace, const Station *station, StepId step, const Buffer *data)
{
    if (!workspace->summaries || !((SUMMARY_STEPS | STEP_BIT(STEP_HINTS)) & STEP_BIT(step)))
        return;
    Summary *summary = &workspace->summaries[station_number(workspace, station)];
    summary->known &= ~STEP_BIT(step);
    summary->has_agenda = false;
    if (step == STEP_HINTS ? hints_unpack(data, (int)station->series.count, &summary->hints)
        : step == STEP_QC  ? absorb_queue(summary, station, data)
                           : classes_unpack(data, &summary->classes))
        summary->known |= STEP_BIT(step);
}

const Agenda *summary_agenda(Workspace *workspace, const Station *station)
{
    Summary *summary = &workspace->summaries[station_number(workspace, station)];
    if (!summary->has_agenda) {
        summary->agenda.count = 0;
        agenda_add(&summary->agenda, station, &summary->queue, &summary->hints);
        summary->has_agenda = true;
    }
    return &summary->agenda;
}

void summary_invalidate(Workspace *workspace, const Station *station)
{
    if (!workspace->summaries)
        return;
    NeighbourList reached = blending_partners(&workspace->map, station, &workspace->rules);
    PUSH(reached, (Neighbour){.station = station});
    FOR_EACH (const Neighbour, each, reached)
        workspace->summaries[station_number(workspace, each->station)].known &=
            STEP_BIT(STEP_HINTS);
    free(reached.items);
}

void summaries_inherit(Workspace *workspace, Workspace *former)
{
    if (!former->summaries || inputs_of_footing(workspace) != inputs_of_footing(former))
        return;
    workspace->summaries = former->summaries;
    former->summaries = NULL;
    FOR_EACH (const Station, station, workspace->stations) {
        const Station *before = &former->stations.items[station_number(workspace, station)];
        for (size_t i = 0; i < station->series.count; i++) {
            if (station->series.items[i].revision != before->series.items[i].revision)
                summary_invalidate(workspace, station);
        }
    }
}

void summaries_free(Workspace *workspace)
{
    for (size_t i = 0; workspace->summaries && i < workspace->stations.count; i++) {
        free(workspace->summaries[i].queue.items);
        free(workspace->summaries[i].hints.items);
        free(workspace->summaries[i].agenda.items);
    }
    free(workspace->summaries);
    workspace->summaries = NULL;
    workspace->recalled = 0;
}

static bool update(Workspace *workspace, RunOptions options, const StationRefs *stations,
                   Error *error)
{
    if (!workspace->summaries)
        workspace->summaries = NEW(Summary, workspace->stations.count);
    options.saving_is_optional = true;
    for (size_t i = 0; i < (stations->count ? stations->count : workspace->stations.count); i++) {
        const Station *station =
            stations->count ? stations->items[i] : &workspace->stations.items[i];
        if (options.steps & ~summary_of(workspace, station)->known)
            PUSH(options.stations, station);
    }
    RunReport report;
    bool ok = !options.stations.count || run_steps(workspace, &options, &report, error);
    free(options.stations.items);
    return ok;
}

bool summaries_update(Workspace *workspace, StepSet steps, const StationRefs *stations,
                      const Progress *progress, Error *error)
{
    return update(workspace, (RunOptions){.steps = steps, .progress = progress}, stations, error);
}

bool summaries_recall(Workspace *workspace)
{
    enum { AT_A_TIME = 32 };
    const StepSet steps = STEP_BIT(STEP_HINTS) | STEP_BIT(STEP_QC);
    size_t first = workspace->recalled, end = MIN(first + AT_A_TIME, workspace->stations.count);
    StationRefs stations = {0};
    for (size_t i = first; i < end; i++)
        PUSH(stations, &workspace->stations.items[i]);
    Error ignored; /* it comes again when the queue is asked for */
    bool ok = stations.count && update(workspace, (RunOptions){.steps = steps, .only_looks = true},
                                       &stations, &ignored);
    FOR_EACH (const Station *, station, stations) {
        if (ok && !(steps & ~summary_of(workspace, *station)->known))
            summary_agenda(workspace, *station);
    }
    free(stations.items);
    workspace->recalled = ok ? end : workspace->stations.count;
    return ok;
}
