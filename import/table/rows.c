/* Going through a table's rows, and telling them from the text between them. */
#include "import/table/layout.h"
#include "import/table/preamble.h"
#include "import/text/words.h"

#include <string.h>

void table_rewind(TextTable *table)
{
    lines_rewind(table->lines);
    while (table->lines->number < table->before_rows && lines_next(table->lines))
        continue;
}

static bool repeats_header(const TextTable *table)
{
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *cell = cells_at(&table->cells, (int)i);
        if (!text_is(cell, i < table->columns.count ? table->columns.items[i].title : ""))
            return false;
    }
    return true;
}

/* Between spaces, "2001-01-01 09:00" is two cells under one title. */
static void join_time_to_date(TextTable *table)
{
    Cells *cells = &table->cells;
    size_t time = (size_t)table->places[ROLE_DATE] + 1;
    if (!table_has(table, ROLE_DATE) || cells->count <= table->columns.count ||
        !strchr(cells_at(cells, (int)time), ':'))
        return;
    cells->text.data[cells->starts.items[time] - 1] = ' ';
    cells->count = --cells->starts.count;
    memmove(cells->starts.items + time, cells->starts.items + time + 1,
            (cells->count - time) * sizeof(size_t));
}

bool table_next(TextTable *table)
{
    Cells *cells = &table->cells;
    const char *line;
    while ((line = lines_next_filled(table->lines))) {
        table->line = table->lines->number;
        if (!is_digit(*line) &&
            (is_ruler(line) ||
             (table->header_line && strcmp(line, table->head.items[table->header_line - 1]) == 0)))
            continue;
        cells_split(cells, line, table->lines);
        if (cells->delimiter == '\t' && cells->count == 1 && table->dialect->is_named_after_file) {
            cells->delimiter = BY_SPACES; /* R takes any white space */
            cells_split(cells, line, NULL);
            cells->delimiter = '\t';
        }
        if (cells->delimiter == BY_SPACES)
            join_time_to_date(table);
        if (cells->fault || (cells_filled(cells) && !repeats_header(table)))
            return true;
    }
    return false;
}

/* A decimal comma among commas pushes a number past the last title, or an empty cell if the row
 * ends with one. Words there are a note. */
static bool has_stray_cell(const TextTable *table)
{
    const Cells *cells = &table->cells;
    size_t count = table->columns.count;
    if (cells->count <= count)
        return false;
    while (table->header_line && count > 0 && !*table->columns.items[count - 1].title)
        count--;
    double number;
    bool is_longer = cells->delimiter == ',' && cells->count > table->first_row_cells;
    return cell_is_number(cells_at(cells, (int)count), &number) ||
           (is_longer && cells_filled(cells) <= count);
}

bool table_check_row(const TextTable *table, Error *error)
{
    const Cells *cells = &table->cells;
    if (cells->fault)
        return FAIL_INPUT(error, "%s", cells->fault);
    bool is_short = cells->count < table->fewest_cells && !table->lines->serial_epoch;
    if (is_short || (has_stray_cell(table) && !table->lines->serial_epoch))
        return FAIL_INPUT(error, "The row has %zu cell%s, and the %s has %zu.", cells->count,
                          plural(cells->count), table->header_line ? "header" : "first row",
                          table->columns.count);
    return true;
}

static bool whole_number(const char *text, int *number)
{
    double real;
    if (!cell_is_number(text, &real) || real < 0 || real > 99999 || real != (int)real)
        return false;
    *number = (int)real;
    return true;
}

static bool date_of_columns(const TextTable *table, WrittenDate *date)
{
    int year, month = 1, day = 1;
    const char *month_cell = table_cell(table, ROLE_MONTH);
    bool has_month = table_has(table, ROLE_MONTH), has_day = table_has(table, ROLE_DAY);
    if (!whole_number(table_cell(table, ROLE_YEAR), &year) ||
        (has_month && !whole_number(month_cell, &month) && !(month = month_by_name(month_cell))) ||
        (has_day && !whole_number(table_cell(table, ROLE_DAY), &day)))
        return false;
    if (!has_day && table_has(table, ROLE_DAY_OF_YEAR)) {
        if (!whole_number(table_cell(table, ROLE_DAY_OF_YEAR), &day))
            return false;
        for (month = 1; month < 12 && day > days_in_month(year, month); month++)
            day -= days_in_month(year, month);
        has_day = true;
    }
    *date = (WrittenDate){has_day     ? FORM_YEAR_FIRST
                          : has_month ? FORM_MONTH
                                      : FORM_YEAR,
                          {year, month, day},
                          .second = 0};
    if (has_day && year < 100)
        *date = (WrittenDate){FORM_SHORT_YEAR, {year, month, day}, .second = 0};
    return true;
}

bool table_written_date(const TextTable *table, WrittenDate *date)
{
    return table_has(table, ROLE_DATE) ? date_split(table_cell(table, ROLE_DATE), date)
                                       : date_of_columns(table, date);
}

static bool names_a_summary(const char *cell)
{
    Words words = words_of(cell);
    return words.count &&
           word_is_among(words.items[0], "total totals totaal totale totalt sum summe suma summa "
                                         "som somme mean average avg moyenne mittel "
                                         "mittelwert media promedio gemiddelde medel max maximum "
                                         "min minimum highest lowest xtrm count source");
}

static bool has_numbers(const TextTable *table)
{
    double number;
    bool found = cell_is_number(table_cell(table, ROLE_LATITUDE), &number);
    FOR_EACH (const int, value, table->values)
        found |= cell_is_number(cells_at(&table->cells, *value), &number);
    return found;
}

static bool is_remark_in_list(const TextTable *table, const char *first)
{
    if (*first == '#')
        return table->cells.count < table->fewest_cells;
    if (cells_filled(&table->cells) == 1 && strchr(first, ' '))
        return true;
    return names_a_summary(first) && words_of(first).count == 1 && !*table_cell(table, ROLE_NAME);
}

bool table_row_is_remark(const TextTable *table)
{
    const Cells *cells = &table->cells;
    WrittenDate date;
    const char *first = "";
    for (size_t i = 0; !*first && i < cells->count; i++)
        first = cells_at(cells, (int)i);
    if (!layout_has_date(table))
        return is_remark_in_list(table, first);
    if (cells->fault || table_written_date(table, &date))
        return false;
    const char *when = table_cell(table, table_has(table, ROLE_DATE) ? ROLE_DATE : ROLE_YEAR);
    if (*first == '#' || names_a_summary(first) || names_a_summary(when) ||
        names_a_summary(table_cell(table, ROLE_DAY)) ||
        names_a_summary(table_cell(table, ROLE_MONTH)))
        return true;
    bool is_prose = cells->delimiter == BY_SPACES && *when && !strpbrk(when, "0123456789");
    return !is_digit(*when) && (is_prose || !has_numbers(table));
}

bool table_row_starts_another(const TextTable *table)
{
    bool has_date = false, has_values = false;
    Buffer line = {0};
    for (size_t i = 0; i < table->cells.count; i++) {
        Role role = layout_meaning(table, cells_at(&table->cells, (int)i), 0).role;
        has_date |= role == ROLE_DATE || role == ROLE_YEAR;
        has_values |= role == ROLE_READING || role == ROLE_VALUE;
        buffer_printf(&line, "%s%c", cells_at(&table->cells, (int)i),
                      table->cells.delimiter == BY_SPACES ? ' ' : ';');
    }
    Preamble here = {.place = UNKNOWN_PLACE};
    const Preamble *above = &table->preamble;
    preamble_read_line(&here, buffer_text(&line), NULL);
    bool is_other_station = !table_has(table, ROLE_STATION) &&
                            ((here.id && above->id && here.id_rank == above->id_rank &&
                              here.id_rank > RANK_LOOSE && strcmp(here.id, above->id) != 0) ||
                             (here.name && above->name && strcmp(here.name, above->name) != 0));
    preamble_free(&here);
    buffer_free(&line);
    bool is_like_header =
        table->cells.delimiter != BY_SPACES || table->cells.count <= table->columns.count;
    return (has_date && has_values && is_like_header) || is_other_station;
}

void table_station_id(const TextTable *table, const char *cell, Buffer *id)
{
    const Dialect *dialect = table->dialect;
    buffer_clear(id);
    buffer_add(id, dialect->station_prefix ? dialect->station_prefix : "");
    if (dialect->tidy_id)
        dialect->tidy_id(cell, id);
    else
        buffer_add(id, cell);
}
