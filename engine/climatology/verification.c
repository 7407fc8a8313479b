#include "engine/climatology/verification.h"

void scores_add(Scores *scores, double forecast, double observed, double usual,
                const RainMonth *rain)
{
    scores->count++;
    scores->errors += forecast - observed;
    scores->squared_errors += pow(forecast - observed, 2);
    if (!isnan(usual)) {
        scores->anomaly_count++;
        scores->forecasts += forecast - usual;
        scores->observations += observed - usual;
        scores->forecast_squares += pow(forecast - usual, 2);
        scores->observation_squares += pow(observed - usual, 2);
        scores->products += (forecast - usual) * (observed - usual);
    }
    if (rain && seeps_is_scored(rain->dry_share)) {
        RainKind said = rain_kind(rain, forecast), fell = rain_kind(rain, observed);
        scores->kinds[said][fell]++;
        scores->rain_count++;
        scores->penalties += seeps_weight(rain->dry_share, said, fell);
    }
}

double scores_bias(const Scores *scores)
{
    return scores->count ? scores->errors / scores->count : NAN;
}

double scores_rmse(const Scores *scores)
{
    return scores->count ? sqrt(scores->squared_errors / scores->count) : NAN;
}

double scores_anomaly_correlation(const Scores *scores)
{
    const double least = 1e-9;
    double count = scores->anomaly_count;
    if (count < 3)
        return NAN;
    double forecast = scores->forecast_squares - pow(scores->forecasts, 2) / count,
           observed = scores->observation_squares - pow(scores->observations, 2) / count,
           shared = scores->products - scores->forecasts * scores->observations / count;
    return fmin(forecast, observed) > least ? CLAMP(shared / sqrt(forecast * observed), -1, 1)
                                            : NAN;
}

double scores_seeps(const Scores *scores)
{
    return scores->rain_count ? scores->penalties / scores->rain_count : NAN;
}
