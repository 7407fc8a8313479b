/* The engine's jobs on one station of 120 years and twelve elements, inside this process. */
#include "engine/climatology/cycle.h"
#include "engine/indices/table.h"
#include "engine/pipeline/actions.h"

#include "engine/pipeline/summary.h"

#include "tools/bench/measure.h"

static void time_indices(Workspace *workspace, const Station *station, Error *error)
{
    Analysis *analysis = workspace_analysis(workspace, station);
    const Blends *blends = analysis_blends(analysis, AUDIENCE_MIXED, ALL_ELEMENTS, error);
    require(blends, error);
    Climate *climate = climate_new(station->span, station->place, &workspace->rules);
    FOR_EACH_ELEMENT (element, station->elements)
        climate_supply(climate, blends_get(blends, element));
    for (size_t i = 0; i < ATBD_INDEX_COUNT; i++) {
        IndexSeries series = index_compute(climate, workspace->indices.items[i]);
        index_series_free(&series);
    }
    climate_free(climate);
}

static void time_cycles(Workspace *workspace, const Station *station, Error *error)
{
    const Blends *blends = analysis_blends(workspace_analysis(workspace, station), AUDIENCE_MIXED,
                                           ALL_ELEMENTS, error);
    require(blends, error);
    Days days =
        days_of_blend(blends_get(blends, ELEMENT_TX), workspace->rules.base, &workspace->rules);
    Cycle *cycle = NEW(Cycle, 1);
    cycle_by_window(&days, workspace->rules.half_window, cycle);
    cycle_by_harmonics(&days, workspace->rules.harmonics, false, cycle);
    free(cycle);
    free(days.numbers);
}

static void time_loading(Workspace *workspace, const Station *station, Error *error)
{
    Analysis *analysis = analysis_new(workspace, station);
    require(analysis_record(analysis, ALL_ELEMENTS, error), error);
    analysis_free(analysis);
}

static void time_decision(Workspace *workspace, const Station *station, Error *error)
{
    Target target = {station, ELEMENT_TX, NULL, {station->span.last, station->span.last}};
    Buffer summary = {0};
    require(workspace_override(workspace, &(Override){&target, 1, VERDICT_CORRECT, 0, "bench"},
                               &summary, error) &&
                summaries_update(workspace, STEP_BIT(STEP_QC), &(StationRefs){0}, NULL, error),
            error);
    buffer_free(&summary);
}

void bench_station(void)
{
    static const struct {
        const char *name;
        void (*run)(Workspace *, const Station *, Error *);
    } JOBS[] = {{"Load and check a station's twelve elements", time_loading},
                {"Its 61 indices for 19 periods, from the blends", time_indices},
                {"Both daily climatologies of 30 years of its TX", time_cycles},
                {"A decision on disk, and the queue current again", time_decision}};
    run("rm -rf station station.db; climdesk-sample --years 120 station && climdesk -d station.db "
        "import station/network");
    Error error;
    Workspace *workspace = workspace_open("station.db", STORE_EXISTING, &error);
    require(workspace, &error);
    double unit = sorting_baseline();
    print_heading("One station");
    print_row("Baseline: qsort of 43,830 numbers", (Cost){unit, NAN}, NAN, "");
    for (size_t job = 0; job < COUNT_OF(JOBS); job++) {
        double best = INFINITY;
        for (int round = 0; round < 9; round++) {
            double start = now();
            JOBS[job].run(workspace, &workspace->stations.items[1], &error);
            best = fmin(best, now() - start);
        }
        print_row(JOBS[job].name, (Cost){best, NAN}, best / unit, "times as long");
    }
    workspace_close(workspace);
}
