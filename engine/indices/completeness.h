/* Whether a period has enough valid days for a value. This is decided here alone. */
#ifndef ENGINE_INDICES_COMPLETENESS_H
#define ENGINE_INDICES_COMPLETENESS_H

#include "engine/indices/calendar.h"

/* The fewest valid days that `months` may have in all. The five months of a heatwave season may
 * lack as many as a half-year. */
static inline int days_needed(const Rules *rules, const Calendar *calendar, Months months,
                              PeriodLength length)
{
    int shortfall = length == LENGTH_HALF_YEAR ? 31 * (6 - (months.end - months.first)) : 0;
    int needed = rules->valid_days.applies ? rules->valid_days.days[length] - shortfall : 0;
    if (rules->missing_days.applies)
        needed = MAX(needed, days_in_months(calendar, months) - rules->missing_days.days[length]);
    return MAX(needed, 1);
}

/* The first month that lacks more days than any one month may, or -1. */
static inline int spoiling_month(const Rules *rules, const Calendar *calendar, const DayMask *valid,
                                 Months months)
{
    for (int month = months.first; rules->missing_days.applies && month < months.end; month++) {
        if (month_length(calendar, month) - mask_count(valid[month]) >
            rules->missing_days.days[LENGTH_MONTH])
            return month;
    }
    return -1;
}

/* `count` is the number of valid days in those months. */
static inline bool count_is_complete(const Rules *rules, const Calendar *calendar,
                                     const DayMask *valid, Months months, PeriodLength length,
                                     int count)
{
    return count >= days_needed(rules, calendar, months, length) &&
           spoiling_month(rules, calendar, valid, months) < 0;
}

static inline bool is_complete(const Rules *rules, const Calendar *calendar, const DayMask *valid,
                               Months months, PeriodLength length)
{
    return count_is_complete(rules, calendar, valid, months, length,
                             count_in_months(valid, months));
}

#endif
