/* A synthetic valley of stations A, B, C and so on, 11 km apart, which share their weather. */
#ifndef TESTS_SUPPORT_VALLEY_H
#define TESTS_SUPPORT_VALLEY_H

#include "tests/support/program.h"

/* What a station should have measured. The element is TX, TN, RR or PP. */
double valley_value(int station, const char *element, Day day);

/* Returns what is written down, given the truth. */
typedef double Spoiler(int station, const char *element, Day day, double truth);

/* `elements` has commas between; `spoil` may be NULL. */
void import_valley(int stations, const char *elements, const char *first, const char *last,
                   Spoiler *spoil);

bool is_between(Day day, const char *first, const char *last);

#endif
