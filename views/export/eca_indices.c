/* ECA&D's index files: a file for each station and index, with a row a year, in hundredths. */
#include "engine/indices/table.h"
#include "views/export/eca.h"
#include "views/indices/subject.h"

#include <math.h>

static void write_heading(const Analysis *analysis, const IndexDefinition *index, FILE *file)
{
    const Station *station = analysis->station;
    char *name = eca_clean(station->name), *country = eca_clean(station->country),
         *title = eca_clean(index->title);
    bool is_placed = place_has_position(station->place);
    eca_write_banner(analysis->workspace, "-999999", file);
    fprintf(file,
            "THIS FILE HOLDS DATA FOR STATION %-40s %-40s (STAID: %6d)\nLATITUDE: dd:mm:ss "
            "%s\nLONGITUDE: ddd:mm:ss %s\nELEVATION: m %4s\n\n",
            country, name, eca_station_number(analysis->workspace, station),
            is_placed ? eca_angle(station->place.latitude, 2).text : "",
            is_placed ? eca_angle(station->place.longitude, 3).text : "",
            isnan(station->place.height) ? "" : number_text(station->place.height, 0).text);
    fprintf(file,
            "DATA IS FOR INDEX %s (%s) with unit 0.01 %s%s\n\n01-06 STAID: Station "
            "identifier\n08-11 YEAR : YYYY\n",
            title, index->name, index_unit(index),
            analysis->is_adjusted ? ", adjusted for breaks" : "");
    for (Period period = 0; period <= PERIOD_JANUARY; period++)
        fprintf(file, "%d-%d %s\n", 13 + 8 * period, 20 + 8 * period, PERIODS[period].name);
    fputs("etc.\n157-164 dec\n\n", file);
    free(name);
    free(country);
    free(title);
}

static bool write_index(const EcaExport *export, Analysis *analysis, const IndexDefinition *index,
                        Error *error)
{
    const IndexSeries *series = analysis_index(analysis, index, error);
    int staid = eca_station_number(analysis->workspace, analysis->station);
    OutputFile file;
    if (!series || series->absence)
        return series;
    if (!folder_open_file(export->folder, &file, error, "results/index%s%06d.txt",
                          safe_name(index->name).text, staid))
        return false;
    write_heading(analysis, index, file.stream);
    YearSpan years = query_years(export->query, series->years);
    for (int year = years.from; year <= years.to; year++) {
        fprintf(file.stream, "%-6d %d", staid, year);
        for (Period period = 0; period < PERIOD_COUNT; period++) {
            double value = yearly_at(index_yearly(series, period), year);
            fprintf(file.stream, " %-7s",
                    isnan(value) ? "-999999"
                                 : number_text(round(value * 100 + copysign(1e-7, value)), 0).text);
        }
        fputc('\n', file.stream);
    }
    return folder_close_file(export->folder, &file, true, error);
}

/* Unless others are chosen, ECA&D's own. */
bool eca_write_indices(void *context, Analysis *analysis, Error *error)
{
    const EcaExport *export = context;
    const Query *query = export->query;
    bool ok = true;
    for (size_t i = 0; ok && i < (query->indices.count ? query->indices.count : ATBD_INDEX_COUNT);
         i++) {
        const IndexDefinition *index =
            query->indices.count ? query->indices.items[i] : query->workspace->indices.items[i];
        ok = !analysis_has_index(analysis, index) ||
             !query_elements(query, index_elements(index)) ||
             write_index(export, analysis, index, error);
    }
    return ok;
}
