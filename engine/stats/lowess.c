#include "engine/stats/lowess.h"

#include "engine/stats/robust.h"

#include <math.h>

enum { ROBUST_ITERATIONS = 3, WINDOW_YEARS = 30 };

typedef struct {
    const double *x, *y;
    int count, window;
    double *robustness, *weights;
} Fit;

/* (1 - u^power)^power, flat very near 0 and cut off very near 1. */
static double taper(double distance, double reach, int power)
{
    if (distance <= 0.001 * reach)
        return 1;
    if (distance > 0.999 * reach)
        return 0;
    double u = distance / reach;
    double rest = 1 - (power == 3 ? u * u * u : u * u);
    return power == 3 ? rest * rest * rest : rest * rest;
}

/* The weighted line through the window that starts at `left`, evaluated at point `at`. */
static double fit_point(const Fit *fit, int at, int left)
{
    const double *x = fit->x;
    int end = left + fit->window;
    double reach = fmax(x[at] - x[left], x[end - 1] - x[at]);
    double total = 0, mean_x = 0, mean_y = 0;
    for (int i = left; i < end; i++) {
        fit->weights[i] = taper(fabs(x[i] - x[at]), reach, 3) * fit->robustness[i];
        total += fit->weights[i];
        mean_x += fit->weights[i] * x[i];
        mean_y += fit->weights[i] * fit->y[i];
    }
    if (total <= 0)
        return fit->y[at];
    mean_x /= total;
    mean_y /= total;
    double variance = 0, covariance = 0;
    for (int i = left; i < end; i++) {
        variance += fit->weights[i] * (x[i] - mean_x) * (x[i] - mean_x) / total;
        covariance += fit->weights[i] * (x[i] - mean_x) * fit->y[i] / total;
    }
    bool has_spread = sqrt(variance) > 0.001 * (x[fit->count - 1] - x[0]);
    return has_spread ? mean_y + covariance / variance * (x[at] - mean_x) : mean_y;
}

static void fit_all(const Fit *fit, double delta, double *smooth)
{
    const double *x = fit->x;
    int left = 0;
    for (int at = 0, last = -1; last < fit->count - 1;) {
        while (left + fit->window < fit->count && x[at] - x[left] > x[left + fit->window] - x[at])
            left++;
        smooth[at] = fit_point(fit, at, left);
        for (int i = last + 1; i < at; i++)
            smooth[i] =
                smooth[last] + (smooth[at] - smooth[last]) * (x[i] - x[last]) / (x[at] - x[last]);
        last = at++;
        while (at + 1 < fit->count && x[at + 1] <= x[last] + delta)
            at++;
    }
}

/* False if most points are met exactly, which leaves no scale to judge the others by. */
static bool weigh_residuals(const Fit *fit, const double *smooth)
{
    double *residuals = fit->weights, mean = 0;
    for (int i = 0; i < fit->count; i++) {
        residuals[i] = fabs(fit->y[i] - smooth[i]);
        mean += residuals[i] / fit->count;
    }
    double reach = 6 * median(residuals, (size_t)fit->count);
    if (reach < 1e-7 * mean)
        return false;
    for (int i = 0; i < fit->count; i++)
        fit->robustness[i] = taper(residuals[i], reach, 2);
    return true;
}

void lowess(const double *x, const double *y, int count, double fraction, double delta,
            double *smooth)
{
    if (count == 1)
        smooth[0] = y[0];
    if (count < 2)
        return;
    int window = (int)(fraction * count + 1e-7);
    Fit fit = {x, y, count, CLAMP(window, 2, count), NEW(double, count), NEW(double, count)};
    for (int i = 0; i < count; i++)
        fit.robustness[i] = 1;
    fit_all(&fit, delta, smooth);
    for (int i = 0; i < ROBUST_ITERATIONS && weigh_residuals(&fit, smooth); i++)
        fit_all(&fit, delta, smooth);
    free(fit.robustness);
    free(fit.weights);
}

void yearly_smooth(Yearly yearly, double *smooth)
{
    for (int i = 0; i < year_count(yearly.years); i++)
        smooth[i] = NAN;
    Sample sample;
    sample_take(yearly, yearly_value_span(yearly), &sample);
    if (!sample_suffices(&sample))
        return;
    double fitted[MOST_YEARS] = {0};
    double fraction = fmin(1, (double)WINDOW_YEARS / year_count(sample.span));
    lowess(sample.years, sample.values, sample.count, fraction,
           0.01 * (sample.span.to - sample.span.from), fitted);
    for (int i = 0; i < sample.count; i++)
        smooth[(int)sample.years[i] - yearly.years.from] = fitted[i];
}
