/* climdesk-netcdf: decodes a NetCDF file in memory. A request is a letter:
 *
 *     P and bytes   adds a part of the file; without bytes, it starts a new one
 *     M and a path  maps a file instead
 *     V             goes on to the next variable with a time, a latitude and a longitude
 *     S             the same for a variable that need have no time
 *     F             yields that variable's next field, level after level
 *
 * The last three answer with nothing at the end. The library never gets a name to open. */
#include "storage/system/serve.h"
#include "sys/mman.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { TIME, LATITUDE, LONGITUDE, LEVEL, AXES, ABSENT = -1 };

static struct {
    unsigned char *bytes;
    size_t length;
    bool is_open, is_mapped, has_two_kinds_of_level;
    int descriptor;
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
               : LEVEL;
}

static size_t size_of(int axis)
{
    return file.places[axis] == ABSENT ? 1 : file.sizes[file.places[axis]];
}

static bool inspect_variable(bool needs_time)
{
    int dimensions[NC_MAX_VAR_DIMS];
    if (nc_inq_var(file.id, file.variable, NULL, NULL, &file.rank, dimensions, NULL) != NC_NOERR)
        return false;
    file.has_two_kinds_of_level = false;
    for (int axis = 0; axis < AXES; axis++)
        file.places[axis] = file.coordinates[axis] = ABSENT;
    for (int i = 0; i < file.rank; i++) {
        char name[NC_MAX_NAME + 1] = "";
        int coordinate = 0, rank = 0, own = -1;
        nc_inq_dim(file.id, dimensions[i], name, &file.sizes[i]);
        bool has_coordinate = nc_inq_varid(file.id, name, &coordinate) == NC_NOERR &&
                              nc_inq_varndims(file.id, coordinate, &rank) == NC_NOERR &&
                              rank == 1 && nc_inq_vardimid(file.id, coordinate, &own) == NC_NOERR &&
                              own == dimensions[i];
        int axis = has_coordinate ? axis_of(coordinate, name) : LEVEL;
        if (axis == LEVEL && file.sizes[i] == 1)
            continue;
        file.has_two_kinds_of_level |= axis == LEVEL && file.places[LEVEL] != ABSENT;
        file.places[axis] = i;
        file.coordinates[axis] = has_coordinate ? coordinate : ABSENT;
    }
    return file.places[LATITUDE] != ABSENT && file.places[LONGITUDE] != ABSENT &&
           (!needs_time || file.places[TIME] != ABSENT);
}

static void print_description(void)
{
    char name[NC_MAX_NAME + 1] = "";
    nc_inq_varname(file.id, file.variable, name);
    print_text("name", name);
    print_text("standard", text_of(file.variable, "standard_name"));
    print_text("unit", text_of(file.variable, "units"));
    print_text("method", text_of(file.variable, "cell_methods"));
    if (file.places[TIME] != ABSENT) {
        print_text("since", text_of(file.coordinates[TIME], "units"));
        print_text("calendar", text_of(file.coordinates[TIME], "calendar"));
    }
    if (file.places[LEVEL] != ABSENT)
        puts("aloft");
    if (file.coordinates[LEVEL] != ABSENT &&
        nc_inq_varname(file.id, file.coordinates[LEVEL], name) == NC_NOERR) {
        print_text("level-name", name);
        print_text("level-unit", text_of(file.coordinates[LEVEL], "units"));
    }
}

static void next_variable(bool needs_time)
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
        if (inspect_variable(needs_time)) {
            print_description();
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

/* Mapping it afresh gives back the pages that were read. */
static bool map_file(void)
{
    void *mapped = mmap(file.bytes, file.length, PROT_READ,
                        MAP_PRIVATE | (file.bytes ? MAP_FIXED : 0), file.descriptor, 0);
    file.is_mapped = mapped != MAP_FAILED;
    file.bytes = file.is_mapped ? mapped : NULL;
    return file.is_mapped;
}

/* Its place along the axis, where that has no coordinates. */
static bool print_coordinate(const char *key, int axis, size_t place, size_t *starts)
{
    double number = (double)place;
    if (file.places[axis] != ABSENT)
        starts[file.places[axis]] = place;
    bool ok = file.coordinates[axis] == ABSENT ||
              nc_get_var1_double(file.id, file.coordinates[axis], &place, &number) == NC_NOERR;
    printf("%s %.15g\n", key, number);
    return ok;
}

static void next_field(void)
{
    enum { FIELDS_A_MAPPING = 32 };
    size_t across = size_of(LONGITUDE), up = size_of(LATITUDE), starts[NC_MAX_VAR_DIMS] = {0},
           counts[NC_MAX_VAR_DIMS];
    if (!file.is_open || file.step >= size_of(TIME) * size_of(LEVEL) || !across || !up)
        return;
    if (across > MOST_GRID_POINTS / up || file.has_two_kinds_of_level) {
        puts(file.has_two_kinds_of_level ? "error a variable has members as well as levels"
                                         : "error its grid has over two million points");
        return;
    }
    for (int i = 0; i < file.rank; i++)
        counts[i] = i == file.places[LATITUDE] ? up : i == file.places[LONGITUDE] ? across : 1;
    double *stored = must_have(calloc(across * up, sizeof(double)));
    if ((!file.is_mapped || file.step % FIELDS_A_MAPPING || map_file()) &&
        print_coordinate("time", TIME, file.step / size_of(LEVEL), starts) &&
        print_coordinate("level", LEVEL, file.step % size_of(LEVEL), starts) &&
        nc_get_vara_double(file.id, file.variable, starts, counts, stored) == NC_NOERR &&
        print_axis("longitudes", LONGITUDE) && print_axis("latitudes", LATITUDE)) {
        print_description();
        print_values(stored, across, up);
    } else {
        puts("error it is damaged or cut short");
    }
    file.step++;
    free(stored);
}

static void answer(const unsigned char *bytes, size_t length)
{
    if (length && (*bytes == 'V' || *bytes == 'S')) {
        next_variable(*bytes == 'V');
    } else if (length && *bytes == 'M') {
        file.descriptor = open((const char *)bytes + 1, O_RDONLY);
        file.length = (size_t)lseek(file.descriptor, 0, SEEK_END);
        if (!map_file())
            print_text("error", strerror(errno));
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
