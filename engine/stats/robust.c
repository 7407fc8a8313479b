#include "engine/stats/robust.h"

#include "storage/model/memory.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void sort_numbers(double *values, size_t count)
{
    gsl_sort(values, 1, count);
}

double median(const double *values, size_t count)
{
    double *scratch = copy_items(values, count, sizeof *values); /* GSL reorders its input */
    double middle = gsl_stats_median(scratch, 1, count);
    free(scratch);
    return middle;
}

Biweight biweight(const double *values, size_t count, double least_spread)
{
    const double censor = 7.5;
    double centre = median(values, count);
    double *distances = NEW(double, count);
    for (size_t i = 0; i < count; i++)
        distances[i] = fabs(values[i] - centre);
    double reach = censor * fmax(median(distances, count), least_spread);
    free(distances);

    double shift = 0, weights = 0, squares = 0, scale = 0;
    for (size_t i = 0; i < count; i++) {
        double offset = values[i] - centre, u2 = pow(offset / reach, 2);
        if (u2 >= 1)
            continue;
        double weight = (1 - u2) * (1 - u2);
        shift += offset * weight;
        weights += weight;
        squares += offset * offset * weight * weight;
        scale += (1 - u2) * (1 - 5 * u2);
    }
    return (Biweight){centre + shift / weights,
                      fmax(sqrt((double)count * squares) / fabs(scale), least_spread)};
}
