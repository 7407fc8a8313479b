/* The Station Exchange Format of the Copernicus data rescue service: one variable a file, under
 * twelve lines of key and value. */
#include "import/formats.h"
#include "import/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ID, NAME, LATITUDE, LONGITUDE, HEIGHT, SOURCE, VARIABLE, STATISTIC, UNITS, KEY_COUNT };
static const char *const KEYS[KEY_COUNT] = {"ID",     "Name", "Lat",  "Lon",  "Alt",
                                            "Source", "Vbl",  "Stat", "Units"};
enum { YEAR, MONTH, DAY, HOUR, MINUTE, PERIOD, VALUE };

static const struct {
    const char *variables, *statistics; /* NULL for any */
    Element element;
} VARIABLES[] = {
    {"Tx", NULL, ELEMENT_TX},          {"Tn", NULL, ELEMENT_TN},
    {"ta", "maximum max", ELEMENT_TX}, {"ta", "minimum min", ELEMENT_TN},
    {"ta", "mean", ELEMENT_TG},        {"rr", NULL, ELEMENT_RR},
    {"mslp", "mean", ELEMENT_PP},      {"sd", NULL, ELEMENT_SD},
    {"n", "mean", ELEMENT_CC},         {"rh", "mean", ELEMENT_HU},
    {"ss", NULL, ELEMENT_SS},          {"w", "mean", ELEMENT_FG},
    {"dd", "mean", ELEMENT_DD},
};

/* A day's readings of an amount are gathered before they are stored. */
typedef struct {
    Observation observation;
    int line, minute;
} Row;

typedef struct {
    Cells cells;
    char *header[KEY_COUNT];
    Element element;
    Unit unit;
    LIST(Row) rows;
    const char *other_kind; /* "monthly" and the like, if a row is not of a day */
} SefFile;

/* 0 if it is not the first line of such a file. */
static char delimiter_of(const char *line)
{
    size_t length = !line ? 0 : text_starts(line, "SEF") ? 3 : text_starts(line, "\"SEF\"") ? 5 : 0;
    return (char)(length && strchr("\t,;", line[length]) ? line[length] : 0);
}

static bool recognise(Lines *lines)
{
    return delimiter_of(lines_next_filled(lines)) != 0;
}

static void read_header(Lines *lines, SefFile *file)
{
    enum { MOST_LINES = 20 };
    const char *line;
    file->cells.delimiter = delimiter_of(lines_next_filled(lines));
    while (lines->number < MOST_LINES && (line = lines_next_filled(lines)) &&
           !text_starts(line + (*line == '"'), "Year")) {
        cells_split(&file->cells, line, NULL);
        for (int key = 0; key < KEY_COUNT; key++) {
            if (!file->header[key] && text_is(cells_at(&file->cells, 0), KEYS[key]))
                file->header[key] = copy_text(cells_at(&file->cells, 1));
        }
    }
    for (int key = 0; key < KEY_COUNT; key++)
        file->header[key] = file->header[key] ? file->header[key] : copy_text("");
}

static void find_element(const Intake *intake, SefFile *file)
{
    file->element = ELEMENT_COUNT;
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        if (word_is_among(file->header[VARIABLE], VARIABLES[i].variables) &&
            (!VARIABLES[i].statistics ||
             word_is_among(file->header[STATISTIC], VARIABLES[i].statistics)))
            file->element = VARIABLES[i].element;
    }
    const char *chosen = mapping_value(&intake->options->mapping, MAP_ELEMENT);
    if (chosen && file->element == ELEMENT_COUNT)
        element_find(chosen, &file->element);
}

static const char *kind_of_period(const SefFile *file)
{
    const char *period = cells_at(&file->cells, PERIOD);
    if (text_find(period, "month"))
        return "monthly";
    if (text_find(period, "year"))
        return "yearly";
    if (word_is_among(period, "day p1day 1day daily 24 24h p24h p1d"))
        return NULL;
    bool is_daily_by_nature =
        word_is_among(file->header[VARIABLE], "Tx Tn") && (!*period || text_is(period, "NA"));
    return is_daily_by_nature || file->element == ELEMENT_SD ? NULL
                                                             : "hourly or otherwise sub-daily";
}

static bool read_row(Intake *intake, char *line, void *context, Error *error)
{
    enum { MOST_ROWS = 3000000 };
    SefFile *file = context;
    Cells *cells = &file->cells;
    cells_split(cells, line, NULL);
    if (cells->count <= VALUE)
        return FAIL_INPUT(
            error, "The row lacks some of year, month, day, hour, minute, period and value.");
    const char *period = cells_at(cells, PERIOD);
    if (*period && !is_digit(period[*period == 'p']) &&
        !word_is_among(period, "NA day daily month year hour"))
        return FAIL_INPUT(error, "\"%.40s\" is not a period such as day or 24.", period);
    const char *kind =
        file->rows.count < MOST_ROWS ? kind_of_period(file) : "hourly or otherwise sub-daily";
    file->other_kind = kind ? kind : file->other_kind;
    if (file->other_kind || !file->unit.scale)
        return true;
    Date date;
    Row row = {{.element = file->element}, intake->lines->number, 0};
    int hour = 0;
    if (!parse_integer(cells_at(cells, YEAR), &date.year) ||
        !parse_integer(cells_at(cells, MONTH), &date.month) ||
        !parse_integer(cells_at(cells, DAY), &date.day))
        return FAIL_INPUT(error, "The row does not start with a year, a month and a day.");
    if (!date_from_parts(date, &row.observation.day, error) ||
        !cell_observation(cells_at(cells, VALUE), &file->unit, &row.observation, error))
        return false;
    if (parse_integer(cells_at(cells, HOUR), &hour) &&
        parse_integer(cells_at(cells, MINUTE), &row.minute))
        row.minute = row.minute % 60 + hour % 25 * 60;
    PUSH(file->rows, row);
    return true;
}

static int compare_rows(const void *left, const void *right)
{
    const Row *a = left, *b = right;
    if (a->observation.day != b->observation.day)
        return COMPARE(a->observation.day, b->observation.day);
    return a->minute != b->minute ? COMPARE(a->minute, b->minute) : COMPARE(a->line, b->line);
}

/* A gauge is emptied when it is read, so readings at different times of one day add up. */
static void gather(Intake *intake, SefFile *file, Crop *crop)
{
    size_t added_up = 0;
    SORT(file->rows, compare_rows);
    for (size_t i = 0; i < file->rows.count; i++) {
        const Row *row = &file->rows.items[i];
        Observation sum = row->observation;
        size_t first = i;
        for (; file->element == ELEMENT_RR && i + 1 < file->rows.count &&
               row[1].observation.day == sum.day && row[1].minute != row->minute;
             i++) {
            Value more = (++row)->observation.value;
            sum.value = sum.value == VALUE_MISSING || more == VALUE_MISSING
                            ? VALUE_MISSING
                            : MIN(sum.value + more, VALUE_LIMIT);
            sum.marks = sum.value ? 0 : sum.marks | row->observation.marks;
        }
        added_up += i > first;
        harvest_add(&intake->harvest, crop, &sum, 1, row->line);
    }
    if (added_up)
        import_report_note(intake->report,
                           "%s: on %s days the gauge was read more than once, and the readings "
                           "were added up by their UTC date.",
                           intake->lines->name, count_text(added_up).text);
}

static bool store(Intake *intake, SefFile *file, Error *error)
{
    char *const *header = file->header;
    const char *chosen = intake->options->station;
    Buffer id = {0};
    buffer_printf(&id, "sef:%s", *header[ID] || !chosen ? header[ID] : chosen);
    StationFact fact = {
        .station = *header[ID] ? id.data : chosen, .rank = RANK_DATA_FILE, .name = header[NAME]};
    bool ok = (fact.station || FAIL_INPUT(error, "There is no ID; --station gives one.")) &&
              intake_station_id(fact.station, error) &&
              cell_angle(header[LATITUDE], "The latitude", &fact.place.latitude, error) &&
              cell_angle(header[LONGITUDE], "The longitude", &fact.place.longitude, error) &&
              cell_number(header[HEIGHT], "The height", &fact.place.height, error) &&
              intake_place(&fact.place, error);
    if (ok) {
        facts_add_station(intake->facts, &fact);
        facts_add_source(
            intake->facts,
            &(SourceFact){.source = id.data, .rank = RANK_DATA_FILE, .provider = header[SOURCE]});
        gather(intake, file, harvest_crop(&intake->harvest, id.data, fact.station));
    } else {
        Error cause = *error;
        error_set(error, ERROR_INPUT, "%s, in its header: %s", intake->lines->name, cause.message);
    }
    buffer_free(&id);
    return ok;
}

static bool check_content(Intake *intake, const SefFile *file, Error *error)
{
    const char *name = intake->lines->name;
    if (file->other_kind)
        return intake_refuse_not_daily(intake, "periods that are not a day", file->other_kind,
                                       error);
    if (file->element == ELEMENT_COUNT)
        return FAIL_INPUT(error,
                          "%s holds the %.20s of \"%.20s\", which is none of the twelve daily "
                          "elements. If it is one, pass --element.",
                          name, file->header[STATISTIC], file->header[VARIABLE]);
    return file->unit.scale ||
           FAIL_INPUT(error, "%s has the unit \"%.20s\", which is not known for %s. Pass --unit.",
                      name, file->header[UNITS], ELEMENTS[file->element].code);
}

static bool read_file(Intake *intake, Error *error)
{
    SefFile file = {.other_kind = NULL};
    cells_open(&file.cells);
    read_header(intake->lines, &file);
    find_element(intake, &file);
    if (file.element != ELEMENT_COUNT) {
        Unit stated = {.scale = 0};
        unit_by_text(file.header[UNITS], file.element, &stated);
        file.unit = intake_unit(intake, file.element, stated);
    }
    bool ok = intake_lines(intake, read_row, &file, error) && check_content(intake, &file, error) &&
              store(intake, &file, error);
    if (ok)
        intake_report_unit(intake, file.element, &file.unit);
    for (int key = 0; key < KEY_COUNT; key++)
        free(file.header[key]);
    free(file.rows.items);
    cells_close(&file.cells);
    return ok;
}

const Format SEF = {"sef", "the Station Exchange Format, with daily values",
                    .recognises = recognise, .read = read_file};
