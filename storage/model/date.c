#include "storage/model/date.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static const int DAYS_BEFORE_MONTH[13] = {0,   31,  59,  90,  120, 151, 181,
                                          212, 243, 273, 304, 334, 365};

static bool is_leap_year(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int days_in_month(int year, int month)
{
    return DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] +
           (month == 2 && is_leap_year(year));
}

bool date_is_valid(Date date)
{
    return date.year >= FIRST_YEAR && date.year <= LAST_YEAR && date.month >= 1 &&
           date.month <= 12 && date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

Day day_of(int year, int month, int day)
{
    enum { DAYS_FROM_YEAR_1_TO_1970 = 719162 };
    int past = year - 1;
    int new_year = past * 365 + past / 4 - past / 100 + past / 400 - DAYS_FROM_YEAR_1_TO_1970;
    return new_year + DAYS_BEFORE_MONTH[month - 1] + (month > 2 && is_leap_year(year)) + day - 1;
}

int year_of(Day day)
{
    int year = 1971 + (int)(day / 365.2425);
    while (day_of(year, 1, 1) > day)
        year--;
    return year;
}

Date date_of(Day day)
{
    Date date = {.year = year_of(day), .month = 1};
    date.day = day - day_of(date.year, 1, 1) + 1;
    while (date.month < 12 && date.day > days_in_month(date.year, date.month))
        date.day -= days_in_month(date.year, date.month++);
    return date;
}

Day today(void)
{
    return (Day)(time(NULL) / 86400);
}

int calendar_day(int month, int day)
{
    return month == 2 && day == 29 ? LEAP_DAY : DAYS_BEFORE_MONTH[month - 1] + day - 1;
}

DaySpan span_overlap(DaySpan a, DaySpan b)
{
    return (DaySpan){MAX(a.first, b.first), MIN(a.last, b.last)};
}

DaySpan span_union(DaySpan a, DaySpan b)
{
    if (!span_length(a) || !span_length(b))
        return span_length(a) ? a : b;
    return (DaySpan){MIN(a.first, b.first), MAX(a.last, b.last)};
}

DaySpan span_of_years(YearSpan years)
{
    return (DaySpan){day_of(years.from, 1, 1), day_of(years.to, 12, 31)};
}

YearSpan years_of_span(DaySpan span)
{
    return span_length(span) ? (YearSpan){year_of(span.first), year_of(span.last)}
                             : (YearSpan){0, -1};
}

const char *month_name(int month)
{
    static const char *const NAMES[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                        "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return NAMES[month - 1];
}

ShortText iso_date(Day day)
{
    Date date = date_of(day);
    ShortText out;
    snprintf(out.text, sizeof out.text, "%04d-%02d-%02d", date.year, date.month, date.day);
    return out;
}

ShortText spoken_date(Day day)
{
    Date date = date_of(day);
    ShortText out;
    snprintf(out.text, sizeof out.text, "%d %s %d", date.day, month_name(date.month), date.year);
    return out;
}

ShortText span_text(DaySpan span)
{
    if (span.first == span.last)
        return iso_date(span.first);
    ShortText out;
    snprintf(out.text, sizeof out.text, "%.10s..%.10s", iso_date(span.first).text,
             iso_date(span.last).text);
    return out;
}

/* Reads exactly `count` digits and moves past them. */
static bool take_digits(const char **text, int count, int *number)
{
    *number = 0;
    for (int i = 0; i < count; i++, (*text)++) {
        if (!is_digit(**text))
            return false;
        *number = *number * 10 + (**text - '0');
    }
    return true;
}

static bool take_iso_date(const char **text, Day *day)
{
    Date date;
    if (!take_digits(text, 4, &date.year) || *(*text)++ != '-' ||
        !take_digits(text, 2, &date.month) || *(*text)++ != '-' ||
        !take_digits(text, 2, &date.day) || !date_is_valid(date))
        return false;
    *day = day_of(date.year, date.month, date.day);
    return true;
}

bool parse_iso_date(const char *text, Day *day)
{
    return take_iso_date(&text, day) && !*text;
}

bool parse_day_span(const char *text, DaySpan *span)
{
    if (!take_iso_date(&text, &span->first))
        return false;
    span->last = span->first;
    return !*text || (strncmp(text, "..", 2) == 0 && parse_iso_date(text + 2, &span->last) &&
                      span->last >= span->first);
}

bool parse_year_span(const char *text, YearSpan *years)
{
    if (!take_digits(&text, 4, &years->from))
        return false;
    years->to = years->from;
    if (*text && (*text++ != '-' || !take_digits(&text, 4, &years->to)))
        return false;
    return !*text && years->from >= FIRST_YEAR && years->to <= LAST_YEAR &&
           years->from <= years->to;
}
