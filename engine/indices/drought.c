/* The standardised drought indices: SPI of rain, and SPEI of rain less evapotranspiration. */
#include "engine/indices/completeness.h"
#include "engine/indices/evaporation.h"
#include "engine/indices/reducers.h"
#include "engine/indices/windows.h"
#include "engine/stats/lmoments.h"
#include "engine/stats/yearly.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { FEWEST_TOTALS = 10 };
static const double MOST_EXTREME = 3.09;

Months drought_months(const IndexDefinition *index, Months period)
{
    return (Months){MAX(period.first - index->length + 1, 0), period.end};
}

Quantity drought_gap(const DaySelection *days, int month)
{
    FOR_EACH_ELEMENT (element, index_elements(days->index)) {
        if (!is_complete(days->climate->rules, days->calendar,
                         climate_daily(days->climate, (Quantity)element)->valid,
                         (Months){month, month + 1}, LENGTH_MONTH))
            return (Quantity)element;
    }
    return QUANTITY_COUNT;
}

/* Turns monthly amounts into totals of the last `length` months; NaN if one is incomplete. */
static void accumulate(const DaySelection *days, double *monthly)
{
    const Calendar *calendar = days->calendar;
    int length = days->index->length;
    for (int month = 0; month < calendar->month_count; month++) {
        if (drought_gap(days, month) != QUANTITY_COUNT)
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

/* Replaces the totals of one calendar month, from 0, by their standard values. Totals that are not
 * above `least` stay out of the fit, and are mixed in by their share. */
static void standardise(const DaySelection *days, Fit *fit, double least, int calendar_month,
                        double *totals)
{
    const Rules *rules = days->climate->rules;
    int month_count = days->calendar->month_count;
    Months fitted = rules->spi_on_base ? base_months(days->climate) : (Months){0, month_count};
    double sample[MOST_YEARS + 2];
    int count = 0, zeros = 0;
    for (int month = fitted.first + calendar_month; month < fitted.end; month += 12) {
        if (month < fitted.first + days->index->length - 1) /* it reaches back before those years */
            continue;
        if (totals[month] > least)
            sample[count++] = totals[month];
        else
            zeros += !isnan(totals[month]);
    }
    Distribution distribution;
    bool fits = count >= FEWEST_TOTALS && fit(l_moments(sample, count), &distribution);
    double dry = fits ? (double)zeros / (count + zeros) : 0;
    for (int month = calendar_month; month < month_count; month += 12) {
        if (!fits || isnan(totals[month]))
            totals[month] = NAN;
        else
            totals[month] = standard_value(
                totals[month] > least
                    ? dry + (1 - dry) * distribution.cumulative(&distribution, totals[month])
                    : dry);
    }
}

static void reduce_amounts(const DaySelection *days, double *monthly, Fit *fit, double least,
                           Grid grid)
{
    const Calendar *calendar = days->calendar;
    accumulate(days, monthly);
    for (int month = 0; month < 12; month++)
        standardise(days, fit, least, month, monthly);
    fold_sums(calendar, monthly, grid);
    FOR_EACH_CELL (calendar, period, year)
        *grid_cell(grid, calendar, period, year) /= PERIODS[period].month_count;
}

void standardised_precipitation(const DaySelection *days, Grid grid)
{
    reduce_amounts(days, monthly_sums(days->calendar, days->input, days->valid),
                   days->climate->rules->spi_gamma ? fit_gamma : fit_pearson3, 0, grid);
}

static double *monthly_means(Climate *climate, Quantity quantity)
{
    const Daily *daily = climate_daily(climate, quantity);
    double *means = monthly_sums(&climate->calendar, daily, daily->valid);
    for (int month = 0; month < climate->calendar.month_count; month++)
        means[month] = daily->valid[month]
                           ? means[month] / mask_count(daily->valid[month]) / daily->per_unit
                           : NAN;
    return means;
}

void standardised_water_balance(const DaySelection *days, Grid grid)
{
    const Calendar *calendar = days->calendar;
    double *balance = monthly_sums(calendar, days->input, days->valid);
    double *tx = monthly_means(days->climate, QUANTITY_TX),
           *tn = monthly_means(days->climate, QUANTITY_TN);
    for (int month = 0; month < calendar->month_count; month++) {
        int middle = (int)(30.4 * (month % 12 + 1) - 15); /* FAO-56, annex 2 */
        double rain = balance[month] / days->input->per_unit;
        balance[month] =
            rain - month_length(calendar, month) *
                       hargreaves_evaporation(tx[month], tn[month], rain,
                                              sun_on_day(days->climate->place.latitude, middle));
    }
    free(tx);
    free(tn);
    reduce_amounts(days, balance, fit_log_logistic, -INFINITY, grid);
}
