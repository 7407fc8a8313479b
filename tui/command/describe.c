#include "tui/command/describe.h"

#include "import/text/cells.h"

#include <math.h>

static bool read_coordinate(const Arguments *arguments, Option option, double *number, Error *error)
{
    const char *text = arguments->values[option];
    *number = NAN;
    return !text ||
           ((option == OPTION_HEIGHT ? cell_number : cell_angle)(text, "", number, error) &&
            !isnan(*number)) ||
           FAIL_USAGE(error, "--%s takes a number, not \"%.40s\".", OPTIONS[option].name, text);
}

bool arguments_place(const Arguments *arguments, Place *place, Error *error)
{
    if (!read_coordinate(arguments, OPTION_LAT, &place->latitude, error) ||
        !read_coordinate(arguments, OPTION_LON, &place->longitude, error) ||
        !read_coordinate(arguments, OPTION_HEIGHT, &place->height, error))
        return false;
    if (!place_is_possible(*place))
        return FAIL_USAGE(error, "That is no place on Earth: latitudes run from -90 to 90, "
                                 "longitudes from -180 to 180, and heights are in metres.");
    place->longitude -= place->longitude > 180 ? 360 : 0;
    return true;
}

/* Of two names, in any case. */
static bool read_choice(const Arguments *arguments, Option option, const char *const names[2],
                        const char **choice, Error *error)
{
    const char *text = arguments->values[option];
    if (!text)
        return true;
    *choice = names[text_is(text, names[1])];
    return text_is(text, *choice) || FAIL_USAGE(error, "--%s takes %s or %s, not \"%.40s\".",
                                                OPTIONS[option].name, names[0], names[1], text);
}

bool arguments_standing(const Arguments *arguments, const char **kind, const char **permission,
                        Error *error)
{
    return read_choice(arguments, OPTION_KIND, KIND_NAMES, kind, error) &&
           read_choice(arguments, OPTION_PERMISSION, PERMISSION_NAMES, permission, error);
}
