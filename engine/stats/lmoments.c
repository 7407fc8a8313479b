#include "engine/stats/lmoments.h"

#include "engine/stats/robust.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

LMoments l_moments(double *values, int count)
{
    sort_numbers(values, (size_t)count);
    double b0 = 0, b1 = 0, b2 = 0, n = count; /* probability-weighted moments */
    for (int i = 0; i < count; i++) {
        b0 += values[i] / n;
        b1 += values[i] * i / (n * (n - 1));
        b2 += values[i] * i * (i - 1) / (n * (n - 1) * (n - 2));
    }
    double scale = values[0] == values[count - 1] ? 0 : 2 * b1 - b0;
    return (LMoments){b0, scale, scale > 0 ? (6 * b2 - 6 * b1 + b0) / scale : 0};
}

static double normal_cumulative(const Distribution *distribution, double value)
{
    return gsl_cdf_ugaussian_P((value - distribution->location) / distribution->scale);
}

/* The power series of Abramowitz and Stegun 6.5.29. GSL takes four times as long, as it works out
 * the gamma function and error bounds for each value. */
static double gamma_series(const Distribution *distribution, double x)
{
    double sum = 1, term = 1, shape = distribution->shape;
    for (int n = 1; term > sum * DBL_EPSILON; n += 2) {
        double first = shape + n, step = x / (first * (first + 1));
        sum += term * (step * (first + 1 + x));
        term *= step * x;
    }
    return sum * exp(shape * log(x) - x - distribution->log_gamma);
}

static double lower_gamma(const Distribution *distribution, double x)
{
    /* GSL's series stop converging for very large shapes, where Wilson and Hilferty's cube root
     * is right to seven decimals. */
    const double small_shape = 1e3, large_shape = 1e5;
    double shape = distribution->shape;
    if (shape < small_shape && x > 0 && x < shape + 6 * sqrt(shape) + 6)
        return gamma_series(distribution, x);
    return shape < large_shape
               ? gsl_sf_gamma_inc_P(shape, x)
               : gsl_cdf_ugaussian_P((cbrt(x / shape) - 1 + 1 / (9 * shape)) * sqrt(9 * shape));
}

/* A negative scale mirrors the distribution. */
static double gamma_cumulative(const Distribution *distribution, double value)
{
    double lower =
        lower_gamma(distribution, fmax((value - distribution->location) / distribution->scale, 0));
    return distribution->scale > 0 ? lower : 1 - lower;
}

static Distribution gamma_distribution(double location, double scale, double shape)
{
    return (Distribution){gamma_cumulative, location, scale, shape, gsl_sf_lngamma(shape + 1)};
}

/* Hosking's generalised logistic. Beyond its bound, it is 0 or 1. */
static double logistic_cumulative(const Distribution *distribution, double value)
{
    double reduced = (value - distribution->location) / distribution->scale,
           shape = distribution->shape;
    if (shape * reduced >= 1)
        return shape > 0;
    return 1 / (1 + exp(shape == 0 ? -reduced : log1p(-shape * reduced) / shape));
}

bool fit_log_logistic(LMoments moments, Distribution *distribution)
{
    double shape = fabs(moments.skewness) <= 1e-6 ? 0 : -moments.skewness;
    if (!(moments.scale > 0 && fabs(shape) < 1 - 1e-9))
        return false;
    double ratio = shape == 0 ? 1 : shape * M_PI / sin(shape * M_PI), scale = moments.scale / ratio;
    *distribution = (Distribution){logistic_cumulative,
                                   moments.mean - (shape == 0 ? 0 : scale * (1 - ratio) / shape),
                                   scale, shape, 0};
    return true;
}

bool fit_gamma(LMoments moments, Distribution *distribution)
{
    double variation = moments.scale / moments.mean;
    if (!(variation > 0 && variation < 1))
        return false;
    double z = variation < 0.5 ? M_PI * variation * variation : 1 - variation;
    double shape = variation < 0.5 ? (1 - 0.3080 * z) / (z * (1 + z * (-0.05812 + z * 0.01765)))
                                   : z * (0.7213 - 0.5947 * z) / (1 + z * (-2.1817 + z * 1.2113));
    *distribution = gamma_distribution(0, moments.mean / shape, shape);
    return true;
}

bool fit_pearson3(LMoments moments, Distribution *distribution)
{
    double skew = fabs(moments.skewness);
    if (!(moments.scale > 0 && skew < 1 - 1e-9))
        return false;
    if (skew <= 1e-6) {
        *distribution =
            (Distribution){normal_cumulative, moments.mean, moments.scale * sqrt(M_PI), 0, 0};
        return true;
    }
    double z = skew < 1.0 / 3 ? 3 * M_PI * skew * skew : 1 - skew;
    double shape = skew < 1.0 / 3 ? (1 + 0.2906 * z) / (z * (1 + z * (0.1882 + z * 0.0442)))
                                  : z * (0.36067 + z * (-0.59567 + z * 0.25361)) /
                                        (1 + z * (-2.78861 + z * (2.56096 - z * 0.77045)));
    double scale = copysign(moments.scale * sqrt(M_PI) / gsl_sf_poch(shape, 0.5), moments.skewness);
    *distribution = gamma_distribution(moments.mean - shape * scale, scale, shape);
    return true;
}
