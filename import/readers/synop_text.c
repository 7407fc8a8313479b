/* SYNOP as FM-12 text: GTS bulletins, Ogimet's lines, and the reports inside NOAA's ISD files. */
#include "import/formats.h"
#include "import/synop/fm12.h"
#include "import/text/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum { OUTSIDE, AWAITING_TIME, AMONG_REPORTS } Stage;

typedef struct {
    Intake *intake;
    Date received; /* reports are of this day or of the month before it; zero if unknown */
    Stage stage;
    Day day;
    int hour, correction;
    bool in_knots;
    TextList groups; /* of the report in hand */
    int line;        /* where it starts */
} Bulletins;

/* With the GTS's control characters, a no-break space, and what a spreadsheet adds. */
static const char SPACE[] = " \t\x01\x02\x03\x1a\xc2\xa0\",;";

static bool take_digits(const char **text, int count, int *number)
{
    *number = 0;
    for (; count > 0 && is_digit(**text); count--)
        *number = *number * 10 + *(*text)++ - '0';
    return count == 0;
}

static bool take_field(const char **text, int count, int *number)
{
    *text += strspn(*text, SPACE);
    return take_digits(text, count, number);
}

static bool take_date(const char **text, Date *date)
{
    return take_field(text, 4, &date->year) && take_field(text, 2, &date->month) &&
           take_field(text, 2, &date->day) && date->year >= FIRST_YEAR && date->year <= LAST_YEAR &&
           date_is_valid(*date);
}

/* "87548,2026,07,30,17,00,AAXX" or "202607301700 AAXX". */
static bool has_date_in_front(const char *line, Date *date)
{
    const char *at = line + strspn(line, SPACE);
    if (strspn(at, "0123456789") == 5)
        at += 5;
    return strstr(at, "AAXX") && take_date(&at, date);
}

enum { ISD_DATE = 15, ISD_TYPE = 41, ISD_SPEED = 66, ISD_FIXED_PART = 105 };

static bool is_isd_line(const char *line)
{
    return strnlen(line, ISD_FIXED_PART) == ISD_FIXED_PART &&
           strspn(line, "0123456789") >= ISD_DATE + 12 && strncmp(line + ISD_TYPE, "FM-1", 4) == 0;
}

static bool recognise(Lines *lines)
{
    enum { WITHIN_LINES = 40 };
    const char *line;
    while (lines->number < WITHIN_LINES && (line = lines_next_filled(lines))) {
        Date date;
        int correction;
        bool is_marked;
        line += strspn(line, SPACE);
        bool has_heading = synop_heading(line, &correction, &is_marked);
        if (strncmp(line, "AAXX", 4) == 0 || has_date_in_front(line, &date) || is_isd_line(line) ||
            (has_heading && strstr(line, "AAXX")))
            return true;
    }
    return false;
}

static bool decode_report(Bulletins *file, Error *error)
{
    char *const *groups = file->groups.items;
    size_t count = file->groups.count;
    SynopReport report = synop_report_new();
    report.correction = file->correction;
    for (; count > 1 && word_is_among(*groups, "COR CCA CCB CCC"); groups++, count--)
        report.correction =
            MAX(report.correction, (*groups)[1] == 'O' ? 1 : (*groups)[2] - 'A' + 1);
    if (text_is(groups[count - 1], "NIL"))
        return true;
    if (strlen(*groups) != 5 || (*groups)[strspn(*groups, "0123456789")])
        return FAIL_INPUT(error, "\"%.20s\" is not a station's number.", *groups);
    snprintf(report.station.text, sizeof report.station.text, "wmo:%s", *groups);
    report.day = file->day;
    report.minute = file->hour * 60;
    size_t first =
        count > 1 && strcmp(groups[0], groups[1]) == 0 ? 2 : 1; /* the number, sent twice */
    return fm12_decode(groups + first, count - first, file->in_knots, &report, error) &&
           synop_keep(file->intake, &report, error);
}

static bool end_report(Bulletins *file, Error *error)
{
    bool ok = !file->groups.count ||
              intake_row(file->intake, file->line, decode_report(file, error), error);
    text_list_free(&file->groups);
    return ok;
}

static bool read_time_group(Bulletins *file, const char *group, Error *error)
{
    Date date = file->received;
    const char *at = group;
    if (strlen(group) != 5 || !take_digits(&at, 2, &date.day) ||
        !take_digits(&at, 2, &file->hour) || file->hour > 23 || !*at || !strchr("0134", *at))
        return FAIL_INPUT(error, "\"%.20s\" after AAXX is not a day, an hour and a unit of wind.",
                          group);
    file->in_knots = *at >= '3';
    if (date.day > file->received.day + 1)
        date = date.month > 1 ? (Date){date.year, date.month - 1, date.day}
                              : (Date){date.year - 1, 12, date.day};
    return date_from_parts(date, &file->day, error);
}

static bool take_word(Bulletins *file, const char *word, Error *error)
{
    enum { MOST_GROUPS = 300 };
    const Lines *lines = file->intake->lines;
    if (word_is_among(word, "AAXX BBXX OOXX ZCZC NNNN")) {
        bool ok = end_report(file, error);
        file->stage = text_is(word, "AAXX") ? AWAITING_TIME : OUTSIDE;
        return ok;
    }
    if (file->stage == AWAITING_TIME) {
        if (!file->received.year)
            return FAIL_INPUT(error,
                              "%s:%d: SYNOP bulletins give only the day of the month. Pass the "
                              "year and month, as in --month 2023-01.",
                              lines->name, lines->number);
        file->stage = read_time_group(file, word, error) ? AMONG_REPORTS : OUTSIDE;
        return file->stage == AMONG_REPORTS || intake_bad_row(file->intake, lines->number, error);
    }
    bool is_sequence_number = !file->groups.count && strlen(word) < 5 && is_digit(*word);
    if (file->stage == OUTSIDE || is_sequence_number || file->groups.count == MOST_GROUPS)
        return true;
    if (!file->groups.count)
        file->line = lines->number;
    PUSH(file->groups, copy_text(word));
    return true;
}

static bool take_words(Bulletins *file, const char *text, Error *error)
{
    while (*(text += strspn(text, SPACE))) {
        size_t length = MAX(MIN(strcspn(text, SPACE), strcspn(text, "=")), 1);
        ShortText word;
        text_copy(word.text, MIN(length + 1, sizeof word.text), text);
        if (!(*text == '=' ? end_report(file, error) : take_word(file, word.text, error)))
            return false;
        text += length;
    }
    return true;
}

/* ISD keeps a report without its unit of wind, which shows in NOAA's own decoding of the speed. */
static bool read_isd_line(Bulletins *file, char *line, Error *error)
{
    const char *remark = strstr(line + ISD_FIXED_PART, "REMSYN"), *stamp = line + ISD_DATE;
    int length, minute, tenths, speed;
    Date date;
    if (!remark || strncmp(line + ISD_TYPE, "FM-12", 5) != 0)
        return true;
    remark += strlen("REMSYN");
    if (!take_digits(&remark, 3, &length) || !take_date(&stamp, &date) ||
        !take_digits(&stamp, 2, &file->hour) || !take_digits(&stamp, 2, &minute) || minute ||
        file->hour > 23)
        return true;
    line[(size_t)(remark - line) + strnlen(remark, (size_t)length)] = '\0';
    if (parse_integer(cell_at(line, ISD_SPEED, ISD_SPEED + 3).text, &tenths) && tenths < 9999 &&
        parse_integer(cell_at(remark, 16, 17).text, &speed) && speed > 0)
        file->in_knots = tenths < 7.5 * speed;
    file->received = date;
    file->day = day_of(date.year, date.month, date.day);
    file->stage = AMONG_REPORTS;
    return take_words(file, remark, error) && end_report(file, error);
}

static bool read_line(Bulletins *file, char *line, Error *error)
{
    if (is_isd_line(line))
        return read_isd_line(file, line, error);
    const char *text = line + strspn(line, SPACE), *start = strstr(text, "AAXX");
    Date date;
    int correction = 0;
    bool is_marked, has_date = has_date_in_front(text, &date);
    if (*text == '#')
        return true;
    if (start && !has_date && memchr(text, ',', (size_t)(start - text))) {
        error_set(error, ERROR_INPUT,
                  "What stands before AAXX is not a station, year, month and day.");
        return intake_bad_row(file->intake, file->intake->lines->number, error);
    }
    if (has_date || synop_heading(text, &correction, &is_marked)) {
        if (!end_report(file, error))
            return false;
        file->stage = OUTSIDE;
        file->correction = correction;
        file->received = has_date ? date : file->received;
        text = start ? start : "";
    }
    if (!take_words(file, text, error))
        return false;
    if (strchr(line, '\x03') && !file->groups.count) /* the end of a GTS message */
        file->stage = OUTSIDE;
    return true;
}

/* The WMO's file names carry the time of receipt: ..._C_EDZW_20230118120404_... */
static Date month_of_file(const Intake *intake)
{
    const char *name = intake->lines->name, *slash = strrchr(name, '/'),
               *chosen = mapping_value(&intake->options->mapping, MAP_MONTH);
    const char *stamp = strstr(slash ? slash : name, "_C_");
    Date date;
    stamp = stamp ? strchr(stamp + 3, '_') : NULL;
    if (stamp && strspn(++stamp, "0123456789") == 14 && take_date(&stamp, &date))
        return date;
    WrittenDate month;
    return chosen && date_split(chosen, &month) ? (Date){month.parts[0], month.parts[1], 31}
                                                : (Date){0, 0, 0};
}

static bool read_file(Intake *intake, Error *error)
{
    Bulletins file = {.intake = intake, .received = month_of_file(intake)};
    bool ok = true;
    char *line;
    while (ok && (line = lines_next_filled(intake->lines)))
        ok = read_line(&file, line, error);
    ok = ok && end_report(&file, error);
    text_list_free(&file.groups);
    return ok;
}

const Format SYNOP_TEXT = {"synop-fm12",
                           "SYNOP as FM-12 text: GTS bulletins, Ogimet lines or NOAA's ISD",
                           .recognises = recognise, .read = read_file};
