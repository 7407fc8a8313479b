#include "engine/gridding/month.h"

#include <string.h>

static const double WET = 0.5, LIKELY_WET = 0.4;

/* Temperatures are interpolated at sea level, so that the standard lapse rate holds where the
 * stations say nothing of height. */
static double lapse_at(const MonthModel *model, const Site *site)
{
    return (TEMPERATURES & ELEMENT_BIT(model->element)) && model->interpolation != BY_INCREMENTS
               ? -0.0065 * site->height
               : 0;
}

/* The errors that optimal interpolation takes its background and its readings to have. */
static double background_error(const MonthModel *model)
{
    return model->element == ELEMENT_HU ? 5 : 1.5;
}

static double reading_error(const MonthModel *model)
{
    return model->element == ELEMENT_HU ? 10 : 2;
}

static void take_days(MonthModel *model, const Gauges *gauges, DaySpan month)
{
    double gross = model->interpolation == BY_INCREMENTS
                       ? 3 * hypot(background_error(model), reading_error(model))
                       : INFINITY;
    Scatter *anomalies = &model->anomalies;
    model->sites.count = 0;
    *anomalies =
        (Scatter){&model->sites,
                  span_length(month),
                  reallocate(anomalies->days, gauges->sites.count, sizeof *anomalies->days),
                  {0}};
    for (size_t i = 0; i < gauges->sites.count; i++) {
        const float *values = gauges->days.items[i] + (month.first - gauges->span.first);
        bool has_any = false;
        for (int day = 0; day < anomalies->day_count; day++) {
            bool is_used = fabsf(values[day]) <= gross;
            anomalies->days[model->sites.count][day] =
                is_used ? (float)(values[day] - lapse_at(model, &gauges->sites.items[i])) : NAN;
            has_any |= is_used;
        }
        if (has_any)
            PUSH(model->sites, gauges->sites.items[i]);
    }
}

/* A station has a monthly mean with 80% of the days of the fullest one; else it gets NaN. */
static double *monthly_means(const Scatter *days)
{
    size_t count = days->sites->count;
    double *means = NEW(double, count);
    int *known = NEW(int, count), most = 0;
    for (size_t i = 0; i < count; i++) {
        for (int day = 0; day < days->day_count; day++) {
            known[i] += !isnan(days->days[i][day]);
            means[i] += isnan(days->days[i][day]) ? 0 : days->days[i][day];
        }
        most = MAX(most, known[i]);
    }
    for (size_t i = 0; i < count; i++)
        means[i] = 5 * known[i] >= 4 * most ? means[i] / known[i] : NAN;
    free(known);
    return means;
}

static void fit_surface(MonthModel *model, const double *means)
{
    Sites complete = {0};
    double *values = NEW(double, model->sites.count);
    for (size_t i = 0; i < model->sites.count; i++) {
        values[complete.count] = means[i];
        if (!isnan(means[i]))
            PUSH(complete, model->sites.items[i]);
    }
    surface_fit(&model->surface, &complete, values);
    free(complete.items);
    free(values);
}

/* Against the station's own mean, or where that is lacking or not wanted against the surface. */
static void make_anomalies(MonthModel *model)
{
    Scatter *anomalies = &model->anomalies;
    double *means = monthly_means(anomalies), unused;
    fit_surface(model, means);
    for (size_t i = 0; i < model->sites.count; i++) {
        double mean = isnan(means[i]) || model->interpolation == BY_OPTIMUM
                          ? surface_at(&model->surface, &model->sites.items[i], &unused)
                          : means[i];
        for (float *day = anomalies->days[i]; day < anomalies->days[i] + anomalies->day_count;
             day++)
            *day = (float)(model->element != ELEMENT_RR ? *day - mean
                           : mean > 0                   ? fmin(*day / mean, MONTH_DAYS)
                                                        : NAN);
    }
    free(means);
}

static void fit_occurrence(MonthModel *model)
{
    const Scatter *amounts = &model->anomalies;
    Scatter *wet = &model->occurrence;
    *wet = (Scatter){&model->sites,
                     amounts->day_count,
                     reallocate(wet->days, model->sites.count, sizeof *wet->days),
                     {.has_level = true}};
    for (size_t i = 0; i < model->sites.count; i++) {
        for (int day = 0; day < wet->day_count; day++)
            wet->days[i][day] = isnan(amounts->days[i][day])   ? NAN
                                : amounts->days[i][day] >= WET ? 1.0F
                                                               : 0.0F;
    }
    scatter_fit_variogram(wet);
}

static bool has_relief(const Sites *sites)
{
    double low = INFINITY, high = -INFINITY;
    FOR_EACH (const Site, site, *sites) {
        low = fmin(low, site->height);
        high = fmax(high, site->height);
    }
    return high - low >= 200;
}

void month_fit(MonthModel *model, const Gauges *gauges, DaySpan month)
{
    Variogram *variogram = &model->anomalies.variogram;
    take_days(model, gauges, month);
    if (model->element == ELEMENT_RR)
        fit_occurrence(model);
    if (model->interpolation == BY_THREE_STEPS || model->interpolation == BY_OPTIMUM)
        make_anomalies(model);
    if (model->interpolation == BY_THREE_STEPS) {
        *variogram = (Variogram){.has_level = true,
                                 .has_lapse = (TEMPERATURES & ELEMENT_BIT(model->element)) &&
                                              has_relief(&model->sites)};
        scatter_fit_variogram(&model->anomalies);
    } else {
        *variogram =
            (Variogram){SHAPE_GAUSSIAN, 300, pow(reading_error(model) / background_error(model), 2),
                        model->interpolation == BY_OPTIMUM, false};
    }
}

void month_free(MonthModel *model)
{
    surface_free(&model->surface);
    free(model->sites.items);
    free(model->anomalies.days);
    free(model->occurrence.days);
}

/* A station above the place counts less, and from 300 m on not at all: its snow says little. */
static void predict_by_cressman(const MonthModel *model, const Site *site, Guess days[MONTH_DAYS])
{
    const double radius = 250, highest = 300;
    Nearest nearest;
    double sums[MONTH_DAYS] = {0}, weights[MONTH_DAYS] = {0};
    sites_nearest(&model->sites, site, MOST_NEAREST, radius, &nearest);
    for (int i = 0; i < nearest.count; i++) {
        double across = pow(nearest.distances[i] / radius, 2),
               up = pow(fmax(model->sites.items[nearest.places[i]].height - site->height, 0) /
                            highest,
                        2),
               weight = (1 - across) / (1 + across) * fmax(1 - up, 0) / (1 + up);
        for (int day = 0; day < model->anomalies.day_count; day++) {
            float depth = model->anomalies.days[nearest.places[i]][day];
            sums[day] += isnan(depth) ? 0 : weight * depth;
            weights[day] += isnan(depth) ? 0 : weight;
        }
    }
    for (int day = 0; day < model->anomalies.day_count; day++)
        days[day].value = weights[day] > 0 ? sums[day] / weights[day] : NAN;
}

/* The spline's error grows with the distance from the stations as that of the kriging does. */
static void recombine(const MonthModel *model, MonthCache *cache, const Site *site,
                      const Nearest *nearest, const Kriged *kriged, Guess days[MONTH_DAYS])
{
    bool is_rain = model->element == ELEMENT_RR;
    double variance, mean = surface_at(&model->surface, site, &variance), sills[MONTH_DAYS];
    Kriged wet[MONTH_DAYS];
    kriging_sills(&cache->anomalies, &model->anomalies, is_rain ? 0.1 : 2, sills);
    variance /= kriging_usual_variance(&cache->anomalies);
    if (is_rain) {
        kriging_prepare(&cache->occurrence, &model->occurrence, nearest);
        kriging_predict(&cache->occurrence, &model->occurrence, site, wet);
    }
    for (int day = 0; day < model->anomalies.day_count; day++) {
        const Kriged *own = &kriged[day];
        if ((is_rain ? wet[day].stations : own->stations) < model->rules->grid_stations)
            continue;
        double share = own->stations ? fmax(own->value, 0) : 1, total = fmax(mean, 0);
        days[day] = is_rain ? (Guess){wet[day].value > LIKELY_WET ? share * total : 0,
                                      sqrt(own->variance * (fmax(sills[day], 0) * total * total +
                                                            variance * share * share))}
                            : (Guess){mean + own->value + lapse_at(model, site),
                                      sqrt(own->variance * (sills[day] + variance))};
    }
}

static void add_increments(const MonthModel *model, const Site *site, const Kriged *kriged,
                           Guess days[MONTH_DAYS])
{
    double unused,
        background = model->interpolation == BY_OPTIMUM
                         ? surface_at(&model->surface, site, &unused) + lapse_at(model, site)
                         : 0;
    for (int day = 0; day < model->anomalies.day_count; day++) {
        if (kriged[day].stations || model->interpolation == BY_INCREMENTS)
            days[day] = (Guess){
                background + kriged[day].value,
                background_error(model) *
                    sqrt(fmax(kriged[day].variance - model->anomalies.variogram.nugget, 0))};
    }
}

void month_predict(const MonthModel *model, MonthCache *cache, const Site *site,
                   Guess days[MONTH_DAYS])
{
    const double optimum_reach = 1000;
    for (int day = 0; day < MONTH_DAYS; day++)
        days[day] = (Guess){NAN, NAN};
    if (model->interpolation == BY_CRESSMAN) {
        predict_by_cressman(model, site, days);
        return;
    }
    if (!cache->is_used)
        cache->anomalies.count = cache->occurrence.count = -1;
    cache->is_used = true;
    Nearest nearest;
    Kriged kriged[MONTH_DAYS];
    bool in_three_steps = model->interpolation == BY_THREE_STEPS;
    sites_nearest(&model->sites, site, KRIGING_STATIONS,
                  in_three_steps ? model->rules->grid_reach : optimum_reach, &nearest);
    if (in_three_steps && nearest.count < model->rules->grid_stations)
        return;
    kriging_prepare(&cache->anomalies, &model->anomalies, &nearest);
    kriging_predict(&cache->anomalies, &model->anomalies, site, kriged);
    if (in_three_steps)
        recombine(model, cache, site, &nearest, kriged, days);
    else
        add_increments(model, site, kriged, days);
}

void order_temperatures(double *highest, double *lowest, double *mean)
{
    if (*lowest > *highest)
        *lowest = *highest = (*lowest + *highest) / 2;
    if (*mean > *highest)
        *mean = *highest;
    if (*mean < *lowest)
        *mean = *lowest;
}
