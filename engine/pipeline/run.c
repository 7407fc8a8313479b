#include "engine/pipeline/run.h"

#include "engine/pipeline/homogenising.h"
#include "engine/pipeline/summary.h"
#include "storage/system/heap.h"
#include "storage/system/threads.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

enum { MOST_PENDING_BYTES = 8 << 20, MOST_PENDING_SECONDS = 2 };

typedef struct {
    const Station *station;
    StepSet stale;
} Task;

typedef struct {
    Workspace *workspace;
    const RunOptions *options;
    LIST(Task) tasks;

    pthread_mutex_t lock; /* guards all that follows, and writing to the store */
    size_t next_task;
    ResultList pending;
    size_t pending_bytes;
    time_t last_commit;
    bool saves;
    RunReport *report;
    Error *error;
    bool failed;
} Run;

static bool find_stale(Run *run, const Station *station, Error *error)
{
    Task task = {station, run->options->force ? run->options->steps : 0};
    Analysis *analysis = analysis_new(run->workspace, station);
    bool ok = true;
    for (StepId step = 0; ok && step < STEP_COUNT && !run->options->force; step++) {
        if (!(run->options->steps & STEP_BIT(step)))
            continue;
        Result result = step_result(step, analysis);
        bool found;
        ok = analysis_stored(analysis, &result, &found, error);
        if (found)
            summary_absorb(run->workspace, station, step, &result.data);
        else
            task.stale |= STEP_BIT(step);
        buffer_free(&result.data);
    }
    analysis_free(analysis);
    if (task.stale && !run->options->only_looks)
        PUSH(run->tasks, task);
    return ok;
}

/* In bands of latitude from west to east, so that the neighbours that a station needs have just
 * been read. Those without a position come last. */
static int compare_places(const void *left, const void *right)
{
    const Station *a = ((const Task *)left)->station, *b = ((const Task *)right)->station;
    if (!place_has_position(a->place) || !place_has_position(b->place))
        return place_has_position(a->place) != place_has_position(b->place)
                   ? place_has_position(b->place) - place_has_position(a->place)
                   : COMPARE(a, b);
    if (floor(a->place.latitude) != floor(b->place.latitude))
        return COMPARE(a->place.latitude, b->place.latitude);
    return a->place.longitude != b->place.longitude
               ? COMPARE(a->place.longitude, b->place.longitude)
               : COMPARE(a, b);
}

static bool plan(Run *run, Error *error)
{
    if (!store_begin_part(run->workspace->store, error))
        return false;
    const RunOptions *options = run->options;
    Workspace *workspace = run->workspace;
    bool ok = true;
    if (options->steps & STEP_BIT(STEP_BREAKS))
        workspace->peer_prints = NEW(Fingerprint, workspace->stations.count);
    for (size_t i = 0; ok && i < options->stations.count; i++)
        ok =
            find_stale(run, options->stations.items[i], error) &&
            (i % 256 != 255 || progress_report(options->progress, "Seeing what is current",
                                               (double)i / (double)options->stations.count, error));
    SORT(run->tasks, compare_places);
    free(workspace->peer_prints);
    workspace->peer_prints = NULL;
    Error secondary;
    store_end_part(run->workspace->store, true, &secondary);
    return ok;
}

static bool commit(Run *run, Error *error)
{
    Store *store = run->workspace->store;
    bool ok = !run->saves || !run->pending.count ||
              (store_begin(store, error) &&
               store_end(store, results_save(store, &run->pending, error), error));
    result_list_clear(&run->pending);
    run->pending_bytes = 0;
    run->last_commit = time(NULL);
    run->saves &= ok;
    return ok || run->options->saving_is_optional;
}

static bool compute(const Run *run, const Task *task, ResultList *results, Error *error)
{
    Analysis *analysis = analysis_new(run->workspace, task->station);
    analysis->ignores_stored = run->options->force;
    analysis->computed = run->options->steps & STEP_BIT(STEP_INDICES) ? results : NULL;
    bool ok = true;
    for (StepId step = 0; ok && step < STEP_COUNT; step++) {
        if (!(task->stale & STEP_BIT(step)))
            continue;
        Result result = step_result(step, analysis);
        ok = STEPS[step].compute(analysis, &result.data, error);
        if (ok)
            summary_absorb(run->workspace, task->station, step, &result.data);
        PUSH(*results, result);
    }
    analysis_free(analysis);
    return ok;
}

/* Takes over the results. Called with the lock held. */
static bool deliver(Run *run, const Task *task, ResultList *results, Error *error)
{
    FOR_EACH (const Result, result, *results) {
        run->pending_bytes += result->data.capacity;
        PUSH(run->pending, *result);
    }
    results->count = 0;
    run->report->stations++;
    for (StepId step = 0; step < STEP_COUNT; step++)
        run->report->by_step[step] += (task->stale & STEP_BIT(step)) != 0;
    bool due = run->pending_bytes > MOST_PENDING_BYTES ||
               time(NULL) - run->last_commit >= MOST_PENDING_SECONDS;
    return (!due || commit(run, error)) &&
           progress_report(run->options->progress, task->station->name,
                           (double)run->report->stations / (double)run->tasks.count, error);
}

static void *work(void *context)
{
    Run *run = context;
    if (run->tasks.count)
        heap_prefer_large_pages();
    pthread_mutex_lock(&run->lock);
    while (!run->failed && run->next_task < run->tasks.count) {
        const Task *task = &run->tasks.items[run->next_task++];
        pthread_mutex_unlock(&run->lock);
        ResultList results = {0};
        Error error;
        bool ok = compute(run, task, &results, &error);
        pthread_mutex_lock(&run->lock);
        if (!(ok && deliver(run, task, &results, &error)) && !run->failed) {
            run->failed = true;
            *run->error = error;
        }
        result_list_clear(&results);
    }
    pthread_mutex_unlock(&run->lock);
    return NULL;
}

static bool run_stage(Workspace *workspace, const RunOptions *options, RunReport *report,
                      Error *error)
{
    *report = (RunReport){0};
    Run run = {.workspace = workspace,
               .options = options,
               .last_commit = time(NULL),
               .saves = !workspace->is_public,
               .report = report,
               .error = error};
    run.failed = !plan(&run, error);
    pthread_mutex_init(&run.lock, NULL);
    threads_run(options->jobs, run.tasks.count, work, &run);
    pthread_mutex_destroy(&run.lock);
    Error secondary; /* what is finished is kept, even after a failure */
    bool saved = commit(&run, run.failed ? &secondary : error);
    free(run.tasks.items);
    return saved && !run.failed;
}

/* The stations, and those that their breaks rest on. */
static StationRefs with_peers(const Workspace *workspace, const StationRefs *stations)
{
    size_t count = workspace->stations.count;
    bool *is_wanted = NEW(bool, count);
    FOR_EACH (const Station *const, station, *stations) {
        StationRefs peers = stations->count < count ? peers_of(workspace, *station, ALL_ELEMENTS)
                                                    : (StationRefs){0};
        PUSH(peers, *station);
        FOR_EACH (const Station *, peer, peers)
            is_wanted[station_number(workspace, *peer)] = true;
        free(peers.items);
    }
    StationRefs all = {0};
    for (size_t i = 0; i < count; i++) {
        if (is_wanted[i])
            PUSH(all, &workspace->stations.items[i]);
    }
    free(is_wanted);
    return all;
}

/* What neighbours need of each other is stored first: promoted hints for every step, and the
 * monthly means for breaks. */
static bool run_stages(Workspace *workspace, const RunOptions *options, RunReport *report,
                       Error *error)
{
    RunOptions first = *options, main = *options, last = *options;
    RunReport other;
    first.steps = STEP_BIT(STEP_HINTS);
    first.force = false;
    main.steps &= ~STEP_BIT(STEP_BREAKS);
    last.steps = STEP_BIT(STEP_BREAKS);
    bool ok = (!workspace->rules.promoted || options->steps == first.steps ||
               run_stage(workspace, &first, report, error)) &&
              run_stage(workspace, &main, report, error);
    if (!ok || !(options->steps & last.steps))
        return ok;
    first.steps = STEP_BIT(STEP_MONTHLY);
    first.stations = with_peers(workspace, &options->stations);
    bool has_all =
        (options->steps & first.steps) && first.stations.count == options->stations.count;
    ok = (has_all || run_stage(workspace, &first, &other, error)) &&
         run_stage(workspace, &last, &other, error);
    free(first.stations.items);
    report->by_step[STEP_BREAKS] = other.by_step[STEP_BREAKS];
    report->stations = MAX(report->stations, other.stations);
    return ok;
}

/* A whole run leaves a mark with a fingerprint of all stations, so that the next need not go
 * through them if nothing has changed. */
bool run_steps(Workspace *workspace, const RunOptions *options, RunReport *report, Error *error)
{
    Store *store = workspace->store;
    if (options->stations.count < workspace->stations.count || options->saving_is_optional ||
        workspace->is_public)
        return run_stages(workspace, options, report, error);
    Result mark = {"", RUN_MARK, inputs_of_all(workspace), {0}};
    bool is_current = false;
    bool ok = options->force || results_load(store, &mark, &is_current, error);
    buffer_free(&mark.data);
    *report = (RunReport){0};
    ok = ok && (is_current || run_stages(workspace, options, report, error));
    Error ignored; /* without the mark, the next run only takes longer */
    if (ok && !is_current && options->steps == ALL_STEPS && store_begin(store, &ignored))
        store_end(store, results_save(store, &(ResultList){&mark, 1, 1}, &ignored), &ignored);
    return ok;
}
