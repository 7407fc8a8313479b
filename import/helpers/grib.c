/* climdesk-grib: decodes one GRIB message a request, with ecCodes. */
#include "storage/system/serve.h"

#include <eccodes.h>
#include <math.h>
#include <string.h>

static long number_of(codes_handle *message, const char *key)
{
    long number = 0;
    codes_get_long(message, key, &number);
    return number;
}

static const char *text_of(codes_handle *message, const char *key)
{
    static char text[200];
    size_t length = sizeof text;
    return codes_get_string(message, key, text, &length) == 0 ? text : "";
}

static void print_axis(codes_handle *message, const char *name, const char *first_key,
                       const char *last_key, long count, int turn)
{
    double first = 0, last = 0, *axis = must_have(calloc((size_t)count, sizeof(double)));
    codes_get_double(message, first_key, &first);
    codes_get_double(message, last_key, &last);
    last += turn * (last - first) < 0 ? turn * 360 : 0;
    for (long i = 0; i < count; i++)
        axis[i] = count > 1 ? first + (last - first) * (double)i / (double)(count - 1) : first;
    print_numbers(name, axis, (size_t)count);
    free(axis);
}

static void print_field(codes_handle *message, long across, long up)
{
    const double missing = 9e20;
    size_t count = (size_t)(across * up);
    double *values = must_have(calloc(count, sizeof(double)));
    codes_set_double(message, "missingValue", missing);
    if (codes_get_double_array(message, "values", values, &count) != 0 ||
        count != (size_t)(across * up)) {
        puts("error its values cannot be unpacked");
        free(values);
        return;
    }
    for (size_t i = 0; i < count; i++)
        values[i] = values[i] == missing ? NAN : values[i];
    long date = number_of(message, "validityDate"), time = number_of(message, "validityTime");
    print_text("name", text_of(message, "shortName"));
    print_text("unit", text_of(message, "units"));
    if (strstr(text_of(message, "typeOfLevel"), "isobaric") ||
        strcmp(text_of(message, "typeOfLevel"), "hybrid") == 0)
        puts("aloft");
    print_text("level-name", text_of(message, "typeOfLevel"));
    print_text("level-unit",
               strcmp(text_of(message, "typeOfLevel"), "isobaricInhPa") == 0 ? "hPa" : "");
    printf("level %ld\n", number_of(message, "level"));
    printf("time %ld\nsince minutes since %ld-%ld-%ld\n", time / 100 * 60 + time % 100,
           date / 10000, date / 100 % 100, date % 100);
    print_axis(message, "longitudes", "longitudeOfFirstGridPointInDegrees",
               "longitudeOfLastGridPointInDegrees", across,
               number_of(message, "iScansNegatively") ? -1 : 1);
    print_axis(message, "latitudes", "latitudeOfFirstGridPointInDegrees",
               "latitudeOfLastGridPointInDegrees", up, 0);
    print_numbers("values", values, count);
    free(values);
}

static void decode(const unsigned char *bytes, size_t length)
{
    codes_handle *message = codes_handle_new_from_message(NULL, bytes, length);
    if (!message) {
        puts("error its sections do not fit together");
        return;
    }
    long across = number_of(message, "Ni"), up = number_of(message, "Nj");
    if (strcmp(text_of(message, "gridType"), "regular_ll") != 0 ||
        number_of(message, "jPointsAreConsecutive") || number_of(message, "alternativeRowScanning"))
        puts("error it is not on a regular grid of latitude and longitude");
    else if (across < 1 || up < 1 || across > MOST_GRID_POINTS / up)
        puts("error its grid has over two million points");
    else
        print_field(message, across, up);
    codes_handle_delete(message);
}

int main(void)
{
    return serve(decode, (rlim_t)1 << 30);
}
