#include "engine/homogeneity/homogeneity.h"
#include "engine/homogeneity/tests.h"
#include "engine/stats/gumbel.h"
#include "engine/stats/lowess.h"
#include "engine/stats/trend.h"
#include "tests/support/harness.h"

#include <gsl/gsl_randist.h>

static Yearly yearly(const double *values, int count)
{
    return (Yearly){{2001, 2000 + count}, values};
}

/* 1 2 3 7 8 9 has mean 5 and variance 11.6; its partial sums fall to -9 after the third. */
TEST(the_four_homogeneity_tests_by_hand)
{
    const double values[] = {1, 2, 3, 7, 8, 9};
    double curve[6];
    assert_same(snht_test(values, 6, curve).statistic, 6 * 9 / 11.6);
    assert_int_equal(snht_test(values, 6, curve).position, 2);
    assert_same(buishand_test(values, 6, curve).statistic, 9 / sqrt(11.6 * 6));
    assert_same(pettitt_test(values, 6, curve).statistic, 9);
    assert_same(von_neumann_test(values, 6, curve).statistic, 20.0 / 58);
    assert_same(pettitt_test((const double[]){1, 1, 1, 2}, 4, curve).statistic, 3);
}

TEST(critical_values_are_interpolated_in_the_tables)
{
    assert_same(critical_value(TEST_VON_NEUMANN, 20, LEVEL_1_PERCENT), 1.04);
    assert_same(critical_value(TEST_VON_NEUMANN, 60, LEVEL_1_PERCENT), (1.36 + 1.45) / 2);
    assert_same(critical_value(TEST_PETTITT, 225, LEVEL_1_PERCENT), (2379 + 3324) / 2.0);
    assert_same(critical_value(TEST_SNHT, 150, LEVEL_5_PERCENT), 9.5);
}

TEST(a_shift_is_suspect_noise_is_useful_and_too_little_is_missing)
{
    double values[60];
    Homogeneity *result = keep(NEW(Homogeneity, 1));
    int useful = 0;
    for (int trial = 0; trial < 200; trial++) {
        for (int i = 0; i < 60; i++)
            values[i] = gaussian();
        homogeneity_test(yearly(values, 60), (YearSpan){2001, 2060}, result);
        useful += result->class == CLASS_USEFUL;
    }
    assert_in_range(useful, 194, 200);
    for (int i = 25; i < 60; i++)
        values[i] += 8;
    homogeneity_test(yearly(values, 60), (YearSpan){2001, 2060}, result);
    assert_int_equal(result->class, CLASS_SUSPECT);
    assert_int_equal(result->tests[TEST_SNHT].year, 2025);
    homogeneity_test(yearly(values, 60), (YearSpan){2001, 2076}, result);
    assert_int_equal(result->class, CLASS_MISSING);
    homogeneity_test(yearly(values, 60), (YearSpan){2016, 2034}, result);
    assert_int_equal(result->class, CLASS_MISSING);
    const HomogeneityClass classes[VARIABLE_COUNT] = {
        [VARIABLE_VDTR] = CLASS_DOUBTFUL, [VARIABLE_RR1] = CLASS_SUSPECT};
    assert_int_equal(combined_class(classes, TEMPERATURES), CLASS_DOUBTFUL);
}

/* For 1 3 2 5 4: Sxx = 10, Sxy = 8, and the squared residuals sum to 3.6, so t = 0.8 / √0.12. Of
 * the ten pairs eight rise, and the two middle slopes are 0.75 and 1. */
TEST(a_trend_by_hand)
{
    Trend trend = trend_of(yearly((const double[]){1, 3, 2, 5, 4}, 5), (YearSpan){2001, 2005});
    assert_same(trend.slope, 8);
    assert_near(trend.p_independent, 0.10409, 1e-5);
    assert_same(trend.effective_count, 5); /* the residuals alternate */
    assert_near(trend.high - trend.slope, 3.18245 * sqrt(12), 1e-4);
    assert_same(trend.sen_slope, 8.75);
    assert_same(trend.kendall_tau, 0.6);
    assert_near(trend.kendall_p, erfc(5 / sqrt(50.0 / 3) / M_SQRT2), 1e-9);
}

TEST(a_trend_needs_four_fifths_of_its_years_and_copes_with_constants)
{
    const double values[] = {2, 2, NAN, 2, 2};
    Trend flat = trend_of(yearly(values, 5), (YearSpan){2001, 2005});
    assert_same(flat.slope, 0);
    assert_same(flat.p, NAN);
    assert_same(trend_of(yearly(values, 5), (YearSpan){2001, 2006}).slope, NAN);
    assert_same(yearly_normal(yearly(values, 5), (YearSpan){2001, 2005}), 2);
    assert_same(yearly_normal(yearly(values, 5), (YearSpan){2000, 2005}), NAN);
}

TEST(p_rejects_far_closer_to_five_percent_than_the_plain_test_under_autocorrelation)
{
    enum { TRIALS = 2000, YEARS = 100 };
    double values[YEARS], plain = 0, corrected = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int i = 0; i < YEARS; i++)
            values[i] = i ? 0.5 * values[i - 1] + sqrt(0.75) * gaussian() : gaussian();
        Trend trend = trend_of(yearly(values, YEARS), (YearSpan){2001, 2000 + YEARS});
        plain += 100.0 * (trend.p_independent < 0.05) / TRIALS;
        corrected += 100.0 * (trend.p < 0.05) / TRIALS;
    }
    printf("p rejects %.1f%%, p_independent %.1f%%\n", corrected, plain);
    assert_true(plain > 20);
    assert_true(fabs(corrected - 5) < (plain - 5) / 4);
}

TEST(lowess_keeps_a_line_and_resists_a_wild_year)
{
    double values[60], smooth[60];
    for (int i = 0; i < 60; i++)
        values[i] = 0.1 * i + (i % 2 ? 0.05 : -0.05);
    values[30] = 50;
    values[10] = NAN;
    yearly_smooth(yearly(values, 60), smooth);
    for (int i = 0; i < 60; i++)
        assert_near(smooth[i], i == 10 ? NAN : 0.1 * i, 0.03);
}

static double log_likelihood(const double *values, int count, double location, double scale)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += log(gsl_ran_gumbel1_pdf(values[i] - location, 1 / scale, 1));
    return sum;
}

TEST(gumbel_fits_have_the_greatest_likelihood_and_mirror_for_minima)
{
    double values[20], negated[20];
    for (int i = 0; i < 20; i++) {
        values[i] = 30 - 4 * log(-log(uniform()));
        negated[i] = -values[i];
    }
    Gumbel fit = gumbel_fit(yearly(values, 20), (YearSpan){2001, 2020}, TAIL_HIGH),
           low = gumbel_fit(yearly(negated, 20), (YearSpan){2001, 2020}, TAIL_LOW);
    for (int turn = 0; turn < 8; turn++)
        assert_true(log_likelihood(values, 20, fit.location, fit.scale) >
                    log_likelihood(values, 20, fit.location + 0.001 * cos(turn),
                                   fit.scale + 0.001 * sin(turn)));
    assert_near(gumbel_return_value(&fit, 50).value, fit.location + 3.90194 * fit.scale, 1e-4);
    assert_near(gumbel_return_value(&low, 50).value, -gumbel_return_value(&fit, 50).value, 1e-9);
}

TEST(gumbel_intervals_and_verdicts_hold_their_levels)
{
    enum { TRIALS = 2000, YEARS = 50 };
    double values[YEARS];
    int covered = 0, rejected = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int i = 0; i < YEARS; i++)
            values[i] = -log(-log(uniform()));
        Gumbel fit = gumbel_fit(yearly(values, YEARS), (YearSpan){2001, 2000 + YEARS}, TAIL_HIGH);
        ReturnValue level = gumbel_return_value(&fit, 20);
        covered += level.low < 2.9702 && level.high > 2.9702;
        rejected += !gumbel_fits(&fit);
    }
    assert_near(100.0 * covered / TRIALS, 95, 2.5);
    assert_near(100.0 * rejected / TRIALS, 5, 1.5);
}
