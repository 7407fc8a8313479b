#include "import/table/reading.h"

#include "import/table/layout.h"
#include "import/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const Meaning *meaning_of_name(TextTable *table, const char *text)
{
    enum { MOST_REMEMBERED = 300 };
    FOR_EACH (const ElementName, name, table->element_names) {
        if (strcmp(name->text, text) == 0)
            return &name->meaning;
    }
    if (table->element_names.count == MOST_REMEMBERED)
        free(table->element_names.items[--table->element_names.count].text);
    Meaning meaning = layout_meaning(table, text, 0);
    PUSH(table->element_names,
         (ElementName){copy_text(text), meaning.role == ROLE_READING ? meaning : NO_MEANING});
    return &table->element_names.items[table->element_names.count - 1].meaning;
}

/* What the column's values are in the current row. */
static const Meaning *table_value_meaning(TextTable *table, int column)
{
    const Meaning *own = &table->columns.items[column].meaning;
    if (own->role == ROLE_READING ||
        (!table_has(table, ROLE_ELEMENT) && table->element == ELEMENT_COUNT))
        return own;
    return meaning_of_name(table, table_has(table, ROLE_ELEMENT) ? table_cell(table, ROLE_ELEMENT)
                                                                 : ELEMENTS[table->element].code);
}

/* The unit that holds for a column, if its cells and rows state none. */
static Unit table_unit(const TextTable *table, const Meaning *meaning)
{
    if (table->forced_units[meaning->element].scale)
        return table->forced_units[meaning->element];
    return meaning->unit.scale ? meaning->unit : table->default_units[meaning->element];
}

static bool is_chosen_missing(const TextTable *table, const char *text)
{
    FOR_EACH (char *, missing, table->mapping->values[MAP_MISSING]) {
        double number, code;
        if (text_is(text, *missing) ||
            (cell_is_number(text, &number) && cell_is_number(*missing, &code) && number == code))
            return true;
    }
    return false;
}

/* "12.3 mm" */
static bool read_with_unit(const char *text, CellReading *reading)
{
    ShortText digits;
    size_t length = strspn(text, "+-0123456789.,");
    text_copy(digits.text, MIN(length + 1, sizeof digits.text), text);
    return cell_is_number(digits.text, &reading->number) &&
           unit_by_text(text + length, reading->element, &reading->unit);
}

/* "0.41A", in the American services' tables. */
static bool read_accumulated(const char *text, CellReading *reading)
{
    ShortText digits;
    text_copy(digits.text, sizeof digits.text, text);
    char *letter = strchr(digits.text, 'A');
    if (reading->element != ELEMENT_RR || !letter || letter[1])
        return false;
    *letter = '\0';
    reading->marks |= MARK_SUSPECT | MARK_ACCUMULATED;
    return cell_is_number(text_trim(digits.text), &reading->number);
}

static bool read_number(const TextTable *table, const char *text, CellReading *reading,
                        Error *error)
{
    if (is_chosen_missing(table, text))
        return true;
    if (cell_is_trace(text, reading->element)) {
        reading->number = 0;
        reading->marks |= MARK_TRACE;
        return true;
    }
    reading->is_carried = reading->element == ELEMENT_RR && !is_digit(*text) &&
                          word_is_among(text, "S Acum accum accumulated");
    bool is_below_threshold = *text == '<' && reading->element == ELEMENT_FX;
    bool is_variable = reading->element == ELEMENT_DD && word_is_among(text, "VRB VAR calm");
    if (reading->is_carried || is_below_threshold || is_variable)
        return true;
    if (!cell_number(text, ELEMENTS[reading->element].code, &reading->number, error) &&
        !read_with_unit(text, reading) && !read_accumulated(text, reading))
        return false;
    bool is_in_tenths = reading->unit.scale && reading->unit.scale <= 0.1;
    if (reading->number == -99.9 ||
        (reading->number == -99 && !is_in_tenths && !table->dialect->terms))
        reading->number = NAN;
    return true;
}

static void read_ghcn_flags(char measurement, char check, CellReading *reading)
{
    if (measurement == 'T')
        reading->marks |= MARK_TRACE;
    if (measurement == 'P')
        reading->marks |= MARK_PRESUMED;
    if (check >= 'A' && check <= 'Z')
        reading->marks = (Marks)(reading->marks | MARK_SUSPECT | MARK_CODE(check));
}

static char only_letter(const char *text)
{
    return (char)(*text && !text[1] ? *text : '\0');
}

/* Letters other than T differ between providers, so they count only in a column that is named
 * after the precipitation, where they are Environment Canada's. */
static void read_letter(const TextColumn *flag, const char *text, CellReading *reading)
{
    if (cell_is_trace(text, reading->element) && !(reading->number > 0)) {
        reading->number = 0;
        reading->marks |= MARK_TRACE;
    }
    if (flag->meaning.element != ELEMENT_RR)
        return;
    if (word_is_among(text, "A F"))
        reading->marks |= MARK_SUSPECT | MARK_ACCUMULATED;
    if (word_is_among(text, "C L"))
        reading->marks |= MARK_SUSPECT;
}

static void read_flag(const TextColumn *flag, const char *text, CellReading *reading)
{
    double days;
    const char *comma = strchr(text, ',');
    switch (flag->meaning.role) {
    case ROLE_PERIOD:
        if (cell_is_number(text, &days) && days > 1)
            reading->marks |= MARK_SUSPECT | MARK_ACCUMULATED;
        break;
    case ROLE_MEASUREMENT:
        read_ghcn_flags(only_letter(text), '\0', reading);
        break;
    case ROLE_CHECK:
        read_ghcn_flags('\0', only_letter(text), reading);
        break;
    case ROLE_ATTRIBUTES:
        read_ghcn_flags(*text, (char)(comma ? comma[1] : '\0'), reading);
        break;
    default:
        read_letter(flag, text, reading);
    }
}

bool table_read_cell(TextTable *table, int column, CellReading *reading, Error *error)
{
    const Meaning *meaning = table_value_meaning(table, column);
    *reading = (CellReading){
        .element = meaning->element, .number = NAN, .is_own_code = meaning->rank == RANK_OWN_CODE};
    if (reading->element == ELEMENT_COUNT)
        return true;
    reading->unit = table_unit(table, meaning);
    const char *unit = table_cell(table, ROLE_UNIT), *code = ELEMENTS[reading->element].code;
    bool has_row_unit = *unit && (table->values.count == 1 ||
                                  table->columns.items[column].meaning.role == ROLE_VALUE);
    if (has_row_unit && !table->forced_units[reading->element].scale &&
        !unit_by_text(unit, reading->element, &reading->unit))
        return FAIL_INPUT(error, "\"%.40s\" is no known unit of %s; --unit %s=UNIT overrules it.",
                          unit, code, code);
    if (!read_number(table, cells_at(&table->cells, column), reading, error))
        return false;
    FOR_EACH (const int, at, table->flags) {
        const TextColumn *flag = &table->columns.items[*at];
        if (flag->subject == column && *cells_at(&table->cells, *at))
            read_flag(flag, cells_at(&table->cells, *at), reading);
    }
    return true;
}

bool table_convert(const TextTable *table, const CellReading *reading, Observation *observation,
                   bool *rounded, Error *error)
{
    observation->element = reading->element;
    observation->marks = reading->marks;
    observation->value = VALUE_MISSING;
    if (isnan(reading->number))
        return true;
    const Unit *unit = &reading->unit;
    double number = unit->scale ? reading->number * unit->scale + unit->offset : reading->number;
    if (!value_from_number(number, &observation->value))
        return FAIL_INPUT(error, "%s %g is too large to be a reading.",
                          ELEMENTS[reading->element].code, reading->number);
    *rounded |= fabs(value_number(observation->value) - number) > 1e-6;
    if (table->dialect->amend)
        table->dialect->amend(reading->number, observation);
    return true;
}
