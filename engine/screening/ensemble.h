/* A station and its neighbours over one block, as jointly normal variables for each calendar month.
 * Variable 0 is the station. A neighbour is one variable, and the nearest are two more: their day
 * before and their day after, for stations that observe at other hours. */
#ifndef ENGINE_SCREENING_ENSEMBLE_H
#define ENGINE_SCREENING_ENSEMBLE_H

#include "engine/screening/background.h"
#include "engine/stats/matrix.h"

typedef struct {
    Element element;
    DaySpan span;
    int length;
    int count;                     /* of variables */
    int same_day;                  /* the first so many are not lagged */
    float *values[MOST_VARIABLES]; /* in working units; NaN is missing */
    uint8_t *months;               /* from 0 */
} Ensemble;

typedef struct {
    uint32_t known; /* a bit for each variable that the month has enough of */
    double means[MOST_VARIABLES];
    double likeness[MOST_VARIABLES]; /* 1 / the variance of its difference from the station */
    double variance;                 /* of the station */
    double inflation;                /* of errors, for the smallness of the sample */
    Matrix precision;                /* the inverse of the covariance */
} MonthModel;

/* Leaves out neighbours that share too few days, or that are copies of the station. */
Ensemble ensemble_new(Element element, const Series *own, const Series *const *neighbours,
                      size_t count, DaySpan block);
void ensemble_free(Ensemble *ensemble);
/* Gross errors are left out of the fit. */
void ensemble_fit(const Ensemble *ensemble, MonthModel models[12]);

#endif
