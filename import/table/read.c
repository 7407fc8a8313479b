#include "import/table/read.h"

#include "import/table/preamble.h"

bool table_read_rows(Intake *intake, TextTable *table,
                     bool (*read_row)(void *context, Error *error), void *context, Error *error)
{
    const char *name = intake->lines->name;
    size_t remarks = 0;
    int first_remark = 0;
    table_rewind(table);
    while (table_next(table)) {
        if (!table_row_is_remark(table)) {
            if (!intake_row(intake, table->line,
                            table_check_row(table, error) && read_row(context, error), error))
                return false;
        } else if (table->values.count && table_row_starts_another(table)) {
            return FAIL_INPUT(error,
                              "%s:%d: Another table starts here, with other columns or of another "
                              "station. Save each in a file of its own.",
                              name, table->line);
        } else if (!remarks++) {
            first_remark = table->line;
        }
    }
    if (remarks)
        import_report_note(intake->report,
                           "%s: %s line%s of remarks or totals passed over, from line %d.", name,
                           count_text(remarks).text, plural(remarks), first_remark);
    return true;
}

static const char *filled_cell(const TextTable *table, Role role)
{
    return *table_cell(table, role) ? table_cell(table, role) : NULL;
}

bool table_read_station(const TextTable *table, StationFact *fact, Error *error)
{
    fact->name = filled_cell(table, ROLE_NAME);
    fact->country = filled_cell(table, ROLE_COUNTRY);
    bool in_feet = table_has(table, ROLE_HEIGHT) &&
                   table->columns.items[table->places[ROLE_HEIGHT]].meaning.in_feet;
    return cell_angle(table_cell(table, ROLE_LATITUDE), "The latitude", &fact->place.latitude,
                      error) &&
           cell_angle(table_cell(table, ROLE_LONGITUDE), "The longitude", &fact->place.longitude,
                      error) &&
           cell_height(table_cell(table, ROLE_HEIGHT), in_feet, &fact->place.height, error) &&
           intake_place(&fact->place, error);
}
