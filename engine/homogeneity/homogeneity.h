/* The ATBD's verdict on a yearly series: four tests, condensed into a class. */
#ifndef ENGINE_HOMOGENEITY_HOMOGENEITY_H
#define ENGINE_HOMOGENEITY_HOMOGENEITY_H

#include "engine/stats/yearly.h"
#include "storage/model/review.h"

typedef enum {
    TEST_SNHT,
    TEST_BUISHAND,
    TEST_PETTITT,
    TEST_VON_NEUMANN,
    TEST_COUNT
} HomogeneityTest;

typedef enum {
    VARIABLE_DTR,
    VARIABLE_VDTR,
    VARIABLE_RR1,
    VARIABLE_SD1,
    VARIABLE_PP,
    VARIABLE_SS,
    VARIABLE_RH,
    VARIABLE_CC,
    VARIABLE_COUNT,
} TestVariable;

typedef struct {
    const char *index;     /* the annual index that is tested */
    ElementSet stands_for; /* the elements whose class it sets */
} TestVariableInfo;

extern const TestVariableInfo TEST_VARIABLES[VARIABLE_COUNT];

const char *test_name(HomogeneityTest test);

typedef enum { LEVEL_1_PERCENT, LEVEL_5_PERCENT } Significance;

/* Interpolated linearly in n, from 20 years on. */
double critical_value(HomogeneityTest test, int count, Significance level);

typedef struct {
    double statistic; /* NaN if not tested */
    double critical;  /* at 1% */
    bool rejects;
    int year;                 /* the last before the shift; 0 if the test locates none */
    double curve[MOST_YEARS]; /* one value for each year of the sample */
} TestOutcome;

enum { FEWEST_TESTED_YEARS = 20 };

typedef struct {
    Sample sample;
    TestOutcome tests[TEST_COUNT];
    int rejections;
    HomogeneityClass class;
} Homogeneity;

/* The class is missing unless 80% of the years, and at least 20, have values, and they vary. */
void homogeneity_test(Yearly yearly, YearSpan span, Homogeneity *result);

/* The least favourable class among the variables that stand for any of `elements`. It is missing
 * if there is none, or if one of them is. */
HomogeneityClass combined_class(const HomogeneityClass classes[VARIABLE_COUNT],
                                ElementSet elements);

#endif
