/* Daily values of one element, on consecutive days. */
#ifndef STORAGE_MODEL_SERIES_H
#define STORAGE_MODEL_SERIES_H

#include "storage/model/date.h"
#include "storage/model/element.h"

/* What the provider said about a value. The high byte holds its own quality code, if any. */
typedef uint16_t Marks;
enum {
    MARK_STATED = 1 << 0, /* the file covers this day, with a value or as missing */
    MARK_SUSPECT = 1 << 1,
    MARK_TRACE = 1 << 2,       /* too little to measure, read as 0 */
    MARK_PRESUMED = 1 << 3,    /* not observed, and presumed to be 0 */
    MARK_SYNOP = 1 << 4,       /* the provider took it from a SYNOP report */
    MARK_ACCUMULATED = 1 << 5, /* it covers several days; comes with MARK_SUSPECT */
    MARK_BLACKLISTED = 1 << 6, /* the user's doing, set on loading: never stored */
    MARK_DISPUTED = 1 << 7,    /* two merged editions differ here; set on loading too */
};
#define MARK_CODE(character) ((Marks)((unsigned char)(character) << 8))
#define CODE_OF_MARKS(marks) ((char)((marks) >> 8))

/* A zeroed Series is empty. */
typedef struct {
    Day first;
    int count;
    Value *values;
    Marks *marks;
} Series;

/* All days missing. */
Series series_new(DaySpan span);
/* A copy on exactly `span`, missing where the original has no such day. */
Series series_slice(const Series *series, DaySpan span);
void series_free(Series *series);

static inline DaySpan series_span(const Series *series)
{
    return (DaySpan){series->first, series->first + series->count - 1};
}

/* Missing outside the series. */
static inline Value series_at(const Series *series, Day day)
{
    return span_has(series_span(series), day) ? series->values[day - series->first] : VALUE_MISSING;
}

/* From the first to the last day that has a value. */
DaySpan series_value_span(const Series *series);
int series_value_count(const Series *series);

/* The number of days from position `start` on that repeat its value. */
int series_run_length(const Series *series, int start);

#endif
