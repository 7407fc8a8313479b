/* A run of days without rain that is far longer than the station's yearly longest, as when zeros
 * stand for missing days. The ATBD's "14-bivariate standard deviation" is read as biweight. */
#include "engine/qc/rules.h"
#include "engine/stats/robust.h"
#include "storage/model/vectorised.h"

#include <math.h>

enum { FEWEST_VALUES_A_YEAR = 330, FEWEST_YEARS = 10, DEVIATIONS = 14 };

/* In days. With too few years, the mean is infinite. Raises `record` to the longest of any year. */
VECTORISED static Biweight yearly_longest(const Series *series, int *record)
{
    YearSpan years = years_of_span(series_span(series));
    double *longest = NEW(double, year_count(years));
    size_t counted = 0;
    int run = 0;
    for (int year = years.from; year <= years.to; year++) {
        DaySpan span = span_overlap(span_of_years((YearSpan){year, year}), series_span(series));
        int present = 0, best = 0;
        const Value *values = series->values + (span.first - series->first);
        int count = span_length(span);
        for (int i = 0; i < count; i++)
            present += values[i] != VALUE_MISSING;
        for (int i = 0, last = series->count - 1 - (span.first - series->first); i < count; i++) {
            run = (run + 1) & -(values[i] == 0);
            int ended = run & -(i == last || values[i + 1] != 0);
            best = MAX(best, ended);
        }
        *record = MAX(*record, best);
        if (present >= FEWEST_VALUES_A_YEAR)
            longest[counted++] = best;
    }
    Biweight usual = {.mean = INFINITY};
    if (counted >= FEWEST_YEARS)
        usual = biweight(longest, counted, 1);
    free(longest);
    return usual;
}

static double longest_allowed(Biweight usual)
{
    return usual.mean + DEVIATIONS * usual.deviation;
}

static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    const Series *series = input->series;
    int record = 0,
        limit = (int)fmin(longest_allowed(yearly_longest(series, &record)), series->count);
    for (int i = 0, run = 0; record > limit && i < series->count; i++) {
        run = (run + 1) * (series->values[i] == 0);
        if (run <= limit)
            continue;
        for (int j = run == limit + 1 ? i - limit : i; j <= i; j++)
            reasons[j] |= bit;
    }
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    const Series *series = input->series;
    while (position > 0 && series->values[position - 1] == 0)
        position--;
    Biweight usual = yearly_longest(series, &(int){0});
    buffer_printf(out,
                  "No rain for %d days from %s. A year's longest dry spell is %.0f ± %.1f days "
                  "here, so over %.0f is suspect",
                  series_run_length(series, position), spoken_date(series->first + position).text,
                  usual.mean, usual.deviation, floor(longest_allowed(usual)));
}

const QcRule DRY_SPELL_RULE = {"dry-spell", ELEMENT_BIT(ELEMENT_RR), check, explain, 0.5F};
