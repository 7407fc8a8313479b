/* A station in memory, for trying the science without a database. */
#ifndef TESTS_SUPPORT_LAB_H
#define TESTS_SUPPORT_LAB_H

#include "engine/indices/index.h"
#include "engine/qc/qc.h"
#include "tests/support/harness.h"

typedef struct {
    Rules rules;
    Place place;
    DaySpan span;
    Series series[ELEMENT_COUNT];
} Lab;

/* With all days missing, at 52°N, and under the `atbd` rules without their shortest record. */
Lab *lab_new(int first_year, int last_year);
void lab_set(Lab *lab, const char *key, const char *value);

/* NaN makes the days missing. */
void lab_fill(Lab *lab, Element element, const char *days, double value);
void lab_fill_all(Lab *lab, Element element, double value);
void lab_put(Lab *lab, Element element, Day day, double value);

ReasonSet lab_reasons(Lab *lab, Element element, const char *date);
int lab_flag_count(Lab *lab, Element element);

/* By name, or by a formula. */
IndexDefinition lab_definition(const Lab *lab, const char *name);
/* The caller frees it. Nothing in it is flagged. */
Climate *lab_climate(const Lab *lab);
double lab_index(const Lab *lab, const char *name, const char *period, int year);

#endif
