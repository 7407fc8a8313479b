#include "import/text/cells.h"

#include "import/text/words.h"

#include <math.h>
#include <string.h>

/* Nearly all cells are short decimals. Dividing two exact doubles rounds as strtod does. */
static bool parse_short_decimal(const char *text, double *number)
{
    const char *at = text + (*text == '-' || *text == '+');
    double digits = 0, divisor = 1;
    int count = 0;
    for (; is_digit(*at); at++, count++)
        digits = digits * 10 + (*at - '0');
    if (*at == '.' || *at == ',') {
        for (at++; is_digit(*at); at++, count++) {
            digits = digits * 10 + (*at - '0');
            divisor *= 10;
        }
    }
    *number = (*text == '-' ? -digits : digits) / divisor;
    return !*at && count > 0 && count <= 15;
}

bool cell_is_number(const char *text, double *number)
{
    static const char MINUS_SIGN[] = "−";
    if (parse_short_decimal(text, number))
        return true;
    ShortText plain = {"-"};
    bool has_minus = text_starts(text, MINUS_SIGN);
    text_copy(plain.text + has_minus, sizeof plain.text - 1,
              text + (has_minus ? strlen(MINUS_SIGN) : 0));
    char *comma = strchr(plain.text, ','), *point = strchr(plain.text, '.');
    char *first = comma && point ? MIN(comma, point) : NULL;
    if (first && MAX(comma, point) == first + 4) /* a thousands mark */
        memmove(first, first + 1, strlen(first));
    if ((comma = strchr(plain.text, ',')))
        *comma = '.';
    return strlen(text) < sizeof plain.text - 1 && parse_number(plain.text, number);
}

static bool read_number(const char *text, const char *what, double *number, Error *error)
{
    static const double SENTINELS[] = {-99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999};
    if (!cell_is_number(text, number)) {
        *number = NAN;
        return !text[strspn(text, "-*/.?")] ||
               word_is_among(text, "NA N/A #N/A n.a. NaN M null None missing – —") ||
               FAIL_INPUT(error, "%s \"%.40s\" is not a number.", what, text);
    }
    for (size_t i = 0; *number < -99 && i < COUNT_OF(SENTINELS); i++)
        *number = *number == SENTINELS[i] ? NAN : *number;
    return true;
}

bool cell_number(const char *text, const char *what, double *number, Error *error)
{
    if (!read_number(text, what, number, error))
        return false;
    const char *comma = *number >= 1 && *number < 10 ? strchr(text, ',') : NULL;
    if (comma && strlen(comma + 1) == 3)
        return FAIL_INPUT(error, "%s \"%s\" could have a decimal comma or a thousands mark.", what,
                          text);
    return true;
}

static bool parse_sexagesimal(const char *text, double *angle)
{
    if (strpbrk(text, "()[]") || (*text && strchr(text + 1, '-')))
        return false;
    Words words = words_of(text);
    double parts[3] = {0},
           sign = *text == '-' || text_starts(text, "−") || text_starts(text, "–") ? -1 : 1;
    int count = 0;
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (count < 3 && parse_number(word, &parts[count]))
            count++;
        else if (word_is_among(word, "s w south west"))
            sign = -1;
        else if (!word_is_among(word, "deg n e north east"))
            return false;
    }
    size_t digits = count == 1 ? strspn(text, "0123456789") : 0;
    if (digits == 6 || digits == 7) {
        parts[2] = fmod(parts[0], 100);
        parts[1] = fmod(floor(parts[0] / 100), 100);
        parts[0] = floor(parts[0] / 10000);
    }
    *angle = sign * (parts[0] + parts[1] / 60 + parts[2] / 3600);
    return count > 0 && parts[1] < 60 && parts[2] <= 60;
}

bool cell_angle(const char *text, const char *what, double *number, Error *error)
{
    return read_number(text, what, number, error) || parse_sexagesimal(text, number);
}

bool cell_is_trace(const char *text, Element element)
{
    return ELEMENTS[element].is_amount && !is_digit(*text) &&
           word_is_among(text, "T Tr Tr. trace Ip <0.1 <0,1 <0.05 <0.01");
}

bool cell_observation(const char *text, const Unit *unit, Observation *observation, Error *error)
{
    const char *code = ELEMENTS[observation->element].code;
    bool is_trace = cell_is_trace(text, observation->element);
    observation->marks = is_trace ? MARK_TRACE : 0;
    observation->value = VALUE_MISSING;
    double number = 0;
    if (!is_trace && !cell_number(text, code, &number, error))
        return false;
    return isnan(number) || number == -99.9 ||
           value_from_number(number * unit->scale + unit->offset, &observation->value) ||
           FAIL_INPUT(error, "%s %.40s is too large to be a reading.", code, text);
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
