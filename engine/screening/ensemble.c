#include "engine/screening/ensemble.h"
#include "storage/model/vectorised.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_SHARED = 25,
    FEWEST_IN_MONTH = 10,
    LAGGED_NEIGHBOURS = 5,
    DAYS_A_VARIABLE = 20,
    LANES = 8
};

static float *working_values(Element element, const Series *series, DaySpan span, int lag)
{
    float *values = reallocate(NULL, (size_t)span_length(span), sizeof(float));
    for (Day day = span.first; day <= span.last; day++) {
        Value value = series_at(series, day + lag);
        values[day - span.first] =
            value == VALUE_MISSING ? NAN : (float)to_working(element, (double)value * 0.01);
    }
    return values;
}

/* Returns the days that both have. */
static int count_shared(const float *a, const float *b, int length, bool *is_copy)
{
    int shared = 0, telling = 0, equal = 0;
    for (int i = 0; i < length; i++) {
        bool has_both = !isnan(a[i] + b[i]);
        shared += has_both;
        telling += has_both && a[i] != 0;
        equal += a[i] == b[i] && a[i] != 0;
    }
    *is_copy = telling >= FEWEST_SHARED && 5 * equal > 4 * telling;
    return shared;
}

Ensemble ensemble_new(Element element, const Series *own, const Series *const *neighbours,
                      size_t count, DaySpan block)
{
    Ensemble ensemble = {.element = element,
                         .span = block,
                         .length = span_length(block),
                         .count = 1,
                         .months = NEW(uint8_t, span_length(block))};
    for (Day day = block.first; day <= block.last;) {
        Date date = date_of(day);
        int rest = MIN(days_in_month(date.year, date.month) - date.day + 1, block.last - day + 1);
        memset(ensemble.months + (day - block.first), date.month - 1, (size_t)rest);
        day += rest;
    }
    ensemble.values[0] = working_values(element, own, block, 0);
    bool is_copy;
    int most =
        CLAMP(count_shared(ensemble.values[0], ensemble.values[0], ensemble.length, &is_copy) /
                  DAYS_A_VARIABLE,
              4, MOST_VARIABLES);
    const Series *taken[BLOCK_NEIGHBOURS];
    for (size_t i = 0; i < count && ensemble.count <= BLOCK_NEIGHBOURS && ensemble.count < most;
         i++) {
        float *values = working_values(element, neighbours[i], block, 0);
        if (count_shared(ensemble.values[0], values, ensemble.length, &is_copy) < FEWEST_SHARED ||
            is_copy) {
            free(values);
            continue;
        }
        taken[ensemble.count - 1] = neighbours[i];
        ensemble.values[ensemble.count++] = values;
    }
    ensemble.same_day = ensemble.count;
    for (int i = 0; i < MIN(ensemble.same_day - 1, LAGGED_NEIGHBOURS) && ensemble.count + 2 <= most;
         i++) {
        ensemble.values[ensemble.count++] = working_values(element, taken[i], block, -1);
        ensemble.values[ensemble.count++] = working_values(element, taken[i], block, 1);
    }
    return ensemble;
}

void ensemble_free(Ensemble *ensemble)
{
    for (int i = 0; i < ensemble->count; i++)
        free(ensemble->values[i]);
    free(ensemble->months);
}

/* Each variable less its mean of the calendar month. */
static float *anomalies_of(const Ensemble *ensemble, int variable, double means[12])
{
    const float *values = ensemble->values[variable];
    double sums[12] = {0}, counts[12] = {0};
    for (int i = 0; i < ensemble->length; i++) {
        if (!isnan(values[i])) {
            sums[ensemble->months[i]] += values[i];
            counts[ensemble->months[i]]++;
        }
    }
    for (int month = 0; month < 12; month++)
        means[month] = counts[month] ? sums[month] / counts[month] : 0;
    float *anomalies = reallocate(NULL, (size_t)ensemble->length, sizeof(float));
    for (int i = 0; i < ensemble->length; i++)
        anomalies[i] = values[i] - (float)means[ensemble->months[i]];
    return anomalies;
}

/* The day's mean anomaly, without the highest and the lowest. */
static float *consensus_of(const Ensemble *ensemble, float *const *anomalies)
{
    float *consensus = reallocate(NULL, (size_t)ensemble->length, sizeof(float));
    for (int i = 0; i < ensemble->length; i++) {
        float sum = 0, count = 0, lowest = INFINITY, highest = -INFINITY;
        for (int j = 0; j < ensemble->same_day && anomalies[j]; j++) {
            float anomaly = anomalies[j][i];
            if (!isnan(anomaly)) {
                sum += anomaly;
                count++;
                lowest = MIN(lowest, anomaly);
                highest = MAX(highest, anomaly);
            }
        }
        consensus[i] = count >= 3   ? (sum - lowest - highest) / (count - 2)
                       : count == 2 ? sum / 2
                                    : NAN;
    }
    return consensus;
}

/* The limit narrows in rounds, so that a long run of wrong values cannot hold it open. */
static void drop_gross_errors(const Ensemble *ensemble, float *anomalies, const float *consensus)
{
    enum { ROUNDS = 3 };
    const float times = ensemble->element == ELEMENT_RR ? 12 : 5.5F;
    float centre = 0, limit = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        float sum = 0, sizes = 0, count = 0;
        for (int i = 0; i < ensemble->length; i++) {
            float departure = anomalies[i] - consensus[i] - centre;
            if (fabsf(departure) < limit) {
                sum += departure;
                sizes += fabsf(departure);
                count++;
            }
        }
        if (!count)
            return;
        centre += sum / count;
        limit = times * MAX(sizes / count, (float)TOLERANCES[ensemble->element].least_error);
    }
    for (int i = 0; i < ensemble->length; i++)
        anomalies[i] = fabsf(anomalies[i] - consensus[i] - centre) > limit ? NAN : anomalies[i];
}

/* Of the difference of two variables, over the days of a month that have both. Differences are
 * used because the weather that stations share cancels in them, so gaps do little harm. */
typedef struct {
    float count, sum, squares;
} Moments;

typedef struct {
    Moments pairs[MOST_VARIABLES][MOST_VARIABLES]; /* the second index is the lower */
    float variance_excess[MOST_VARIABLES]; /* summed over the days shared with the station */
    Moments own;
} MonthSums;

/* A month's days of all years side by side, with 0 and weight 0 where missing. */
typedef struct {
    int length;
    float *values[MOST_VARIABLES], *weights[MOST_VARIABLES];
} Packed;

/* In lanes, so that it can be vectorised and still add in one order everywhere. */
static Moments pair_moments(const Packed *packed, int i, int j)
{
    const float *a = packed->values[i], *b = packed->values[j], *has_a = packed->weights[i],
                *has_b = packed->weights[j];
    float count[LANES] = {0}, sum[LANES] = {0}, squares[LANES] = {0};
    for (int at = 0; at < packed->length; at += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            float weight = has_a[at + lane] * has_b[at + lane],
                  difference = weight * (a[at + lane] - b[at + lane]);
            count[lane] += weight;
            sum[lane] += difference;
            squares[lane] += difference * difference;
        }
    }
    Moments moments = {0, 0, 0};
    for (int lane = 0; lane < LANES; lane++)
        moments = (Moments){moments.count + count[lane], moments.sum + sum[lane],
                            moments.squares + squares[lane]};
    return moments;
}

static float variance_excess(const Packed *packed, int i)
{
    float count = 0, own = 0, other = 0, excess = 0;
    for (int at = 0; at < packed->length; at++) {
        float weight = packed->weights[0][at] * packed->weights[i][at],
              a = weight * packed->values[0][at], b = weight * packed->values[i][at];
        count += weight;
        own += a;
        other += b;
        excess += b * b - a * a;
    }
    return count ? excess - (other * other - own * own) / count : 0;
}

static void sum_month(const Ensemble *ensemble, float *const *anomalies, int month, MonthSums *sums)
{
    int *days = NEW(int, ensemble->length), count = 0;
    for (int i = 0; i < ensemble->length; i++) {
        if (ensemble->months[i] == month && !isnan(anomalies[0][i]))
            days[count++] = i;
    }
    Packed packed = {.length = (count + LANES - 1) / LANES * LANES};
    float *room = NEW(float, 2 * ensemble->count * packed.length);
    for (int i = 0; i < ensemble->count; i++) {
        packed.values[i] = room + 2 * i * packed.length;
        packed.weights[i] = packed.values[i] + packed.length;
        for (int at = 0; at < count; at++) {
            float anomaly = anomalies[i][days[at]];
            packed.values[i][at] = isnan(anomaly) ? 0 : anomaly;
            packed.weights[i][at] = isnan(anomaly) ? 0.0F : 1.0F;
        }
        for (int j = 0; j < i; j++)
            sums->pairs[i][j] = pair_moments(&packed, i, j);
        sums->variance_excess[i] = variance_excess(&packed, i);
    }
    for (int at = 0; at < count; at++) {
        float anomaly = anomalies[0][days[at]];
        sums->own = (Moments){sums->own.count + 1, sums->own.sum + anomaly,
                              sums->own.squares + anomaly * anomaly};
    }
    free(room);
    free(days);
}

/* The months within `reach` of one, each about its own mean. */
typedef struct {
    const MonthSums *months;
    int month, reach;
} Season;

static double pooled_variance(const Season *season, int i, int j, double *count)
{
    double squares = 0, freedom = 0;
    *count = 0;
    for (int step = -season->reach; step <= MIN(season->reach, 5); step++) {
        const MonthSums *sums = &season->months[(season->month + step + 12) % 12];
        const Moments *moments = i == j ? &sums->own : &sums->pairs[i][j];
        if (moments->count >= 2) {
            squares += moments->squares - (double)moments->sum * moments->sum / moments->count;
            freedom += moments->count - 1;
            *count += moments->count;
        }
    }
    return freedom > FEWEST_IN_MONTH ? fmax(squares, 0) / freedom : NAN;
}

static void fill_covariance(const Season *season, int count, MonthModel *model)
{
    double variances[MOST_VARIABLES] = {model->variance}, apart[MOST_VARIABLES] = {0}, shared;
    Matrix *matrix = &model->precision;
    *matrix = (Matrix){.size = count};
    matrix->at[0][0] = model->variance;
    for (int i = 1; i < count; i++) {
        double excess = 0;
        apart[i] = pooled_variance(season, i, 0, &shared);
        matrix->at[i][i] = 1;
        if (isnan(apart[i]) || season->months[season->month].pairs[i][0].count < FEWEST_IN_MONTH)
            continue;
        for (int step = -season->reach; step <= MIN(season->reach, 5); step++)
            excess += season->months[(season->month + step + 12) % 12].variance_excess[i];
        model->known |= 1U << i;
        model->likeness[i] = 1 / (apart[i] + 1e-4);
        matrix->at[i][i] = variances[i] = fmax(model->variance + excess / shared, 0);
        for (int j = 0; j < i; j++) {
            double between = j ? pooled_variance(season, i, j, &shared) : apart[i];
            between = isnan(between) ? apart[i] + apart[j] : between; /* they never overlap */
            matrix->at[i][j] = matrix->at[j][i] =
                model->known >> j & 1 ? (variances[i] + variances[j] - between) / 2 : 0;
        }
    }
}

/* Noise on the diagonal stands for the readings' own error, and grows until the pairs, which come
 * from different days, fit one covariance. */
static void invert_covariance(MonthModel *model, double least_error, double days)
{
    enum { MOST_TRIES = 12 };
    Matrix covariance = model->precision;
    double share = covariance.size / days / 4;
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        Matrix half = model->precision = covariance;
        for (int i = 0; i < covariance.size; i++) {
            double noise = least_error * least_error / 4 +
                           (model->likeness[i] ? share / model->likeness[i] : 0);
            half.at[i][i] += noise / 2;
            model->precision.at[i][i] += noise;
        }
        if (matrix_invert(&half) && matrix_invert(&model->precision))
            return;
        share = 2 * share + 0.01;
    }
    model->known = 0;
}

static void fit_month(const Ensemble *ensemble, const MonthSums *months, int month,
                      double means[][12], MonthModel *model)
{
    Season season = {months, month, 1};
    double days;
    *model = (MonthModel){.variance = pooled_variance(&season, 0, 0, &days)};
    while (days < DAYS_A_VARIABLE * ensemble->count && season.reach < 6) {
        season.reach++;
        model->variance = pooled_variance(&season, 0, 0, &days);
    }
    const MonthSums *sums = &months[month];
    if (isnan(model->variance) || sums->own.count < FEWEST_IN_MONTH || days <= 2 * ensemble->count)
        return;
    model->known = 1;
    model->inflation =
        sqrt((days + ensemble->count) / (days - ensemble->count) * (1 + 2 / sums->own.count));
    double own = sums->own.sum / sums->own.count;
    model->means[0] = means[0][month] + own;
    for (int i = 1; i < ensemble->count; i++)
        model->means[i] =
            means[i][month] + own + sums->pairs[i][0].sum / fmaxf(sums->pairs[i][0].count, 1);
    fill_covariance(&season, ensemble->count, model);
    invert_covariance(model, TOLERANCES[ensemble->element].least_error, days);
}

VECTORISED void ensemble_fit(const Ensemble *ensemble, MonthModel models[12])
{
    float *anomalies[MOST_VARIABLES] = {NULL};
    double means[MOST_VARIABLES][12];
    for (int i = 0; i < MAX(ensemble->count, 1); i++)
        anomalies[i] = anomalies_of(ensemble, i, means[i]);
    float *consensus = consensus_of(ensemble, anomalies);
    for (int i = 0; i < ensemble->count; i++)
        drop_gross_errors(ensemble, anomalies[i], consensus);
    MonthSums *months = NEW(MonthSums, 12);
    for (int month = 0; month < 12; month++)
        sum_month(ensemble, anomalies, month, &months[month]);
    for (int month = 0; month < 12; month++)
        fit_month(ensemble, months, month, means, &models[month]);
    free(months);
    free(consensus);
    for (int i = 0; i < MAX(ensemble->count, 1); i++)
        free(anomalies[i]);
}
