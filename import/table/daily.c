/* Reading a table of daily values, in any of its layouts. */
#include "import/forecasts.h"
#include "import/formats.h"
#include "import/table/layout.h"
#include "import/table/preview.h"
#include "import/table/read.h"
#include "import/table/reading.h"
#include "import/table/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Intake *intake;
    TextTable table;
    int station_column;
    const char *station; /* of all rows, if no column names it */
    Crop *crop;          /* of the row before */
    Buffer crop_cell, id, source;
    LIST(Observation) row;
    Day carried; /* the last day whose rain went into a later total */
    bool rounded, has_values;
    size_t accumulated;
    ShortText units[ELEMENT_COUNT]; /* the last that was reported */
} DailyReader;

static void describe_station(DailyReader *reader, Crop *crop)
{
    const TextTable *table = &reader->table;
    const Preamble *above = &table->preamble;
    StationFact in_row = {.station = crop->station, .rank = RANK_DATA_FILE};
    StationFact in_preamble = {crop->station, RANK_DATA_FILE, above->name, above->country,
                               above->place};
    Error fault;
    crop->is_described = true;
    crop->provider = table->dialect->provider;
    if (!table_read_station(table, &in_row, &fault) || !intake_place(&in_preamble.place, &fault)) {
        import_report_note(reader->intake->report, "The position of %s was not taken. %s",
                           crop->station, fault.message);
        in_row.place = in_preamble.place = UNKNOWN_PLACE;
    }
    if (reader->station)
        facts_add_station(reader->intake->facts, &in_preamble);
    if (in_row.name || in_row.country || !isnan(in_row.place.latitude) ||
        !isnan(in_row.place.height))
        facts_add_station(reader->intake->facts, &in_row);
}

static bool find_crop(DailyReader *reader, Error *error)
{
    const TextTable *table = &reader->table;
    const char *cell =
        reader->station ? reader->station : cells_at(&table->cells, reader->station_column);
    int lead = 0;
    if (table_has(table, ROLE_LEAD) &&
        !forecast_read_lead(table_cell(table, ROLE_LEAD), &lead, error))
        return false;
    if (reader->crop && reader->crop->lead == lead && strcmp(cell, reader->crop_cell.data) == 0)
        return true;
    if (!intake_station_id(cell, error))
        return false;
    const Dialect *dialect = table->dialect;
    table_station_id(table, cell, &reader->id);
    const char *bare =
        reader->id.data + (dialect->source_prefix ? strlen(dialect->station_prefix) : 0);
    buffer_clear(&reader->source);
    buffer_add(&reader->source, dialect->source_prefix    ? dialect->source_prefix
                                : dialect->station_prefix ? ""
                                                          : "table:");
    buffer_add(&reader->source, bare);
    if (table_has(table, ROLE_LEAD))
        buffer_printf(&reader->source, "\n%d", lead);
    buffer_clear(&reader->crop_cell);
    buffer_add(&reader->crop_cell, cell);
    reader->crop = harvest_crop(&reader->intake->harvest, reader->source.data, reader->id.data);
    reader->crop->lead = lead;
    reader->crop->is_forecast = table_has(table, ROLE_LEAD);
    reader->carried = FIRST_DAY - 2;
    if (!reader->crop->is_described && !reader->crop->is_forecast)
        describe_station(reader, reader->crop);
    return true;
}

static void report_unit(DailyReader *reader, const CellReading *reading)
{
    const char *label = reading->unit.scale ? reading->unit.label.text : "?";
    ShortText *reported = &reader->units[reading->element];
    if (strcmp(reported->text, label) == 0)
        return;
    text_copy(reported->text, sizeof reported->text, label);
    intake_report_unit(reader->intake, reading->element, &reading->unit);
}

/* A calendar has cells for 30 February. They may be there, as long as they are empty. */
static bool date_in_calendar(const TextTable *table, const Meaning *column, WrittenDate date,
                             Observation *observation, bool *exists, Error *error)
{
    if (date.form != FORM_SHORT_YEAR)
        date.form = FORM_YEAR_FIRST;
    date.parts[column->day ? 2 : 1] = column->day ? column->day : column->month;
    *exists = date_resolve(&date, &table->dates, &observation->day, error);
    return *exists || observation->value == VALUE_MISSING;
}

static bool read_value(DailyReader *reader, int column, const WrittenDate *date, Day day,
                       Error *error)
{
    TextTable *table = &reader->table;
    const Meaning *meaning = &table->columns.items[column].meaning;
    CellReading reading;
    Observation observation = {.day = day};
    bool exists = true;
    if (!table_read_cell(table, column, &reading, error))
        return false;
    if (reading.element == ELEMENT_COUNT)
        return true;
    if (!table_convert(table, &reading, &observation, &reader->rounded, error) ||
        ((meaning->day || meaning->month) &&
         !date_in_calendar(table, meaning, *date, &observation, &exists, error)))
        return false;
    if (reading.is_carried)
        reader->carried = observation.day;
    if (observation.value != VALUE_MISSING) {
        if (reading.element == ELEMENT_RR && observation.day == reader->carried + 1)
            observation.marks |= MARK_SUSPECT | MARK_ACCUMULATED;
        reader->accumulated += (observation.marks & MARK_ACCUMULATED) != 0;
        reader->has_values = true;
        report_unit(reader, &reading);
    }
    if (exists)
        PUSH(reader->row, observation);
    return true;
}

static bool read_row(void *context, Error *error)
{
    DailyReader *reader = context;
    TextTable *table = &reader->table;
    WrittenDate date;
    Day day = 0;
    if (!table_written_date(table, &date))
        return table_has(table, ROLE_DATE)
                   ? FAIL_INPUT(error, "\"%.40s\" is not a date.", table_cell(table, ROLE_DATE))
                   : FAIL_INPUT(error,
                                "Year \"%.20s\", month \"%.20s\" and day \"%.20s\" are not a date.",
                                table_cell(table, ROLE_YEAR), table_cell(table, ROLE_MONTH),
                                table_cell(table, ROLE_DAY));
    bool is_calendar = table->has_day_columns || table->has_month_columns;
    if ((!is_calendar && !date_resolve(&date, &table->dates, &day, error)) ||
        !find_crop(reader, error))
        return false;
    reader->row.count = 0;
    FOR_EACH (const int, column, table->values) {
        const Meaning *meaning = &table->columns.items[*column].meaning;
        if ((!is_calendar || meaning->day || meaning->month) &&
            !read_value(reader, *column, &date, day, error))
            return false;
    }
    harvest_add(&reader->intake->harvest, reader->crop, reader->row.items, reader->row.count,
                table->line);
    return true;
}

static bool is_known_title(const TextTable *table, const char *title)
{
    int position;
    bool found =
        table_has(table, ROLE_ELEMENT) || (parse_integer(title, &position) && position >= 1 &&
                                           (size_t)position <= table->columns.count);
    FOR_EACH (const TextColumn, column, table->columns)
        found |= text_is(column->title, title);
    return found;
}

/* For a profile or a folder it is ordinary that a file lacks some columns. */
static bool check_choices(const Intake *intake, const TextTable *table, Error *error)
{
    bool ok = true;
    FOR_EACH (char *, choice, table->mapping->values[MAP_COLUMN]) {
        Meaning meaning;
        char *title = column_choice_parse(*choice, &meaning);
        if (ok && title && !is_known_title(table, title)) {
            ok = intake->options->from_profile || !intake->named_directly;
            error_set(error, ERROR_INPUT,
                      "%s has no column \"%.60s\" for --column. --dry-run lists its columns.",
                      intake->lines->name, title);
            if (ok)
                import_report_note(intake->report, "Not every file has the column \"%.60s\".",
                                   title);
        }
        free(title);
    }
    return ok;
}

static bool check_values(const Intake *intake, const TextTable *table, Error *error)
{
    const char *name = intake->lines->name;
    if (!table->values.count)
        return FAIL_INPUT(
            error,
            "%s has no column that is known to hold a daily element. Name one by its title or "
            "number, as in --column TX=3. --dry-run lists the columns.",
            name);
    FOR_EACH (const int, at, table->values) {
        const TextColumn *column = &table->columns.items[*at];
        const char *role = meaning_name(&column->meaning);
        if (column->rival != NO_COLUMN)
            return FAIL_INPUT(error,
                              "%s:%d: Two columns could be %s: number %d (%.60s) and number %d "
                              "(%.60s). Choose one, as in --column %s=%d.",
                              name, table->header_line, role, *at + 1, column->title,
                              column->rival + 1, table->columns.items[column->rival].title, role,
                              *at + 1);
        if (column->meaning.role == ROLE_VALUE && !table_has(table, ROLE_ELEMENT) &&
            table->element == ELEMENT_COUNT)
            return FAIL_INPUT(
                error,
                "%s does not say of which element its values are. Pass it, as in --element RR.",
                name);
        if (*column->odd_unit.text && column->meaning.role == ROLE_READING &&
            !table->forced_units[column->meaning.element].scale)
            return FAIL_INPUT(
                error,
                "%s:%d: \"%s\" is no known unit of %s. Pass --unit %s=UNIT, or --column ignore=%d.",
                name, table->before_rows, column->odd_unit.text, role, role, *at + 1);
    }
    return true;
}

/* Climpact tolerates a header on its six columns, and names the station after the file. */
static bool is_climpact_input(const TextTable *table)
{
    static const char *const ROLES[] = {"year", "month", "day", "RR", "TX", "TN"};
    bool fits = table->columns.count == COUNT_OF(ROLES) && !table->lines->serial_epoch &&
                table->header_line == 1;
    for (size_t i = 0; fits && i < COUNT_OF(ROLES); i++)
        fits = strcmp(meaning_name(&table->columns.items[i].meaning), ROLES[i]) == 0;
    return fits;
}

static bool find_station(DailyReader *reader, Error *error)
{
    const TextTable *table = &reader->table;
    const char *chosen = reader->intake->options->station;
    if (table->dialect->is_named_after_file || is_climpact_input(table))
        reader->table.preamble.id = station_of_file(reader->intake->lines->name);
    reader->station_column =
        table->places[table_has(table, ROLE_STATION) || chosen ? ROLE_STATION : ROLE_NAME];
    if (reader->station_column == NO_COLUMN)
        reader->station = chosen               ? chosen
                          : table->preamble.id ? table->preamble.id
                                               : table->preamble.name;
    return reader->station || reader->station_column != NO_COLUMN ||
           FAIL_INPUT(error, "%s has no station column. Say whose values these are with --station.",
                      reader->intake->lines->name);
}

static bool prepare(DailyReader *reader, Error *error)
{
    Intake *intake = reader->intake;
    TextTable *table = &reader->table;
    if (!check_choices(intake, table, error))
        return false;
    if (!layout_has_date(table))
        return FAIL_INPUT(
            error,
            "%s is a table, but no column is known to hold the date. Name it by its title or "
            "number, as in --column date=1. --dry-run lists the columns.",
            intake->lines->name);
    if (table_has(table, ROLE_LEAD) && table_has(table, ROLE_DATE) &&
        !forecast_check_date_title(intake, table->columns.items[table->places[ROLE_DATE]].title,
                                   error))
        return false;
    return table_survey(intake, table, error) && check_values(intake, table, error) &&
           find_station(reader, error);
}

static void report_reading(const DailyReader *reader)
{
    const TextTable *table = &reader->table;
    ImportReport *report = reader->intake->report;
    table_report_ignored(reader->intake, table);
    FOR_EACH (const ElementName, name, table->element_names) {
        if (name->meaning.element == ELEMENT_COUNT)
            import_report_ignore(report, *name->text ? name->text : "rows without an element");
    }
    FOR_EACH (const int, at, table->values) {
        const TextColumn *column = &table->columns.items[*at];
        if (column->meaning.role == ROLE_READING && column->meaning.rank == RANK_LOOSE)
            import_report_note(
                report, "The column \"%.60s\" was taken for the daily %s. --column says otherwise.",
                column->title, ELEMENTS[column->meaning.element].name);
    }
    if (!reader->has_values)
        import_report_note(report, "%s holds no value of a known element.",
                           reader->intake->lines->name);
    if (reader->rounded)
        import_report_note(report, "Values with more than two decimals were rounded to two.");
    if (reader->accumulated)
        import_report_note(report,
                           "%s: values that cover several days are marked suspect: %s of them.",
                           reader->intake->lines->name, count_text(reader->accumulated).text);
    if (table->dialect->note)
        import_report_note(report, "%s", table->dialect->note);
}

static bool has_any_value(const DailyReader *reader, Error *error)
{
    bool found = !table_has(&reader->table, ROLE_ELEMENT) || !reader->intake->good_rows ||
                 reader->table.dialect->terms;
    FOR_EACH (const ElementName, name, reader->table.element_names)
        found |= name->meaning.element != ELEMENT_COUNT;
    return found || FAIL_INPUT(error,
                               "%s names no known element. Say what a name in its element column "
                               "means, as in --column TX=NAME.",
                               reader->intake->lines->name);
}

bool table_read_daily(Intake *intake, Error *error)
{
    DailyReader reader = {.intake = intake};
    TextTable *table = &reader.table;
    const Mapping *mapping = &intake->options->mapping;
    bool ok = table_open(table, intake->lines, mapping, SHAPE_DAILY, intake->format->dialect);
    if (!ok) {
        table_close(table);
        ok = table_open(table, intake->lines, mapping, SHAPE_ANY, NULL) ||
             FAIL_INPUT(error, "%s has no header that can be read.", intake->lines->name);
    }
    if (ok) {
        ok = prepare(&reader, error);
        table_preview(intake, table);
    }
    ok = ok && table_read_rows(intake, table, read_row, &reader, error) &&
         has_any_value(&reader, error);
    if (ok)
        report_reading(&reader);
    buffer_free(&reader.crop_cell);
    buffer_free(&reader.id);
    buffer_free(&reader.source);
    free(reader.row.items);
    table_close(table);
    return ok;
}
