/* The command that makes NetCDF grids. */
#include "import/grids/stacking.h"
#include "tui/command/change.h"
#include "tui/command/command.h"
#include "views/grids/cycles.h"

static bool grid_cycle(Console *console, const Arguments *arguments, const Query *query,
                       const Effort *effort, Error *error)
{
    const char *path = arguments->values[OPTION_OUT];
    const Workspace *workspace = console->workspace;
    Stack stack;
    Netcdf out;
    Buffer summary = {0};
    buffer_add(&summary, "Wrote ");
    GridCycles cycles = {&stack, query->years, &workspace->rules, query->by_harmonics, *effort};
    bool ok = stack_open(&stack, path, error) &&
              stack_grid_file(&stack, arguments->words.items[2], query->years, workspace->store,
                              console->progress, error) &&
              netcdf_open(&out, path, false, workspace->store, error) &&
              netcdf_close(&out, grid_cycles_write(&cycles, &out, &summary, error), error);
    buffer_printf(&summary, ", to %s", path);
    stack_close(&stack);
    return console_conclude(console, ok, &summary);
}

bool command_grid(Console *console, const Arguments *arguments, Error *error)
{
    Effort effort = {.progress = console->progress, .activity = "Gridding", .to = 1};
    Query query = query_new(console->workspace);
    bool ok = read_jobs(arguments, &effort.jobs, error) &&
              read_query(console, arguments, "grid", FILTER_YEARS | FILTER_METHOD, &query, error) &&
              grid_cycle(console, arguments, &query, &effort, error);
    query_free(&query);
    return ok;
}
