#include "engine/climatology/cycle.h"

const double CYCLE_SHARES[CYCLE_QUANTILES] = {
    0.01, 0.02, 0.05, 0.1,  0.15, 0.2,  0.25, 0.3,  0.35, 0.4,  0.45,    0.5,    0.55,
    0.6,  0.65, 0.7,  0.75, 0.8,  0.85, 0.9,  0.95, 0.98, 0.99, 1 / 3.0, 2 / 3.0};

Days days_new(YearSpan years)
{
    Days days = {years, span_of_years(years), NULL};
    days.numbers = NEW(double, span_length(days.span));
    for (int i = 0; i < span_length(days.span); i++)
        days.numbers[i] = NAN;
    return days;
}

Days days_of_blend(const Blend *blend, YearSpan years, const Rules *rules)
{
    Days days = days_new(years);
    const Series *series = &blend->checked.series;
    DaySpan shared = span_overlap(days.span, series_span(series));
    for (Day day = shared.first; day <= shared.last; day++) {
        if (checked_is_usable(&blend->checked, day - series->first, rules->flags_advise))
            days.numbers[day - days.span.first] = blend_number(blend, day - series->first);
    }
    return days;
}

Days days_of_series(const Series *series, YearSpan years)
{
    Days days = days_new(years);
    for (int i = 0; i < span_length(days.span); i++)
        days.numbers[i] = value_number(series_at(series, days.span.first + i));
    return days;
}

void cycle_clear(Cycle *cycle)
{
    for (CycleDay *day = cycle->days; day < cycle->days + CYCLE_DAYS; day++) {
        day->mean = day->deviation = day->lowest = day->highest = NAN;
        for (int i = 0; i < CYCLE_QUANTILES; i++)
            day->quantiles[i] = NAN;
    }
}

int cycle_place(Day day)
{
    Date date = date_of(day);
    return day_of(CYCLE_YEAR, date.month, date.day) - day_of(CYCLE_YEAR, 1, 1);
}
