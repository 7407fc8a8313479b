/* Kriging a month of days from the stations near a place. The stations' covariance is inverted
 * once. A day on which some are missing gets their estimates from the others, which gives exactly
 * what kriging without them would. */
#ifndef ENGINE_GRIDDING_KRIGING_H
#define ENGINE_GRIDDING_KRIGING_H

#include "engine/gridding/sites.h"
#include "engine/stats/matrix.h"

enum { MONTH_DAYS = 31, KRIGING_STATIONS = 20 };

typedef enum { SHAPE_EXPONENTIAL, SHAPE_MATERN, SHAPE_GAUSSIAN } CovarianceShape;

/* All variances are shares of the sill. */
typedef struct {
    CovarianceShape shape;
    double range; /* km */
    double nugget;
    bool has_level; /* an unknown mean, as in ordinary kriging */
    bool has_lapse; /* height as external drift */
} Variogram;

/* One quantity on the days of a month. NaN is missing. */
typedef struct {
    const Sites *sites;
    int day_count;
    float (*days)[MONTH_DAYS]; /* for each site */
    Variogram variogram;
} Scatter;

typedef struct {
    int count;
    int places[KRIGING_STATIONS];
    const Matrix *inverse; /* of their part of the precision */
} Absentees;

/* Start with `count` 0. */
typedef struct {
    int count;
    size_t members[KRIGING_STATIONS];
    double middle_height;
    Matrix precision;
    double filled[MONTH_DAYS][KRIGING_STATIONS];
    double squares[MONTH_DAYS]; /* the day's values weighed by the precision */
    Absentees absent[MONTH_DAYS];
    Matrix inverses[MONTH_DAYS];
} Kriging;

/* Does nothing if it has these stations already. */
void kriging_prepare(Kriging *kriging, const Scatter *scatter, const Nearest *nearest);

typedef struct {
    int stations;
    double value;
    double variance; /* of its error against a reading there, as a share of the sill */
} Kriged;

void kriging_predict(const Kriging *kriging, const Scatter *scatter, const Site *site,
                     Kriged days[MONTH_DAYS]);

/* The sill that the day's own values tell, drawn to the month's with the weight of so many
 * stations. */
void kriging_sills(const Kriging *kriging, const Scatter *scatter, double pull,
                   double sills[MONTH_DAYS]);
/* The mean variance of predicting one of the stations from the others. */
double kriging_usual_variance(const Kriging *kriging);

/* Chooses shape, range and nugget by their likelihood, in which each day has its own sill. */
void scatter_fit_variogram(Scatter *scatter);

#endif
