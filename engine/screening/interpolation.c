/* Optimal interpolation of one day from the neighbours, with variational quality control. */
#include "engine/screening/ensemble.h"

#include <stdlib.h>
#include <string.h>

/* Takes a share of a variable's weight away, as if its error had grown. With all of it gone, the
 * precision is that of the others alone. */
static void discount(Matrix *precision, int variable, double share)
{
    double pivot[MOST_VARIABLES];
    memcpy(pivot, precision->at[variable], sizeof pivot);
    for (int i = 0; i < precision->size; i++) {
        double factor = share * pivot[i] / pivot[variable];
        for (int j = 0; j < precision->size; j++)
            precision->at[i][j] -= factor * pivot[j];
    }
}

typedef struct {
    const Ensemble *ensemble;
    const MonthModel *model;
    uint32_t present; /* the variables that `precision` is of */
    Matrix precision;
    double anomalies[MOST_VARIABLES]; /* 0 where absent */
} Interpolator;

/* How far a variable lies from what all the others give, in that estimate's errors. */
static double misfit(const Interpolator *day, const Matrix *precision, int variable)
{
    double sum = 0;
    for (int j = 0; j < precision->size; j++)
        sum += precision->at[variable][j] * day->anomalies[j];
    return sum / sqrt(precision->at[variable][variable]) / day->model->inflation;
}

/* Errors are taken to be normal, but for a few gross ones that are spread flat. Each value loses as
 * much weight as it is likely to be one of those, the worst first, for as long as the worst is a
 * neighbour's. Returns the variables that lost over three quarters. */
static uint32_t control_quality(const Interpolator *day, Matrix *precision)
{
    const double gross_odds = 1e-4, least_loss = 0.1, rejected_loss = 0.75;
    uint32_t open = day->present, dismissed = 0;
    for (;;) {
        int worst = 0;
        double largest = fabs(misfit(day, precision, 0));
        for (int i = 1; i < precision->size; i++) {
            double size = open >> i & 1 ? fabs(misfit(day, precision, i)) : 0;
            worst = size > largest ? i : worst;
            largest = fmax(largest, size);
        }
        double loss = gross_odds / (gross_odds + exp(-largest * largest / 2));
        if (!worst || loss < least_loss)
            return dismissed;
        discount(precision, worst, loss);
        open &= ~(1U << worst);
        dismissed |= loss > rejected_loss ? 1U << worst : 0;
    }
}

static void describe_neighbours(const Interpolator *day, uint32_t used, int position,
                                Estimate *estimate)
{
    const Ensemble *ensemble = day->ensemble;
    const MonthModel *model = day->model;
    double weights = 0, sum = 0, squares = 0, best = 0, next_best = 0;
    estimate->lowest = INFINITY;
    estimate->highest = -INFINITY;
    estimate->first = estimate->second = NAN;
    for (int i = 1; i < ensemble->count; i++) {
        bool is_rain = ensemble->element == ELEMENT_RR;
        float alone =
            is_rain ? ensemble->values[i][position] : (float)(model->means[0] + day->anomalies[i]);
        if (is_rain && !isnan(alone)) /* the same shower may be booked a day apart */
            estimate->highest = MAX(estimate->highest, alone);
        if (i >= ensemble->same_day || !(used >> i & 1))
            continue;
        double weight = model->likeness[i];
        weights += weight;
        sum += weight * day->anomalies[i];
        squares += weight * day->anomalies[i] * day->anomalies[i];
        estimate->used++;
        estimate->lowest = MIN(estimate->lowest, alone);
        estimate->highest = MAX(estimate->highest, alone);
        estimate->second = weight > best        ? estimate->first
                           : weight > next_best ? alone
                                                : estimate->second;
        estimate->first = weight > best ? alone : estimate->first;
        next_best = MAX(next_best, MIN(weight, best));
        best = MAX(best, weight);
    }
    estimate->spread =
        weights ? (float)sqrt(fmax(squares / weights - sum * sum / (weights * weights), 0)) : 0;
}

/* A neighbour that shares the station's bias is the very one that gets dismissed. */
static void note_closest(const Interpolator *day, int position, Estimate *estimate)
{
    Estimate all = {.used = 0};
    describe_neighbours(day, day->present, position, &all);
    estimate->closest[0] = isnan(all.first) ? 0 : all.first - estimate->plain;
    estimate->closest[1] = isnan(all.second) ? 0 : all.second - estimate->plain;
}

static void take_day(Interpolator *day, const MonthModel *model, int position)
{
    uint32_t present = 1;
    for (int i = 0; i < day->ensemble->count; i++) {
        double anomaly = day->ensemble->values[i][position] - model->means[i];
        bool is_there = !isnan(anomaly) && (model->known >> i & 1);
        day->anomalies[i] = is_there ? anomaly : 0;
        present |= is_there ? 1U << i : 0;
    }
    if (model != day->model || (present & ~day->present)) {
        day->model = model;
        day->precision = model->precision;
        day->present = model->known;
    }
    for (int i = 1; present != day->present && i < day->ensemble->count; i++) {
        if ((day->present & ~present) >> i & 1)
            discount(&day->precision, i, 1);
    }
    day->present = present;
}

/* Neighbours that explain under a third of the variance are no check. */
static void estimate_day(Interpolator *day, int position, Estimate *estimate)
{
    const double doubtful = 2.5, most_unexplained = 2 / 3.0;
    const Ensemble *ensemble = day->ensemble;
    const MonthModel *model = day->model;
    const Matrix *precision = &day->precision;
    Matrix controlled;
    uint32_t dismissed = 0, same_day = (1U << ensemble->same_day) - 2;
    double size = misfit(day, precision, 0);
    if (fabs(size) > doubtful && !isnan(ensemble->values[0][position])) {
        controlled = *precision;
        precision = &controlled;
        dismissed = control_quality(day, &controlled);
        size = misfit(day, precision, 0);
    }
    double variance = 1 / precision->at[0][0], error = sqrt(variance) * model->inflation;
    if (!(day->present & ~dismissed & same_day) ||
        !(variance > 0 && variance < most_unexplained * model->variance))
        return;
    *estimate = (Estimate){.plain = (float)(model->means[0] + day->anomalies[0] - size * error),
                           .plain_error = (float)error,
                           .origin = ORIGIN_NEIGHBOURS,
                           .dismissed = (uint8_t)__builtin_popcount(dismissed & same_day)};
    describe_neighbours(day, day->present & ~dismissed, position, estimate);
    if (ensemble->element == ELEMENT_PP)
        note_closest(day, position, estimate);
    estimate->anomaly = estimate->plain - (float)model->means[0];
    day->anomalies[0] = estimate->anomaly; /* so that the station's own value has no say */
    for (int i = 1; i < ensemble->same_day; i++)
        estimate->residue +=
            (day->present & ~dismissed) >> i & 1
                ? (float)fmin(fabs(misfit(day, precision, i)), 4) / (float)estimate->used
                : 0;
}

void background_from_neighbours(Background *background, Element element, const Series *own,
                                const Series *const *neighbours, size_t count, DaySpan block)
{
    if (!count)
        return;
    Ensemble ensemble = ensemble_new(element, own, neighbours, count, block);
    MonthModel *models = NEW(MonthModel, 12);
    Interpolator day = {.ensemble = &ensemble};
    if (ensemble.count > 1)
        ensemble_fit(&ensemble, models);
    for (int i = 0; i < ensemble.length; i++) {
        const MonthModel *model = &models[ensemble.months[i]];
        if (model->known <= 1)
            continue;
        take_day(&day, model, i);
        estimate_day(&day, i, &background->days[block.first + i - background->first]);
    }
    free(models);
    ensemble_free(&ensemble);
}
