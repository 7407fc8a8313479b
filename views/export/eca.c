/* ECA&D's series files, with stations.txt and sources.txt. */
#include "views/export/eca.h"

#include "storage/model/unicode.h"
#include "views/daily/reading.h"

#include <math.h>
#include <string.h>

enum { OWN_STATIONS = 70000, OWN_SOURCES = 600000, OWN_SYNOP_SOURCES = 2000000, MISSING = -9999 };

static bool has_eca_number(const char *id, int *number)
{
    return text_starts(id, "eca:") && parse_integer(id + strlen("eca:"), number) && *number > 0;
}

int eca_station_number(const Workspace *workspace, const Station *station)
{
    int number;
    if (has_eca_number(station->id, &number))
        return number;
    number = OWN_STATIONS;
    FOR_EACH (const Station, other, workspace->stations) {
        int taken;
        number = has_eca_number(other->id, &taken) ? MAX(number, taken) : number;
    }
    return number + 1 + (int)station_number(workspace, station);
}

static int eca_source_number(const SeriesInfo *series)
{
    int number;
    return has_eca_number(series->source, &number)
               ? number
               : (series->kind == KIND_SYNOP ? OWN_SYNOP_SOURCES : OWN_SOURCES) + (int)series->id;
}

void eca_write_banner(const Workspace *workspace, const char *missing, FILE *file)
{
    Date now = date_of(today());
    fprintf(file,
            "CLIMDESK EXPORT IN THE LAYOUT OF ECA&D, file created on %02d-%02d-%d\nTHE TERMS OF "
            "THE DATA'S PROVIDERS APPLY. sources.txt NAMES THEM.\n\n"
            "Rules: %s\n\n\n\n\nFILE FORMAT (MISSING VALUE CODE IS %s):\n\n",
            now.day, now.month, now.year, buffer_text(&workspace->rules_name), missing);
}

char *eca_clean(const char *text)
{
    Buffer clean = {0};
    const char *first = text + strspn(text, " \t\r\n,;\"");
    buffer_add(&clean, *first && strchr("=+-@", *first) ? "'" : "");
    unicode_append_clean(&clean, first);
    for (char *at = clean.data; (at = strpbrk(at, ",;\"")); at++)
        *at = ' ';
    return clean.data;
}

ShortText eca_angle(double angle, int digits)
{
    ShortText text;
    int seconds = (int)lround(fabs(angle) * 3600);
    snprintf(text.text, sizeof text.text, "%c%0*d:%02d:%02d", angle < 0 ? '-' : '+',
             digits > 2 ? 3 : 2, seconds / 3600, seconds / 60 % 60, seconds % 60);
    return text;
}

static int compact_date(Day day)
{
    Date date = date_of(day);
    return date.year * 10000 + date.month * 100 + date.day;
}

/* From the name to the height. */
static void add_place(Buffer *row, const Station *station)
{
    char *name = eca_clean(station->name), *country = eca_clean(station->country);
    Place place = station->place;
    buffer_printf(row, "%-40s,%-2s,%s,%s,%4ld", name, country, eca_angle(place.latitude, 2).text,
                  eca_angle(place.longitude, 3).text,
                  isnan(place.height) ? MISSING : lround(place.height));
    free(name);
    free(country);
}

static void list_source(EcaExport *export, const Station *station, const Station *home,
                        const SeriesInfo *series)
{
    const Workspace *workspace = export->query->workspace;
    if (!place_has_position(home->place))
        return;
    char *provider = eca_clean(series->provider);
    buffer_printf(&export->sources, "%5d,%6d,", eca_station_number(workspace, station),
                  eca_source_number(series));
    add_place(&export->sources, home);
    buffer_printf(&export->sources, ",%4s,%8d,%8d,%5s,%s\n", ELEMENTS[series->element].code,
                  compact_date(series->span.first), compact_date(series->span.last), "-", provider);
    free(provider);
}

static void write_heading(const EcaExport *export, const Station *station, Element element,
                          int souid, int scale, FILE *file)
{
    const Workspace *workspace = export->query->workspace;
    const ElementInfo *info = &ELEMENTS[element];
    char *name = eca_clean(station->name), *country = eca_clean(station->country);
    int staid = eca_station_number(workspace, station);
    eca_write_banner(workspace, "-9999", file);
    fprintf(file,
            "01-06 STAID: Station identifier\n08-13 SOUID: Source identifier\n15-22 DATE : Date "
            "YYYYMMDD\n24-28 %s   : %s in %s%s\n"
            "30-34 Q_%s : quality code (0='valid'; 1='suspect'; 9='missing')\n\n",
            info->code, info->name, scale > 1 ? "0.1 " : "", info->unit, info->code);
    if (souid)
        fprintf(file, "This is the series of %s%s%s (SOUID: %d)\n", country, *country ? ", " : "",
                name, souid);
    else
        fprintf(file, "This is the blended series of station %s%s%s (STAID: %d)\n", name,
                *country ? ", " : "", country, staid);
    fprintf(file,
            "%s\nSee files sources.txt and stations.txt for more info.\n\nSTAID, SOUID,    DATE,   "
            "%s, Q_%s\n",
            export->query->adjusted ? "Adjusted for breaks." : "", info->code, info->code);
    free(name);
    free(country);
}

/* `series` is NULL for the blend. */
static bool write_series(EcaExport *export, const Analysis *analysis, Element element,
                         const RecordSeries *series, Error *error)
{
    const Workspace *workspace = analysis->workspace;
    DaySpan span = series ? query_days(export->query, series_value_span(&series->checked.series))
                          : readings_span(export->query, analysis, element);
    int staid = eca_station_number(workspace, analysis->station),
        souid = series ? eca_source_number(series->info) : 0,
        scale = ELEMENTS[element].decimals ? 10 : 1;
    OutputFile file;
    if (!span_length(span))
        return true;
    if (!folder_open_file(export->folder, &file, error, "%s/%s_%s%06d.txt",
                          STAGE_NAMES[export->stage], ELEMENTS[element].code,
                          series ? "SOUID" : "STAID", series ? souid : staid))
        return false;
    write_heading(export, analysis->station, element, souid, scale, file.stream);
    for (Day day = span.first; day <= span.last; day++) {
        Reading reading = series ? reading_of_series(analysis, series, day)
                                 : reading_on(export->query, analysis, element, day);
        souid = reading.series ? eca_source_number(reading.series) : souid;
        fprintf(file.stream, "%6d,%6d,%8d,%5ld,%5d\n", staid, souid, compact_date(day),
                reading.flag == FLAG_MISSING
                    ? MISSING
                    : lround(reading.number * scale + copysign(1e-7, reading.number)),
                (int)reading.flag);
    }
    return folder_close_file(export->folder, &file, true, error);
}

static bool write_station(void *context, Analysis *analysis, Error *error)
{
    EcaExport *export = context;
    const Query *query = export->query;
    const Station *station = analysis->station;
    ElementSet elements = readings_elements(query, analysis);
    bool ok = readings_load(query, analysis, elements, error);
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (!ok || !(elements & ELEMENT_BIT(series->element)))
            continue;
        list_source(export, station, station, series);
        ok = query->blended || write_series(export, analysis, series->element,
                                            record_series(&analysis->record, series), error);
    }
    FOR_EACH_ELEMENT (element, ok && query->blended ? elements : 0) {
        FOR_EACH (const Donor, donor, analysis->blends[query->audience].donors[element]) {
            if (!donor->own)
                list_source(export, station, donor->station, donor->series);
        }
        ok = ok && write_series(export, analysis, element, NULL, error);
    }
    char *id = eca_clean(station->id);
    int staid = eca_station_number(query->workspace, station);
    buffer_printf(&export->ids, "STAID %d is %s\n", staid, id);
    free(id);
    if (place_has_position(station->place)) {
        buffer_printf(&export->stations, "%5d,", staid);
        add_place(&export->stations, station);
        buffer_add_char(&export->stations, '\n');
    }
    return ok;
}

static bool write_list(const EcaExport *export, const char *name, const char *header,
                       const Buffer *rows, Error *error)
{
    OutputFile file;
    if (!rows->length)
        return true;
    if (!folder_open_file(export->folder, &file, error, "%s/%s", STAGE_NAMES[export->stage], name))
        return false;
    eca_write_banner(export->query->workspace, "-9999", file.stream);
    fprintf(file.stream, "%s\n\n%s", header, rows->data);
    return folder_close_file(export->folder, &file, true, error);
}

bool export_eca(Folder *folder, Stage stage, const Query *query, Error *error)
{
    EcaExport export = {.folder = folder, .stage = stage, .query = query};
    bool ok =
        export_stations(query, stage == STAGE_RESULTS ? eca_write_indices : write_station, &export,
                        error) &&
        write_list(&export, "stations.txt",
                   "STAID,STANAME                                 ,CN,      LAT,       LON,HGHT",
                   &export.stations, error) &&
        write_list(&export, "sources.txt",
                   "STAID, SOUID,SOUNAME                                 ,CN,      LAT,       "
                   "LON,HGHT,ELEI,   BEGIN,     END,PARID,PARNAME",
                   &export.sources, error) &&
        write_list(&export, "ids.txt", "The stations' ids in the database:", &export.ids, error);
    buffer_free(&export.stations);
    buffer_free(&export.sources);
    buffer_free(&export.ids);
    return ok;
}
