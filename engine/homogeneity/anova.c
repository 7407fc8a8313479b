/* Weighted least squares for the level of every segment of every member. Each month's climate is
 * eliminated, which leaves one equation a segment. */
#include "engine/homogeneity/network.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

typedef struct {
    size_t size;
    int firsts[MOST_MEMBERS]; /* each member's first unknown */
    double *matrix, *right;   /* the lower triangle */
} Equations;

/* Months in a row that have the same unknowns. */
typedef struct {
    int unknowns[MOST_MEMBERS]; /* -1 for a member without a value */
    double months, weight;
} Stretch;

static void add_stretch(Equations *equations, const Network *network, const Stretch *stretch)
{
    for (int i = 0; stretch->months > 0 && i < network->count; i++) {
        if (stretch->unknowns[i] < 0)
            continue;
        double *row = &equations->matrix[(size_t)stretch->unknowns[i] * equations->size],
               weight = stretch->months * network->members[i].weight;
        row[stretch->unknowns[i]] += weight;
        for (int j = 0; j <= i; j++) {
            if (stretch->unknowns[j] >= 0)
                row[stretch->unknowns[j]] -= weight * network->members[j].weight / stretch->weight;
        }
    }
}

/* For the changes to the levels. A trace of damping settles the level that all have in common. */
static Equations equations_of(const Network *network)
{
    Equations equations = {0};
    for (int i = 0; i < network->count; i++) {
        equations.firsts[i] = (int)equations.size;
        equations.size += (size_t)network->members[i].cuts.count + 1;
    }
    equations.matrix = NEW(double, equations.size *equations.size);
    equations.right = NEW(double, equations.size);
    Stretch stretch = {.months = 0};
    int segments[MOST_MEMBERS] = {0};
    for (int month = 0; month < network->length; month++) {
        Stretch now = {.months = 1, .weight = network->weights[month]};
        double climate = network->sums[month] / now.weight;
        for (int i = 0; i < network->count; i++) {
            const Member *member = &network->members[i];
            segments[i] += month == segment_end(&member->cuts, segments[i], network->length);
            now.unknowns[i] = isnan(member->values[month]) ? -1 : equations.firsts[i] + segments[i];
            if (now.unknowns[i] >= 0)
                equations.right[now.unknowns[i]] +=
                    member->weight * (member->values[month] - member->effects[month] - climate);
        }
        if (stretch.months > 0 &&
            memcmp(now.unknowns, stretch.unknowns, sizeof now.unknowns) == 0) {
            stretch.months++;
        } else {
            add_stretch(&equations, network, &stretch);
            stretch = now;
        }
    }
    add_stretch(&equations, network, &stretch);
    for (size_t i = 0; i < equations.size; i++)
        equations.matrix[i * equations.size + i] += 1e-4 * network->members[0].weight;
    return equations;
}

static void size_errors(const gsl_matrix *factor, const Member *station, double *errors)
{
    double *contrast = NEW(double, factor->size1);
    gsl_vector_view vector = gsl_vector_view_array(contrast, factor->size1);
    for (int i = 0; i < station->cuts.count; i++) {
        gsl_vector_set_zero(&vector.vector);
        contrast[i] = -1;
        contrast[i + 1] = 1;
        gsl_linalg_cholesky_svx(factor, &vector.vector);
        errors[i] = sqrt(station->noise * (contrast[i + 1] - contrast[i]));
    }
    free(contrast);
}

void network_solve_levels(Network *network, double *errors)
{
    Equations equations = equations_of(network);
    gsl_matrix_view matrix =
        gsl_matrix_view_array(equations.matrix, equations.size, equations.size);
    gsl_vector_view changes = gsl_vector_view_array(equations.right, equations.size);
    bool is_solved = !gsl_linalg_cholesky_decomp1(&matrix.matrix) &&
                     !gsl_linalg_cholesky_svx(&matrix.matrix, &changes.vector);
    for (int i = 0; is_solved && i < network->count; i++) {
        Member *member = &network->members[i];
        for (int segment = 0; segment <= member->cuts.count; segment++) {
            double change = equations.right[equations.firsts[i] + segment];
            int end = segment_end(&member->cuts, segment, network->length);
            member->segments[segment].level += change;
            for (int month = segment_start(&member->cuts, segment); month < end; month++)
                member->effects[month] += change;
        }
    }
    for (int i = 0; errors && i < network->members[0].cuts.count; i++)
        errors[i] = NAN;
    if (errors && is_solved)
        size_errors(&matrix.matrix, &network->members[0], errors);
    network_sum(network);
    free(equations.matrix);
    free(equations.right);
}
