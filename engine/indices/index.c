#include "engine/indices/index.h"

#include "engine/indices/completeness.h"
#include "engine/indices/quantity.h"
#include "engine/indices/reducers.h"
#include "storage/model/vectorised.h"

#include <math.h>

static YearSpan years_with_days(const Calendar *calendar, const DayMask *days)
{
    int first = 0, last = calendar->month_count - 1;
    while (first <= last && !days[first])
        first++;
    while (last >= first && !days[last])
        last--;
    return first > last
               ? (YearSpan){0, -1}
               : (YearSpan){calendar->first_year + first / 12, calendar->first_year + last / 12};
}

static bool index_uses_pet(const IndexDefinition *index)
{
    return index->input == QUANTITY_PET || index->also_input == QUANTITY_PET;
}

static Absence obstacle(const DaySelection *days, int valid_days)
{
    const IndexDefinition *index = days->index;
    Place place = days->climate->place;
    bool uses_pet = index_uses_pet(index);
    if ((isnan(place.latitude) && (uses_pet || REDUCERS[index->reduce].needs_latitude)) ||
        (isnan(place.height) && uses_pet))
        return ABSENCE_NO_PLACE;
    if (!valid_days)
        return ABSENCE_NO_INPUT;
    if (valid_days < days->climate->rules->shortest_record &&
        !REDUCERS[index->reduce].is_standardised)
        return ABSENCE_SHORT_RECORD;
    return count_in_months(days->valid, (Months){0, days->calendar->month_count})
               ? ABSENCE_NONE
               : ABSENCE_NO_THRESHOLD;
}

/* Copies the values of complete periods. Returns whether there was any. */
VECTORISED static bool keep_complete(const DaySelection *days, Grid grid, IndexSeries *series)
{
    const Calendar *calendar = days->calendar;
    const Rules rules = *days->climate->rules;
    bool judges_itself = REDUCERS[days->index->reduce].is_standardised, any = false;
    int years = year_count(series->years), first = series->years.from - calendar->first_year;
    int *before = NEW(int, calendar->month_count + 1); /* valid days before each month */
    for (int month = 0; month < calendar->month_count; month++)
        before[month + 1] = before[month] + mask_count(days->valid[month]);
    for (Period period = 0; period < PERIOD_COUNT; period++) {
        const PeriodInfo info = *index_period_info(days->index, period, days->climate->place);
        const double *cells = grid_cell(grid, calendar, period, first);
        for (int i = 0; i < years; i++) {
            Months months = period_months(&info, first + i);
            bool is_kept = judges_itself ||
                           count_is_complete(&rules, calendar, days->valid, months, info.length,
                                             before[months.end] - before[months.first]);
            series->values[(int)period * years + i] = is_kept ? cells[i] : NAN;
            any |= is_kept & !isnan(cells[i]);
        }
    }
    free(before);
    return any;
}

IndexSeries index_compute(Climate *climate, const IndexDefinition *index)
{
    const Calendar *calendar = &climate->calendar;
    const Reducer *reducer = &REDUCERS[index->reduce];
    DaySelection days = select_days(climate, index);
    IndexSeries series = {.years = years_with_days(calendar, days.present),
                          .valid_days =
                              count_in_months(days.present, (Months){0, calendar->month_count})};
    int count = PERIOD_COUNT * year_count(series.years);
    series.values = reallocate(NULL, (size_t)count, sizeof(double));

    series.absence = obstacle(&days, series.valid_days);
    if (series.absence == ABSENCE_NONE) {
        Grid grid = grid_new(calendar);
        reducer->reduce(&days, grid);
        if (!keep_complete(&days, grid, &series))
            series.absence = reducer->is_standardised ? ABSENCE_NO_FIT : ABSENCE_INCOMPLETE;
        free(grid);
    } else {
        fill_missing(series.values, count);
    }
    day_selection_free(&days);
    return series;
}

void index_series_free(IndexSeries *series)
{
    free(series->values);
    *series = (IndexSeries){0};
}

Yearly index_yearly(const IndexSeries *series, Period period)
{
    return (Yearly){series->years, series->values + (ptrdiff_t)period * year_count(series->years)};
}

static void explain_threshold(const IndexDefinition *index, const IndexSeries *series,
                              const Rules *rules, Buffer *out)
{
    YearSpan years = series->years;
    buffer_printf(out, "%s needs %g%% of the days of %d-%d; this record runs %d-%d.", index->name,
                  rules->base_share, rules->base.from, rules->base.to, years.from, years.to);
    if (years.from > rules->base.from || years.to < rules->base.to) {
        int from = MAX(years.from, years.to - 29);
        buffer_printf(out, " Try `set base %d-%d`.", from, MAX(years.to, from + 1));
    } else {
        buffer_add(out, " It has too many gaps there: try `set base` or `set base-share`.");
    }
}

void index_explain_absence(const IndexDefinition *index, const IndexSeries *series,
                           const Rules *rules, Buffer *out)
{
    switch (series->absence) {
    case ABSENCE_NO_INPUT:
        buffer_printf(out, "%s is made from %s, and this station has no valid day for it.",
                      index->name, element_set_text(index_elements(index)).text);
        break;
    case ABSENCE_NO_PLACE:
        buffer_printf(out, "%s needs the station's latitude%s. Import a station list that has it.",
                      index->name, index_uses_pet(index) ? " and height" : "");
        break;
    case ABSENCE_SHORT_RECORD:
        buffer_printf(out,
                      "%s needs a record of %g valid days, and this one has %d. `set "
                      "shortest-record 0` lifts the rule.",
                      index->name, rules->shortest_record, series->valid_days);
        break;
    case ABSENCE_NO_THRESHOLD:
        explain_threshold(index, series, rules, out);
        break;
    case ABSENCE_NO_FIT:
        buffer_printf(out, "%s needs ten years of complete months in %s to fit its distribution.",
                      index->name, rules->spi_on_base ? "the base period" : "the record");
        break;
    default:
        buffer_printf(out, "No such period has a value of %s. `show explain` says why for each.",
                      index->name);
    }
}
