/* The base period's values around each calendar day. A window wraps round within each year, and
 * 29 February is left out. */
#ifndef ENGINE_INDICES_WINDOWS_H
#define ENGINE_INDICES_WINDOWS_H

#include "engine/indices/climate.h"

#define NO_READING INT32_MAX

/* A loop may read on to a multiple of so many values, which spares it a slow tail. */
enum { WINDOW_LANES = 8 };

static inline int whole_lanes(int count)
{
    return (count + WINDOW_LANES - 1) / WINDOW_LANES * WINDOW_LANES;
}

typedef struct {
    Quantity quantity;
    int width, years;
    int needed;      /* the fewest values that give a percentile */
    int32_t *by_day; /* `years` values for each calendar day, NO_READING where none is valid */
    int32_t *sorted; /* for each calendar day, room for `width` times `years` values */
    int counts[CALENDAR_DAYS];
} Windows;

Windows *windows_new(Climate *climate, Quantity quantity, int width);
void windows_free(Windows *windows);

/* The values of one calendar day, by year. The day may lie a little outside the year. */
static inline const int32_t *windows_day(const Windows *windows, int day)
{
    return windows->by_day + (ptrdiff_t)((day + CALENDAR_DAYS) % CALENDAR_DAYS) * windows->years;
}

static inline const int32_t *windows_sorted(const Windows *windows, int day)
{
    return windows->sorted + (ptrdiff_t)day * windows->width * windows->years;
}

/* The calendar day whose threshold a day uses: 29 February takes that of the 28th. Both count
 * from 0. */
int threshold_day(int month, int day);

/* The months of the calendar that lie in the base period; possibly none. */
Months base_months(const Climate *climate);

#endif
