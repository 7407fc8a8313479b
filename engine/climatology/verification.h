/* Scores of forecasts against observations. A zeroed Scores has seen no day. */
#ifndef ENGINE_CLIMATOLOGY_VERIFICATION_H
#define ENGINE_CLIMATOLOGY_VERIFICATION_H

#include "engine/climatology/seeps.h"

typedef struct {
    int count;
    double errors, squared_errors;
    /* Of the days that have a climatology. */
    int anomaly_count;
    double forecasts, observations, forecast_squares, observation_squares, products;
    /* Of the days of rain in months that are scored. */
    int kinds[RAIN_KINDS][RAIN_KINDS]; /* by forecast, then observed */
    int rain_count;
    double penalties;
} Scores;

/* `usual` is the day's climatological mean, or NaN. `rain` is the month's, or NULL. */
void scores_add(Scores *scores, double forecast, double observed, double usual,
                const RainMonth *rain);

/* Each is NaN without the days for it. */
double scores_bias(const Scores *scores);
double scores_rmse(const Scores *scores);
/* Centred: each kind of anomaly loses its own mean first. */
double scores_anomaly_correlation(const Scores *scores);
/* 0 is perfect, and a forecast without skill has 1. */
double scores_seeps(const Scores *scores);

#endif
