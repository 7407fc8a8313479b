/* The base period's values around each calendar day. A window wraps round within each year, and
 * 29 February is left out. */
#ifndef ENGINE_INDICES_WINDOWS_H
#define ENGINE_INDICES_WINDOWS_H

#include "engine/indices/climate.h"
#include "engine/indices/quantile.h"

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
    int32_t *by_day; /* see windows_at */
    int32_t *sorted; /* see windows_ranked */
    int counts[CALENDAR_DAYS];
} Windows;

Windows *windows_new(Climate *climate, Quantity quantity, int width);
void windows_free(Windows *windows);

/* The values of a day's window: `width` rows, each with the years padded to whole lanes. Where no
 * value is valid, it has NO_READING. */
static inline const int32_t *windows_at(const Windows *windows, int day)
{
    return windows->by_day + (ptrdiff_t)day * whole_lanes(windows->years);
}

/* The window's value of that rank, from 0 for the lowest. */
static inline int32_t windows_ranked(const Windows *windows, int day, int rank)
{
    return windows->sorted[rank * whole_lanes(CALENDAR_DAYS) + day];
}

/* The window must have a value. */
static inline Exact windows_quantile(const Windows *windows, int day, int thousandths)
{
    QuantilePlace place = quantile_place(windows->counts[day], thousandths);
    return interpolate(windows_ranked(windows, day, place.lower),
                       windows_ranked(windows, day, place.upper), place.weight);
}

/* The calendar day whose threshold a day uses: 29 February takes that of the 28th. Both count
 * from 0. */
int threshold_day(int month, int day);

/* The months of the calendar that lie in the base period; possibly none. */
Months base_months(const Climate *climate);

#endif
