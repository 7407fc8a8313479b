#include "engine/homogeneity/tests.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stddef.h>

static const double TIE = 1e-9;

static BreakTest peak_of(const double *curve, int count)
{
    BreakTest peak = {fabs(curve[0]), 0};
    for (int k = 1; k < count; k++) {
        if (fabs(curve[k]) > peak.statistic + TIE)
            peak = (BreakTest){fabs(curve[k]), k};
    }
    return peak;
}

static void standardised_partial_sums(const double *values, int count, double *sums)
{
    double mean = gsl_stats_mean(values, 1, (size_t)count);
    double deviation = gsl_stats_sd_m(values, 1, (size_t)count, mean);
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += (values[i] - mean) / deviation;
        sums[i] = sum;
    }
}

BreakTest snht_test(const double *values, int count, double *curve)
{
    standardised_partial_sums(values, count, curve);
    for (int k = 1; k < count; k++) /* the two parts' sums cancel, so one of them is enough */
        curve[k - 1] = curve[k - 1] * curve[k - 1] * (1.0 / k + 1.0 / (count - k));
    curve[count - 1] = NAN;
    return peak_of(curve, count - 1);
}

BreakTest buishand_test(const double *values, int count, double *curve)
{
    standardised_partial_sums(values, count, curve);
    double highest = 0, lowest = 0;
    for (int i = 0; i < count; i++) {
        curve[i] /= sqrt(count);
        highest = fmax(highest, curve[i]);
        lowest = fmin(lowest, curve[i]);
    }
    return (BreakTest){highest - lowest, peak_of(curve, count).position};
}

BreakTest pettitt_test(const double *values, int count, double *curve)
{
    int sum = 0; /* twice a mid-rank, less n + 1, is the values below less the values above */
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++)
            sum += (values[i] > values[j] + TIE) - (values[j] > values[i] + TIE);
        curve[i] = sum;
    }
    return peak_of(curve, count);
}

BreakTest von_neumann_test(const double *values, int count, double *curve)
{
    double squares = gsl_stats_tss(values, 1, (size_t)count);
    curve[0] = 0;
    for (int i = 1; i < count; i++)
        curve[i] = curve[i - 1] + pow(values[i] - values[i - 1], 2) / squares;
    return (BreakTest){curve[count - 1], -1};
}
