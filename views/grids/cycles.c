/* The grid is done in tiles that fit a fixed amount of memory, each one chunk of the output. */
#include "views/grids/cycles.h"

#include "engine/climatology/cycle.h"
#include "engine/stats/robust.h"
#include "views/indices/subject.h"

#include <stdlib.h>
#include <string.h>

enum { TILE_FLOATS = 24 << 20, MOMENTS = 2, STATISTICS = 4 + CYCLE_QUANTILES };
static const float FILL = 1e20F;

typedef LIST(double) Numbers;

typedef struct {
    const GridCycles *cycles;
    Netcdf *out;
    YearSpan years;
    int statistics;
    Numbers minutes;
    size_t tile_rows, tile_columns;
    bool has_any;

    /* One variable, level and time of day. */
    const Plane *planes;
    size_t plane_count;
    Buffer name;
    Numbers levels;

    size_t points;  /* of the tile */
    float *inputs;  /* by plane, then point */
    float *outputs; /* by statistic, day, then point */
} Tiling;

static size_t place_of(const Numbers *numbers, double number)
{
    size_t place = 0;
    while (place < numbers->count && numbers->items[place] != number)
        place++;
    return place;
}

static void add_once(Numbers *numbers, double number)
{
    if (place_of(numbers, number) == numbers->count)
        PUSH(*numbers, number);
}

static ShortText suffix_of(int statistic)
{
    static const char *const FIRST[] = {"", "_sd", "_min", "_max"};
    ShortText suffix;
    if (statistic < 4)
        text_copy(suffix.text, sizeof suffix.text, FIRST[statistic]);
    else if (statistic < STATISTICS - 2)
        snprintf(suffix.text, sizeof suffix.text, "_q%.0f", 100 * CYCLE_SHARES[statistic - 4]);
    else
        snprintf(suffix.text, sizeof suffix.text, "_tercile%d", statistic - STATISTICS + 3);
    return suffix;
}

static double statistic_of(const CycleDay *day, int statistic)
{
    const double first[] = {day->mean, day->deviation, day->lowest, day->highest};
    return statistic < 4 ? first[statistic] : day->quantiles[statistic - 4];
}

/* A variable on two kinds of level gets the second kind in its name. */
static void name_variable(Tiling *tiling, size_t number)
{
    const StackVariable *variables = tiling->cycles->stack->variables.items;
    buffer_clear(&tiling->name);
    buffer_add(&tiling->name, variables[number].name);
    for (size_t i = 0; i < number; i++) {
        if (strcmp(variables[i].name, buffer_text(&tiling->name)) == 0)
            buffer_printf(&tiling->name, "_%s", variables[number].level_name);
    }
}

static void define_variable(Tiling *tiling, size_t number)
{
    const Stack *stack = tiling->cycles->stack;
    const StackVariable *variable = &stack->variables.items[number];
    Buffer level = {0}, name = {0};
    name_variable(tiling, number);
    tiling->levels.count = 0;
    FOR_EACH (const Plane, plane, stack->planes) {
        if (plane->variable == number)
            add_once(&tiling->levels, plane->level);
    }
    if (tiling->levels.count > 1) {
        buffer_printf(&name, "%s_level", tiling->name.data);
        netcdf_add_axis(tiling->out, name.data, tiling->levels.items, tiling->levels.count);
        NETCDF_DESCRIBE(tiling->out, name.data, "long_name", variable->level_name, "units",
                        variable->level_unit, "axis", "Z");
        buffer_printf(&level, "%s\t1\t", name.data);
    }
    for (int statistic = 0; statistic < tiling->statistics; statistic++) {
        buffer_clear(&name);
        buffer_printf(&name, "%s%s", tiling->name.data, suffix_of(statistic).text);
        netcdf_ask(tiling->out, "variable\t%s\tfloat\ttime\t1\t%slatitude\t%zu\tlongitude\t%zu",
                   name.data, buffer_text(&level), tiling->tile_rows, tiling->tile_columns);
        netcdf_ask(tiling->out, "number\t%s\t_FillValue\tfloat\t%.9g", name.data, (double)FILL);
        NETCDF_DESCRIBE(tiling->out, name.data, "standard_name",
                        statistic ? "" : variable->standard, "units", variable->unit, "statistic",
                        statistic ? suffix_of(statistic).text + 1 : "mean");
    }
    buffer_free(&level);
    buffer_free(&name);
}

static void define_file(Tiling *tiling)
{
    const GridCycles *cycles = tiling->cycles;
    const Mesh *mesh = &cycles->stack->mesh;
    Numbers hours = {0};
    for (int day = 0; day < CYCLE_DAYS; day++) {
        FOR_EACH (const double, minute, tiling->minutes)
            PUSH(hours, 24.0 * day + *minute / 60);
    }
    netcdf_add_mesh(tiling->out, mesh->longitudes.items, mesh->longitudes.count,
                    mesh->latitudes.items, mesh->latitudes.count);
    netcdf_add_axis(tiling->out, "time", hours.items, hours.count);
    NETCDF_DESCRIBE(tiling->out, "time", "standard_name", "time", "units",
                    "hours since 2000-01-01 00:00", "calendar", "standard", "axis", "T", "comment",
                    "The leap year 2000 stands for any year.");
    Buffer method = {0};
    if (cycles->by_harmonics)
        buffer_printf(&method, "harmonic, %d waves", cycles->rules->harmonics);
    else
        buffer_printf(&method, "window, half-width %d days", cycles->rules->half_window);
    NETCDF_DESCRIBE(tiling->out, "", "Conventions", "CF-1.8", "title", "Daily climatology",
                    "source", "climdesk", "method", method.data, "years",
                    years_text(tiling->years).text);
    buffer_free(&method);
    free(hours.items);
}

static bool do_point(void *context, size_t point, Error *error)
{
    (void)error;
    const Tiling *tiling = context;
    const GridCycles *cycles = tiling->cycles;
    Days days = days_new(tiling->years);
    Cycle cycle;
    for (size_t i = 0; i < tiling->plane_count; i++)
        days.numbers[tiling->planes[i].day - days.span.first] =
            tiling->inputs[i * tiling->points + point];
    if (cycles->by_harmonics)
        cycle_by_harmonics(&days, cycles->rules->harmonics,
                           cycles->stack->variables.items[tiling->planes->variable].is_non_negative,
                           &cycle);
    else
        cycle_by_window(&days, cycles->rules->half_window, &cycle);
    for (int i = 0; i < tiling->statistics * CYCLE_DAYS; i++) {
        double number = statistic_of(&cycle.days[i % CYCLE_DAYS], i / CYCLE_DAYS);
        tiling->outputs[(size_t)i * tiling->points + point] = isnan(number) ? FILL : (float)number;
    }
    free(days.numbers);
    return true;
}

/* `where` has the rows and columns. What is never written reads as missing. */
static void write_tile(Tiling *tiling, const size_t where[4])
{
    Buffer name = {0};
    size_t level = place_of(&tiling->levels, tiling->planes->level),
           minute = place_of(&tiling->minutes, tiling->planes->minute);
    for (int i = 0; i < tiling->statistics * CYCLE_DAYS; i++) {
        const float *values = tiling->outputs + (size_t)i * tiling->points;
        size_t known = 0, time = (size_t)(i % CYCLE_DAYS) * tiling->minutes.count + minute;
        while (known < tiling->points && values[known] == FILL)
            known++;
        if (known == tiling->points)
            continue;
        tiling->has_any = true;
        buffer_clear(&name);
        buffer_printf(&name, "%s%s", tiling->name.data, suffix_of(i / CYCLE_DAYS).text);
        size_t places[] = {time, 1, level, 1, where[0], where[1], where[2], where[3]};
        bool is_flat = tiling->levels.count == 1;
        if (is_flat)
            places[2] = time;
        netcdf_put(tiling->out, name.data, places + (is_flat ? 2 : 0), is_flat ? 3 : 4, values,
                   sizeof(float));
    }
    buffer_free(&name);
}

static bool do_planes(Tiling *tiling, const Effort *effort, Error *error)
{
    const Stack *stack = tiling->cycles->stack;
    size_t across = stack->mesh.longitudes.count, up = stack->mesh.latitudes.count;
    bool ok = true;
    for (size_t first = 0; ok && first < across * up; first += tiling->points) {
        size_t row = first / across, column = first % across;
        const size_t where[] = {row, MIN(tiling->tile_rows, up - row), column,
                                MIN(tiling->tile_columns, across - column)};
        tiling->points = where[1] * where[3];
        for (size_t i = 0; ok && i < tiling->plane_count; i++)
            ok = stack_read(stack, &tiling->planes[i], first, tiling->points,
                            tiling->inputs + i * tiling->points, error);
        Effort part = effort_part(effort, first, across * up);
        part.to = effort_part(effort, first + tiling->points - 1, across * up).to;
        ok = ok && threads_share(&part, tiling->points, do_point, tiling, error);
        if (ok)
            write_tile(tiling, where);
        ok = ok && netcdf_check(tiling->out, error);
    }
    return ok;
}

static void plan(Tiling *tiling)
{
    const Stack *stack = tiling->cycles->stack;
    DaySpan span = NO_DAYS;
    FOR_EACH (const Plane, plane, stack->planes) {
        span = span_union(span, (DaySpan){plane->day, plane->day});
        add_once(&tiling->minutes, plane->minute);
    }
    sort_numbers(tiling->minutes.items, tiling->minutes.count);
    tiling->years = year_count(tiling->cycles->years) ? tiling->cycles->years : years_of_span(span);
    tiling->statistics = tiling->cycles->by_harmonics ? MOMENTS : STATISTICS;
    size_t days = (size_t)span_length(span), results = (size_t)tiling->statistics * CYCLE_DAYS,
           points = MAX(TILE_FLOATS / (days + results), 1), across = stack->mesh.longitudes.count;
    tiling->tile_columns = MIN(points, across);
    tiling->tile_rows = CLAMP(points / across, 1, stack->mesh.latitudes.count);
    tiling->inputs = NEW(float, days * tiling->tile_rows * tiling->tile_columns);
    tiling->outputs = NEW(float, results * tiling->tile_rows * tiling->tile_columns);
}

bool grid_cycles_write(const GridCycles *cycles, Netcdf *out, Buffer *summary, Error *error)
{
    Tiling tiling = {.cycles = cycles, .out = out};
    const Plane *planes = cycles->stack->planes.items;
    size_t count = cycles->stack->planes.count;
    plan(&tiling);
    define_file(&tiling);
    bool ok = true;
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        const Plane *plane = &planes[first];
        while (end < count && planes[end].variable == plane->variable &&
               planes[end].level == plane->level && planes[end].minute == plane->minute)
            end++;
        if (!first || plane[-1].variable != plane->variable) {
            define_variable(&tiling, plane->variable);
            buffer_printf(summary, "%s%s", first ? ", " : "the climatology of ", tiling.name.data);
        }
        tiling.planes = plane;
        tiling.plane_count = end - first;
        Effort part = effort_part(&cycles->effort, first, count);
        part.to = effort_part(&cycles->effort, end - 1, count).to;
        ok = do_planes(&tiling, &part, error);
    }
    buffer_printf(summary, " for %s, at %s points and %zu time%s of day",
                  years_text(tiling.years).text, count_text(stack_points(cycles->stack)).text,
                  tiling.minutes.count, plural(tiling.minutes.count));
    free(tiling.minutes.items);
    free(tiling.levels.items);
    free(tiling.inputs);
    free(tiling.outputs);
    buffer_free(&tiling.name);
    return ok && (tiling.has_any || FAIL(error,
                                         "No day of the year has enough values in %s. The window "
                                         "method needs a quarter of its window; "
                                         "`set half-window` narrows that, and --method harmonic "
                                         "takes short records as they are.",
                                         years_text(tiling.years).text));
}
