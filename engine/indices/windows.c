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
    for (int i = 0; i < CALENDAR_DAYS * windows->years; i++)
        windows->by_day[i] = NO_READING;
    Months months = base_months(climate);
    for (int month = months.first; month < months.end; month++) {
        int year = calendar->first_year + month / 12 - climate->rules->base.from;
        int first = threshold_day(month, 0);
        for (DayMask left = daily->valid[month] & first_days(month % 12 == 1 ? 28 : 31); left;
             left &= left - 1) {
            int day = mask_first(left);
            windows->by_day[(first + day) * windows->years + year] =
                daily->values[calendar->month_starts[month] + day];
        }
    }
}

/* Places each value by counting, which has no branch to mispredict. */
static void sort_day(const int32_t *values, int count, int32_t *sorted)
{
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int j = 0; j < whole_lanes(count); j++)
            rank += ((values[j] < values[i]) & (j < count)) | ((values[j] == values[i]) & (j < i));
        sorted[rank] = values[i];
    }
    sorted[count] = NO_READING;
}

/* Writes `window` without `leaving` and with `entering`. All three are sorted and end with
 * NO_READING. Returns the new number of values. */
static int slide(int32_t *window, const int32_t *leaving, const int32_t *entering, int32_t *scratch)
{
    int kept = 0, count = 0;
    for (const int32_t *at = window; *at != NO_READING; at++) {
        bool leaves = *at == *leaving;
        scratch[kept] = *at;
        kept += !leaves;
        leaving += leaves;
    }
    scratch[kept] = NO_READING;
    for (;; count++) {
        bool enters = *entering < *scratch;
        window[count] = enters ? *entering : *scratch;
        if (window[count] == NO_READING)
            return count;
        entering += enters;
        scratch += !enters;
    }
}

/* Each calendar day is sorted once, and merged in and out as the window moves on. */
VECTORISED static void sort_windows(Windows *windows)
{
    static const int32_t NOTHING[] = {NO_READING};
    ptrdiff_t stride = windows->years + 1, room = (ptrdiff_t)windows->width * windows->years;
    int32_t *days = NEW(int32_t, CALENDAR_DAYS * stride);
    for (int day = 0; day < CALENDAR_DAYS; day++)
        sort_day(windows_day(windows, day), windows->years, days + day * stride);

    int32_t *window = NEW(int32_t, room + 1), *scratch = NEW(int32_t, room + 1);
    window[0] = NO_READING;
    int half = windows->width / 2;
    for (int centre = -2 * half; centre < CALENDAR_DAYS; centre++) {
        const int32_t *leaving =
            centre > 0 ? days + (centre - half - 1 + CALENDAR_DAYS) % CALENDAR_DAYS * stride
                       : NOTHING;
        int count = slide(window, leaving,
                          days + (centre + half + CALENDAR_DAYS) % CALENDAR_DAYS * stride, scratch);
        if (centre >= 0) {
            windows->counts[centre] = count;
            memcpy(windows->sorted + centre * room, window, (size_t)count * sizeof *window);
        }
    }
    free(days);
    free(window);
    free(scratch);
}

Windows *windows_new(Climate *climate, Quantity quantity, int width)
{
    int years = year_count(climate->rules->base);
    Windows *windows = NEW(Windows, 1);
    windows->quantity = quantity;
    windows->width = width;
    windows->years = years;
    windows->needed = (int)fmax(ceil(climate->rules->base_share * width * years / 100 - 1e-9), 1);
    windows->by_day = NEW(int32_t, CALENDAR_DAYS * years + WINDOW_LANES);
    windows->sorted = NEW(int32_t, CALENDAR_DAYS * width * years + WINDOW_LANES);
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
