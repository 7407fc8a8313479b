/* The files of the Deutscher Wetterdienst: daily values, the station list, and station histories.
 */
#include "import/formats.h"
#include "import/table/read.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PROVIDER "Deutscher Wetterdienst"

/* The list writes 00377 for 377. */
static void tidy_id(const char *cell, Buffer *id)
{
    buffer_add(id, cell + strspn(cell, "0"));
}

static const Dialect DAILY = {
    .signature = {"STATIONS_ID", "MESS_DATUM MESS_DATUM_BEGINN"},
    .terms = (const Term[]){{"MESS_DATUM_BEGINN", "date", NULL},
                            {"TXK", "TX", NULL},
                            {"TNK", "TN", NULL},
                            {"TMK", "TG", NULL},
                            {"RSK", "RR", NULL},
                            {"RS", "RR", NULL},
                            {"SHK_TAG", "SD", NULL},
                            {"SH_TAG", "SD", NULL},
                            {"SDK", "SS", NULL},
                            {"NM", "CC", NULL},
                            {"UPM", "HU", NULL},
                            {"FM", "FG", NULL},
                            {"FX", "FX", NULL},
                            {NULL, NULL, NULL}},
    .provider = PROVIDER,
    .station_prefix = "dwd:",
    .tidy_id = tidy_id,
};

const Format DWD_DAILY = {"dwd-daily", "DWD's daily climate or precipitation data (produkt_...)",
                          .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &DAILY};

static bool first_line_has(Lines *lines, const char *part)
{
    const char *line = lines_next_filled(lines);
    return line && text_starts(line, "Stations_id") && text_find(line, part);
}

static bool read_id(const char *cell, ShortText *id, Error *error)
{
    int number;
    if (!parse_integer(cell, &number))
        return FAIL_INPUT(error, "\"%.40s\" is not a station's number.", cell);
    snprintf(id->text, sizeof id->text, "dwd:%d", number);
    return true;
}

/* From three cells: height, latitude and longitude. */
static bool read_place(const Cells *cells, int first, Place *place, Error *error)
{
    return cell_number(cells_at(cells, first), "The height", &place->height, error) &&
           cell_angle(cells_at(cells, first + 1), "The latitude", &place->latitude, error) &&
           cell_angle(cells_at(cells, first + 2), "The longitude", &place->longitude, error) &&
           intake_place(place, error);
}

/* The rows of a history are periods, oldest first. An event is a difference from the row before. */
typedef struct {
    Cells cells;
    ShortText station;
    Buffer before;
} History;

static bool read_rows(Intake *intake, char delimiter,
                      bool (*read_row)(Intake *, char *, void *, Error *), Error *error)
{
    History history = {.station = {""}};
    cells_open(&history.cells);
    history.cells.delimiter = delimiter;
    lines_next_filled(intake->lines);
    bool ok = intake_lines(intake, read_row, &history, error);
    cells_close(&history.cells);
    buffer_free(&history.before);
    return ok;
}

/* The name follows six numbers, and ends at a gap. */
static bool read_listed_station(Intake *intake, char *line, void *context, Error *error)
{
    enum { NUMBERS = 6, NAME_WIDTH = 41 };
    Cells *cells = &((History *)context)->cells;
    if (is_ruler(line))
        return true;
    cells_split(cells, line, NULL);
    ShortText id;
    Place place;
    if (cells->count <= NUMBERS)
        return FAIL_INPUT(error,
                          "The line lacks a number, two dates, a height, a position or a name.");
    if (!read_id(cells_at(cells, 0), &id, error) || !read_place(cells, 3, &place, error))
        return false;
    for (int i = 0; i < NUMBERS; i++) {
        line += strspn(line, " \t");
        line += strcspn(line, " \t");
    }
    char name[NAME_WIDTH + 1];
    text_copy(name, sizeof name, text_trim(line));
    char *gap = strstr(name, "  ");
    if (gap)
        *gap = '\0';
    facts_add_station(intake->facts,
                      &(StationFact){id.text, RANK_STATION_LIST, text_trim(name), "DE", place});
    return true;
}

static bool is_station_list(Lines *lines)
{
    return first_line_has(lines, " Stationshoehe geoBreite");
}

static bool read_station_list(Intake *intake, Error *error)
{
    return read_rows(intake, BY_SPACES, read_listed_station, error);
}

const Format DWD_STATIONS = {"dwd-stations", "DWD's station list (..._Beschreibung_Stationen.txt)",
                             .recognises = is_station_list, .read = read_station_list};

static bool note_change(Intake *intake, History *history, const char *date, const char *kind,
                        const char *state, Error *error)
{
    ShortText id;
    Day day;
    if (!read_id(cells_at(&history->cells, 0), &id, error) ||
        !date_read(date, &(DateStyle){.order = ORDER_DMY}, &day, error))
        return false;
    if (strcmp(id.text, history->station.text) == 0 &&
        strcmp(state, buffer_text(&history->before)) != 0) {
        Buffer note = {0};
        buffer_printf(&note, "From %s to %s", buffer_text(&history->before), state);
        facts_add_event(intake->facts, id.text, day, kind, note.data);
        buffer_free(&note);
    }
    history->station = id;
    buffer_clear(&history->before);
    buffer_add(&history->before, state);
    return true;
}

static bool is_footer(const char *line)
{
    return text_starts(line, "generiert") || text_starts(line, "Legende");
}

static bool read_site(Intake *intake, char *line, void *context, Error *error)
{
    enum { FROM = 4, NAME = 6 };
    History *history = context;
    Cells *cells = &history->cells;
    Place place;
    if (is_footer(line))
        return true;
    cells_split(cells, line, NULL);
    if (!read_place(cells, 1, &place, error))
        return false;
    char site[80];
    snprintf(site, sizeof site, "%.4f N %.4f E at %g m", place.latitude, place.longitude,
             place.height);
    if (!note_change(intake, history, cells_at(cells, FROM), "move", site, error))
        return false;
    facts_add_station(intake->facts, &(StationFact){history->station.text, RANK_DATA_FILE,
                                                    cells_at(cells, NAME), "DE", place});
    return true;
}

static bool is_geography(Lines *lines)
{
    return first_line_has(lines, ";Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum");
}

static bool read_geography(Intake *intake, Error *error)
{
    return read_rows(intake, ';', read_site, error);
}

const Format DWD_GEOGRAPHY = {"dwd-geography", "DWD's Metadaten_Geographie, for a station's moves",
                              .recognises = is_geography, .read = read_geography};

static bool read_instrument(Intake *intake, char *line, void *context, Error *error)
{
    enum { SENSOR_HEIGHT = 5, FROM = 6, TYPE = 8 };
    History *history = context;
    Cells *cells = &history->cells;
    if (is_footer(line))
        return true;
    cells_split(cells, line, NULL);
    Buffer state = {0};
    buffer_add(&state, cells_at(cells, TYPE));
    if (*cells_at(cells, SENSOR_HEIGHT))
        buffer_printf(&state, " at %s m", cells_at(cells, SENSOR_HEIGHT));
    bool ok = note_change(intake, history, cells_at(cells, FROM), "instrument", buffer_text(&state),
                          error);
    buffer_free(&state);
    return ok;
}

static bool is_instrument_list(Lines *lines)
{
    return first_line_has(lines, ";Von_Datum;Bis_Datum;Geraetetyp");
}

static bool read_instruments(Intake *intake, Error *error)
{
    return read_rows(intake, ';', read_instrument, error);
}

const Format DWD_INSTRUMENTS = {"dwd-instruments",
                                "DWD's Metadaten_Geraete, for instrument changes",
                                .recognises = is_instrument_list, .read = read_instruments};

static bool is_other_metadata(Lines *lines)
{
    return first_line_has(lines, ";Von_Datum;Bis_Datum");
}

const Format DWD_METADATA = {"dwd-metadata", "DWD's other Metadaten files, which are only kept",
                             .recognises = is_other_metadata, .read = intake_keep_only};
