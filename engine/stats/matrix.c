#include "engine/stats/matrix.h"
#include "storage/model/vectorised.h"

bool matrix_invert(Matrix *matrix)
{
    int size = matrix->size;
    matrix->determinant = 1;
    for (int k = 0; k < size; k++) {
        double *pivot_row = matrix->at[k], pivot = pivot_row[k];
        if (!(pivot > 0))
            return false;
        matrix->determinant *= pivot;
        pivot_row[k] = 1;
        for (int j = 0; j < size; j++)
            pivot_row[j] /= pivot;
        for (int i = 0; i < size; i++) {
            double *row = matrix->at[i], factor = row[k];
            if (i == k)
                continue;
            row[k] = 0;
            for (int j = 0; j < size; j++)
                row[j] -= factor * pivot_row[j];
        }
    }
    return true;
}

VECTORISED void regression_add(Regression *regression, const double *predictors, double response,
                               double weight)
{
    for (int i = 0; i < regression->normal.size; i++) {
        double weighted = weight * predictors[i];
        regression->right[i] += weighted * response;
        for (int j = 0; j <= i; j++)
            regression->normal.at[i][j] += weighted * predictors[j];
    }
    regression->count++;
}

static void solve_among(const Regression *regression, const bool *dropped, double *coefficients)
{
    const double ridge = 1e-6;
    int size = regression->normal.size;
    Matrix matrix = {.size = size};
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++)
            matrix.at[i][j] = matrix.at[j][i] =
                dropped[i] || dropped[j] ? 0 : regression->normal.at[i][j];
        matrix.at[i][i] = regression->normal.at[i][i] * (1 + ridge) + ridge;
    }
    bool is_solved = matrix_invert(&matrix);
    for (int i = 0; i < size; i++) {
        coefficients[i] = 0;
        for (int j = 0; is_solved && !dropped[i] && j < size; j++)
            coefficients[i] += matrix.at[i][j] * regression->right[j];
    }
}

void regression_solve(const Regression *regression, bool non_negative, double *coefficients)
{
    bool dropped[MOST_VARIABLES] = {false};
    for (bool again = true; again;) {
        solve_among(regression, dropped, coefficients);
        again = false;
        for (int i = 0; non_negative && i < regression->normal.size; i++) {
            again |= coefficients[i] < 0;
            dropped[i] |= coefficients[i] < 0;
        }
    }
}
