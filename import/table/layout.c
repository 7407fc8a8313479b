#include "import/table/layout.h"

#include "import/text/words.h"

#include <stdlib.h>
#include <string.h>

static bool has_title(const TextTable *table, const char *title)
{
    FOR_EACH (const TextColumn, column, table->columns) {
        if (text_is(column->title, title))
            return true;
    }
    return false;
}

/* A number means a position, unless a column has it for a title. The last choice wins. */
static bool find_choice(const TextTable *table, const char *title, size_t number, Meaning *meaning)
{
    bool found = false;
    FOR_EACH (char *, choice, table->mapping->values[MAP_COLUMN]) {
        Meaning chosen;
        char *wanted = column_choice_parse(*choice, &chosen);
        int position;
        if (wanted &&
            (text_is(wanted, title) || (number && parse_integer(wanted, &position) &&
                                        (size_t)position == number && !has_title(table, wanted)))) {
            *meaning = chosen;
            found = true;
        }
        free(wanted);
    }
    return found;
}

/* The unit in "Tmax site B (°F)", whatever the rest of the title means. */
static void find_last_unit(const char *title, Meaning *meaning)
{
    Words words = words_of(title);
    for (int first = MAX(words.count - 6, 1); first < words.count && !meaning->unit.scale;
         first++) {
        char joined[WORD_BYTES];
        words_join(&words, first, words.count, joined);
        if (strlen(joined) > 1 || strpbrk(title, "(["))
            unit_by_words(joined, meaning->element, &meaning->unit);
    }
}

static bool find_term(const Term *terms, const char *title, Meaning *meaning)
{
    for (const Term *term = terms; term && term->title; term++) {
        if (!text_is(term->title, title) || !meaning_by_name(term->role, meaning))
            continue;
        meaning->rank = RANK_OWN_CODE;
        if (meaning->role == ROLE_READING && !term->unit)
            meaning->unit = unit_of_element(meaning->element);
        else if (meaning->role == ROLE_READING)
            unit_by_text(term->unit, meaning->element, &meaning->unit);
        return true;
    }
    return false;
}

Meaning layout_meaning(const TextTable *table, const char *title, size_t number)
{
    Meaning meaning, chosen;
    const Term *terms = table->dialect->terms;
    if (!find_term(terms, title, &meaning)) {
        meaning = meaning_of_title(title);
        if (terms && (meaning.role == ROLE_READING || meaning.role == ROLE_FLAG))
            meaning = NO_MEANING;
    }
    if (!find_choice(table, title, number, &chosen))
        return meaning;
    if (chosen.role == meaning.role && chosen.element == meaning.element) {
        meaning.rank = RANK_CHOSEN;
        return meaning;
    }
    if (chosen.role == ROLE_READING)
        find_last_unit(title, &chosen);
    return chosen;
}

void layout_clear(TextTable *table)
{
    FOR_EACH (TextColumn, column, table->columns)
        free(column->title);
    table->columns.count = table->values.count = table->flags.count = 0;
}

void layout_take_titles(TextTable *table, bool is_header)
{
    layout_clear(table);
    for (size_t i = 0; i < table->cells.count; i++)
        PUSH(table->columns,
             (TextColumn){.title = copy_text(is_header ? cells_at(&table->cells, (int)i) : ""),
                          .subject = NO_COLUMN,
                          .rival = NO_COLUMN});
    for (size_t i = 0; i < table->columns.count; i++)
        table->columns.items[i].meaning =
            layout_meaning(table, table->columns.items[i].title, i + 1);
}

static void dismiss(TextTable *table, int column)
{
    table->columns.items[column].meaning = NO_MEANING;
}

/* `holder` is the column that has the role so far. Of two equal claims the first stays. */
static void contest(TextTable *table, int *holder, int challenger)
{
    TextColumn *columns = table->columns.items;
    if (*holder != NO_COLUMN && columns[*holder].meaning.rank >= columns[challenger].meaning.rank) {
        if (columns[*holder].meaning.rank == columns[challenger].meaning.rank)
            columns[*holder].rival = challenger;
        dismiss(table, challenger);
        return;
    }
    if (*holder != NO_COLUMN)
        dismiss(table, *holder);
    *holder = challenger;
}

static void recast(TextTable *table, int column, Role role)
{
    Meaning *meaning = &table->columns.items[column].meaning;
    if (meaning->role < ROLE_READING)
        table->places[meaning->role] = NO_COLUMN;
    *meaning = (Meaning){role, RANK_FAIR, ELEMENT_COUNT, .day = 0};
    table->places[role] = column;
}

static void recast_titled(TextTable *table, Role role, const char *titles)
{
    for (size_t i = 0; !table_has(table, role) && i < table->columns.count; i++) {
        const TextColumn *column = &table->columns.items[i];
        if (column->meaning.rank != RANK_CHOSEN && word_is_among(column->title, titles))
            recast(table, (int)i, role);
    }
}

static int rank_of(const TextTable *table, Role role)
{
    return table_has(table, role) ? table->columns.items[table->places[role]].meaning.rank : 0;
}

/* Beside a year and a month, DD is the day and no wind direction. */
static void arrange_date(TextTable *table)
{
    if (rank_of(table, ROLE_DATE) < RANK_PLAIN && table_has(table, ROLE_YEAR)) {
        recast_titled(table, ROLE_MONTH, "mm m mn");
        if (table_has(table, ROLE_MONTH))
            recast_titled(table, ROLE_DAY, "dd d tt");
    }
    bool has_parts = table_has(table, ROLE_YEAR) &&
                     (table_has(table, ROLE_DAY_OF_YEAR) ||
                      (table_has(table, ROLE_MONTH) && table_has(table, ROLE_DAY)));
    if (has_parts && table_has(table, ROLE_DATE) && rank_of(table, ROLE_DATE) != RANK_CHOSEN)
        recast(table, table->places[ROLE_DATE],
               table_has(table, ROLE_TIME) ? ROLE_NONE : ROLE_TIME);
    if (!table_has(table, ROLE_DATE) && table_has(table, ROLE_YEAR) && table_has(table, ROLE_DAY) &&
        !table_has(table, ROLE_MONTH) && !table->has_month_columns)
        recast(table, table->places[ROLE_DAY], ROLE_DAY_OF_YEAR);
    const Role stand_ins[] = {ROLE_DAY, ROLE_TIME, ROLE_MONTH};
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (!table_has(table, ROLE_DATE) && !table_has(table, ROLE_YEAR) &&
            table_has(table, stand_ins[i]))
            recast(table, table->places[stand_ins[i]], ROLE_DATE);
    }
}

/* A stray "1" or "Mar" among the titles makes no calendar. */
static void find_calendar(TextTable *table)
{
    enum { FEWEST_DAYS = 28, FEWEST_MONTHS = 12 };
    int days = 0, months = 0;
    FOR_EACH (const TextColumn, column, table->columns) {
        days += column->meaning.day != 0;
        months += column->meaning.month != 0;
    }
    table->has_day_columns = days >= FEWEST_DAYS;
    table->has_month_columns = months >= FEWEST_MONTHS && !table->has_day_columns;
    FOR_EACH (TextColumn, column, table->columns) {
        if ((column->meaning.day && !table->has_day_columns) ||
            (column->meaning.month && !table->has_month_columns))
            column->meaning = NO_MEANING;
    }
}

static void arrange_values(TextTable *table)
{
    enum { SLOTS = ELEMENT_COUNT + 1 + 31 };
    int holders[SLOTS];
    for (int i = 0; i < SLOTS; i++)
        holders[i] = NO_COLUMN;
    for (int i = 0; i < (int)table->columns.count; i++) {
        const Meaning *meaning = &table->columns.items[i].meaning;
        if (meaning->role == ROLE_READING || meaning->role == ROLE_VALUE)
            contest(table, &holders[(int)meaning->element + meaning->day + meaning->month], i);
    }
    /* A bare "min" without a "max" may well be minutes. */
    const Meaning *lowest = holders[ELEMENT_TN] == NO_COLUMN
                                ? NULL
                                : &table->columns.items[holders[ELEMENT_TN]].meaning;
    if (lowest && lowest->rank == RANK_LOOSE && !lowest->unit.scale &&
        holders[ELEMENT_TX] == NO_COLUMN)
        dismiss(table, holders[ELEMENT_TN]);
    bool has_reading = false;
    FOR_EACH (const TextColumn, column, table->columns)
        has_reading |= column->meaning.role == ROLE_READING;
    for (int i = 0; i < (int)table->columns.count; i++) {
        Role role = table->columns.items[i].meaning.role;
        if (role == ROLE_VALUE && has_reading && !table_has(table, ROLE_ELEMENT) &&
            table->element == ELEMENT_COUNT)
            dismiss(table, i);
        else if (role == ROLE_VALUE || role == ROLE_READING)
            PUSH(table->values, i);
    }
}

/* A flag that names no element is about the values just before it. */
static int find_subject(const TextTable *table, int flag)
{
    const TextColumn *columns = table->columns.items;
    const Meaning *meaning = &columns[flag].meaning;
    if (meaning->element == ELEMENT_COUNT) {
        int before = flag - 1;
        while (before >= 0 && columns[before].meaning.role > ROLE_VALUE)
            before--;
        bool is_value = before >= 0 && columns[before].meaning.role >= ROLE_READING;
        return is_value                                                   ? before
               : meaning->role == ROLE_PERIOD && table->values.count == 1 ? table->values.items[0]
                                                                          : NO_COLUMN;
    }
    FOR_EACH (const int, value, table->values) {
        const Meaning *subject = &columns[*value].meaning;
        if (subject->element == meaning->element &&
            (subject->rank == meaning->rank || subject->rank > RANK_PLAIN))
            return *value;
    }
    return NO_COLUMN;
}

/* A row may end early only where the rest is notes beside the data. */
static size_t count_needed_cells(const TextTable *table)
{
    size_t needed = 0;
    bool is_beside = false;
    for (size_t i = 0; i < table->columns.count; i++) {
        const TextColumn *column = &table->columns.items[i];
        Role role = column->meaning.role;
        is_beside |= i > 0 && !*column->title && table->header_line;
        if (role != ROLE_NOTE && (role != ROLE_NONE || !is_beside))
            needed = i + 1;
    }
    return needed;
}

/* Only beside a lead time is a column "forecast" one of values. */
static void find_forecasts(TextTable *table)
{
    FOR_EACH (TextColumn, column, table->columns) {
        if (table_has(table, ROLE_LEAD) && !column->meaning.role &&
            column->meaning.rank != RANK_CHOSEN && word_is_among(column->title, "forecast fcst fc"))
            column->meaning = (Meaning){ROLE_VALUE, RANK_OWN_CODE, ELEMENT_COUNT, .day = 0};
    }
}

void layout_arrange(TextTable *table)
{
    table->values.count = table->flags.count = 0;
    for (Role role = 0; role < ROLE_READING; role++)
        table->places[role] = NO_COLUMN;
    for (int i = 0; i < (int)table->columns.count; i++) {
        Role role = table->columns.items[i].meaning.role;
        if (role != ROLE_NONE && role < ROLE_READING)
            contest(table, &table->places[role], i);
    }
    find_forecasts(table);
    find_calendar(table);
    arrange_date(table);
    arrange_values(table);
    for (int i = 0; i < (int)table->columns.count; i++) {
        TextColumn *column = &table->columns.items[i];
        if (column->meaning.role <= ROLE_VALUE)
            continue;
        column->subject = find_subject(table, i);
        if (column->subject == NO_COLUMN)
            dismiss(table, i);
        else
            PUSH(table->flags, i);
    }
    table->fewest_cells = count_needed_cells(table);
}

void layout_find_date(TextTable *table)
{
    for (int i = 0; !layout_has_date(table) && i < (int)table->columns.count; i++) {
        Meaning *meaning = &table->columns.items[i].meaning;
        WrittenDate date;
        Day day;
        Error ignored;
        if (meaning->role || meaning->rank == RANK_CHOSEN ||
            !date_split(cells_at(&table->cells, i), &date))
            continue;
        if (date.form == FORM_YEAR_LAST || date.form == FORM_NAMED_SHORT ||
            date_resolve(&date, &(DateStyle){.century = 0}, &day, &ignored)) {
            recast(table, i, ROLE_DATE);
            layout_arrange(table);
        }
    }
}

void layout_add_row_names(TextTable *table)
{
    PUSH(table->columns, (TextColumn){.title = NULL});
    memmove(table->columns.items + 1, table->columns.items,
            (table->columns.count - 1) * sizeof(TextColumn));
    table->columns.items[0] = (TextColumn){copy_text(""), NO_MEANING, NO_COLUMN, NO_COLUMN, {""}};
}

bool layout_has_date(const TextTable *table)
{
    return table_has(table, ROLE_DATE) || table_has(table, ROLE_YEAR);
}

bool layout_fits(const TextTable *table, Shape shape)
{
    bool has_station = table_has(table, ROLE_STATION), has_name = table_has(table, ROLE_NAME);
    bool has_position = table_has(table, ROLE_LATITUDE) && table_has(table, ROLE_LONGITUDE);
    bool has_days = rank_of(table, ROLE_DATE) > RANK_LOOSE || table_has(table, ROLE_MONTH);
    if (shape == SHAPE_DAILY)
        return layout_has_date(table) && (table->values.count || table->dialect->terms);
    if (shape == SHAPE_HISTORY)
        return has_station && table_has(table, ROLE_DATE) && table_has(table, ROLE_EVENT) &&
               !table->values.count;
    return !has_days && has_station + has_name + has_position >= 2 &&
           (has_position || !table->values.count);
}
