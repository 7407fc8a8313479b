/* Times the main jobs, each against a plain baseline in the same run, so that figures from
 * different machines can be compared. Its argument is a folder from climdesk-sample. */
#include "engine/climatology/cycle.h"
#include "engine/indices/table.h"
#include "engine/pipeline/actions.h"
#include "engine/pipeline/run.h"
#include "engine/pipeline/summary.h"
#include "import/import.h"
#include "tools/bench/measure.h"

#include <stdio.h>
#include <unistd.h>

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

static void report(const char *job, double milliseconds, double unit)
{
    printf("%-52s %9.1f ms %8.2f\n", job, milliseconds, milliseconds / unit);
}

static void time_one_station(Workspace *workspace, double unit)
{
    static const struct {
        const char *name;
        void (*run)(Workspace *, const Station *, Error *);
    } JOBS[] = {{"Load and check a station's twelve elements", time_loading},
                {"Its 61 indices for 19 periods, from the blends", time_indices},
                {"Both daily climatologies of 30 years of its TX", time_cycles},
                {"A decision on disk, and the queue current again", time_decision}};
    for (size_t job = 0; job < COUNT_OF(JOBS); job++) {
        double best = INFINITY;
        Error error;
        for (int round = 0; round < 9; round++) {
            double start = now();
            JOBS[job].run(workspace, &workspace->stations.items[1], &error);
            best = fmin(best, now() - start);
        }
        report(JOBS[job].name, best, unit);
    }
}

int main(int count, char **words)
{
    Error error = {ERROR_USAGE, "Usage: bench FOLDER"};
    require(count == 2, &error);
    Buffer database = {0}, network = {0};
    buffer_printf(&database, "%s/bench.db", words[1]);
    buffer_printf(&network, "%s/network", words[1]);
    Workspace *workspace = workspace_open(database.data, STORE_CREATE, &error);
    require(workspace, &error);
    double unit = sorting_baseline(), start = now();
    printf("%-52s %12s %8s\n", "Job", "Time", "Ratio");
    report("Baseline: qsort of 43,830 numbers", unit, unit);

    ImportReport imported;
    require(import_paths(workspace->store, &(TextList){&network.data, 1, 1}, &PLAIN_IMPORT, NULL,
                         &imported, &error) &&
                workspace_reload(workspace, &error),
            &error);
    report("Import a million values from CSV",
           (now() - start) * 1e6 / (double)imported.changes.tally.added, unit);
    import_report_free(&imported);

    RunOptions options = {.steps = ALL_STEPS, .jobs = 1};
    FOR_EACH (const Station, station, workspace->stations)
        PUSH(options.stations, station);
    RunReport ran;
    start = now();
    require(run_steps(workspace, &options, &ran, &error), &error);
    report("Run all steps and store them, a station on one core",
           (now() - start) / (double)ran.stations, unit);
    time_one_station(workspace, unit);

    free(options.stations.items);
    workspace_close(workspace);
    buffer_free(&database);
    buffer_free(&network);
    require(chdir(words[1]) == 0, &error);
    bench_grids();
    return EXIT_SUCCESS;
}
