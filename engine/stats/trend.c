#include "engine/stats/trend.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { FEWEST_YEARS = 3, DECADE = 10 };

static const double UPPER_TAIL = 0.975;
static const double TIE = 1e-9;

/* n / (1 + 2 Σ (1 - k/n) ρ(k)). Over all lags, sample autocorrelations cancel, so the sum stops
 * before the first that is not positive. A missing year has a residual of 0. */
static double effective_count(const double *residuals, int years, int count, double squares)
{
    double inflation = 1;
    for (int lag = 1; lag < count; lag++) {
        double products = 0;
        for (int i = 0; i + lag < years; i++)
            products += residuals[i] * residuals[i + lag];
        if (products <= 0)
            break;
        inflation += 2 * (1 - (double)lag / count) * products / squares;
    }
    return fmax(count / inflation, FEWEST_YEARS);
}

static double two_sided(double t, double freedom)
{
    return isinf(t) ? 0 : 2 * gsl_cdf_tdist_Q(fabs(t), freedom);
}

static void fit_line(const Sample *sample, Trend *trend)
{
    int n = sample->count;
    trend->middle_year = gsl_stats_mean(sample->years, 1, (size_t)n);
    trend->middle_value = gsl_stats_mean(sample->values, 1, (size_t)n);
    double sxx = 0, sxy = 0, squares = 0, residuals[MOST_YEARS] = {0};
    for (int i = 0; i < n; i++) {
        sxx += pow(sample->years[i] - trend->middle_year, 2);
        sxy += (sample->years[i] - trend->middle_year) * (sample->values[i] - trend->middle_value);
    }
    trend->slope = DECADE * sxy / sxx;
    for (int i = 0; i < n; i++) {
        double residual = sample->values[i] - trend_line(trend, sample->years[i]);
        residuals[(int)(sample->years[i] - sample->years[0])] = residual;
        squares += residual * residual;
    }
    if (squares < TIE * TIE) { /* the values lie on the line */
        trend->low = trend->high = trend->slope;
        if (fabs(trend->slope) > TIE) {
            trend->effective_count = n;
            trend->p = trend->p_independent = 0;
        }
        return;
    }
    double standard_error = DECADE * sqrt(squares / (n - 2) / sxx);
    trend->p_independent = two_sided(trend->slope / standard_error, n - 2);
    trend->effective_count =
        effective_count(residuals, (int)(sample->years[n - 1] - sample->years[0]) + 1, n, squares);
    double freedom = trend->effective_count - 2;
    standard_error *= sqrt((n - 2) / freedom);
    trend->p = two_sided(trend->slope / standard_error, freedom);
    double margin = gsl_cdf_tdist_Pinv(UPPER_TAIL, freedom) * standard_error;
    trend->low = trend->slope - margin;
    trend->high = trend->slope + margin;
}

/* Var S = (n (n - 1) (2n + 5) - Σ t (t - 1) (2t + 5)) / 18, over the groups of t equal values. */
static double kendall_variance(const Sample *sample)
{
    double n = sample->count, variance = n * (n - 1) * (2 * n + 5);
    for (int i = 0; i < sample->count; i++) {
        double equal = 0;
        for (int j = 0; j < sample->count; j++)
            equal += fabs(sample->values[i] - sample->values[j]) <= TIE;
        variance -= (equal - 1) * (2 * equal + 5);
    }
    return variance / 18;
}

static double ranked(double *slopes, size_t count, double rank)
{
    return rank >= 1 && rank <= (double)count ? gsl_stats_select(slopes, 1, count, (size_t)rank - 1)
                                              : NAN;
}

static void fit_ranks(const Sample *sample, Trend *trend)
{
    double *slopes = NEW(double, sample->count *(sample->count - 1) / 2), score = 0;
    size_t pairs = 0, untied = 0;
    for (int i = 0; i < sample->count; i++) {
        for (int j = i + 1; j < sample->count; j++) {
            double rise = sample->values[j] - sample->values[i];
            int sign = (rise > TIE) - (rise < -TIE);
            slopes[pairs++] = sign ? DECADE * rise / (sample->years[j] - sample->years[i]) : 0;
            score += sign;
            untied += sign != 0;
        }
    }
    double deviation = untied ? sqrt(kendall_variance(sample)) : 0;
    double reach = gsl_cdf_ugaussian_Pinv(UPPER_TAIL) * deviation;
    trend->sen_slope = gsl_stats_median(slopes, 1, pairs);
    trend->sen_low = ranked(slopes, pairs, round(((double)pairs - reach) / 2));
    trend->sen_high = ranked(slopes, pairs, round(((double)pairs + reach) / 2) + 1);
    if (untied) {
        trend->kendall_tau = score / sqrt((double)pairs * (double)untied);
        trend->kendall_p = 2 * gsl_cdf_ugaussian_Q(fmax(fabs(score) - 1, 0) / deviation);
    }
    free(slopes);
}

Trend trend_of(Yearly yearly, YearSpan span)
{
    Sample sample;
    sample_take(yearly, span, &sample);
    Trend trend = {span, sample.count, NAN, NAN, NAN, NAN, NAN, NAN,
                   NAN,  NAN,          NAN, NAN, NAN, NAN, NAN};
    if (sample_suffices(&sample) && sample.count >= FEWEST_YEARS) {
        fit_line(&sample, &trend);
        fit_ranks(&sample, &trend);
    }
    return trend;
}
