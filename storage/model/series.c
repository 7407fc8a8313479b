#include "storage/model/series.h"
#include "storage/model/vectorised.h"

#include <string.h>

VECTORISED Series series_new(DaySpan span)
{
    int count = span_length(span);
    Series series = {span.first, count, reallocate(NULL, (size_t)count, sizeof(Value)),
                     NEW(Marks, count)};
    for (int i = 0; i < count; i++)
        series.values[i] = VALUE_MISSING;
    return series;
}

Series series_slice(const Series *series, DaySpan span)
{
    Series slice = series_new(span);
    DaySpan shared = span_overlap(span, series_span(series));
    size_t count = (size_t)span_length(shared);
    if (count) {
        int to = shared.first - span.first, from = shared.first - series->first;
        memcpy(slice.values + to, series->values + from, count * sizeof(Value));
        memcpy(slice.marks + to, series->marks + from, count * sizeof(Marks));
    }
    return slice;
}

void series_free(Series *series)
{
    free(series->values);
    free(series->marks);
    *series = (Series){0};
}

DaySpan series_value_span(const Series *series)
{
    int first = 0, last = series->count - 1;
    while (first <= last && series->values[first] == VALUE_MISSING)
        first++;
    while (last >= first && series->values[last] == VALUE_MISSING)
        last--;
    return first <= last ? (DaySpan){series->first + first, series->first + last} : NO_DAYS;
}

int series_value_count(const Series *series)
{
    int count = 0;
    for (int i = 0; i < series->count; i++)
        count += series->values[i] != VALUE_MISSING;
    return count;
}

int series_run_length(const Series *series, int start)
{
    int end = start + 1;
    while (end < series->count && series->values[end] == series->values[start])
        end++;
    return end - start;
}
