#include "engine/stats/yearly.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

const YearSpans STANDARD_NORMAL_SPANS = {
    {{1951, 1980}, {1961, 1990}, {1971, 2000}, {1981, 2010}, {1991, 2020}}, 5};
const YearSpans STANDARD_RETURN_SPANS = {{{1951, 1970}, {1971, 1990}, {1991, 2010}}, 3};

double yearly_at(Yearly yearly, int year)
{
    return year >= yearly.years.from && year <= yearly.years.to
               ? yearly.values[year - yearly.years.from]
               : NAN;
}

YearSpan yearly_value_span(Yearly yearly)
{
    YearSpan span = yearly.years;
    while (span.from <= span.to && isnan(yearly_at(yearly, span.from)))
        span.from++;
    while (span.to >= span.from && isnan(yearly_at(yearly, span.to)))
        span.to--;
    return span;
}

void sample_take(Yearly yearly, YearSpan span, Sample *sample)
{
    sample->span = span;
    sample->count = 0;
    for (int year = span.from; year <= span.to && sample->count < MOST_YEARS; year++) {
        double value = yearly_at(yearly, year);
        if (!isnan(value)) {
            sample->years[sample->count] = year;
            sample->values[sample->count++] = value;
        }
    }
}

int years_needed(YearSpan span)
{
    return MAX((year_count(span) * 4 + 4) / 5, 1);
}

bool sample_suffices(const Sample *sample)
{
    return sample->count >= years_needed(sample->span);
}

double yearly_normal(Yearly yearly, YearSpan span)
{
    Sample sample;
    sample_take(yearly, span, &sample);
    return sample_suffices(&sample) ? gsl_stats_mean(sample.values, 1, (size_t)sample.count) : NAN;
}

YearSpans standard_trend_spans(int last_year)
{
    const YearSpan all[] = {{1851, last_year}, {1901, last_year}, {1951, last_year},
                            {1901, 1950},      {1951, 1978},      {1979, last_year}};
    YearSpans spans = {0};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        bool repeats = false;
        for (int j = 0; j < spans.count; j++)
            repeats |= spans.spans[j].from == all[i].from && spans.spans[j].to == all[i].to;
        if (year_count(all[i]) && !repeats)
            spans.spans[spans.count++] = all[i];
    }
    return spans;
}
