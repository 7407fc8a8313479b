/* The plain tables about stations: the list, and the history. */
#include "import/readers/plain.h"

enum { STATION, NAME, COUNTRY, LATITUDE, LONGITUDE, HEIGHT, LIST_COLUMNS };
static const char *const LIST_NAMES[LIST_COLUMNS] = {STATION_COLUMN,
                                                     "name",
                                                     "country",
                                                     "lat|latitude",
                                                     "lon|long|longitude",
                                                     "height|elevation|altitude"};

enum { DATE = STATION + 1, EVENT, NOTE, HISTORY_COLUMNS };
static const char *const HISTORY_NAMES[HISTORY_COLUMNS] = {STATION_COLUMN, "date", "event", "note"};

static bool has_column(const Delimited *rows, const char *names)
{
    return delimited_column(rows, names) != NO_COLUMN;
}

static bool has_list_header(const Delimited *rows)
{
    bool has_position =
        has_column(rows, LIST_NAMES[LATITUDE]) && has_column(rows, LIST_NAMES[LONGITUDE]);
    return has_column(rows, STATION_COLUMN) && (has_position || has_column(rows, "name")) &&
           !has_column(rows, "date|year|time");
}

static bool has_history_header(const Delimited *rows)
{
    return has_column(rows, STATION_COLUMN) && has_column(rows, "date") &&
           has_column(rows, "event") && rows->header.count <= HISTORY_COLUMNS;
}

static const char *filled_cell(const Delimited *rows, int column)
{
    const char *cell = delimited_cell(rows, column);
    return *cell ? cell : NULL;
}

static bool read_station(Intake *intake, const Delimited *rows, void *context, Error *error)
{
    const int *columns = context;
    StationFact fact = {.station = delimited_cell(rows, columns[STATION]),
                        .rank = RANK_USER,
                        .name = filled_cell(rows, columns[NAME]),
                        .country = filled_cell(rows, columns[COUNTRY]),
                        .place = UNKNOWN_PLACE};
    bool ok = intake_station_id(fact.station, error) &&
              cell_angle(delimited_cell(rows, columns[LATITUDE]), "The latitude",
                         &fact.place.latitude, error) &&
              cell_angle(delimited_cell(rows, columns[LONGITUDE]), "The longitude",
                         &fact.place.longitude, error) &&
              cell_number(delimited_cell(rows, columns[HEIGHT]), "The height", &fact.place.height,
                          error) &&
              intake_place(&fact.place, error);
    if (ok)
        facts_add_station(intake->facts, &fact);
    return ok;
}

static bool read_event(Intake *intake, const Delimited *rows, void *context, Error *error)
{
    const int *columns = context;
    const char *station = delimited_cell(rows, columns[STATION]),
               *kind = filled_cell(rows, columns[EVENT]);
    Day day;
    if (!intake_station_id(station, error) ||
        !cell_date(delimited_cell(rows, columns[DATE]), &day, error))
        return false;
    if (!kind)
        return FAIL_INPUT(error, "The event is empty; it could be \"move\" or \"instrument\".");
    facts_add_event(intake->facts, station, day, kind, delimited_cell(rows, columns[NOTE]));
    return true;
}

typedef struct {
    HeaderTest *accepts;
    const char *const *names;
    size_t count;
    bool (*read_row)(Intake *, const Delimited *, void *, Error *);
} Layout;

static bool read_table(Intake *intake, Layout layout, Error *error)
{
    Delimited rows;
    int columns[LIST_COLUMNS];
    delimited_open(&rows, intake->lines, layout.accepts);
    for (size_t i = 0; i < layout.count; i++)
        columns[i] = delimited_column(&rows, layout.names[i]);
    plain_note_unused(intake, &rows, columns, layout.count);
    bool ok = plain_rows(intake, &rows, layout.read_row, columns, error);
    delimited_close(&rows);
    return ok;
}

static bool is_list(Lines *lines)
{
    return plain_recognise(lines, has_list_header);
}

static bool read_list(Intake *intake, Error *error)
{
    return read_table(intake, (Layout){has_list_header, LIST_NAMES, LIST_COLUMNS, read_station},
                      error);
}

static bool is_history(Lines *lines)
{
    return plain_recognise(lines, has_history_header);
}

static bool read_history(Intake *intake, Error *error)
{
    return read_table(
        intake, (Layout){has_history_header, HISTORY_NAMES, HISTORY_COLUMNS, read_event}, error);
}

const Format PLAIN_STATIONS = {"plain-stations", "a station list: station,name,lat,lon,height",
                               is_list, read_list};
const Format PLAIN_HISTORY = {"plain-history", "a station history: station,date,event,note",
                              is_history, read_history};
