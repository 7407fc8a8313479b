/* The four homogeneity tests of ATBD 8.1, on `count` yearly values without gaps that are not all
 * equal. `curve` receives the running statistic after each value. */
#ifndef ENGINE_HOMOGENEITY_TESTS_H
#define ENGINE_HOMOGENEITY_TESTS_H

typedef struct {
    double statistic;
    int position; /* the last value before the shift, the first on a tie; -1 if none is located */
} BreakTest;

/* T(k) = k z1² + (n - k) z2², with z the standardised means before and after k. */
BreakTest snht_test(const double *values, int count, double *curve);
/* R / √n. The curve is the partial sums, over s √n. */
BreakTest buishand_test(const double *values, int count, double *curve);
/* X(k) = 2 Σ rank - k (n + 1). Values within 1e-9 share their mean rank. */
BreakTest pettitt_test(const double *values, int count, double *curve);
/* The curve is the ratio's running sum. */
BreakTest von_neumann_test(const double *values, int count, double *curve);

#endif
