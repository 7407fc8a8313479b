/* GHCN-Daily's .dly files, a month of one element a line, and its station list. */
#include "import/readers/ghcn.h"

#include "import/formats.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_CELL = 21, CELL_WIDTH = 8, VALUE_WIDTH = 5, CELLS = 31 };
enum { SHORTEST_LINE = FIRST_CELL + (CELLS - 1) * CELL_WIDTH + VALUE_WIDTH };

/* All come in tenths of our unit: snow depth is in mm. */
static const struct {
    const char *code;
    Element element;
} GHCN_ELEMENTS[] = {
    {"TMAX", ELEMENT_TX}, {"TMIN", ELEMENT_TN}, {"TAVG", ELEMENT_TG},
    {"PRCP", ELEMENT_RR}, {"SNWD", ELEMENT_SD},
};

bool ghcn_starts_with_id(const char *line)
{
    for (int i = 0; i < GHCN_ID_WIDTH; i++) {
        if (!isupper((unsigned char)line[i]) &&
            (i < 2 || !(isalnum((unsigned char)line[i]) || line[i] == '-' || line[i] == '_')))
            return false;
    }
    return true;
}

static ShortText station_id(const char *line)
{
    ShortText id;
    snprintf(id.text, sizeof id.text, "ghcn:%.*s", GHCN_ID_WIDTH, line);
    return id;
}

static bool read_month(const char *line, Date *date)
{
    date->day = 1;
    return ghcn_starts_with_id(line) && parse_integer(cell_at(line, 12, 15).text, &date->year) &&
           parse_integer(cell_at(line, 16, 17).text, &date->month) &&
           strlen(cell_at(line, 18, 21).text) == 4;
}

static bool is_daily(Lines *lines)
{
    const char *line = lines_next_filled(lines);
    Date date;
    int value;
    return line && read_month(line, &date) &&
           parse_integer(cell_at(line, FIRST_CELL + 1, FIRST_CELL + VALUE_WIDTH).text, &value);
}

/* A value is followed by its MFLAG, QFLAG and SFLAG. */
static bool read_cell(const char *cell, Observation *observation, Error *error)
{
    if (!cell_scaled(cell_at(cell, 1, VALUE_WIDTH).text, VALUE_SCALE / 10, &observation->value,
                     error))
        return false;
    const char *flags = cell + VALUE_WIDTH;
    if (flags[0] == 'T')
        observation->marks |= MARK_TRACE;
    if (flags[0] == 'P')
        observation->marks |= MARK_PRESUMED;
    if (flags[0] && flags[1] && flags[1] != ' ')
        observation->marks = (Marks)(observation->marks | MARK_SUSPECT | MARK_CODE(flags[1]));
    return true;
}

static bool read_line(Intake *intake, char *line, void *context, Error *error)
{
    (void)context;
    Date date;
    Day first;
    if (!read_month(line, &date))
        return FAIL_INPUT(error,
                          "The line does not start with a station, year, month and element.");
    if (strlen(line) < SHORTEST_LINE)
        return FAIL_INPUT(error,
                          "The line is cut short: it has %zu characters, and 31 days take %d.",
                          strlen(line), SHORTEST_LINE);
    if (!date_from_parts(date, &first, error))
        return false;
    ShortText code = cell_at(line, 18, 21), id = station_id(line);
    size_t known = 0;
    while (known < COUNT_OF(GHCN_ELEMENTS) && strcmp(code.text, GHCN_ELEMENTS[known].code) != 0)
        known++;
    if (known == COUNT_OF(GHCN_ELEMENTS)) {
        import_report_ignore(intake->report, code.text);
        return true;
    }
    Observation month[CELLS];
    int length = days_in_month(date.year, date.month);
    for (int i = 0; i < CELLS; i++) {
        month[i] = (Observation){.element = GHCN_ELEMENTS[known].element, .day = first + i};
        if (!read_cell(line + FIRST_CELL + (ptrdiff_t)i * CELL_WIDTH, &month[i], error))
            return false;
        if (i >= length && month[i].value != VALUE_MISSING)
            return FAIL_INPUT(error, "There is a value for %d %s %d, which is not a date.", i + 1,
                              month_name(date.month), date.year);
    }
    Crop *crop = harvest_crop(&intake->harvest, id.text, id.text);
    crop->provider = GHCN_PROVIDER;
    crop->covers_gaps = true;
    intake_add(intake, crop, month, (size_t)length);
    return true;
}

static bool read_daily(Intake *intake, Error *error)
{
    return intake_lines(intake, read_line, NULL, error);
}

static bool read_place(const char *line, Place *place)
{
    return ghcn_starts_with_id(line) && line[GHCN_ID_WIDTH] == ' ' &&
           parse_number(cell_at(line, 13, 20).text, &place->latitude) &&
           parse_number(cell_at(line, 22, 30).text, &place->longitude) &&
           parse_number(cell_at(line, 32, 37).text, &place->height);
}

static bool is_station_list(Lines *lines)
{
    const char *line = lines_next_filled(lines);
    Place place;
    return line && read_place(line, &place);
}

static bool read_station(Intake *intake, char *line, void *context, Error *error)
{
    (void)context;
    Place place;
    if (!read_place(line, &place))
        return FAIL_INPUT(
            error,
            "The line does not give an id, a latitude, a longitude and a height in their columns.");
    if (place.height <= -999)
        place.height = NAN;
    if (!intake_place(&place, error))
        return false;
    ShortText name = cell_at(line, 42, 71);
    facts_add_station(intake->facts, &(StationFact){station_id(line).text, RANK_STATION_LIST,
                                                    *name.text ? name.text : NULL,
                                                    cell_at(line, 1, 2).text, place});
    return true;
}

static bool read_stations(Intake *intake, Error *error)
{
    return intake_lines(intake, read_station, NULL, error);
}

const Format GHCN_DAILY = {"ghcn-daily", "a GHCN-Daily .dly file", .recognises = is_daily,
                           .read = read_daily};
const Format GHCN_STATIONS = {"ghcn-stations", "GHCN-Daily's ghcnd-stations.txt",
                              .recognises = is_station_list, .read = read_stations};
