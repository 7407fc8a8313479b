/* The tables about stations: lists, and histories. */
#include "import/formats.h"
#include "import/table/preview.h"
#include "import/table/read.h"
#include "import/table/survey.h"

typedef struct {
    Intake *intake;
    TextTable table;
    FactRank rank;
    Buffer id;
} ListReader;

static bool read_station(void *context, Error *error)
{
    ListReader *reader = context;
    const TextTable *table = &reader->table;
    const char *cell = table_cell(table, table_has(table, ROLE_STATION) ? ROLE_STATION : ROLE_NAME);
    if (!*cell && table->dialect->station_prefix) /* it has no number in this provider's scheme */
        return true;
    table_station_id(table, cell, &reader->id);
    StationFact fact = {.station = reader->id.data, .rank = reader->rank};
    if (!intake_station_id(cell, error) || !table_read_station(table, &fact, error))
        return false;
    facts_add_station(reader->intake->facts, &fact);
    return true;
}

/* A provider's long list must not bury the user's few stations. */
static FactRank rank_list(TextTable *table)
{
    enum { SHORT_LIST = 50 };
    if (table_has(table, ROLE_STATION) &&
        text_is(table->columns.items[table->places[ROLE_STATION]].title, "station"))
        return RANK_USER;
    size_t rows = 0;
    for (table_rewind(table); rows <= SHORT_LIST && table_next(table);)
        rows++;
    return rows <= SHORT_LIST && !table->dialect->signature[0] ? RANK_USER : RANK_STATION_LIST;
}

static bool read_event(void *context, Error *error)
{
    const ListReader *reader = context;
    const TextTable *table = &reader->table;
    const char *station = table_cell(table, ROLE_STATION), *kind = table_cell(table, ROLE_EVENT);
    Day day;
    if (!intake_station_id(station, error) ||
        !date_read(table_cell(table, ROLE_DATE), &table->dates, &day, error))
        return false;
    if (!*kind)
        return FAIL_INPUT(error, "The event is empty; it could be \"move\" or \"instrument\".");
    facts_add_event(reader->intake->facts, station, day, kind, table_cell(table, ROLE_NOTE));
    return true;
}

bool table_read_stations(Intake *intake, Error *error)
{
    ListReader reader = {.intake = intake};
    TextTable *table = &reader.table;
    bool is_list = intake->format->shape == SHAPE_LIST;
    bool ok = table_open(table, intake->lines, &intake->options->mapping, intake->format->shape,
                         intake->format->dialect) ||
              FAIL_INPUT(error, "%s has no header that can be read.", intake->lines->name);
    if (ok) {
        ok = is_list || table_survey_dates(intake, table, error);
        table_preview(intake, table);
        reader.rank = rank_list(table);
        ok = ok &&
             table_read_rows(intake, table, is_list ? read_station : read_event, &reader, error);
    }
    if (ok)
        table_report_ignored(intake, table);
    if (ok && is_list && reader.rank != RANK_USER)
        import_report_note(intake->report, "The stations of %s appear once they have data.",
                           intake->lines->name);
    buffer_free(&reader.id);
    table_close(table);
    return ok;
}
