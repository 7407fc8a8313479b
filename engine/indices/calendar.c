#include "engine/indices/calendar.h"

#define FOUR_BITS(first) 1U << (first), 2U << (first), 4U << (first), 8U << (first)

const DayMask DAY_BITS[MASK_DAYS] = {FOUR_BITS(0),  FOUR_BITS(4),  FOUR_BITS(8),  FOUR_BITS(12),
                                     FOUR_BITS(16), FOUR_BITS(20), FOUR_BITS(24), FOUR_BITS(28)};

Calendar calendar_new(DaySpan span)
{
    YearSpan years = span_length(span) ? years_of_span(span) : (YearSpan){1970, 1970};
    Calendar calendar = {.first_year = years.from - 1, .year_count = year_count(years) + 2};
    calendar.month_count = calendar.year_count * 12;
    calendar.first_day = day_of(calendar.first_year, 1, 1);
    calendar.month_starts = NEW(int, calendar.month_count + 1);
    for (int month = 0; month < calendar.month_count; month++) {
        calendar.day_count += days_in_month(calendar.first_year + month / 12, month % 12 + 1);
        calendar.month_starts[month + 1] = calendar.day_count;
    }
    return calendar;
}

void calendar_free(Calendar *calendar)
{
    free(calendar->month_starts);
    *calendar = (Calendar){0};
}

RunWalk run_walk(const Calendar *calendar, const DayMask *masks, Months months)
{
    return (RunWalk){.calendar = calendar,
                     .masks = masks,
                     .month = months.first,
                     .end = months.end,
                     .unseen = masks[months.first]};
}

bool next_run(RunWalk *walk)
{
    while (!walk->unseen) {
        if (++walk->month >= walk->end)
            return false;
        walk->unseen = walk->masks[walk->month];
    }
    const int *starts = walk->calendar->month_starts;
    int day = mask_first(walk->unseen);
    walk->start = starts[walk->month] + day;
    for (;;) {
        day += mask_first(~(walk->unseen >> day));
        walk->unseen &= ~first_days(day);
        if (day < month_length(walk->calendar, walk->month) || walk->month + 1 == walk->end)
            break;
        walk->unseen = walk->masks[++walk->month];
        day = 0;
    }
    walk->length = starts[walk->month] + day - walk->start;
    return true;
}
