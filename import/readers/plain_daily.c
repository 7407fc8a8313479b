/* The plain daily table: station,date and a column for each element, in natural units. */
#include "import/readers/plain.h"

#include <string.h>

enum { STATION = ELEMENT_COUNT, DATE, COLUMN_COUNT };

typedef struct {
    int columns[COLUMN_COUNT]; /* the elements' come first */
    Crop *crop;                /* of the row before */
    bool rounded;
} DailyTable;

static bool has_daily_header(const Delimited *rows)
{
    bool has_element = false;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        has_element |= delimited_column(rows, ELEMENTS[element].code) != NO_COLUMN;
    return has_element && delimited_column(rows, "date") != NO_COLUMN;
}

static bool recognise(Lines *lines)
{
    return plain_recognise(lines, has_daily_header);
}

static bool read_row(Intake *intake, const Delimited *rows, void *context, Error *error)
{
    DailyTable *table = context;
    const char *station = table->columns[STATION] == NO_COLUMN
                              ? intake->options->station
                              : delimited_cell(rows, table->columns[STATION]);
    Day day;
    if (!intake_station_id(station, error) ||
        !cell_date(delimited_cell(rows, table->columns[DATE]), &day, error))
        return false;
    Observation row[ELEMENT_COUNT];
    size_t count = 0;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        if (table->columns[element] == NO_COLUMN)
            continue;
        row[count] = (Observation){.element = element, .day = day};
        if (!cell_observation(delimited_cell(rows, table->columns[element]), &row[count++],
                              &table->rounded, error))
            return false;
    }
    if (!table->crop || strcmp(table->crop->station, station) != 0)
        table->crop = plain_crop(intake, station);
    return crop_add(table->crop, row, count, error);
}

static bool find_columns(Intake *intake, const Delimited *rows, DailyTable *table, Error *error)
{
    const char *name = intake->lines->name;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        table->columns[element] = delimited_column(rows, ELEMENTS[element].code);
    table->columns[STATION] = delimited_column(rows, STATION_COLUMN);
    table->columns[DATE] = delimited_column(rows, "date");
    for (size_t i = 0; i < rows->header.count; i++) {
        Element element;
        if (element_find(rows->header.items[i], &element) && table->columns[element] != (int)i)
            return FAIL_INPUT(error, "%s:%d: There are two columns named %s. Remove or rename one.",
                              name, rows->line, ELEMENTS[element].code);
    }
    if (table->columns[STATION] == NO_COLUMN && !intake->options->station)
        return FAIL_INPUT(
            error, "%s has no station column. Say whose values these are with --station.", name);
    plain_note_unused(intake, rows, table->columns, COLUMN_COUNT);
    return true;
}

/* A year or more of values that all fall on the first of a month is not daily data. */
static bool looks_monthly(const Series *series)
{
    int count = 0;
    for (int i = 0; i < series->count; i++) {
        if (series->values[i] != VALUE_MISSING && date_of(series->first + i).day != 1)
            return false;
        count += series->values[i] != VALUE_MISSING;
    }
    return count >= 12;
}

static bool check_daily(const Intake *intake, Error *error)
{
    bool has_monthly = false, has_daily = false;
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
            const Series *series = &(*crop)->series[element];
            if (series_value_count(series))
                *(looks_monthly(series) ? &has_monthly : &has_daily) = true;
        }
    }
    return has_daily || !has_monthly ||
           FAIL_INPUT(error,
                      "%s has values only on the first of each month, so it seems to be monthly. "
                      "climdesk needs daily data.",
                      intake->lines->name);
}

static bool read_table(Intake *intake, Error *error)
{
    Delimited rows;
    DailyTable table = {.crop = NULL};
    delimited_open(&rows, intake->lines, has_daily_header);
    bool ok = find_columns(intake, &rows, &table, error) &&
              plain_rows(intake, &rows, read_row, &table, error) && check_daily(intake, error);
    if (ok && table.rounded)
        import_report_note(intake->report,
                           "Values with more than two decimals were rounded to two.");
    delimited_close(&rows);
    return ok;
}

const Format PLAIN_DAILY = {"plain-daily", "a table of daily values: station,date,TX,TN,RR,...",
                            recognise, read_table};
