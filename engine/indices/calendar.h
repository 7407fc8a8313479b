/* A station's years as a row of months. A set of days is one 32-bit word a month, so counting,
 * intersecting and finding runs cost a few instructions for each month instead of for each day. */
#ifndef ENGINE_INDICES_CALENDAR_H
#define ENGINE_INDICES_CALENDAR_H

#include "engine/indices/period.h"

/* Bit d stands for day d + 1 of a month. */
typedef uint32_t DayMask;

/* Daily arrays end with this many spare entries, so that any month can be read as 32 days. */
enum { MASK_DAYS = 32 };

typedef struct {
    int first_year, year_count; /* with an empty year at each end, so no period falls outside */
    int month_count;
    Day first_day;
    int day_count;
    int *month_starts; /* positions of days; one more than there are months */
} Calendar;

Calendar calendar_new(DaySpan span);
void calendar_free(Calendar *calendar);

static inline int month_length(const Calendar *calendar, int month)
{
    return calendar->month_starts[month + 1] - calendar->month_starts[month];
}

/* The first `count` days, up to 31. */
static inline DayMask first_days(int count)
{
    return ((DayMask)1 << count) - 1;
}

static inline int mask_count(DayMask mask)
{
    mask -= (mask >> 1) & 0x55555555;
    mask = (mask & 0x33333333) + ((mask >> 2) & 0x33333333);
    return (int)((((mask + (mask >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24);
}

/* The earliest day of a mask that is not empty, from 0. */
static inline int mask_first(DayMask mask)
{
    return __builtin_ctz(mask);
}

/* Looking a day's bit up, not shifting, lets loops over a month be vectorised on any processor. */
extern const DayMask DAY_BITS[MASK_DAYS];

/* The days of a month whose values lie within that day's limits. */
static inline DayMask days_within(const int32_t *values, const int32_t *lowest,
                                  const int32_t *highest)
{
    DayMask failed = 0;
    for (int day = 0; day < MASK_DAYS; day++)
        failed |= DAY_BITS[day] &
                  (DayMask) - ((values[day] < lowest[day]) | (values[day] > highest[day]));
    return ~failed;
}

/* Months `first` up to, but not including, `end`. */
typedef struct {
    int first, end;
} Months;

/* `year` counts from the calendar's first. */
static inline Months period_months(const PeriodInfo *period, int year)
{
    int first = year * 12 + period->first_month;
    return (Months){first, first + period->month_count};
}

static inline int days_in_months(const Calendar *calendar, Months months)
{
    return calendar->month_starts[months.end] - calendar->month_starts[months.first];
}

static inline int count_in_months(const DayMask *masks, Months months)
{
    int count = 0;
    for (int month = months.first; month < months.end; month++)
        count += mask_count(masks[month]);
    return count;
}

/* Walks through the unbroken runs of days in a set, cut at the edges of `months`:
 *
 *     for (RunWalk walk = run_walk(calendar, masks, months); next_run(&walk);)
 *         use(walk.start, walk.length);
 */
typedef struct {
    int start, length; /* of the current run, as a position among the calendar's days */
    const Calendar *calendar;
    const DayMask *masks;
    int month, end;
    DayMask unseen; /* of the current month */
} RunWalk;

RunWalk run_walk(const Calendar *calendar, const DayMask *masks, Months months);
bool next_run(RunWalk *walk);

#endif
