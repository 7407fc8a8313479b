/* The steps of a run. Each leaves one result for a station, under the step's name. */
#ifndef ENGINE_PIPELINE_STEPS_H
#define ENGINE_PIPELINE_STEPS_H

#include "engine/pipeline/analysis.h"

typedef enum {
    STEP_HINTS,
    STEP_QC,
    STEP_BLEND,
    STEP_INDICES,
    STEP_HOMOGENEITY,
    STEP_MONTHLY,
    STEP_BREAKS,
    STEP_COUNT
} StepId;

typedef unsigned StepSet;
#define STEP_BIT(step) (1U << (step))
#define ALL_STEPS (STEP_BIT(STEP_COUNT) - 1)

typedef struct {
    const char *name;
    Fingerprint (*fingerprint)(Workspace *workspace, const Station *station, const Inputs *inputs);
    bool (*compute)(Analysis *analysis, Buffer *out, Error *error);
} Step;

extern const Step STEPS[STEP_COUNT];

/* An empty result under the name and fingerprint that are current. */
Result step_result(StepId step, Analysis *analysis);

/* The stored result if it is current, and else a new one. */
bool step_obtain(StepId step, Analysis *analysis, Buffer *data, Error *error);

#endif
