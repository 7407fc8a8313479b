#include "import/grids/slice.h"

#include "import/text/dates.h"
#include "import/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void read_numbers(const char *text, double **items, size_t *count, size_t *capacity)
{
    for (char *end = NULL; *text; text = end) {
        double number = strtod(text, &end);
        if (end == text)
            break;
        *items = list_reserve(*items, *count, capacity, sizeof(double));
        (*items)[(*count)++] = number;
    }
}

/* The standard calendar is Julian before 1582, which only an epoch can be. */
static bool read_epoch(const char *text, const char *calendar, double *hour)
{
    int parts[6] = {0}, count = 0;
    for (char *end = NULL; count < 6 && is_digit(*text); text = end + (*end != '\0')) {
        long number = strtol(text, &end, 10);
        parts[count++] = (int)MIN(number, 9999);
    }
    Date date = {parts[0], parts[1], parts[2]};
    if (count < 3 || date.year < 1 || date.month < 1 || date.month > 12)
        return false;
    int cycles = MAX((FIRST_YEAR + 399 - date.year) / 400, 0),
        march_year = date.year - (date.month <= 2);
    bool is_julian = date.year < 1583 && !text_is(calendar, "proleptic_gregorian");
    double day = day_of(date.year + 400 * cycles, date.month, 1) + date.day - 1 - 146097.0 * cycles;
    int drift = is_julian ? march_year / 100 - march_year / 400 - 2 : 0;
    *hour = (day + drift) * 24 + parts[3] + parts[4] / 60.0 + parts[5] / 3600.0;
    return true;
}

static bool read_time(double time, const char *since, const char *calendar, double *hour,
                      Error *error)
{
    static const struct {
        const char *start;
        double hours;
    } STEPS[] = {{"day", 24}, {"hour", 1}, {"min", 1 / 60.0}, {"sec", 1 / 3600.0}};
    const char *epoch = strstr(since, " since ");
    if (*calendar && !word_is_among(calendar, "standard gregorian proleptic_gregorian"))
        return FAIL_INPUT(error, "its calendar \"%.40s\" is not that of the real world", calendar);
    for (size_t i = 0; epoch && i < COUNT_OF(STEPS); i++) {
        if (!text_starts(since, STEPS[i].start) ||
            !read_epoch(epoch + strlen(" since "), calendar, hour))
            continue;
        *hour = round((*hour + time * STEPS[i].hours) * 60) / 60;
        return (*hour >= (FIRST_DAY + 1) * 24.0 && *hour < LAST_DAY * 24.0) ||
               FAIL_INPUT(error, "a time lies outside %d-%d", FIRST_YEAR, LAST_YEAR);
    }
    return FAIL_INPUT(error, "its times are in \"%.60s\", so it is no daily or hourly data", since);
}

bool slice_parse(Buffer *answer, Slice *slice, Error *error)
{
    const char *since = "", *calendar = "";
    double time = NAN;
    Mesh *mesh = &slice->mesh;
    mesh->longitudes.count = mesh->latitudes.count = slice->values.count = 0;
    *slice = (Slice){"", "", "", "", "", "", 0, false, NAN, *mesh, slice->values};
    const struct {
        const char *key, **text;
    } texts[] = {{"name", &slice->name},
                 {"standard", &slice->standard},
                 {"unit", &slice->unit},
                 {"method", &slice->method},
                 {"since", &since},
                 {"calendar", &calendar},
                 {"level-name", &slice->level_name},
                 {"level-unit", &slice->level_unit}};
    char *rest = NULL;
    for (char *key = strtok_r(answer->data, "\n", &rest); key; key = strtok_r(NULL, "\n", &rest)) {
        char *value = key + strcspn(key, " ");
        if (*value)
            *value++ = '\0';
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            *texts[i].text = strcmp(key, texts[i].key) == 0 ? value : *texts[i].text;
        slice->is_aloft |= strcmp(key, "aloft") == 0;
        if (strcmp(key, "error") == 0)
            return FAIL_INPUT(error, "%.200s", value);
        if (strcmp(key, "time") == 0)
            time = strtod(value, NULL);
        else if (strcmp(key, "level") == 0)
            slice->level = strtod(value, NULL);
        else if (strcmp(key, "longitudes") == 0)
            read_numbers(value, &mesh->longitudes.items, &mesh->longitudes.count,
                         &mesh->longitudes.capacity);
        else if (strcmp(key, "latitudes") == 0)
            read_numbers(value, &mesh->latitudes.items, &mesh->latitudes.count,
                         &mesh->latitudes.capacity);
        else if (strcmp(key, "values") == 0)
            read_numbers(value, &slice->values.items, &slice->values.count,
                         &slice->values.capacity);
    }
    if (slice->values.count != mesh->longitudes.count * mesh->latitudes.count)
        return FAIL_INPUT(error, "its values do not fit its grid");
    slice->level = isnan(slice->level) ? 0 : slice->level;
    return !slice->values.count || !*since || read_time(time, since, calendar, &slice->hour, error);
}

void slice_free(Slice *slice)
{
    mesh_free(&slice->mesh);
    free(slice->values.items);
}
