#include "engine/homogeneity/adjustment.h"

#include <math.h>

/* A dry day stays so, and no other becomes one. */
static Value corrected(Value value, double correction, bool is_ratio)
{
    if (value == VALUE_MISSING || (is_ratio && value <= 0))
        return value;
    double number = is_ratio ? fmax(value * exp(correction), 1) : value + correction * VALUE_SCALE;
    return (Value)lround(CLAMP(number, -VALUE_LIMIT, VALUE_LIMIT));
}

void adjust_series(Series *series, Element element, const Breaks *breaks)
{
    const double per_day = 2 * M_PI / 365.2425; /* day 0 is a 1 January */
    Break total = {.size = 0};
    size_t next = breaks->list.count;
    Day start = LAST_DAY + 1;
    for (int i = series->count - 1; i >= 0; i--) {
        Day day = series->first + i;
        for (; next && day < start; next--) {
            const Break *found = &breaks->list.items[next - 1];
            if ((start = month_start(found->month)) <= day)
                break;
            total.size += break_is_used(found) ? found->size : 0;
            total.cosine += break_is_used(found) ? found->cosine : 0;
            total.sine += break_is_used(found) ? found->sine : 0;
        }
        double angle = (day + 0.5) * per_day;
        if (next < breaks->list.count)
            series->values[i] = corrected(
                series->values[i], total.size + total.cosine * cos(angle) + total.sine * sin(angle),
                BREAK_RULES[element].is_ratio);
    }
}

static bool are_in_order(Value low, Value high)
{
    return low != VALUE_MISSING && high != VALUE_MISSING && low <= high;
}

static void set_on(Series *series, Day day, Value value)
{
    series->values[day - series->first] = value;
}

/* Extremes that cross meet in the middle, and the mean gives way to the extremes. */
static void keep_order(Series *const series[TEMPERATURE_COUNT], const Series *before, Day day)
{
    Value was_high = series_at(&before[ELEMENT_TX], day),
          was_low = series_at(&before[ELEMENT_TN], day),
          was_mean = series_at(&before[ELEMENT_TG], day), high = series_at(series[ELEMENT_TX], day),
          low = series_at(series[ELEMENT_TN], day);
    if (are_in_order(was_low, was_high) && low > high) {
        low = high = (low + high) / 2;
        set_on(series[ELEMENT_TX], day, high);
        set_on(series[ELEMENT_TN], day, low);
    }
    if (are_in_order(was_mean, was_high) && series_at(series[ELEMENT_TG], day) > high)
        set_on(series[ELEMENT_TG], day, high);
    if (are_in_order(was_low, was_mean) && series_at(series[ELEMENT_TG], day) < low)
        set_on(series[ELEMENT_TG], day, low);
}

void adjust_temperatures(Series *const series[TEMPERATURE_COUNT], const Breaks *breaks)
{
    Series before[TEMPERATURE_COUNT];
    DaySpan span = NO_DAYS;
    FOR_EACH_ELEMENT (element, TEMPERATURES) {
        before[element] = series_slice(series[element], series_span(series[element]));
        span = span_union(span, series_span(series[element]));
        adjust_series(series[element], element, &breaks[element]);
    }
    for (Day day = span.first; day <= span.last; day++)
        keep_order(series, before, day);
    FOR_EACH_ELEMENT (element, TEMPERATURES)
        series_free(&before[element]);
}
