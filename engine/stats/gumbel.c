#include "engine/stats/gumbel.h"

#include "engine/stats/robust.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_roots.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

const int RETURN_PERIODS[RETURN_PERIOD_COUNT] = {2, 5, 10, 20, 50, 100};

enum { FEWEST_YEARS = 5 };

/* The mean of exp(-x / scale), and of x under those weights. The values start at 0. */
static double weigh(const Sample *sample, double scale, double *weighted_mean)
{
    double weights = 0, sum = 0;
    for (int i = 0; i < sample->count; i++) {
        double weight = exp(-sample->values[i] / scale);
        weights += weight;
        sum += weight * sample->values[i];
    }
    *weighted_mean = sum / weights;
    return weights / sample->count;
}

/* The likelihood is greatest where scale = mean - weighted mean. */
static double likelihood_slope(double scale, void *context)
{
    const Sample *sample = context;
    double weighted_mean;
    weigh(sample, scale, &weighted_mean);
    return scale + weighted_mean - gsl_stats_mean(sample->values, 1, (size_t)sample->count);
}

static double solve_scale(Sample *sample)
{
    double mean = gsl_stats_mean(sample->values, 1, (size_t)sample->count);
    gsl_function function = {likelihood_slope, sample};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        out_of_memory();
    gsl_root_fsolver_set(solver, &function, mean * 1e-6, mean * 2);
    for (int i = 0; i < 200 && gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) >
                                   mean * 1e-13;
         i++)
        gsl_root_fsolver_iterate(solver);
    double scale = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return scale;
}

/* A² = -n - Σ (2i - 1) (ln F(x_i) + ln(1 - F(x_n+1-i))) / n, on rising values. */
static double anderson_darling(const Sample *sample, double location, double scale)
{
    int n = sample->count;
    double sum = 0;
    for (int i = 0; i < n; i++) {
        double lower = exp(-(sample->values[i] - location) / scale),
               upper = exp(-(sample->values[n - 1 - i] - location) / scale);
        sum += (2 * i + 1) * (log(-expm1(-upper)) - lower);
    }
    return (-n - sum / n) * (1 + 0.2 / sqrt(n));
}

Gumbel gumbel_fit(Yearly yearly, YearSpan span, Tail tail)
{
    Sample sample;
    sample_take(yearly, span, &sample);
    Gumbel fit = {span, tail, sample.count, NAN, NAN, NAN};
    if (!sample_suffices(&sample) || sample.count < FEWEST_YEARS)
        return fit;
    for (int i = 0; i < sample.count; i++)
        sample.values[i] *= tail;
    sort_numbers(sample.values, (size_t)sample.count);
    double least = sample.values[0], unused;
    for (int i = 0; i < sample.count; i++)
        sample.values[i] -= least;
    if (sample.values[sample.count - 1] < 1e-9)
        return fit;
    fit.scale = solve_scale(&sample);
    double location = -fit.scale * log(weigh(&sample, fit.scale, &unused));
    fit.anderson_darling = anderson_darling(&sample, location, fit.scale);
    fit.location = tail * (location + least);
    return fit;
}

/* The variance of a large sample: scale² (1 + 6 (y + 1 - γ)² / π²) / n, at the reduced variate y.
 */
ReturnValue gumbel_return_value(const Gumbel *fit, double years)
{
    double reduced = -log(-log1p(-1 / years));
    double value = fit->location + fit->tail * fit->scale * reduced;
    double variance = (1 + 6 * pow((reduced + 1 - M_EULER) / M_PI, 2)) / fit->count;
    double margin = gsl_cdf_ugaussian_Pinv(0.975) * fit->scale * sqrt(variance);
    return (ReturnValue){value, value - margin, value + margin};
}

double gumbel_rejection_level(const Gumbel *fit)
{
    static const struct {
        double level, critical;
    } POINTS[] = {{1, 1.038}, {2.5, 0.877}, {5, 0.757}, {10, 0.637}, {25, 0.474}};
    for (size_t i = 0; i < COUNT_OF(POINTS); i++) {
        if (fit->anderson_darling > POINTS[i].critical)
            return POINTS[i].level;
    }
    return NAN;
}

bool gumbel_fits(const Gumbel *fit)
{
    return !isnan(fit->scale) && !(gumbel_rejection_level(fit) <= 5);
}

double plotting_period(int rank, int count)
{
    return (count + 0.12) / (rank - 0.44);
}
