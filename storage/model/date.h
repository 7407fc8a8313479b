/* Days of the Gregorian calendar. */
#ifndef STORAGE_MODEL_DATE_H
#define STORAGE_MODEL_DATE_H

#include "storage/model/text.h"

#include <stdint.h>

/* Days since 1970-01-01. */
typedef int32_t Day;

enum {
    FIRST_YEAR = 1500, /* the years that data may have */
    LAST_YEAR = 2299,
    FIRST_DAY = -171664,
    LAST_DAY = 120529,
    CALENDAR_DAYS = 365,
    LEAP_DAY = -1, /* the calendar day of 29 February */
};

typedef struct {
    int year, month, day;
} Date;

/* Spans include both ends, and are empty when the end lies before the start. */
typedef struct {
    Day first, last;
} DaySpan;

typedef struct {
    int from, to;
} YearSpan;

#define ALL_DAYS ((DaySpan){FIRST_DAY, LAST_DAY})
#define NO_DAYS ((DaySpan){0, -1})

int days_in_month(int year, int month);
bool date_is_valid(Date date);
Day day_of(int year, int month, int day);
Date date_of(Day day);
int year_of(Day day);
Day today(void);

/* 0 for 1 January to 364 for 31 December in every year, or LEAP_DAY. */
int calendar_day(int month, int day);

static inline int span_length(DaySpan span)
{
    return MAX(span.last - span.first + 1, 0);
}

static inline bool span_has(DaySpan span, Day day)
{
    return day >= span.first && day <= span.last;
}

static inline int year_count(YearSpan years)
{
    return MAX(years.to - years.from + 1, 0);
}

DaySpan span_overlap(DaySpan a, DaySpan b);
DaySpan span_union(DaySpan a, DaySpan b);
DaySpan span_of_years(YearSpan years);
YearSpan years_of_span(DaySpan span);

const char *month_name(int month); /* "Jan" */
ShortText iso_date(Day day);       /* "1987-07-14" */
ShortText spoken_date(Day day);    /* "14 Jul 1987" */
ShortText span_text(DaySpan span); /* "1987-07-14" or "1987-07-14..1987-07-20" */

bool parse_iso_date(const char *text, Day *day);
/* A date, or two joined by "..". */
bool parse_day_span(const char *text, DaySpan *span);
/* A year, or "FROM-TO". */
bool parse_year_span(const char *text, YearSpan *years);

#endif
