/* Tables that no one provider owns, and station lists that differ from them only in their ids. */
#include "import/formats.h"
#include "import/table/read.h"

#include <stdlib.h>

const Format PLAIN_DAILY = {
    "plain-daily",
    "a table of daily values, such as station,date,TX,TN,RR; with a column lead, of forecasts",
    .read = table_read_daily, .shape = SHAPE_DAILY};
const Format PLAIN_STATIONS = {"plain-stations",
                               "a station list, such as station,name,lat,lon,height",
                               .read = table_read_stations, .shape = SHAPE_LIST};
const Format PLAIN_HISTORY = {"plain-history", "a station history: station,date,event,note",
                              .read = table_read_stations, .shape = SHAPE_HISTORY};

static void name_after_file(const char *cell, Buffer *id)
{
    char *station = station_of_file(cell);
    buffer_add(id, station);
    free(station);
}

static const Dialect CLIMPACT = {
    .signature = {"station_file"},
    .terms = (const Term[]){{"station_file", "station", NULL}, {NULL, NULL, NULL}},
    .tidy_id = name_after_file};

const Format CLIMPACT_STATIONS = {"climpact-stations", "Climpact's station list for batch runs",
                                  .read = table_read_stations, .shape = SHAPE_LIST,
                                  .dialect = &CLIMPACT};

/* A spreadsheet drops the zero of 06260. */
static void pad_index_number(const char *cell, Buffer *id)
{
    int number;
    if (parse_integer(cell, &number))
        buffer_printf(id, "%05d", number);
    else
        buffer_add(id, cell);
}

static const Dialect WMO = {.signature = {"traditional_station_identifier"},
                            .terms =
                                (const Term[]){{"traditional_station_identifier", "station", NULL},
                                               {"territory_name", "country", NULL},
                                               {NULL, NULL, NULL}},
                            .station_prefix = "wmo:",
                            .tidy_id = pad_index_number};

const Format WMO_STATIONS = {"wmo-stations", "a list of WMO stations, for SYNOP reports",
                             .read = table_read_stations, .shape = SHAPE_LIST, .dialect = &WMO};
