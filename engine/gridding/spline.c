#include "engine/gridding/spline.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

enum { TREND_LEVEL, TREND_EAST, TREND_NORTH, TREND_HEIGHT };

static double kernel(const Site *a, const Site *b)
{
    double x = a->x - b->x, y = a->y - b->y, z = a->z - b->z, height = (a->height - b->height) / 10;
    return -sqrt(x * x + y * y + z * z + height * height);
}

static double dot(const double *a, const double *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* In km on the plane that touches the Earth at the first site, or in units of 30 m of height. */
static double coordinate(const Spline *spline, int kind, const Site *site)
{
    const Site *origin = spline->sites;
    double turn = atan2(origin->y, origin->x), rise = atan2(origin->z, hypot(origin->x, origin->y));
    if (kind == TREND_EAST)
        return site->y * cos(turn) - site->x * sin(turn);
    if (kind == TREND_NORTH)
        return site->z * cos(rise) - (site->x * cos(turn) + site->y * sin(turn)) * sin(rise);
    return kind == TREND_HEIGHT ? site->height / 30 : 1;
}

/* Takes the trends out of the values. `parts`, if given, receives how much of each there was. */
static void remove_trends(const Spline *spline, double *values, double *parts)
{
    for (int k = 0; k < spline->trend_count; k++) {
        double part = dot(spline->trends[k].column, values, spline->count);
        for (int i = 0; i < spline->count; i++)
            values[i] -= part * spline->trends[k].column[i];
        if (parts)
            parts[k] = part;
    }
}

/* A slope needs sites that spread over a unit in its direction. */
static void add_trend(Spline *spline, int kind)
{
    int own = spline->trend_count;
    double *column = spline->trends[own].column, low = INFINITY, high = -INFINITY;
    for (int i = 0; i < spline->count; i++) {
        column[i] = coordinate(spline, kind, &spline->sites[i]);
        low = fmin(low, column[i]);
        high = fmax(high, column[i]);
    }
    remove_trends(spline, column, spline->trends[own].parts);
    double length = sqrt(dot(column, column, spline->count));
    if (length < 0.99 * sqrt(spline->count))
        return;
    for (int i = 0; i < spline->count; i++)
        column[i] /= length;
    spline->trends[own].kind = kind;
    spline->trends[own].low = low;
    spline->trends[own].high = high;
    spline->trends[own].parts[own] = length;
    spline->trend_count++;
}

static void factorise(Spline *spline)
{
    size_t count = (size_t)spline->count;
    double *matrix = NEW(double, count *count), scales[MOST_NEAREST];
    for (size_t i = 0; i < count * count; i++)
        matrix[i] = kernel(&spline->sites[i / count], &spline->sites[i % count]);
    gsl_matrix_view whole = gsl_matrix_view_array(matrix, count, count),
                    rotation = gsl_matrix_view_array(spline->rotation, count, count);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < count; i++)
            remove_trends(spline, matrix + i * count, NULL);
        gsl_matrix_transpose(&whole.matrix);
    }
    gsl_vector_view tau = gsl_vector_view_array(scales, count - 1),
                    diagonal = gsl_vector_view_array(spline->diagonal, count),
                    beside = gsl_vector_view_array(spline->beside, count - 1);
    gsl_linalg_symmtd_decomp(&whole.matrix, &tau.vector);
    gsl_linalg_symmtd_unpack(&whole.matrix, &tau.vector, &rotation.matrix, &diagonal.vector,
                             &beside.vector);
    free(matrix);
}

void spline_prepare(Spline *spline, const Sites *sites, const Nearest *chosen, double spacing)
{
    /* The kernel can follow a slope across the land, and does so more steadily with few sites. */
    static const int FEWEST[MOST_TRENDS] = {1, 20, 20, 8};
    *spline = (Spline){.count = chosen->count,
                       .spacing = spacing,
                       .rotation = NEW(double, chosen->count * chosen->count)};
    for (int i = 0; i < chosen->count; i++)
        spline->sites[i] = sites->items[chosen->places[i]];
    for (int kind = 0; kind < MOST_TRENDS; kind++) {
        if (spline->count >= FEWEST[kind])
            add_trend(spline, kind);
    }
    if (spline->count > 1)
        factorise(spline);
}

/* Solves the tridiagonal system, and returns the score. The trace of the inverse is the derivative
 * of the logarithm of the determinant, which the pivots give. */
static double solve(const Spline *spline, double smoothing, const double *right, double *solution)
{
    int count = spline->count;
    double pivots[MOST_NEAREST] = {0}, slope = 0, trace = 0;
    for (int i = 0; i < count; i++) {
        double factor = i ? spline->beside[i - 1] / pivots[i - 1] : 0;
        pivots[i] = spline->diagonal[i] + smoothing - (i ? factor * spline->beside[i - 1] : 0);
        solution[i] = right[i] - (i ? factor * solution[i - 1] : 0);
        slope = 1 + factor * factor * slope;
        trace += slope / pivots[i];
    }
    for (int i = count - 1; i >= 0; i--)
        solution[i] =
            (solution[i] - (i + 1 < count ? spline->beside[i] * solution[i + 1] : 0)) / pivots[i];
    trace -= spline->trend_count / smoothing;
    return count * dot(solution, solution, count) / (trace * trace);
}

/* The score's minimum is flat and wanders from month to month, so the solutions for all smoothings
 * are mixed by how well each scores. */
static void solve_mixed(Spline *spline, const double *right, double *mixed)
{
    enum { SMOOTHINGS = 21 };
    const double least = 1e-12;
    double solutions[SMOOTHINGS][MOST_NEAREST], scores[SMOOTHINGS], total = 0;
    spline->variance = INFINITY;
    for (int step = 0; step < SMOOTHINGS; step++) {
        scores[step] =
            solve(spline, spline->spacing * pow(10, step / 4.0 - 2), right, solutions[step]) +
            least;
        spline->variance = fmin(spline->variance, scores[step]);
    }
    for (int step = 0; step < SMOOTHINGS; step++) {
        double weight =
            pow(spline->variance / scores[step], (spline->count - spline->trend_count) / 2.0);
        total += weight;
        for (int i = 0; total > 0 && i < spline->count; i++)
            mixed[i] += (solutions[step][i] - mixed[i]) * weight / total;
    }
}

void spline_fit(Spline *spline, const double *values)
{
    int count = spline->count;
    double rest[MOST_NEAREST] = {0}, turned[MOST_NEAREST] = {0}, solution[MOST_NEAREST] = {0};
    memcpy(rest, values, (size_t)count * sizeof(double));
    remove_trends(spline, rest, NULL);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++)
            turned[j] += spline->rotation[i * count + j] * rest[i];
    }
    if (count > 1)
        solve_mixed(spline, turned, solution);
    for (int i = 0; i < count; i++)
        spline->weights[i] = dot(spline->rotation + (ptrdiff_t)i * count, solution, count);
    for (int i = 0; i < count; i++) {
        rest[i] = values[i];
        for (int j = 0; j < count; j++)
            rest[i] -= spline->weights[j] * kernel(&spline->sites[i], &spline->sites[j]);
    }
    remove_trends(spline, rest, spline->slopes);
}

double spline_at(const Spline *spline, const Site *site)
{
    double columns[MOST_TRENDS] = {0}, value = 0;
    for (int k = 0; k < spline->trend_count; k++) {
        double place = coordinate(spline, spline->trends[k].kind, site);
        place = CLAMP(place, spline->trends[k].low, spline->trends[k].high);
        columns[k] =
            (place - dot(spline->trends[k].parts, columns, k)) / spline->trends[k].parts[k];
        value += spline->slopes[k] * columns[k];
    }
    for (int i = 0; i < spline->count; i++)
        value += spline->weights[i] * kernel(site, &spline->sites[i]);
    return value;
}

void spline_free(Spline *spline)
{
    free(spline->rotation);
}
