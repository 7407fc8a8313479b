/* Small symmetric systems, in place and without allocation, for fits that run thousands of times.
 */
#ifndef ENGINE_STATS_MATRIX_H
#define ENGINE_STATS_MATRIX_H

#include <stdbool.h>

enum { MOST_VARIABLES = 24 };

typedef struct {
    int size;
    double at[MOST_VARIABLES][MOST_VARIABLES];
    double determinant; /* before it was inverted */
} Matrix;

/* False, with the matrix spoilt, unless it is positive definite. */
bool matrix_invert(Matrix *matrix);

/* Least squares by the normal equations. Start from {.normal.size = predictors}. */
typedef struct {
    Matrix normal;
    double right[MOST_VARIABLES];
    int count;
} Regression;

void regression_add(Regression *regression, const double *predictors, double response,
                    double weight);
/* A predictor that is always 0 gets 0, and so does, if `non_negative`, one that would be negative.
 */
void regression_solve(const Regression *regression, bool non_negative, double *coefficients);

#endif
