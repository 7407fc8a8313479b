#include "import/grids/relief.h"

#include "import/text/words.h"

#include <string.h>

/* 0 if it is no unit of height. */
static double metres_in(const char *unit)
{
    const double gravity = 9.80665, foot = 0.3048;
    if (word_is_among(unit, "m meter meters metre metres gpm"))
        return 1;
    if (word_is_among(unit, "ft feet"))
        return foot;
    return strcmp(unit, "m**2 s**-2") == 0 || strcmp(unit, "m2 s-2") == 0 ? 1 / gravity : 0;
}

static bool wants(void *context, const Slice *slice)
{
    const Slice *relief = context;
    return !relief->values.count && !slice->is_aloft &&
           (metres_in(slice->unit) > 0 ||
            word_is_among(slice->name, "elevation elev z orog topo height altitude dem band1"));
}

static bool add(void *context, const Slice *slice, Error *error)
{
    (void)error;
    Slice *relief = context;
    if (relief->values.count)
        return true;
    double scale = metres_in(slice->unit) > 0 ? metres_in(slice->unit) : 1;
    relief->mesh = mesh_copy(&slice->mesh);
    FOR_EACH (const double, value, slice->values)
        PUSH(relief->values, *value * scale);
    return true;
}

bool relief_read(const char *path, const Store *store, Slice *relief, Error *error)
{
    *relief = (Slice){.name = NULL};
    return decode_grid_file(
               (Decoding){.is_timeless = true, .wants = wants, .add = add, .context = relief}, path,
               store, NULL, error) &&
           (relief->values.count || FAIL(error,
                                         "%s has no field of heights: none on longitude and "
                                         "latitude is in metres, or named elevation.",
                                         path));
}
