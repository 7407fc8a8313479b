#include "import/text/dates.h"

#include "import/text/words.h"

#include <stdlib.h>
#include <string.h>

static const char *const DATE_ORDER_NAMES[ORDER_COUNT] = {"", "dmy", "mdy", "ymd"};

DateOrder date_order_find(const char *name)
{
    for (DateOrder order = ORDER_DMY; order < ORDER_COUNT; order++) {
        if (text_is(name, DATE_ORDER_NAMES[order]))
            return order;
    }
    return ORDER_UNKNOWN;
}

int month_by_name(const char *text)
{
    static const char *const NAMES[12] = {
        "jan january janv janvier januar janner ene enero januari",
        "feb february fev fevr fevrier februar febr febrero februari",
        "mar march mars marz maerz mrz marzo mrt maart",
        "apr april avr avril abr abril",
        "may mai mayo mei maj",
        "jun june juin juni junio",
        "jul july juil juillet juli julio",
        "aug august aou aout ago agosto augustus augusti",
        "sep sept september septembre septiembre set",
        "oct october octobre okt oktober octubre",
        "nov november novembre noviembre",
        "dec december decembre dez dezember dic diciembre",
    };
    Words words = words_of(text);
    for (int month = 0; words.count == 1 && month < 12; month++) {
        if (word_is_among(words.items[0], NAMES[month]))
            return month + 1;
    }
    return 0;
}

/* The numbers and the month's name in a date, up to its time of day. */
typedef struct {
    int numbers[3], digits[3], count;
    int month;
} Pieces;

static bool is_letter(char character)
{
    return character < 0 || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
}

static bool take_word(const char **text, Pieces *pieces)
{
    static const char FILLERS[] = "st nd rd th er de of t mon tue wed thu fri sat sun monday "
                                  "tuesday wednesday thursday friday saturday sunday";
    ShortText word = {""};
    for (size_t length = 0; is_letter(**text); ++*text) {
        if (length + 1 < sizeof word.text)
            word.text[length++] = **text;
    }
    if (word_is_among(word.text, FILLERS))
        return true;
    int month = pieces->month ? 0 : month_by_name(word.text);
    pieces->month = month;
    return month != 0;
}

static int take_number(const char **text, int most_digits, int *digits)
{
    int number = 0;
    for (*digits = 0; *digits < most_digits && is_digit(**text); ++*digits)
        number = number * 10 + *(*text)++ - '0';
    return number;
}

/* "06:00", "6:00:00 PM", "0600Z" or "06:00:00+01:00". The date stays as it is written. */
static bool take_time(const char *text, int *second)
{
    text += strspn(text, " Tt_,-:");
    if (!*text)
        return true;
    int digits, hour = take_number(&text, 2, &digits);
    if (!digits || hour > 24)
        return false;
    *second = hour * 3600;
    for (int unit = 60; unit; unit /= 60) {
        text += *text == ':' || *text == 'h';
        *second += unit * take_number(&text, 2, &digits);
    }
    if (hour < 12 && text_find(text, "pm"))
        *second += 12 * 3600;
    if (hour == 12 && text_find(text, "am"))
        *second -= 12 * 3600;
    return strlen(text) <= strlen(".000000000 +01:00");
}

static bool take_pieces(const char **text, Pieces *pieces)
{
    while (**text && pieces->count + (pieces->month != 0) < 3) {
        if (is_digit(**text)) {
            int at = pieces->count++;
            pieces->numbers[at] = take_number(text, 8, &pieces->digits[at]);
            if (pieces->digits[at] > 4)
                break;
        } else if (is_letter(**text)) {
            if (!take_word(text, pieces))
                return false;
        } else if (strchr("-/., _", **text) && (pieces->count || pieces->month || **text != '-')) {
            ++*text;
        } else {
            return false;
        }
    }
    return pieces->count > 0;
}

static bool set_date(WrittenDate *date, DateForm form, int first, int second, int third)
{
    date->form = form;
    date->parts[0] = first;
    date->parts[1] = second;
    date->parts[2] = third;
    return true;
}

static bool is_month(int year, int month)
{
    return year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12;
}

static bool split_one_number(int number, int digits, const char *rest, WrittenDate *date)
{
    if (digits == 8) {
        bool year_first = is_month(number / 10000, 1) || !is_month(number % 10000, 1);
        bool fits_last =
            is_month(number % 10000, 1) && !is_month(number / 10000, number / 100 % 100);
        if (year_first && !(fits_last && number / 100 % 100 >= 18))
            set_date(date, FORM_YEAR_FIRST, number / 10000, number / 100 % 100, number % 100);
        else
            set_date(date, FORM_YEAR_LAST, number / 1000000, number / 10000 % 100, number % 10000);
        return strcmp(rest, ".0") == 0 || take_time(rest, &date->second);
    }
    if (digits == 6 && !*rest && is_month(number / 100, number % 100))
        return set_date(date, FORM_MONTH, number / 100, number % 100, 1);
    if (digits == 4 && number <= LAST_YEAR && !*rest)
        return set_date(date, FORM_YEAR, number, 1, 1);
    bool has_fraction = (*rest == '.' || *rest == ',') && !rest[1 + strspn(rest + 1, "0123456789")];
    if (digits > 5 || (*rest && !has_fraction))
        return false;
    double part = 86400, second = 0.5;
    for (const char *digit = rest + has_fraction; *digit; digit++) {
        part /= 10;
        second += (*digit - '0') * part;
    }
    date->second = (int)second;
    return set_date(date, FORM_SERIAL, number, 0, 0);
}

static bool split_named(const Pieces *pieces, WrittenDate *date)
{
    const int *n = pieces->numbers, *digits = pieces->digits;
    if (pieces->count == 1)
        return digits[0] == 4 && set_date(date, FORM_MONTH, n[0], pieces->month, 1);
    if (digits[0] == 4 && digits[1] <= 2)
        return set_date(date, FORM_YEAR_FIRST, n[0], pieces->month, n[1]);
    if (digits[0] <= 2 && digits[1] == 4)
        return set_date(date, FORM_YEAR_FIRST, n[1], pieces->month, n[0]);
    return digits[0] <= 2 && digits[1] == 2 &&
           set_date(date, FORM_NAMED_SHORT, n[0], pieces->month, n[1]);
}

static bool split_numbers(const Pieces *pieces, WrittenDate *date)
{
    const int *n = pieces->numbers, *digits = pieces->digits;
    if (pieces->count == 2) {
        int year = digits[0] == 4 ? 0 : 1;
        return is_month(n[year], n[1 - year]) &&
               set_date(date, FORM_MONTH, n[year], n[1 - year], 1);
    }
    if (digits[1] > 2 || (digits[0] > 2 && digits[2] > 2) || digits[0] == 3 || digits[2] == 3 ||
        digits[2] > 4)
        return false;
    DateForm form = digits[0] == 4 ? FORM_YEAR_FIRST : digits[2] == 4 ? FORM_YEAR_LAST : FORM_SHORT;
    return set_date(date, form, n[0], n[1], n[2]);
}

bool date_split(const char *text, WrittenDate *date)
{
    *date = (WrittenDate){.has_dots = text[strspn(text, "0123456789")] == '.'};
    Pieces pieces = {.count = 0};
    if (!take_pieces(&text, &pieces))
        return false;
    if (pieces.count == 1 && !pieces.month)
        return split_one_number(pieces.numbers[0], pieces.digits[0], text, date);
    if (*text == '.' && !text[1])
        text++;
    return (pieces.month ? split_named(&pieces, date) : split_numbers(&pieces, date)) &&
           take_time(text, &date->second);
}

bool date_from_parts(Date date, Day *day, Error *error)
{
    if (date.year < FIRST_YEAR || date.year > LAST_YEAR)
        return FAIL_INPUT(error, "The year %d is outside %d-%d.", date.year, FIRST_YEAR, LAST_YEAR);
    if (!date_is_valid(date))
        return FAIL_INPUT(error, "%04d-%02d-%02d is not a date.", date.year, date.month, date.day);
    *day = day_of(date.year, date.month, date.day);
    return true;
}

/* Excel counts a 29 February 1900, and other spreadsheets do not: before it, they disagree. */
static bool resolve_serial(int serial, Day epoch, Day *day, Error *error)
{
    enum { FIRST_SURE_SERIAL = 61 };
    if (!epoch)
        return FAIL_INPUT(error, "%d is not a date.", serial);
    if (epoch == EPOCH_1900 && serial < FIRST_SURE_SERIAL)
        return FAIL_INPUT(
            error, "Spreadsheets disagree about the date with serial number %d. Write it as text.",
            serial);
    *day = epoch + serial;
    return true;
}

bool date_resolve(const WrittenDate *written, const DateStyle *style, Day *day, Error *error)
{
    const int *n = written->parts;
    DateForm form = written->form;
    if (form == FORM_YEAR && style->serial_epoch)
        form = FORM_SERIAL;
    if (form == FORM_SERIAL)
        return resolve_serial(n[0], style->serial_epoch, day, error);
    if (form == FORM_MONTH || form == FORM_YEAR)
        return FAIL_INPUT(error, "The date has no day.");
    Date date = {n[2], n[1], n[0]};
    if (form == FORM_YEAR_FIRST || form == FORM_SHORT_YEAR ||
        (form != FORM_YEAR_LAST && style->order == ORDER_YMD))
        date = (Date){n[0], n[1], n[2]};
    else if (form != FORM_NAMED_SHORT && style->order == ORDER_MDY)
        date = (Date){n[2], n[0], n[1]};
    else if (form != FORM_NAMED_SHORT && style->order != ORDER_DMY && n[0] != n[1])
        return FAIL_INPUT(
            error, "The date could have its day or its month first; --date-order says which.");
    if (form != FORM_YEAR_FIRST && form != FORM_YEAR_LAST) {
        if (!style->century)
            return FAIL_INPUT(error, "The year has two digits; --century says which are meant.");
        date.year = style->century + (date.year - style->century % 100 + 100) % 100;
    }
    return date_from_parts(date, day, error);
}

bool date_read(const char *text, const DateStyle *style, Day *day, Error *error)
{
    WrittenDate written;
    if (!date_split(text, &written))
        return FAIL_INPUT(error, "\"%.40s\" is not a date.", text);
    return date_resolve(&written, style, day, error);
}
