#include "import/harvest.h"

#include <string.h>

Crop *harvest_crop(Harvest *harvest, const char *source, const char *station)
{
    size_t low = 0, high = harvest->crops.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = strcmp(source, harvest->crops.items[middle]->source);
        if (order == 0)
            return harvest->crops.items[middle];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    Crop *crop = NEW(Crop, 1);
    *crop =
        (Crop){.source = copy_text(source), .station = copy_text(station), .rank = RANK_DATA_FILE};
    PUSH(harvest->crops, crop);
    for (size_t i = harvest->crops.count - 1; i > low; i--)
        harvest->crops.items[i] = harvest->crops.items[i - 1];
    harvest->crops.items[low] = crop;
    return crop;
}

void harvest_free(Harvest *harvest)
{
    FOR_EACH (Crop *, crop, harvest->crops) {
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
            series_free(&(*crop)->series[element]);
        free((*crop)->source);
        free((*crop)->station);
        free(*crop);
    }
    free(harvest->crops.items);
}

/* Doubles towards the day, so that adding days one by one takes linear time. */
static void make_room(Series *series, Day day)
{
    DaySpan span = series_span(series);
    if (span_has(span, day))
        return;
    int spare = MAX(series->count, 64);
    DaySpan around = series->count && day < span.first ? (DaySpan){day - spare, day}
                                                       : (DaySpan){day, day + spare};
    Series grown = series_slice(series, span_union(span, span_overlap(around, ALL_DAYS)));
    series_free(series);
    *series = grown;
}

bool crop_add(Crop *crop, const Observation *row, size_t count, Error *error)
{
    for (const Observation *given = row; given < row + count; given++) {
        Value earlier = series_at(&crop->series[given->element], given->day);
        if (earlier != VALUE_MISSING && given->value != VALUE_MISSING && earlier != given->value)
            return FAIL_INPUT(error, "%s of %s on %s is given twice, as %s and as %s.",
                              ELEMENTS[given->element].code, crop->station,
                              iso_date(given->day).text, value_text(given->element, earlier).text,
                              value_text(given->element, given->value).text);
    }
    for (const Observation *given = row; given < row + count; given++) {
        Series *series = &crop->series[given->element];
        make_room(series, given->day);
        int at = given->day - series->first;
        if (given->value != VALUE_MISSING) {
            series->values[at] = given->value;
            series->marks[at] |= given->marks;
        }
        series->marks[at] |= MARK_STATED;
    }
    return true;
}

Series crop_edition(const Crop *crop, Element element)
{
    const Series *series = &crop->series[element];
    if (!series_value_count(series))
        return (Series){0};
    int first = 0, last = series->count - 1;
    while (!(series->marks[first] & MARK_STATED))
        first++;
    while (!(series->marks[last] & MARK_STATED))
        last--;
    return series_slice(series, (DaySpan){series->first + first, series->first + last});
}
