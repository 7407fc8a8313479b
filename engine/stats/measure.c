#include "engine/stats/measure.h"

#include "engine/stats/lowess.h"
#include "engine/stats/trend.h"

#include <math.h>

static double normal(const Measured *input, int unused)
{
    (void)unused;
    return yearly_normal(input->yearly, input->span);
}

static double anomaly(const Measured *input, int unused)
{
    return normal(input, unused) - yearly_normal(input->yearly, input->base);
}

static double smoothed(const Measured *input, int unused)
{
    (void)unused;
    double smooth[MOST_YEARS];
    yearly_smooth(input->yearly, smooth);
    return yearly_at((Yearly){input->yearly.years, smooth}, input->span.to);
}

static double slope(const Measured *input, int by_ranks)
{
    Trend trend = trend_of(input->yearly, input->span);
    return by_ranks ? trend.sen_slope : trend.slope;
}

static double return_value(const Measured *input, int years)
{
    Gumbel fit = gumbel_fit(input->yearly, input->span, input->tail);
    return gumbel_return_value(&fit, years).value;
}

const Measure MEASURES[] = {
    {"normal", "mean", normal, .parameter = 0},
    {"anomaly", "mean, less that of the base period", anomaly, .parameter = 0},
    {"smooth", "smoothed value of the last year", smoothed, .parameter = 0},
    {"trend", "least-squares trend", slope, false, .per_decade = true},
    {"sen", "Sen's slope", slope, true, .per_decade = true},
    {"return2", "2-year return value", return_value, 2, .needs_tail = true},
    {"return5", "5-year return value", return_value, 5, .needs_tail = true},
    {"return10", "10-year return value", return_value, 10, .needs_tail = true},
    {"return20", "20-year return value", return_value, 20, .needs_tail = true},
    {"return50", "50-year return value", return_value, 50, .needs_tail = true},
    {"return100", "100-year return value", return_value, 100, .needs_tail = true},
    {.name = NULL},
};

const Measure *measure_find(const char *name)
{
    for (const Measure *measure = MEASURES; measure->name; measure++) {
        if (text_is(measure->name, name))
            return measure;
    }
    return NULL;
}

YearSpan measure_default_span(const Measure *measure, YearSpan base, YearSpan record)
{
    enum { RECENT_TREND_FROM = 1979, NORMAL_YEARS = 30 };
    if (measure->measure == normal && base.from >= record.from && base.to <= record.to)
        return base;
    int from = record.to - NORMAL_YEARS + 1;
    if (measure->per_decade)
        from = MIN(from, RECENT_TREND_FROM);
    else if (measure->measure == anomaly || measure->measure == smoothed)
        from = record.to;
    return (YearSpan){CLAMP(record.from, from, record.to), record.to};
}
