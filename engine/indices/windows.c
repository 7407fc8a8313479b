#include "engine/indices/windows.h"
#include "storage/model/vectorised.h"

#include <math.h>
#include <string.h>

int threshold_day(int month, int day)
{
    month %= 12;
    return calendar_day(month + 1, MIN(day + 1, month == 1 ? 28 : 31));
}

Months base_months(const Climate *climate)
{
    const Calendar *calendar = &climate->calendar;
    YearSpan base = climate->rules->base;
    return (Months){CLAMP((base.from - calendar->first_year) * 12, 0, calendar->month_count),
                    CLAMP((base.to + 1 - calendar->first_year) * 12, 0, calendar->month_count)};
}

static void gather(Windows *windows, Climate *climate)
{
    const Calendar *calendar = &climate->calendar;
    const Daily *daily = climate_daily(climate, windows->quantity);
    ptrdiff_t row = whole_lanes(windows->years), half = windows->width / 2;
    int32_t *year_start = windows->by_day + half * row,
            *year_end = year_start + CALENDAR_DAYS * row;
    for (int32_t *at = year_start; at < year_end; at++)
        *at = NO_READING;
    Months months = base_months(climate);
    for (int month = months.first; month < months.end; month++) {
        int year = calendar->first_year + month / 12 - climate->rules->base.from;
        int first = threshold_day(month, 0);
        for (DayMask left = daily->valid[month] & first_days(month % 12 == 1 ? 28 : 31); left;
             left &= left - 1) {
            int day = mask_first(left);
            year_start[(first + day) * row + year] =
                daily->values[calendar->month_starts[month] + day];
        }
    }
    memcpy(windows->by_day, year_end - half * row, (size_t)(half * row) * sizeof(int32_t));
    memcpy(year_end, year_start, (size_t)(half * row) * sizeof(int32_t));
}

static void put_in_order(int32_t *restrict lower, int32_t *restrict upper)
{
    for (int day = 0; day < whole_lanes(CALENDAR_DAYS); day++) {
        int32_t a = lower[day], b = upper[day];
        lower[day] = MIN(a, b);
        upper[day] = MAX(a, b);
    }
}

/* Batcher's merge exchange makes the same comparisons whatever the values, so it sorts the windows
 * of all calendar days side by side. */
static void sort_rows(int32_t *rows, int count)
{
    ptrdiff_t row = whole_lanes(CALENDAR_DAYS);
    int top = 1;
    while (2 * top < count)
        top *= 2;
    for (int bit = top; bit > 0; bit /= 2) {
        for (int reach = top, side = 0, gap = bit; gap > 0;
             gap = reach - bit, reach /= 2, side = bit) {
            for (int i = 0; i + gap < count; i++) {
                if ((i & bit) == side)
                    put_in_order(rows + i * row, rows + (i + gap) * row);
            }
        }
    }
}

VECTORISED static void sort_windows(Windows *windows)
{
    ptrdiff_t row = whole_lanes(CALENDAR_DAYS), lanes = whole_lanes(windows->years);
    int32_t *along = NEW(int32_t, row + windows->width), *out = windows->sorted;
    for (int year = 0; year < windows->years; year++) {
        for (int day = 0; day < CALENDAR_DAYS + windows->width - 1; day++)
            along[day] = windows->by_day[day * lanes + year];
        for (int offset = 0; offset < windows->width; offset++, out += row) {
            memcpy(out, along + offset, (size_t)row * sizeof *out);
            for (int day = 0; day < CALENDAR_DAYS; day++)
                windows->counts[day] += out[day] != NO_READING;
        }
    }
    free(along);
    sort_rows(windows->sorted, windows->width * windows->years);
}

Windows *windows_new(Climate *climate, Quantity quantity, int width)
{
    int years = year_count(climate->rules->base);
    Windows *windows = NEW(Windows, 1);
    windows->quantity = quantity;
    windows->width = width;
    windows->years = years;
    windows->needed = (int)fmax(ceil(climate->rules->base_share * width * years / 100 - 1e-9), 1);
    windows->by_day = NEW(int32_t, (CALENDAR_DAYS + width) * whole_lanes(years));
    windows->sorted = reallocate(NULL, (size_t)width * (size_t)years,
                                 (size_t)whole_lanes(CALENDAR_DAYS) * sizeof(int32_t));
    gather(windows, climate);
    sort_windows(windows);
    return windows;
}

void windows_free(Windows *windows)
{
    free(windows->by_day);
    free(windows->sorted);
    free(windows);
}
