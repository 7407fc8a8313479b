#include "engine/pipeline/steps.h"

#include "engine/indices/table.h"
#include "engine/pipeline/homogenising.h"
#include "engine/pipeline/provenance.h"
#include "engine/pipeline/summary.h"

static Fingerprint screening_fingerprint(Workspace *workspace, const Station *station,
                                         const Inputs *inputs)
{
    (void)inputs;
    return hints_fingerprint(workspace, station);
}

static bool compute_hints(Analysis *analysis, Buffer *out, Error *error)
{
    return hints_compute(analysis->workspace, analysis->station, out, error);
}

static Fingerprint qc_fingerprint(Workspace *workspace, const Station *station,
                                  const Inputs *inputs)
{
    (void)workspace, (void)station;
    return inputs->series;
}

static bool compute_qc(Analysis *analysis, Buffer *out, Error *error)
{
    const Record *record = analysis_record(analysis, ALL_ELEMENTS, error);
    if (!record)
        return false;
    Queue queue = {0};
    for (size_t i = 0; i < analysis->station->series.count; i++)
        queue_add_series(&queue, &record->series[i].checked, (int)i);
    queue_sort(&queue);
    queue_pack(&queue, out);
    free(queue.items);
    return true;
}

static Fingerprint blend_fingerprint(Workspace *workspace, const Station *station,
                                     const Inputs *inputs)
{
    (void)workspace, (void)station;
    Fingerprint print = 0;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        print = fingerprint_join(print, inputs->blends[element]);
    return print;
}

/* A run keeps the ATBD's indices. Any other takes a moment when it is asked for. */
static Fingerprint indices_fingerprint(Workspace *workspace, const Station *station,
                                       const Inputs *inputs)
{
    Fingerprint print = 0;
    for (size_t i = 0; i < ATBD_INDEX_COUNT; i++) {
        const IndexDefinition *index = workspace->indices.items[i];
        if (index_is_possible(index, blended_elements(workspace, station)))
            print = fingerprint_join(print, inputs_of_index(workspace, station, inputs, index));
    }
    return print;
}

/* Each index is a result of its own, so this step's result only says that all are there. */
static bool compute_indices(Analysis *analysis, Buffer *out, Error *error)
{
    (void)out;
    for (size_t i = 0; i < ATBD_INDEX_COUNT; i++) {
        const IndexDefinition *index = analysis->workspace->indices.items[i];
        if (analysis_has_index(analysis, index) && !analysis_index(analysis, index, error))
            return false;
    }
    return true;
}

static Fingerprint homogeneity_fingerprint(Workspace *workspace, const Station *station,
                                           const Inputs *inputs)
{
    Fingerprint print = FINGERPRINT_OF(0, workspace->last_year);
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++)
        print = fingerprint_join(
            print, inputs_of_index(workspace, station, inputs,
                                   workspace_index(workspace, TEST_VARIABLES[variable].index)));
    return print;
}

static bool compute_homogeneity(Analysis *analysis, Buffer *out, Error *error)
{
    Yearly variables[VARIABLE_COUNT];
    if (!analysis_test_variables(analysis, variables, error))
        return false;
    Classes classes = classes_on_best_span(variables, analysis->workspace->last_year);
    classes_pack(&classes, out);
    return true;
}

const Step STEPS[STEP_COUNT] = {
    [STEP_HINTS] = {HINTS_RESULT, screening_fingerprint, compute_hints},
    [STEP_QC] = {"qc", qc_fingerprint, compute_qc},
    [STEP_BLEND] = {"blend", blend_fingerprint, provenance_compute},
    [STEP_INDICES] = {"indices", indices_fingerprint, compute_indices},
    [STEP_HOMOGENEITY] = {"homogeneity", homogeneity_fingerprint, compute_homogeneity},
    [STEP_MONTHLY] = {"monthly", monthly_fingerprint, monthly_compute},
    [STEP_BREAKS] = {"breaks", breaks_fingerprint, breaks_compute},
};

bool step_obtain(StepId step, Analysis *analysis, Buffer *data, Error *error)
{
    Result result = step_result(step, analysis);
    bool found, ok = analysis_stored(analysis, &result, &found, error);
    *data = result.data;
    if (!ok || found)
        return ok;
    buffer_clear(data);
    return STEPS[step].compute(analysis, data, error);
}

Result step_result(StepId step, Analysis *analysis)
{
    Result result = {.station = analysis->station->id,
                     .fingerprint = STEPS[step].fingerprint(analysis->workspace, analysis->station,
                                                            &analysis->inputs)};
    text_copy(result.name, sizeof result.name, STEPS[step].name);
    return result;
}
