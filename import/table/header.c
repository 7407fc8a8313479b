/* Finding where a table starts, and what divides its cells. */
#include "import/table/layout.h"
#include "import/table/preamble.h"
#include "import/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_LINES = 210, HEAD_BYTES = 1 << 20 };

static const char DELIMITERS[] = {';', '\t', ',', '|', BY_RULER, BY_GAPS, BY_SPACES};
static const Dialect PLAIN = {.terms = NULL};

static const char *head_line(const TextTable *table, size_t at)
{
    return at < table->head.count ? table->head.items[at] : "";
}

static bool is_empty_line(const char *line)
{
    return !line[strspn(line, " \t,;#\x1a")] || is_ruler(line);
}

static size_t next_filled(const TextTable *table, size_t at)
{
    while (at < table->head.count && is_empty_line(table->head.items[at]))
        at++;
    return at;
}

/* A comma between digits may be a decimal comma. */
static bool has_divider(const char *line)
{
    for (const char *at = line; (at = strpbrk(at, ";,|")); at++) {
        if (*at != ',' || at == line || !is_digit(at[-1]) || !is_digit(at[1]))
            return true;
    }
    return false;
}

/* False if the delimiter cannot be that of the line. */
static bool split_title_line(TextTable *table, size_t at, char delimiter)
{
    const char *line = head_line(table, at), *below = head_line(table, at + 1);
    table->cells.delimiter = delimiter;
    table->cells.ruler = below;
    if (delimiter == BY_RULER ? !is_ruler(below)
                              : !strchr(line, delimiter == BY_GAPS ? ' ' : delimiter))
        return false;
    cells_split(&table->cells, line + (*line == '#' && delimiter != BY_RULER), NULL);
    bool is_spaced = delimiter == BY_GAPS || delimiter == BY_SPACES;
    return !table->cells.fault && table->cells.count >= 2 && !(is_spaced && has_divider(line));
}

static bool has_signature(const TextTable *table)
{
    for (const char *const *wanted = table->dialect->signature; *wanted; wanted++) {
        bool found = false;
        for (size_t i = 0; !found && i < table->cells.count; i++)
            found = word_is_among(cells_at(&table->cells, (int)i), *wanted);
        if (!found)
            return false;
    }
    return true;
}

static bool holds_row(const TextTable *table, Shape shape)
{
    WrittenDate date;
    double number;
    Error ignored;
    if (shape != SHAPE_LIST)
        return table_written_date(table, &date);
    return !table_has(table, ROLE_LATITUDE) ||
           cell_angle(table_cell(table, ROLE_LATITUDE), "", &number, &ignored);
}

static bool try_header(TextTable *table, size_t at, char delimiter, Shape shape)
{
    if (!split_title_line(table, at, delimiter) || !has_signature(table))
        return false;
    table->header_line = (int)at + 1;
    layout_take_titles(table, true);
    if (!table->dialect->terms && shape == SHAPE_DAILY)
        preamble_read_legend(table);
    const char *below = head_line(table, next_filled(table, at + 1));
    table->cells.delimiter = (char)(delimiter == BY_GAPS ? BY_SPACES : delimiter);
    if (text_starts(below, "\"1\"")) {
        cells_split(&table->cells, below, NULL);
        if (table->cells.count == table->columns.count + 1)
            layout_add_row_names(table);
    }
    layout_arrange(table);
    if (shape == SHAPE_DAILY && table->values.count && !layout_has_date(table)) {
        cells_split(&table->cells, below, NULL);
        layout_find_date(table);
    }
    return layout_fits(table, shape) &&
           (shape == SHAPE_LIST ||
            (split_title_line(table, at, delimiter) && !holds_row(table, shape)));
}

static void split_row(TextTable *table, size_t at)
{
    if (table->cells.delimiter == BY_GAPS)
        table->cells.delimiter = BY_SPACES;
    cells_split(&table->cells, head_line(table, at), NULL);
}

static void read_units_row(TextTable *table, size_t at)
{
    bool is_units_row = false;
    split_row(table, at);
    FOR_EACH (const int, value, table->values) {
        Meaning *meaning = &table->columns.items[*value].meaning;
        is_units_row |=
            meaning->role == ROLE_READING &&
            unit_by_text(cells_at(&table->cells, *value), meaning->element, &meaning->unit);
    }
    if (!is_units_row)
        return;
    table->before_rows = (int)at + 1;
    FOR_EACH (const int, value, table->values) {
        TextColumn *column = &table->columns.items[*value];
        if (!column->meaning.unit.scale && words_of(cells_at(&table->cells, *value)).count)
            text_copy(column->odd_unit.text, sizeof column->odd_unit.text,
                      cells_at(&table->cells, *value));
    }
}

typedef struct {
    size_t at;
    char delimiter; /* 0 if there is no candidate */
} Candidate;

static bool is_followed_by_row(TextTable *table, Candidate header, size_t at, Shape shape)
{
    if (!header.delimiter || !try_header(table, header.at, header.delimiter, shape))
        return false;
    split_row(table, at);
    bool is_spaced = table->cells.delimiter == BY_SPACES;
    return holds_row(table, shape) && !(is_spaced && table->cells.count < table->fewest_cells);
}

/* The header is the last line that could be one before the first row. A header with dividers
 * stands even without a readable row, so that the fault is reported with its line. */
static bool find_header(TextTable *table, Shape shape)
{
    Candidate header = {0, 0};
    size_t at = next_filled(table, 0);
    for (; at < table->head.count && !is_followed_by_row(table, header, at, shape);
         at = next_filled(table, at + 1)) {
        for (size_t i = 0; i < sizeof DELIMITERS; i++) {
            if (try_header(table, at, DELIMITERS[i], shape)) {
                header = (Candidate){at, DELIMITERS[i]};
                break;
            }
        }
    }
    bool has_row = at < table->head.count,
         is_spaced = header.delimiter == BY_GAPS || header.delimiter == BY_SPACES;
    if (!header.delimiter || (!has_row && is_spaced))
        return false;
    if (table->dialect->is_its_row && !(has_row && table->dialect->is_its_row(&table->cells)))
        return false;
    try_header(table, header.at, header.delimiter, shape);
    table->before_rows = table->header_line;
    size_t below = next_filled(table, header.at + 1);
    if (below < at)
        read_units_row(table, below);
    split_row(table, at);
    table->first_row_cells = table->cells.count;
    return true;
}

static bool presume_header(TextTable *table)
{
    const Dialect *dialect = table->dialect;
    for (size_t i = 0; dialect->presumed_header && i < sizeof DELIMITERS; i++) {
        if (DELIMITERS[i] == BY_GAPS ||
            !split_title_line(table, next_filled(table, 0), DELIMITERS[i]) ||
            !dialect->is_its_row(&table->cells))
            continue;
        table->first_row_cells = table->cells.count;
        table->cells.delimiter = ',';
        cells_split(&table->cells, dialect->presumed_header, NULL);
        table->cells.delimiter = DELIMITERS[i];
        layout_take_titles(table, true);
        layout_arrange(table);
        table->fewest_cells = MIN(table->fewest_cells, table->first_row_cells);
        return true;
    }
    return false;
}

static size_t count_numbers(const Cells *cells)
{
    size_t count = 0;
    for (size_t i = 0; i < cells->count; i++) {
        double number;
        WrittenDate date;
        count += cell_is_number(cells_at(cells, (int)i), &number) ||
                 date_split(cells_at(cells, (int)i), &date);
    }
    return count;
}

/* Takes `at` for the first row, and a line of words just above it for the header. */
static bool try_any_row(TextTable *table, size_t at, char delimiter)
{
    Cells *cells = &table->cells;
    if (delimiter == BY_RULER || delimiter == BY_GAPS || !split_title_line(table, at, delimiter))
        return false;
    size_t count = cells->count, numbers = count_numbers(cells), next = next_filled(table, at + 1);
    if (numbers < 2 || (delimiter == BY_SPACES && 2 * numbers <= count) ||
        (next < table->head.count &&
         !(split_title_line(table, next, delimiter) && cells->count == count)))
        return false;
    size_t above = at;
    while (above > 0 && is_empty_line(head_line(table, above - 1)))
        above--;
    bool has_header = above > 0 && split_title_line(table, above - 1, delimiter) &&
                      cells->count >= count && 2 * count_numbers(cells) < count;
    if (!has_header)
        split_title_line(table, at, delimiter);
    table->header_line = has_header ? (int)above : 0;
    table->first_row_cells = count;
    table->before_rows = (int)at;
    layout_take_titles(table, has_header);
    layout_arrange(table);
    split_title_line(table, at, delimiter);
    layout_find_date(table);
    return true;
}

static bool find_any_table(TextTable *table)
{
    for (size_t at = next_filled(table, 0); at < table->head.count;
         at = next_filled(table, at + 1)) {
        for (size_t i = 0; i < sizeof DELIMITERS; i++) {
            if (try_any_row(table, at, DELIMITERS[i]))
                return true;
        }
    }
    return false;
}

static void apply_mapping(TextTable *table)
{
    const Mapping *mapping = table->mapping;
    const char *element = mapping_value(mapping, MAP_ELEMENT),
               *order = mapping_value(mapping, MAP_DATE_ORDER),
               *century = mapping_value(mapping, MAP_CENTURY);
    if (element)
        element_find(element, &table->element);
    if (order)
        table->dates.order = date_order_find(order);
    if (century)
        parse_integer(century, &table->dates.century);
    FOR_EACH_ELEMENT (each, ALL_ELEMENTS)
        mapping_units(mapping, each, &table->forced_units[each], &table->default_units[each]);
}

bool table_open(TextTable *table, Lines *lines, const Mapping *mapping, Shape shape,
                const Dialect *dialect)
{
    *table = (TextTable){.lines = lines,
                         .mapping = mapping,
                         .dialect = dialect ? dialect : &PLAIN,
                         .element = ELEMENT_COUNT,
                         .preamble.place = UNKNOWN_PLACE};
    cells_open(&table->cells);
    apply_mapping(table);
    lines_rewind(lines);
    const char *line;
    for (size_t bytes = 0;
         bytes < HEAD_BYTES && table->head.count < HEAD_LINES && (line = lines_next(lines));
         bytes += strlen(line))
        PUSH(table->head, copy_text(line));
    if (shape == SHAPE_ANY ? !find_any_table(table)
                           : !presume_header(table) && !find_header(table, shape))
        return false;
    int above = table->header_line ? table->header_line - 1 : table->before_rows;
    for (int i = 0; !dialect && i < above; i++)
        preamble_read_line(&table->preamble, table->head.items[i],
                           i + 1 < above ? table->head.items[i + 1] : NULL);
    return true;
}

void table_close(TextTable *table)
{
    layout_clear(table);
    free(table->columns.items);
    free(table->values.items);
    free(table->flags.items);
    FOR_EACH (ElementName, name, table->element_names)
        free(name->text);
    free(table->element_names.items);
    preamble_free(&table->preamble);
    text_list_free(&table->head);
    cells_close(&table->cells);
}
