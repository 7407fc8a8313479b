#include "engine/pipeline/run.h"
#include "tui/command/command.h"

static bool read_steps(const Arguments *arguments, StepSet *steps, Error *error)
{
    *steps = arguments->words.count > 1 ? 0 : ALL_STEPS;
    for (size_t i = 1; i < arguments->words.count; i++) {
        StepId step = 0;
        while (step < STEP_COUNT && !text_is(arguments->words.items[i], STEPS[step].name))
            step++;
        if (step == STEP_COUNT)
            return FAIL_USAGE(error, "There is no step \"%.60s\". `help run` names them.",
                              arguments->words.items[i]);
        *steps |= STEP_BIT(step);
    }
    return true;
}

static void tell(Console *console, const RunOptions *options, const RunReport *report)
{
    Buffer line = {0};
    size_t count = options->stations.count;
    if (report->stations)
        buffer_printf(&line, "Updated %zu of %zu station%s:", report->stations, count,
                      plural(count));
    else
        buffer_printf(&line, "All is current for %zu station%s.", count, plural(count));
    for (StepId step = 0; report->stations && step < STEP_COUNT; step++) {
        if (options->steps & STEP_BIT(step))
            buffer_printf(&line, " %s %zu%s", STEPS[step].name, report->by_step[step],
                          options->steps >> (step + 1) ? "," : ".");
    }
    buffer_printf(&line, " Rules: %s.", buffer_text(&console->workspace->rules_name));
    console_print(console->results, line.data);
    buffer_free(&line);
}

bool read_jobs(const Arguments *arguments, int *jobs, Error *error)
{
    enum { MOST_JOBS = 256 };
    const char *text = arguments->values[OPTION_JOBS];
    return !text || (parse_integer(text, jobs) && *jobs >= 1 && *jobs <= MOST_JOBS) ||
           FAIL_USAGE(error, "--jobs takes a number from 1 to %d, not \"%.40s\".", MOST_JOBS, text);
}

bool command_run(Console *console, const Arguments *arguments, Error *error)
{
    RunOptions options = {.force = arguments->values[OPTION_FORCE], .progress = console->progress};
    const char *stations = arguments->values[OPTION_STATION];
    Query query = query_new(console->workspace);
    bool ok = read_jobs(arguments, &options.jobs, error) &&
              read_steps(arguments, &options.steps, error) &&
              (!stations || query_add_stations(&query, stations, error));
    options.stations = query_stations(&query);
    RunReport report;
    ok = ok && run_steps(console->workspace, &options, &report, error);
    if (ok)
        tell(console, &options, &report);
    else if (error->kind == ERROR_CANCELLED)
        error_set(error, ERROR_CANCELLED,
                  "Cancelled. The stations that were done are kept, and the next run goes on from "
                  "there.");
    free(options.stations.items);
    query_free(&query);
    return ok;
}
