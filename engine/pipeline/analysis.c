#include "engine/pipeline/analysis.h"

#include "engine/pipeline/homogenising.h"
#include "engine/pipeline/relative.h"

#include <stdio.h>

Analysis *analysis_new(Workspace *workspace, const Station *station)
{
    Analysis *analysis = NEW(Analysis, 1);
    analysis->workspace = workspace;
    analysis->station = station;
    analysis->inputs = inputs_of(workspace, station);
    analysis->record = record_new(workspace, station);
    return analysis;
}

static void free_one(Analysis *analysis)
{
    if (!analysis)
        return;
    FOR_EACH_ELEMENT (element, analysis->breaks ? BREAK_ELEMENTS : 0)
        breaks_free(&analysis->breaks[element]);
    free(analysis->breaks);
    relatives_free(analysis->relatives);
    FOR_EACH (KnownIndex *, known, analysis->indices) {
        index_series_free(&(*known)->series);
        free(*known);
    }
    free(analysis->indices.items);
    climate_free(analysis->climate);
    for (Audience audience = 0; audience < AUDIENCE_COUNT; audience++)
        blends_free(&analysis->blends[audience]);
    record_free(&analysis->record);
    backgrounds_free(&analysis->backgrounds);
    free(analysis);
}

void analysis_free(Analysis *analysis)
{
    free_one(analysis ? analysis->twin : NULL);
    free_one(analysis);
}

Analysis *analysis_adjusted(Analysis *analysis)
{
    if (!analysis->twin) {
        analysis->twin = analysis_new(analysis->workspace, analysis->station);
        analysis->twin->twin = analysis;
        analysis->twin->is_adjusted = analysis->twin->ignores_stored = true;
    }
    return analysis->is_adjusted ? analysis : analysis->twin;
}

Analysis *analysis_unadjusted(Analysis *analysis)
{
    return analysis->is_adjusted ? analysis->twin : analysis;
}

Analysis *workspace_analysis(Workspace *workspace, const Station *station)
{
    if (!workspace->analysis || workspace->analysis->station != station) {
        analysis_free(workspace->analysis);
        workspace->analysis = analysis_new(workspace, station);
    }
    return workspace->analysis;
}

const Record *analysis_record(Analysis *analysis, ElementSet elements, Error *error)
{
    return record_load(&analysis->record, elements, error) ? &analysis->record : NULL;
}

const Blends *analysis_blends(Analysis *analysis, Audience audience, ElementSet elements,
                              Error *error)
{
    Blends *blends = &analysis->blends[audience];
    const Breaks *breaks = analysis->is_adjusted ? analysis_breaks(analysis, error) : NULL;
    ElementSet before = blends->made;
    bool ok =
        (breaks || !analysis->is_adjusted) &&
        blends_make(blends, analysis->workspace, &analysis->record, audience, elements, error);
    if (breaks)
        blends_adjust(blends, blends->made & ~before, breaks, &analysis->workspace->rules);
    return ok ? blends : NULL;
}

const Backgrounds *analysis_backgrounds(Analysis *analysis, Element element, DaySpan span,
                                        Error *error)
{
    Backgrounds *kept = &analysis->backgrounds;
    span = span_overlap(span, analysis->station->span);
    if ((kept->elements & ELEMENT_BIT(element)) && span_has(kept->span, span.first) &&
        span_has(kept->span, span.last))
        return kept;
    backgrounds_free(kept);
    if (backgrounds_load(analysis->workspace, analysis->station, ELEMENT_BIT(element), span, kept,
                         error))
        return kept;
    backgrounds_free(kept);
    return NULL;
}

static DaySpan widest_span(const Analysis *analysis)
{
    const Workspace *workspace = analysis->workspace;
    NeighbourList partners =
        blending_partners(&workspace->map, analysis->station, &workspace->rules);
    DaySpan span = analysis->station->span;
    FOR_EACH (const Neighbour, partner, partners)
        span = span_union(span, partner->station->span);
    free(partners.items);
    return span;
}

Climate *analysis_climate(Analysis *analysis, ElementSet elements, Error *error)
{
    elements &= blended_elements(analysis->workspace, analysis->station);
    const Blends *blends = analysis_blends(analysis, AUDIENCE_MIXED, elements, error);
    if (!blends)
        return NULL;
    if (!analysis->climate)
        analysis->climate = climate_new(widest_span(analysis), analysis->station->place,
                                        &analysis->workspace->rules);
    FOR_EACH_ELEMENT (element, elements)
        climate_supply(analysis->climate, blends_get(blends, element));
    return analysis->climate;
}

bool analysis_stored(Analysis *analysis, Result *result, bool *found, Error *error)
{
    *found = false;
    result->station = analysis->station->id;
    return analysis->ignores_stored ||
           results_load(analysis->workspace->store, result, found, error);
}

static bool obtain_index(Analysis *analysis, const IndexDefinition *index, IndexSeries *series,
                         Error *error)
{
    Result result = {.fingerprint = inputs_of_index(analysis->workspace, analysis->station,
                                                    &analysis->inputs, index)};
    snprintf(result.name, sizeof result.name, "index %s", index->name);
    bool found;
    bool ok = analysis_stored(analysis, &result, &found, error);
    found = found && index_series_unpack(&result.data, series);
    buffer_free(&result.data);
    if (!ok || found)
        return ok;

    Climate *climate = analysis_climate(analysis, index_elements(index), error);
    if (!climate)
        return false;
    *series = index_compute(climate, index);
    if (analysis->computed) {
        index_series_pack(series, &result.data);
        PUSH(*analysis->computed, result);
    }
    return true;
}

const IndexSeries *analysis_index(Analysis *analysis, const IndexDefinition *index, Error *error)
{
    FOR_EACH (KnownIndex *, known, analysis->indices) {
        if ((*known)->index == index)
            return &(*known)->series;
    }
    KnownIndex *known = NEW(KnownIndex, 1);
    known->index = index;
    if (!obtain_index(analysis, index, &known->series, error)) {
        index_series_free(&known->series);
        free(known);
        return NULL;
    }
    PUSH(analysis->indices, known);
    return &known->series;
}

bool analysis_has_index(const Analysis *analysis, const IndexDefinition *index)
{
    return index_is_possible(index, blended_elements(analysis->workspace, analysis->station));
}

bool analysis_classes(Analysis *analysis, YearSpan years, Classes *classes, Error *error)
{
    Yearly variables[VARIABLE_COUNT];
    if (!analysis_test_variables(analysis, variables, error))
        return false;
    *classes = classes_on_span(variables, years);
    const StationReview *review = review_of(analysis->workspace, analysis->station);
    for (TestVariable variable = 0; review->has_class && variable < VARIABLE_COUNT; variable++)
        classes->classes[variable] = review->class;
    return true;
}

bool analysis_test_variables(Analysis *analysis, Yearly variables[VARIABLE_COUNT], Error *error)
{
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const IndexDefinition *index =
            workspace_index(analysis->workspace, TEST_VARIABLES[variable].index);
        variables[variable] = (Yearly){{0, -1}, NULL};
        if (!analysis_has_index(analysis, index))
            continue;
        const IndexSeries *series = analysis_index(analysis, index, error);
        if (!series)
            return false;
        variables[variable] = index_yearly(series, PERIOD_ANNUAL);
    }
    return true;
}
