/* The homogeneity tests of a station. */
#ifndef VIEWS_HOMOGENEITY_TESTS_H
#define VIEWS_HOMOGENEITY_TESTS_H

#include "engine/homogeneity/homogeneity.h"
#include "views/view.h"

/* The key of a row of HOMOGENEITY_VIEW. VARIABLE_COUNT stands for the combined temperature class.
 */
typedef struct {
    TestVariable variable;
    YearSpan years;
} HomogeneityKey;

/* The series, or its difference from the neighbours, with its means before and after the break and
 * the station's events; then one panel for each test's curve. Adds nothing but a note if the class
 * is missing. */
bool homogeneity_panels(Chart *chart, const Query *query, Analysis *analysis, HomogeneityKey key,
                        bool is_relative, Buffer *notes, Error *error);

/* The chosen years, or else those over which most can be tested. */
bool homogeneity_span(const Query *query, Analysis *analysis, YearSpan *years, Error *error);

#endif
