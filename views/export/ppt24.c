/* ECMWF's files of rain percentiles and SEEPS weights, for each month and for 00 and 12 UTC. */
#include "views/climatology/rain.h"
#include "views/export/export.h"

#include <string.h>

enum { HOURS = 2, KINDS = 2 };

typedef struct {
    const Query *query;
    Buffer files[12][HOURS][KINDS];
    size_t rows, stand_ins, doubted;
} Ppt24;

/* The WMO number if the station has one, under any of its ids. */
static SafeName sid_of(const Station *station)
{
    const char *id = station->id;
    FOR_EACH (char *, alias, station->aliases)
        id = text_starts(*alias, "wmo:") ? *alias : id;
    return safe_name(text_starts(id, "wmo:") ? id + strlen("wmo:") : id);
}

static void add_rows(Buffer files[KINDS], const Station *station, const RainMonth *rain)
{
    Date last = date_of(rain->last);
    double dry = rain->dry_share;
    for (int kind = 0; kind < KINDS; kind++) {
        buffer_printf(&files[kind], "%7.2f %7.2f %s", station->place.latitude,
                      station->place.longitude, sid_of(station).text);
        if (!kind)
            buffer_printf(&files[kind], " %d%02d%02d", last.year, last.month, last.day);
        buffer_printf(&files[kind], " %5.0f %4d",
                      isnan(station->place.height) ? -999 : station->place.height, rain->count);
    }
    for (int i = 0; i < RAIN_PERCENTILES; i++)
        buffer_printf(&files[0], " %.2f", rain->percentiles[i]);
    buffer_printf(&files[1], " %.4f %.1f %.4f %.3f", dry, DRY_LIMIT, 1 - (1 - dry) / 3,
                  isnan(rain->light_limit) ? -999 : rain->light_limit);
    for (int i = 0; i < RAIN_KINDS * RAIN_KINDS; i++) {
        double weight = seeps_weight(dry, (RainKind)(i / RAIN_KINDS), (RainKind)(i % RAIN_KINDS));
        buffer_printf(&files[1], " %.4f", isnan(weight) ? -999 : weight);
    }
    for (int kind = 0; kind < KINDS; kind++)
        buffer_add_char(&files[kind], '\n');
}

static bool add_station(void *context, Analysis *analysis, Error *error)
{
    Ppt24 *export = context;
    Query query = *export->query; /* borrows its lists */
    RainYear daily, totals;
    query.audience = AUDIENCE_PUBLIC;
    if (!rain_year(&query, analysis, &daily, error))
        return false;
    for (int hour = 0; hour < HOURS; hour++) {
        query.hour = 12 * hour;
        if (!rain_year(&query, analysis, &totals, error))
            return false;
        for (int month = 0; month < 12; month++) {
            const RainYear *year =
                totals.months[month].count >= FEWEST_RAIN_DAYS ? &totals : &daily;
            export->doubted += year->is_doubted[month];
            if (year->months[month].count < FEWEST_RAIN_DAYS || year->is_doubted[month])
                continue;
            add_rows(export->files[month][hour], analysis->station, &year->months[month]);
            export->rows++;
            export->stand_ins += year == &daily;
        }
    }
    return true;
}

static int compare_latitudes(const void *left, const void *right)
{
    const Station *const *a = left, *const *b = right;
    int order = COMPARE((*b)->place.latitude, (*a)->place.latitude);
    return order ? order : COMPARE(*a, *b);
}

static bool write_file(Folder *folder, const Ppt24 *export, int month, int hour, int kind,
                       Error *error)
{
    OutputFile file;
    if (!folder_open_file(folder, &file, error, "PPT24_%s_%02d_%02d",
                          kind ? "seepsweights" : "percentiles", month + 1, 12 * hour))
        return false;
    fprintf(file.stream,
            "Rain of 24 hours in %s, up to %02d UTC; a station's daily series stands in where "
            "SYNOP reports give too few totals\n",
            month_name(month + 1), 12 * hour);
    fputs(kind ? "lat lon sid height nobs p1 t1 p2 t2 s11 s12 s13 s21 s22 s23 s31 s32 s33"
               : "lat lon sid yyyymmdd height nobs",
          file.stream);
    for (int i = 1; !kind && i <= RAIN_PERCENTILES; i++)
        fprintf(file.stream, " %d", i);
    fprintf(file.stream, "\n%s", buffer_text(&export->files[month][hour][kind]));
    return folder_close_file(folder, &file, true, error);
}

bool export_ppt24(Folder *folder, Stage stage, const Query *query, Error *error)
{
    (void)stage;
    StationRefs chosen = query_stations(query);
    Query sorted = *query;
    sorted.stations = (StationRefs){0};
    size_t unplaced = 0;
    FOR_EACH (const Station *, station, chosen) {
        unplaced += !place_has_position((*station)->place);
        if (place_has_position((*station)->place))
            PUSH(sorted.stations, *station);
    }
    SORT(sorted.stations, compare_latitudes);
    Ppt24 export = {.query = &sorted};
    bool ok = (!sorted.stations.count || export_stations(&sorted, add_station, &export, error)) &&
              (export.rows ||
               FAIL(error, "No station with a position has %d public values of rain in a month%s.",
                    FEWEST_RAIN_DAYS, export.doubted ? " that passes the percentile filters" : ""));
    for (int i = 0; i < 12 * HOURS * KINDS; i++) {
        int month = i / (HOURS * KINDS), hour = i / KINDS % HOURS;
        ok = ok && write_file(folder, &export, month, hour, i % KINDS, error);
        buffer_free(&export.files[month][hour][i % KINDS]);
    }
    buffer_printf(&folder->notes,
                  "Of %zu rows, %zu rest on totals from SYNOP reports, and %zu on daily series, "
                  "whatever their hour.\n",
                  export.rows, export.rows - export.stand_ins, export.stand_ins);
    if (export.doubted)
        buffer_printf(&folder->notes,
                      "%zu rows fail a percentile filter, and are left out until their amounts are "
                      "reviewed. See `show hints --check percentile`.\n",
                      export.doubted);
    if (unplaced)
        buffer_printf(&folder->notes, "Left out for lack of a position: %zu station%s.\n", unplaced,
                      plural(unplaced));
    free(chosen.items);
    free(sorted.stations.items);
    return ok;
}
