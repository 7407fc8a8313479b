/* ECMWF's three filters on a month's percentiles of rain. */
#include "engine/climatology/seeps.h"
#include "engine/screening/hints.h"

/* No filter can fail without an amount above this. */
static bool has_large_amount(const Days *days, int month, double latitude)
{
    double large = fmin(100, 0.4 * rain_limit(latitude));
    for (int i = 0; i < span_length(days->span); i++) {
        if (days->numbers[i] > large && date_of(days->span.first + i).month == month)
            return true;
    }
    return false;
}

static void mark_doubted(const Days *all, YearSpan years, int month, double latitude,
                         RainFilter *marks)
{
    DaySpan span = span_of_years(years);
    Days part = {years, span, all->numbers + (span.first - all->span.first)};
    RainMonth rain = rain_month(&part, month, latitude);
    for (Day day = span.first; rain.filter && day <= span.last; day++) {
        if (rain_is_doubted(&rain, days_at(all, day)) && date_of(day).month == month)
            marks[day - all->span.first] = rain.filter;
    }
}

/* Over the whole record and over every 30 years in it, whichever a climatology is made of later. */
static void check_percentiles(const Screening *screening)
{
    enum { NORMAL_YEARS = 30 };
    double latitude = screening->place.latitude;
    YearSpan years = years_of_span(series_span(screening->series));
    Days days = days_of_series(screening->series, years);
    RainFilter *marks = NEW(RainFilter, span_length(days.span));
    for (int month = 1; month <= 12; month++) {
        if (!has_large_amount(&days, month, latitude))
            continue;
        mark_doubted(&days, years, month, latitude, marks);
        for (int from = years.from; from + NORMAL_YEARS - 1 <= years.to; from++)
            mark_doubted(&days, (YearSpan){from, from + NORMAL_YEARS - 1}, month, latitude, marks);
    }
    for (Day day = days.span.first; day <= days.span.last; day++) {
        if (marks[day - days.span.first])
            screening_add(screening, CHECK_PERCENTILE, (DaySpan){day, day}, 8,
                          (int)marks[day - days.span.first]);
    }
    free(marks);
    free(days.numbers);
}

static void explain_percentiles(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "Through amounts like this one, in %s %s",
                  month_name(date_of(hint->span.first).month),
                  RAIN_FILTER_NAMES[abs(hint->detail) % RAIN_FILTERS]);
}

const CheckInfo PERCENTILE_CHECK = {"percentile",
                                    "amounts that give a month's rain impossible percentiles",
                                    ELEMENT_BIT(ELEMENT_RR),
                                    0.8,
                                    check_percentiles,
                                    explain_percentiles};
