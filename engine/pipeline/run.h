/* Bringing stored results up to date. Stations are independent, so threads share them out and the
 * outcome is the same for any number. Whole stations are committed as the run goes. */
#ifndef ENGINE_PIPELINE_RUN_H
#define ENGINE_PIPELINE_RUN_H

#include "engine/pipeline/steps.h"
#include "storage/model/progress.h"

typedef struct {
    StepSet steps;
    StationRefs stations;
    int jobs;   /* 0 for one a core */
    bool force; /* also what is current */
    /* For a caller that only wants to look: a read-only or busy file is then no failure. */
    bool saving_is_optional;
    bool only_looks; /* it takes in the stored results that are current, and computes nothing */
    const Progress *progress;
} RunOptions;

typedef struct {
    size_t stations; /* that had something to redo, and were done */
    size_t by_step[STEP_COUNT];
} RunReport;

bool run_steps(Workspace *workspace, const RunOptions *options, RunReport *report, Error *error);

#endif
