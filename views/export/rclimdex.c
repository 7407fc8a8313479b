/* The input of RClimDex and Climpact: a file for each station, and Climpact's list of them. */
#include "views/daily/reading.h"
#include "views/export/export.h"

#include <math.h>

typedef struct {
    Folder *folder;
    Stage stage;
    const Query *query;
    Buffer list;
    size_t dropped;
} Rclimdex;

static const Element COLUMNS[] = {ELEMENT_RR, ELEMENT_TX, ELEMENT_TN};

/* The format has no flags. A station's own series keep what only a rule doubts, since RClimDex has
 * checks of its own. */
static void write_day(Rclimdex *export, const Analysis *analysis, ElementSet elements, Day day,
                      FILE *file)
{
    Date date = date_of(day);
    fprintf(file, "%d\t%d\t%d", date.year, date.month, date.day);
    for (size_t i = 0; i < COUNT_OF(COLUMNS); i++) {
        Reading reading = elements & ELEMENT_BIT(COLUMNS[i])
                              ? reading_on(export->query, analysis, COLUMNS[i], day)
                              : (Reading){.flag = FLAG_MISSING};
        bool is_dropped = reading.flag == FLAG_SUSPECT &&
                          ((reading.standing & STANDING_REJECTED) ||
                           (export->query->blended && !analysis->workspace->rules.flags_advise));
        export->dropped += is_dropped;
        fprintf(file, "\t%s",
                is_dropped || reading.flag == FLAG_MISSING
                    ? "-99.9"
                    : reading_text(COLUMNS[i], reading.number).text);
    }
    fputc('\n', file);
}

static bool write_station(void *context, Analysis *analysis, Error *error)
{
    Rclimdex *export = context;
    const Station *station = analysis->station;
    ElementSet elements =
        readings_elements(export->query, analysis) &
        (ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN));
    if (!readings_load(export->query, analysis, elements, error))
        return false;
    DaySpan span = NO_DAYS;
    FOR_EACH_ELEMENT (element, elements)
        span = span_union(span, readings_span(export->query, analysis, element));
    OutputFile file;
    if (!span_length(span))
        return true;
    if (!folder_open_file(export->folder, &file, error, "%s/%s.txt", STAGE_NAMES[export->stage],
                          safe_name(station->id).text))
        return false;
    for (Day day = span.first; day <= span.last; day++)
        write_day(export, analysis, elements, day, file.stream);
    if (place_has_position(station->place))
        buffer_printf(&export->list, "%s.txt\t%.5f\t%.5f\t6\t6\t18\t18\t10\t5\t30\t2\t24\n",
                      safe_name(station->id).text, station->place.latitude,
                      station->place.longitude);
    return folder_close_file(export->folder, &file, true, error);
}

bool export_rclimdex(Folder *folder, Stage stage, const Query *query, Error *error)
{
    Rclimdex export = {.folder = folder, .stage = stage, .query = query};
    buffer_add(&export.list, "station_file\tlatitude\tlongitude\twsdin\tcsdin\tTb_HDD\tTb_CDD\tTb_"
                             "GDD\trxnday\trnnmm\ttxtn\tSPEI\n");
    size_t header = export.list.length;
    Buffer name = {0};
    buffer_printf(&name, "%s/climpact.metadata.txt", STAGE_NAMES[stage]);
    bool ok =
        export_stations(query, write_station, &export, error) &&
        (export.list.length == header || folder_write(folder, name.data, &export.list, error));
    if (export.dropped)
        buffer_printf(&folder->notes,
                      "In %s/, %s %s value%s became -99.9, as the format has no flags.\n",
                      STAGE_NAMES[stage], count_text(export.dropped).text,
                      query->blended ? "suspect" : "rejected", plural(export.dropped));
    buffer_free(&name);
    buffer_free(&export.list);
    return ok;
}
