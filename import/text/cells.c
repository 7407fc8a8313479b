#include "import/text/cells.h"

#include <math.h>
#include <string.h>

static bool take_digits(const char **text, int fewest, int most, int *number)
{
    int count = 0;
    for (*number = 0; count < most && is_digit(**text); count++)
        *number = *number * 10 + *(*text)++ - '0';
    return count >= fewest;
}

static bool split_date(const char *text, Date *date)
{
    if (!take_digits(&text, 4, 4, &date->year))
        return false;
    int separator = *text && strchr("-/.", *text) ? *text++ : 0;
    int fewest = separator ? 1 : 2;
    if (!take_digits(&text, fewest, 2, &date->month) || (separator && *text++ != separator) ||
        !take_digits(&text, fewest, 2, &date->day))
        return false;
    return !*text || ((*text == ' ' || *text == 'T') && !text[1 + strspn(text + 1, "0:.Z")]);
}

bool cell_date_of_parts(Date date, Day *day, Error *error)
{
    if (date.year < FIRST_YEAR || date.year > LAST_YEAR)
        return FAIL_INPUT(error, "The year %d is outside %d-%d.", date.year, FIRST_YEAR, LAST_YEAR);
    if (!date_is_valid(date))
        return FAIL_INPUT(error, "%04d-%02d-%02d is not a date.", date.year, date.month, date.day);
    *day = day_of(date.year, date.month, date.day);
    return true;
}

bool cell_date(const char *text, Day *day, Error *error)
{
    Date date;
    if (!split_date(text, &date))
        return FAIL_INPUT(error, "\"%.40s\" is not a date of the form 1987-07-14.", text);
    return cell_date_of_parts(date, day, error);
}

static bool is_missing_word(const char *text)
{
    static const char *const WORDS[] = {"", "NA", "N/A", "#N/A", "NaN", "M", "null"};
    for (size_t i = 0; !is_digit(*text) && i < COUNT_OF(WORDS); i++) {
        if (text_is(text, WORDS[i]))
            return true;
    }
    return false;
}

bool cell_angle(const char *text, const char *what, double *number, Error *error)
{
    static const char MINUS_SIGN[] = "−";
    *number = NAN;
    if (is_missing_word(text))
        return true;
    if (!parse_number(text, number)) {
        ShortText plain = {"-"};
        bool has_minus = text_starts(text, MINUS_SIGN);
        text_copy(plain.text + has_minus, sizeof plain.text - 1,
                  text + (has_minus ? strlen(MINUS_SIGN) : 0));
        char *comma = strchr(plain.text, ',');
        if (comma)
            *comma = '.';
        if (strlen(text) >= sizeof plain.text - 1 || !parse_number(plain.text, number))
            return FAIL_INPUT(error, "%s \"%.40s\" is not a number.", what, text);
    }
    if (*number == -999 || *number == -9999 || *number == -999.9)
        *number = NAN;
    return true;
}

bool cell_number(const char *text, const char *what, double *number, Error *error)
{
    if (!cell_angle(text, what, number, error))
        return false;
    const char *comma = strchr(text, ',');
    if (comma && strlen(comma + 1) == 3 && *number >= 1 && *number < 10)
        return FAIL_INPUT(error, "%s \"%s\" could have a decimal comma or a thousands mark.", what,
                          text);
    return true;
}

bool cell_observation(const char *text, Observation *observation, bool *rounded, Error *error)
{
    const char *code = ELEMENTS[observation->element].code;
    bool can_be_trace =
        ELEMENTS[observation->element].is_amount || observation->element == ELEMENT_SD;
    observation->marks = 0;
    observation->value = VALUE_MISSING;
    if (can_be_trace && (text_is(text, "T") || text_is(text, "Ip"))) {
        observation->marks = MARK_TRACE;
        observation->value = 0;
        return true;
    }
    double number;
    if (!cell_number(text, code, &number, error))
        return false;
    if (isnan(number) || number == -99.9)
        return true;
    if (!value_from_number(number, &observation->value))
        return FAIL_INPUT(error, "%s %.40s is too large to be a reading.", code, text);
    *rounded |= fabs(value_number(observation->value) - number) > 1e-9;
    return true;
}

bool cell_scaled(const char *text, int scale, Value *value, Error *error)
{
    int number;
    if (!parse_integer(text, &number))
        return FAIL_INPUT(error, "\"%.40s\" is not a whole number.", text);
    if (number > VALUE_LIMIT / scale || number < -VALUE_LIMIT / scale)
        return FAIL_INPUT(error, "%d is too large to be a reading.", number);
    *value = number == -9999 ? VALUE_MISSING : number * scale;
    return true;
}

ShortText cell_at(const char *line, int first, int last)
{
    ShortText cell = {""};
    size_t start = (size_t)first - 1, end = strnlen(line, (size_t)last);
    while (start < end && line[start] == ' ')
        start++;
    while (start < end && line[end - 1] == ' ')
        end--;
    if (start < end)
        memcpy(cell.text, line + start, MIN(end - start, sizeof cell.text - 1));
    return cell;
}
