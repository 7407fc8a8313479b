/* climdesk-netcdf: decodes a NetCDF file that it is handed in parts. A request is a letter:
 *
 *     P and bytes   adds a part of the file; without bytes, it starts a new one
 *     V             goes on to the next variable with a time, a latitude and a longitude
 *     F             yields that variable's next field
 *
 * The last two answer with nothing at the end. The library never gets a name to open. */
#include "import/helpers/serve.h"

#include <math.h>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { TIME, LATITUDE, LONGITUDE, AXES };

static struct {
    unsigned char *bytes;
    size_t length;
    bool is_open;
    int id, variable, rank;
    int places[AXES], coordinates[AXES]; /* each axis among the dimensions, and its variable */
    size_t sizes[NC_MAX_VAR_DIMS], step;
} file;

static const char *text_of(int variable, const char *name)
{
    static char text[256];
    size_t length = 0;
    char *string = NULL;
    memset(text, 0, sizeof text);
    if (nc_inq_attlen(file.id, variable, name, &length) != NC_NOERR || length >= sizeof text ||
        nc_get_att_text(file.id, variable, name, text) == NC_NOERR)
        return text;
    if (length == 1 && nc_get_att_string(file.id, variable, name, &string) == NC_NOERR && string)
        snprintf(text, sizeof text, "%s", string);
    nc_free_string(1, &string);
    return text;
}

static double number_of(const char *name, double otherwise)
{
    size_t length = 0;
    double number;
    return nc_inq_attlen(file.id, file.variable, name, &length) == NC_NOERR && length == 1 &&
                   nc_get_att_double(file.id, file.variable, name, &number) == NC_NOERR
               ? number
               : otherwise;
}

static int axis_of(int coordinate, const char *name)
{
    const char *unit = text_of(coordinate, "units");
    if (strstr(unit, " since "))
        return TIME;
    if (strstr(unit, "north") || strcasecmp(name, "lat") == 0 || strcasecmp(name, "latitude") == 0)
        return LATITUDE;
    return strstr(unit, "east") || strcasecmp(name, "lon") == 0 ||
                   strcasecmp(name, "longitude") == 0
               ? LONGITUDE
               : AXES;
}

/* Returns how many levels or members it has, or 0 if it is no such variable. */
static size_t inspect_variable(void)
{
    int dimensions[NC_MAX_VAR_DIMS], found = 0;
    size_t layers = 1;
    if (nc_inq_var(file.id, file.variable, NULL, NULL, &file.rank, dimensions, NULL) != NC_NOERR)
        return 0;
    for (int i = 0; i < file.rank; i++) {
        char name[NC_MAX_NAME + 1] = "";
        int coordinate = 0, rank = 0, own = -1;
        nc_inq_dim(file.id, dimensions[i], name, &file.sizes[i]);
        bool has_coordinate = nc_inq_varid(file.id, name, &coordinate) == NC_NOERR &&
                              nc_inq_varndims(file.id, coordinate, &rank) == NC_NOERR &&
                              rank == 1 && nc_inq_vardimid(file.id, coordinate, &own) == NC_NOERR &&
                              own == dimensions[i];
        int axis = has_coordinate ? axis_of(coordinate, name) : AXES;
        if (axis == AXES) {
            layers = file.sizes[i] == 1 ? layers : 2;
            continue;
        }
        file.places[axis] = i;
        file.coordinates[axis] = coordinate;
        found |= 1 << axis;
    }
    return found == (1 << AXES) - 1 ? layers : 0;
}

static void print_description(void)
{
    char name[NC_MAX_NAME + 1] = "";
    nc_inq_varname(file.id, file.variable, name);
    print_text("name", name);
    print_text("standard", text_of(file.variable, "standard_name"));
    print_text("unit", text_of(file.variable, "units"));
    print_text("method", text_of(file.variable, "cell_methods"));
    print_text("since", text_of(file.coordinates[TIME], "units"));
    print_text("calendar", text_of(file.coordinates[TIME], "calendar"));
}

static void next_variable(void)
{
    int count = 0, status = NC_NOERR;
    if (!file.is_open) {
        status = nc_open_mem("handed", NC_NOWRITE, file.length, file.bytes, &file.id);
        file.is_open = status == NC_NOERR;
        file.variable = -1;
    }
    if (status != NC_NOERR) {
        print_text("error", nc_strerror(status));
        return;
    }
    nc_inq_nvars(file.id, &count);
    file.step = 0;
    while (++file.variable < count) {
        size_t layers = inspect_variable();
        if (layers) {
            print_description();
            if (layers > 1)
                puts("level 1");
            return;
        }
    }
}

static bool print_axis(const char *key, int axis)
{
    size_t count = file.sizes[file.places[axis]];
    double *numbers = must_have(calloc(count, sizeof(double)));
    bool ok = nc_get_var_double(file.id, file.coordinates[axis], numbers) == NC_NOERR;
    print_numbers(key, numbers, count);
    free(numbers);
    return ok;
}

static void print_values(const double *stored, size_t across, size_t up)
{
    const double huge = 1e19; /* above it lie the default fill values */
    double scale = number_of("scale_factor", 1), offset = number_of("add_offset", 0),
           fill = number_of("_FillValue", NAN), missing = number_of("missing_value", NAN);
    double *values = must_have(calloc(across * up, sizeof(double)));
    bool by_rows = file.places[LATITUDE] < file.places[LONGITUDE];
    for (size_t i = 0; i < across * up; i++) {
        double value = stored[by_rows ? i : i % across * up + i / across];
        values[i] = value == fill || value == missing || !(fabs(value) < huge)
                        ? NAN
                        : value * scale + offset;
    }
    print_numbers("values", values, across * up);
    free(values);
}

static void next_field(void)
{
    size_t across = file.sizes[file.places[LONGITUDE]], up = file.sizes[file.places[LATITUDE]],
           starts[NC_MAX_VAR_DIMS] = {0}, counts[NC_MAX_VAR_DIMS];
    if (!file.is_open || file.step >= file.sizes[file.places[TIME]] || !across || !up)
        return;
    if (across > MOST_GRID_POINTS / up) {
        puts("error its grid has over two million points");
        return;
    }
    for (int i = 0; i < file.rank; i++)
        counts[i] = i == file.places[LATITUDE] ? up : i == file.places[LONGITUDE] ? across : 1;
    starts[file.places[TIME]] = file.step;
    double time = 0, *stored = must_have(calloc(across * up, sizeof(double)));
    if (nc_get_var1_double(file.id, file.coordinates[TIME], &file.step, &time) == NC_NOERR &&
        nc_get_vara_double(file.id, file.variable, starts, counts, stored) == NC_NOERR &&
        print_axis("longitudes", LONGITUDE) && print_axis("latitudes", LATITUDE)) {
        print_description();
        printf("time %.15g\n", time);
        print_values(stored, across, up);
    } else {
        puts("error it is damaged or cut short");
    }
    file.step++;
    free(stored);
}

static void answer(const unsigned char *bytes, size_t length)
{
    if (length && *bytes == 'V') {
        next_variable();
    } else if (length && *bytes == 'F') {
        next_field();
    } else if (length) {
        if (file.is_open)
            nc_close(file.id);
        file.is_open = false;
        file.length = length > 1 ? file.length : 0;
        file.bytes = must_have(realloc(file.bytes, file.length + length));
        memcpy(file.bytes + file.length, bytes + 1, length - 1);
        file.length += length - 1;
    }
}

int main(void)
{
    return serve(answer, (rlim_t)3 << 30);
}
