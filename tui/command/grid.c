/* The command that makes NetCDF grids. */
#include "engine/gridding/terrain.h"
#include "import/grids/relief.h"
#include "import/grids/stacking.h"
#include "tui/command/command.h"
#include "views/grids/cycles.h"
#include "views/grids/daily.h"
#include "views/maps/area.h"

#include <string.h>

static const char OF_STATIONS[] = "element date public grid area step elevation chunks append";

static bool grid_cycle(Console *console, const Arguments *arguments, const Query *query,
                       const Effort *effort, Buffer *summary, Error *error)
{
    const char *path = arguments->values[OPTION_OUT];
    const Workspace *workspace = console->workspace;
    if (arguments->words.count != 3 || arguments_have_any(arguments, OF_STATIONS))
        return FAIL_USAGE(error, "Usage: grid cycle IN --out FILE.nc [--method, --years, --jobs]");
    Stack stack;
    Netcdf out;
    GridCycles cycles = {&stack, query->years, &workspace->rules, query->by_harmonics, *effort};
    buffer_add(summary, "Wrote ");
    bool ok = stack_open(&stack, path, error) &&
              stack_grid_file(&stack, arguments->words.items[2], query->years, workspace->store,
                              console->progress, error) &&
              netcdf_open(&out, path, false, workspace->store, error) &&
              netcdf_close(&out, grid_cycles_write(&cycles, &out, summary, error), error);
    buffer_printf(summary, ", to %s", path);
    stack_close(&stack);
    return ok;
}

/* A grid of the user's own has its cells' edges on those of the area. */
static bool read_lattice(const Arguments *arguments, const Query *query, Lattice *lattice,
                         Error *error)
{
    const char *name = arguments->values[OPTION_GRID], *step = arguments->values[OPTION_STEP];
    const LatticeKind *named = LATTICE_KINDS;
    while (name && named->name &&
           !(text_starts(name, named->name) && strtod(name, NULL) == named->step))
        named++;
    if (!named->name || (name && step))
        return FAIL_USAGE(error, "--grid takes 0.25 or 0.5, or the rotated 0.22 or 0.44. For "
                                 "another step, give --step instead.");
    LatticeKind kind = *named;
    if (step && !(parse_number(step, &kind.step) && kind.step > 0 && kind.step <= 90))
        return FAIL_USAGE(error, "--step takes a number of degrees, not \"%.40s\".", step);
    Area area = query->has_area ? query->area : EOBS_AREA;
    if (!name && query->has_area) {
        kind.edge_x = area.west;
        kind.edge_y = area.south;
    } else if (!name && network_area(query->workspace, &area)) {
        area = area_widen(area, kind.step, kind.step);
    }
    return lattice_over(&kind, area, lattice, error);
}

static float *read_terrain(Console *console, const char *path, const Lattice *lattice, Error *error)
{
    Slice file = {.name = NULL};
    float *heights = NULL;
    if (!path || relief_read(path, console->workspace->store, &file, error)) {
        const Mesh *mesh = &file.mesh;
        Sites sites = sites_with_height(console->workspace);
        heights = terrain_from_relief(
            lattice,
            path ? &(Relief){mesh->longitudes.items, mesh->latitudes.items, mesh->longitudes.count,
                             mesh->latitudes.count, file.values.items}
                 : NULL);
        size_t filled = terrain_fill(lattice, &sites, heights);
        if (filled)
            fprintf(console->messages,
                    "Warning: the elevation of %s cell%s comes from the stations' heights, which "
                    "miss the hills and valleys between them. %s\n",
                    count_text(filled).text, plural(filled),
                    path ? "The file has none there." : "--elevation FILE gives the real one.");
        free(sites.items);
    }
    slice_free(&file);
    return heights;
}

static bool choose_elements(const Query *query, Gridding *gridding, Error *error)
{
    ElementSet offered = gridding->is_analysis ? ANALYSED_ELEMENTS : EOBS_ELEMENTS;
    if (query->elements & ~offered)
        return FAIL_USAGE(error, "grid makes %s, and grid analysis makes %s.",
                          element_set_text(EOBS_ELEMENTS).text,
                          element_set_text(ANALYSED_ELEMENTS).text);
    FOR_EACH_ELEMENT (element, query_elements(query, offered)) {
        if (span_length(query_days(query, gauges_span(query->workspace, ELEMENT_BIT(element)))))
            gridding->elements |= ELEMENT_BIT(element);
        else if (query->elements)
            return FAIL(error, "No station with a position has %s on those days.",
                        ELEMENTS[element].code);
    }
    return gridding->elements ||
           FAIL(error, "No station with a position has any of %s on those days.",
                element_set_text(offered).text);
}

static bool grid_stations(Console *console, const Arguments *arguments, const Query *query,
                          const Effort *effort, Buffer *summary, Error *error)
{
    char *const *values = arguments->values;
    Gridding gridding = {console->workspace, query->audience,
                         .is_analysis = arguments->words.count > 1, .effort = *effort};
    if (values[OPTION_METHOD] || arguments->words.count > 2 ||
        (gridding.is_analysis && !text_is(arguments->words.items[1], "analysis")))
        return FAIL_USAGE(
            error,
            "Usage: grid [analysis] --out FILE.nc, or grid cycle IN [--method M] --out FILE.nc");
    float *heights = choose_elements(query, &gridding, error) &&
                             read_lattice(arguments, query, &gridding.lattice, error)
                         ? read_terrain(console, values[OPTION_ELEVATION], &gridding.lattice, error)
                         : NULL;
    gridding.heights = heights;
    DailyGrids grids = {&gridding,
                        values[OPTION_OUT],
                        query_days(query, gauges_span(console->workspace, gridding.elements)),
                        arguments_have_any(arguments, "years date"),
                        values[OPTION_CHUNKS],
                        values[OPTION_APPEND]};
    bool ok = heights && daily_grids_write(&grids, summary, error);
    if (gridding_backgrounds(&gridding) & gridding.elements)
        buffer_printf(
            summary,
            ". The imported grids are the background of %s, which is missing where they end",
            element_set_text(gridding_backgrounds(&gridding) & gridding.elements).text);
    free(heights);
    return ok;
}

bool command_grid(Console *console, const Arguments *arguments, Error *error)
{
    const char *ending = strrchr(arguments->values[OPTION_OUT], '.');
    if (!ending || !text_is(ending, ".nc"))
        return FAIL_USAGE(error, "The name after --out must end in .nc.");
    Effort effort = {.progress = console->progress, .activity = "Gridding", .to = 1};
    Query query = query_new(console->workspace);
    Buffer summary = {0};
    bool is_cycle = arguments->words.count > 1 && text_is(arguments->words.items[1], "cycle");
    bool ok = read_jobs(arguments, &effort.jobs, error) &&
              read_query(console, arguments, "grid", ~0U, &query, error) &&
              (is_cycle ? grid_cycle : grid_stations)(console, arguments, &query, &effort, &summary,
                                                      error);
    query_free(&query);
    return console_conclude(console, ok, &summary);
}
