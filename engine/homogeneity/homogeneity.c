#include "engine/homogeneity/homogeneity.h"

#include "engine/homogeneity/tests.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

const TestVariableInfo TEST_VARIABLES[VARIABLE_COUNT] = {
    [VARIABLE_DTR] = {"DTR", TEMPERATURES},
    [VARIABLE_VDTR] = {"vDTR", TEMPERATURES},
    [VARIABLE_RR1] = {"RR1", ELEMENT_BIT(ELEMENT_RR)},
    [VARIABLE_SD1] = {"SD1", ELEMENT_BIT(ELEMENT_SD)},
    [VARIABLE_PP] = {"PP", ELEMENT_BIT(ELEMENT_PP)},
    [VARIABLE_SS] = {"SS", ELEMENT_BIT(ELEMENT_SS)},
    [VARIABLE_RH] = {"RH", ELEMENT_BIT(ELEMENT_HU)},
    [VARIABLE_CC] = {"CC", ELEMENT_BIT(ELEMENT_CC)},
};

enum { TABLE_SIZES = 12 };

/* Up to 100 from the ATBD's tables 1 to 4; beyond, from simulation. */
static const int SIZES[TABLE_SIZES] = {20, 30, 40, 50, 70, 100, 125, 150, 175, 200, 250, 300};

static const struct {
    const char *name;
    BreakTest (*run)(const double *values, int count, double *curve);
    bool rejects_below;
    double growth; /* past the table, the critical value goes with n to this power */
    double critical[2][TABLE_SIZES];
} TESTS[TEST_COUNT] = {
    [TEST_SNHT] = {"SNHT",
                   snht_test,
                   false,
                   0,
                   {{9.56, 10.45, 11.01, 11.38, 11.89, 12.32, 12.5, 12.7, 12.8, 12.9, 13.2, 13.3},
                    {6.95, 7.65, 8.10, 8.45, 8.80, 9.15, 9.4, 9.5, 9.6, 9.75, 9.9, 10.0}}},
    [TEST_BUISHAND] = {"Buishand",
                       buishand_test,
                       false,
                       0,
                       {{1.60, 1.70, 1.74, 1.78, 1.81, 1.86, 1.87, 1.88, 1.89, 1.90, 1.91, 1.92},
                        {1.43, 1.50, 1.53, 1.55, 1.59, 1.62, 1.63, 1.64, 1.65, 1.66, 1.66, 1.67}}},
    [TEST_PETTITT] = {"Pettitt",
                      pettitt_test,
                      false,
                      1.5,
                      {{71, 133, 208, 293, 488, 841, 1175, 1545, 1947, 2379, 3324, 4370},
                       {57, 107, 167, 235, 393, 677, 946, 1244, 1567, 1915, 2676, 3518}}},
    [TEST_VON_NEUMANN] = {"Von Neumann",
                          von_neumann_test,
                          true,
                          0,
                          {{1.04, 1.20, 1.29, 1.36, 1.45, 1.54, 1.59, 1.62, 1.65, 1.67, 1.71, 1.73},
                           {1.30, 1.42, 1.49, 1.54, 1.61, 1.67, 1.71, 1.73, 1.75, 1.77, 1.79,
                            1.81}}},
};

const char *test_name(HomogeneityTest test)
{
    return TESTS[test].name;
}

double critical_value(HomogeneityTest test, int count, Significance level)
{
    const double *table = TESTS[test].critical[level];
    for (int i = 1; i < TABLE_SIZES; i++) {
        if (count < SIZES[i])
            return table[i - 1] +
                   (table[i] - table[i - 1]) * (count - SIZES[i - 1]) / (SIZES[i] - SIZES[i - 1]);
    }
    return table[TABLE_SIZES - 1] * pow((double)count / SIZES[TABLE_SIZES - 1], TESTS[test].growth);
}

static bool can_be_tested(const Sample *sample)
{
    return sample->count >= FEWEST_TESTED_YEARS && sample_suffices(sample) &&
           gsl_stats_sd(sample->values, 1, (size_t)sample->count) > 1e-9;
}

void homogeneity_test(Yearly yearly, YearSpan span, Homogeneity *result)
{
    const Sample *sample = &result->sample;
    sample_take(yearly, span, &result->sample);
    bool tested = can_be_tested(sample);
    result->rejections = 0;
    for (HomogeneityTest test = 0; test < TEST_COUNT; test++) {
        TestOutcome *outcome = &result->tests[test];
        BreakTest found = tested ? TESTS[test].run(sample->values, sample->count, outcome->curve)
                                 : (BreakTest){NAN, -1};
        outcome->statistic = found.statistic;
        outcome->critical = tested ? critical_value(test, sample->count, LEVEL_1_PERCENT) : NAN;
        outcome->rejects = TESTS[test].rejects_below ? found.statistic < outcome->critical
                                                     : found.statistic > outcome->critical;
        outcome->year = found.position < 0 ? 0 : (int)sample->years[found.position];
        result->rejections += outcome->rejects;
    }
    static const HomogeneityClass BY_REJECTIONS[TEST_COUNT + 1] = {
        CLASS_USEFUL, CLASS_USEFUL, CLASS_DOUBTFUL, CLASS_SUSPECT, CLASS_SUSPECT};
    result->class = tested ? BY_REJECTIONS[result->rejections] : CLASS_MISSING;
}

HomogeneityClass combined_class(const HomogeneityClass classes[VARIABLE_COUNT], ElementSet elements)
{
    int worst = -1;
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++) {
        if (TEST_VARIABLES[variable].stands_for & elements)
            worst = MAX(worst, (int)classes[variable]);
    }
    return worst < 0 ? CLASS_MISSING : (HomogeneityClass)worst;
}
