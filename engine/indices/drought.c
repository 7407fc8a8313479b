/* The Standardized Precipitation Index. */
#include "engine/indices/completeness.h"
#include "engine/indices/reducers.h"
#include "engine/indices/windows.h"
#include "engine/stats/lmoments.h"
#include "engine/stats/yearly.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { FEWEST_TOTALS = 10 };
static const double MOST_EXTREME = 3.09;

/* Turns monthly amounts into totals of the last `length` months; NaN if one is incomplete. */
static void accumulate(const DaySelection *days, double *monthly)
{
    const Calendar *calendar = days->calendar;
    int length = days->index->length;
    for (int month = 0; month < calendar->month_count; month++) {
        if (!is_complete(days->climate->rules, calendar, days->valid, (Months){month, month + 1},
                         LENGTH_MONTH))
            monthly[month] = NAN;
    }
    for (int month = calendar->month_count - 1; month >= 0; month--) {
        for (int back = 1; back < length; back++)
            monthly[month] += back <= month ? monthly[month - back] : NAN;
    }
}

static double standard_value(double probability)
{
    if (probability <= 0 || probability >= 1)
        return probability <= 0 ? -MOST_EXTREME : MOST_EXTREME;
    double value = gsl_cdf_ugaussian_Pinv(probability);
    return CLAMP(value, -MOST_EXTREME, MOST_EXTREME);
}

/* Replaces the totals of one calendar month, from 0, by their standard values. */
static void standardise(const DaySelection *days, int calendar_month, double *totals)
{
    const Rules *rules = days->climate->rules;
    int month_count = days->calendar->month_count;
    Months fitted = rules->spi_on_base ? base_months(days->climate) : (Months){0, month_count};
    double sample[MOST_YEARS + 2];
    int count = 0, zeros = 0;
    for (int month = fitted.first + calendar_month; month < fitted.end; month += 12) {
        if (totals[month] > 0)
            sample[count++] = totals[month];
        else
            zeros += !isnan(totals[month]);
    }
    Distribution distribution;
    bool fits = count >= FEWEST_TOTALS && (rules->spi_gamma ? fit_gamma : fit_pearson3)(
                                              l_moments(sample, count), &distribution);
    double dry = fits ? (double)zeros / (count + zeros) : 0;
    for (int month = calendar_month; month < month_count; month += 12) {
        if (!fits || isnan(totals[month]))
            totals[month] = NAN;
        else
            totals[month] = standard_value(
                totals[month] > 0
                    ? dry + (1 - dry) * distribution.cumulative(&distribution, totals[month])
                    : dry);
    }
}

void standardised_precipitation(const DaySelection *days, Grid grid)
{
    const Calendar *calendar = days->calendar;
    double *monthly = monthly_sums(calendar, days->input, days->valid);
    accumulate(days, monthly);
    for (int month = 0; month < 12; month++)
        standardise(days, month, monthly);
    fold_sums(calendar, monthly, grid);
    FOR_EACH_CELL (calendar, period, year)
        *grid_cell(grid, calendar, period, year) /= PERIODS[period].month_count;
}
