/* What is usual at a station in each calendar month, where there is no background to ask. */
#ifndef ENGINE_SCREENING_USUAL_H
#define ENGINE_SCREENING_USUAL_H

#include "engine/screening/background.h"

typedef struct {
    double middle[12],
        spread[12];        /* the median, and a deviation from the quartiles; NaN if too few */
    double step;           /* such a deviation of the change from day to day */
    Value lowest, highest; /* the outer half percents of the whole record start here */
    Value gap_below[12], gap_above[12]; /* values from here outwards lie beyond a gap */
} Usual;

Usual usual_of(Element element, const Series *series);
/* Between the middles of the months. */
double usual_on(const Usual *usual, Day day, double *spread);

#endif
