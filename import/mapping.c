#include "import/mapping.h"

#include "import/table/column.h"
#include "import/text/dates.h"
#include "import/text/encoding.h"

#include <stdlib.h>
#include <string.h>

const char *const MAPPING_NAMES[MAP_COUNT] = {
    "column", "unit", "element", "date-order", "century", "missing", "encoding", "sheet", "month"};

/* A title may hold commas, so a piece without "=" belongs to the one before it. */
static TextList split_columns(const char *text)
{
    TextList pairs = {0};
    Buffer pair = {0};
    for (const char *at = text;; at++) {
        size_t next = *at == ',' ? strcspn(at + 1, ",=") : 0;
        if (*at && !(*at == ',' && at[1 + next] == '=')) {
            buffer_add_char(&pair, *at);
            continue;
        }
        PUSH(pairs, copy_text(buffer_text(&pair)));
        buffer_clear(&pair);
        if (!*at)
            break;
    }
    buffer_free(&pair);
    return pairs;
}

static TextList split_units(const char *text)
{
    return text_split(text, ',');
}

/* "-99,9" is one number with a decimal comma, and "-99,999" is two. */
static TextList split_missing(const char *text)
{
    const char *comma = strchr(text, ',');
    bool is_one = comma && comma > text && is_digit(comma[-1]) && is_digit(comma[1]) && !comma[2];
    return text_split(text, is_one ? '\n' : ',');
}

static bool check_column(const char *text, Error *error)
{
    Meaning meaning;
    char *title = column_choice_parse(text, &meaning);
    bool ok = title != NULL;
    free(title);
    return ok || FAIL_USAGE(
                     error,
                     "--column takes ROLE=TITLE, as in TX=maximum, and not \"%.60s\". A role is an "
                     "element's code, station, date, year, month, day, element, value or ignore.",
                     text);
}

static bool check_unit(const char *text, Error *error)
{
    Unit unit;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        if (unit_choice_parse(text, element, &unit))
            return true;
    }
    return FAIL_USAGE(
        error,
        "--unit does not know \"%.60s\". It takes us, metric, tenths, a unit such as F, "
        "K, in, kt or km/h, or one for an element, as in RR=0.1mm.",
        text);
}

static bool check_element(const char *text, Error *error)
{
    Element element;
    return element_find(text, &element) ||
           FAIL_USAGE(error, "--element takes one of %s, not \"%.40s\".",
                      element_set_text(ALL_ELEMENTS).text, text);
}

static bool check_date_order(const char *text, Error *error)
{
    return date_order_find(text) != ORDER_UNKNOWN ||
           FAIL_USAGE(error, "--date-order takes dmy, mdy or ymd, not \"%.40s\".", text);
}

static bool check_century(const char *text, Error *error)
{
    int year;
    return (parse_integer(text, &year) && year >= FIRST_YEAR && year <= LAST_YEAR) ||
           FAIL_USAGE(error,
                      "--century takes the first year that two digits can mean, such as 1900 or "
                      "1950, not \"%.40s\".",
                      text);
}

static bool check_encoding(const char *text, Error *error)
{
    return encoding_is_known(text) || FAIL_USAGE(error,
                                                 "There is no encoding \"%.40s\". `iconv -l` lists "
                                                 "them; two are windows-1250 and windows-1251.",
                                                 text);
}

static bool check_month(const char *text, Error *error)
{
    WrittenDate date;
    return (date_split(text, &date) && date.form == FORM_MONTH && date.parts[0] >= FIRST_YEAR &&
            date.parts[0] <= LAST_YEAR) ||
           FAIL_USAGE(error, "--month takes a year and a month, such as 2023-01, not \"%.40s\".",
                      text);
}

static const struct {
    TextList (*split)(const char *text); /* NULL if there is one value only */
    bool (*check)(const char *text, Error *error);
} KEYS[MAP_COUNT] = {
    [MAP_COLUMN] = {split_columns, check_column}, [MAP_UNIT] = {split_units, check_unit},
    [MAP_ELEMENT] = {NULL, check_element},        [MAP_DATE_ORDER] = {NULL, check_date_order},
    [MAP_CENTURY] = {NULL, check_century},        [MAP_MISSING] = {split_missing, NULL},
    [MAP_ENCODING] = {NULL, check_encoding},      [MAP_MONTH] = {NULL, check_month},
};

static bool add_value(Mapping *mapping, MappingKey key, const char *value, Error *error)
{
    if (KEYS[key].check && !KEYS[key].check(value, error))
        return false;
    if (!KEYS[key].split)
        text_list_free(&mapping->values[key]);
    PUSH(mapping->values[key], copy_text(value));
    return true;
}

bool mapping_add(Mapping *mapping, MappingKey key, const char *text, Error *error)
{
    if (!*text || strchr(text, '\n'))
        return FAIL_USAGE(error, "--%s needs a value, on one line.", MAPPING_NAMES[key]);
    if (!KEYS[key].split)
        return add_value(mapping, key, text, error);
    TextList values = KEYS[key].split(text);
    bool ok = true;
    FOR_EACH (char *, value, values)
        ok = ok && add_value(mapping, key, *value, error);
    text_list_free(&values);
    return ok;
}

const char *mapping_value(const Mapping *mapping, MappingKey key)
{
    const TextList *values = &mapping->values[key];
    return values->count ? values->items[values->count - 1] : NULL;
}

void mapping_units(const Mapping *mapping, Element element, Unit *forced, Unit *standing_in)
{
    FOR_EACH (char *, choice, mapping->values[MAP_UNIT]) {
        Unit unit;
        if (unit_choice_parse(*choice, element, &unit))
            *(strchr(*choice, '=') ? forced : standing_in) = unit;
    }
}

void mapping_free(Mapping *mapping)
{
    for (MappingKey key = 0; key < MAP_COUNT; key++)
        text_list_free(&mapping->values[key]);
}

void mapping_spell(const Mapping *mapping, Buffer *out)
{
    for (MappingKey key = 0; key < MAP_COUNT; key++) {
        FOR_EACH (char *, value, mapping->values[key])
            buffer_printf(out, "%s=%s\n", MAPPING_NAMES[key], *value);
    }
}

bool mapping_add_spelled(Mapping *mapping, const char *spelled, Error *error)
{
    TextList lines = text_split(spelled, '\n');
    bool ok = true;
    FOR_EACH (char *, line, lines) {
        for (MappingKey key = 0; ok && key < MAP_COUNT; key++) {
            size_t length = strlen(MAPPING_NAMES[key]);
            if (text_starts(*line, MAPPING_NAMES[key]) && (*line)[length] == '=')
                ok = add_value(mapping, key, *line + length + 1, error);
        }
    }
    text_list_free(&lines);
    return ok;
}
