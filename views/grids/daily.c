#include "views/grids/daily.h"

#include <string.h>
#include <unistd.h>

enum { FILL = -9999, EPOCH_YEAR = 1950, CHUNK_YEARS = 15 };

static const struct {
    const char *name, *standard, *unit, *method;
    double scale;
} VARIABLES[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {"tx", "air_temperature", "Celsius", "time: maximum", 0.01},
    [ELEMENT_TN] = {"tn", "air_temperature", "Celsius", "time: minimum", 0.01},
    [ELEMENT_TG] = {"tg", "air_temperature", "Celsius", "time: mean", 0.01},
    [ELEMENT_RR] = {"rr", "thickness_of_rainfall_amount", "mm", "time: sum", 0.1},
    [ELEMENT_PP] = {"pp", "air_pressure_at_sea_level", "hPa", "time: mean", 0.1},
    [ELEMENT_SD] = {"sd", "surface_snow_thickness", "cm", "", 0.1},
    [ELEMENT_HU] = {"hu", "relative_humidity", "%", "time: mean", 0.01},
};

typedef struct {
    const Gridding *gridding;
    Netcdf out;
    Day first; /* of the file */
    bool has_any;
} GridWriter;

static ShortText variable_name(Element element, bool of_error)
{
    ShortText name;
    snprintf(name.text, sizeof name.text, "%s%s", VARIABLES[element].name,
             of_error ? "_stderr" : "");
    return name;
}

/* Cressman's method states no error. */
static int variable_count(Element element)
{
    return element == ELEMENT_SD ? 1 : 2;
}

/* All that must be the same for days to be added to a file. */
static void describe_recipe(const Gridding *gridding, Buffer *out)
{
    const Lattice *lattice = &gridding->lattice;
    Fingerprint terrain = 0;
    for (size_t i = 0; i < lattice_cells(lattice); i++)
        terrain = fingerprint_number(terrain, roundf(gridding->heights[i]));
    buffer_printf(
        out, "%s of %s blends of %s; %zu by %zu %s cells of %g degrees from %g, %g; elevation %08x",
        gridding->is_analysis ? "surface analysis" : "spline and kriging",
        gridding->audience == AUDIENCE_PUBLIC ? "public" : "mixed",
        element_set_text(gridding->elements).text, lattice->across, lattice->up,
        lattice->is_rotated ? "rotated" : "regular", lattice->step, lattice->first_x,
        lattice->first_y, (unsigned)terrain);
}

static void add_field(GridWriter *writer, const char *name, const char *type, bool has_time)
{
    const Lattice *lattice = &writer->gridding->lattice;
    netcdf_ask(&writer->out, "variable\t%s\t%s\t%s%s\t%zu\t%s\t%zu", name, type,
               has_time ? "time\t1\t" : "", lattice->is_rotated ? "rlat" : "latitude",
               gridding_band_rows(lattice), lattice->is_rotated ? "rlon" : "longitude",
               lattice->across);
    if (lattice->is_rotated && strcmp(name, "longitude") != 0 && strcmp(name, "latitude") != 0)
        NETCDF_DESCRIBE(&writer->out, name, "grid_mapping", "rotated_pole", "coordinates",
                        "latitude longitude");
}

static void add_rotated_axes(GridWriter *writer, const double *across, const double *up)
{
    const Lattice *lattice = &writer->gridding->lattice;
    Netcdf *out = &writer->out;
    netcdf_add_axis(out, "rlon", across, lattice->across);
    NETCDF_DESCRIBE(out, "rlon", "standard_name", "grid_longitude", "units", "degrees", "axis",
                    "X");
    netcdf_add_axis(out, "rlat", up, lattice->up);
    NETCDF_DESCRIBE(out, "rlat", "standard_name", "grid_latitude", "units", "degrees", "axis", "Y");
    netcdf_ask(out, "variable\trotated_pole\tint");
    NETCDF_DESCRIBE(out, "rotated_pole", "grid_mapping_name", "rotated_latitude_longitude");
    netcdf_ask(out, "number\trotated_pole\tgrid_north_pole_latitude\tdouble\t%g", POLE_LATITUDE);
    netcdf_ask(out, "number\trotated_pole\tgrid_north_pole_longitude\tdouble\t%g", POLE_LONGITUDE);
    float *degrees = NEW(float, lattice_cells(lattice));
    for (int is_north = 0; is_north < 2; is_north++) {
        const char *name = is_north ? "latitude" : "longitude";
        for (size_t i = 0; i < lattice_cells(lattice); i++)
            degrees[i] = (float)(is_north ? lattice_place(lattice, i).latitude
                                          : lattice_place(lattice, i).longitude);
        add_field(writer, name, "float", false);
        NETCDF_DESCRIBE(out, name, "standard_name", name, "units",
                        is_north ? "degrees_north" : "degrees_east");
        netcdf_put(out, name, (size_t[]){0, lattice->up, 0, lattice->across}, 2, degrees,
                   sizeof(float));
    }
    free(degrees);
}

static void add_axes(GridWriter *writer)
{
    const Lattice *lattice = &writer->gridding->lattice;
    double *across = NEW(double, lattice->across), *up = NEW(double, lattice->up);
    for (size_t i = 0; i < lattice->across; i++)
        across[i] = round((lattice->first_x + (double)i * lattice->step) * 1e9) / 1e9;
    for (size_t i = 0; i < lattice->up; i++)
        up[i] = round((lattice->first_y + (double)i * lattice->step) * 1e9) / 1e9;
    if (lattice->is_rotated)
        add_rotated_axes(writer, across, up);
    else
        netcdf_add_mesh(&writer->out, across, lattice->across, up, lattice->up);
    netcdf_add_axis(&writer->out, "time", NULL, 0);
    NETCDF_DESCRIBE(&writer->out, "time", "standard_name", "time", "units",
                    "days since 1950-01-01 00:00", "calendar",
                    year_of(writer->first) > 1582 ? "standard" : "proleptic_gregorian", "axis",
                    "T");
    free(across);
    free(up);
}

static void add_variable(GridWriter *writer, Element element, bool of_error)
{
    Netcdf *out = &writer->out;
    ShortText name = variable_name(element, of_error);
    Buffer title = {0}, standard = {0};
    buffer_printf(&title, "%s%s", of_error ? "standard error of " : "", ELEMENTS[element].name);
    buffer_printf(&standard, "%s%s", VARIABLES[element].standard,
                  of_error ? " standard_error" : "");
    add_field(writer, name.text, "short", true);
    netcdf_ask(out, "number\t%s\t_FillValue\tshort\t%d", name.text, FILL);
    netcdf_ask(out, "number\t%s\tscale_factor\tfloat\t%g", name.text, VARIABLES[element].scale);
    netcdf_ask(out, "number\t%s\tadd_offset\tfloat\t0", name.text);
    NETCDF_DESCRIBE(out, name.text, "standard_name", standard.data, "long_name", title.data,
                    "units", VARIABLES[element].unit, "cell_methods",
                    of_error ? "" : VARIABLES[element].method);
    buffer_free(&title);
    buffer_free(&standard);
}

static void define_file(GridWriter *writer, const char *recipe)
{
    const Gridding *gridding = writer->gridding;
    add_axes(writer);
    FOR_EACH_ELEMENT (element, gridding->elements) {
        for (int i = 0; i < variable_count(element); i++)
            add_variable(writer, element, i);
    }
    add_field(writer, "elevation", "float", false);
    NETCDF_DESCRIBE(&writer->out, "elevation", "standard_name", "surface_altitude", "units", "m");
    netcdf_put(&writer->out, "elevation",
               (size_t[]){0, gridding->lattice.up, 0, gridding->lattice.across}, 2,
               gridding->heights, sizeof(float));
    NETCDF_DESCRIBE(&writer->out, "", "Conventions", "CF-1.8", "title",
                    "Daily grids of station data", "source", "climdesk", "recipe", recipe, "rules",
                    buffer_text(&gridding->workspace->rules_name));
}

static bool write_band(void *context, const Band *band, Error *error)
{
    GridWriter *writer = context;
    size_t days = (size_t)span_length(band->days), across = writer->gridding->lattice.across,
           count = days * band->rows * across;
    const size_t where[] = {
        (size_t)(band->days.first - writer->first), days, band->first_row, band->rows, 0, across};
    double times[MONTH_DAYS];
    for (size_t i = 0; i < days; i++)
        times[i] = band->days.first + (int)i - day_of(EPOCH_YEAR, 1, 1);
    netcdf_put(&writer->out, "time", where, 1, times, sizeof(double));
    int16_t *packed = NEW(int16_t, count);
    FOR_EACH_ELEMENT (element, writer->gridding->elements) {
        for (int of_error = 0; of_error < variable_count(element); of_error++) {
            const float *values = of_error ? band->errors[element] : band->values[element];
            for (size_t i = 0; i < count; i++) {
                double steps = values[i] / VARIABLES[element].scale;
                packed[i] =
                    (int16_t)(isnan(steps) ? FILL : lrint(CLAMP(steps, FILL + 1, INT16_MAX)));
                writer->has_any |= !isnan(steps);
            }
            netcdf_put(&writer->out, variable_name(element, of_error).text, where, 3, packed,
                       sizeof(int16_t));
        }
    }
    free(packed);
    return netcdf_check(&writer->out, error);
}

/* Narrows the span to what an update must make. */
static bool plan_update(GridWriter *writer, const DailyGrids *grids, const char *path,
                        const char *recipe, DaySpan *span, Error *error)
{
    Netcdf *out = &writer->out;
    const char *own = netcdf_ask(out, "get-text\t\trecipe");
    if (strcmp(own, recipe) != 0)
        return netcdf_check(out, error) &&
               FAIL(error,
                    "%s was made in another way: %.200s. This would be %s. Repeat its options, or "
                    "write it anew without --append.",
                    path, *own ? own : "not by `climdesk grid`", recipe);
    const char *rules = netcdf_ask(out, "get-text\t\trules");
    if (strcmp(rules, buffer_text(&writer->gridding->workspace->rules_name)) != 0)
        return netcdf_check(out, error) && FAIL(error,
                                                "%s was made under the rules %.200s. Set those, or "
                                                "write it anew without --append.",
                                                path, rules);
    double days = strtod(netcdf_ask(out, "get-length\ttime"), NULL),
           first = strtod(netcdf_ask(out, "get-number\ttime\t0"), NULL) + day_of(EPOCH_YEAR, 1, 1);
    if (!(first >= FIRST_DAY && days >= 1 && first + days <= LAST_DAY + 1))
        return FAIL(error, "%s has times that make no sense.", path);
    writer->first = (Day)first;
    Day last = writer->first + (Day)days - 1;
    span->first = MAX(grids->span_is_chosen ? MIN(span->first, last + 1) : month_around(last).first,
                      writer->first);
    return netcdf_check(out, error);
}

static bool write_file(const DailyGrids *grids, const Gridding *gridding, const char *path,
                       DaySpan span, Buffer *summary, Error *error)
{
    GridWriter writer = {gridding, .first = span.first};
    bool updates = grids->appends && access(path, F_OK) == 0;
    if (!netcdf_open(&writer.out, path, updates, gridding->workspace->store, error))
        return false;
    Buffer recipe = {0};
    describe_recipe(gridding, &recipe);
    if (!updates)
        define_file(&writer, recipe.data);
    const Rules *rules = &gridding->workspace->rules;
    bool ok = (!updates || plan_update(&writer, grids, path, recipe.data, &span, error)) &&
              gridding_run(gridding, span, write_band, &writer, error);
    ok = ok && (writer.has_any || updates || grids->in_chunks ||
                FAIL(error,
                     "No cell has %d stations within %g km on any day of %s. See --area, `set "
                     "grid-stations` and `set grid-reach`.",
                     rules->grid_stations, rules->grid_reach, span_text(span).text));
    buffer_separate(summary, ".\n");
    buffer_printf(summary, "%s %s: %s, %s, on %zu by %zu cells", updates ? "Updated" : "Wrote",
                  path, element_set_text(gridding->elements).text,
                  span_length(span) ? span_text(span).text : "no day", gridding->lattice.across,
                  gridding->lattice.up);
    buffer_free(&recipe);
    return netcdf_close(&writer.out, ok, error);
}

static void name_chunk(const char *path, YearSpan years, Buffer *name)
{
    buffer_clear(name);
    buffer_printf(name, "%.*s_%d-%d.nc", (int)(strlen(path) - strlen(".nc")), path, years.from,
                  years.to);
}

/* An update passes over each chunk that has a successor. */
bool daily_grids_write(const DailyGrids *grids, Buffer *summary, Error *error)
{
    if (!grids->in_chunks)
        return write_file(grids, grids->gridding, grids->path, grids->span, summary, error);
    YearSpan years = years_of_span(grids->span);
    int first =
            EPOCH_YEAR + CHUNK_YEARS * (int)floor((double)(years.from - EPOCH_YEAR) / CHUNK_YEARS),
        count = (years.to - first) / CHUNK_YEARS + 1;
    Buffer name = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        YearSpan chunk = {first + i * CHUNK_YEARS, first + (i + 1) * CHUNK_YEARS - 1};
        Gridding part = *grids->gridding;
        part.effort = effort_part(&part.effort, (size_t)i, (size_t)count);
        name_chunk(grids->path, (YearSpan){chunk.to + 1, chunk.to + CHUNK_YEARS}, &name);
        if (grids->appends && !grids->span_is_chosen && i + 1 < count &&
            access(name.data, F_OK) == 0)
            continue;
        name_chunk(grids->path, chunk, &name);
        ok = write_file(grids, &part, name.data, span_overlap(span_of_years(chunk), grids->span),
                        summary, error);
    }
    buffer_free(&name);
    return ok;
}
