/* The values are ranked once. A day's sample is then a weight for each rank, and needs no sorting.
 */
#include "engine/climatology/cycle.h"
#include "engine/stats/robust.h"

#include <gsl/gsl_interp.h>

typedef struct {
    size_t count;   /* of distinct values */
    double *values; /* rising */
    double *weights;
    size_t *ranks;     /* for each day; `count` for a missing one */
    uint64_t *touched; /* a bit for each rank that has weight */
} Ranked;

static Ranked rank_days(const Days *days)
{
    int length = span_length(days->span);
    Ranked ranked = {0, NEW(double, length), NULL, NEW(size_t, length),
                     NEW(uint64_t, length / 64 + 1)};
    size_t known = 0;
    for (int i = 0; i < length; i++) {
        if (!isnan(days->numbers[i]))
            ranked.values[known++] = days->numbers[i];
    }
    if (known)
        sort_numbers(ranked.values, known);
    for (size_t i = 0; i < known; i++) {
        if (!i || ranked.values[i] != ranked.values[ranked.count - 1])
            ranked.values[ranked.count++] = ranked.values[i];
    }
    for (int i = 0; i < length; i++)
        ranked.ranks[i] =
            isnan(days->numbers[i])
                ? ranked.count
                : gsl_interp_bsearch(ranked.values, days->numbers[i], 0, ranked.count);
    ranked.weights = NEW(double, ranked.count);
    return ranked;
}

/* The years join in a ring. */
static int place_in_ring(const Days *days, int place)
{
    int length = span_length(days->span);
    return place < 0 ? place + length : place >= length ? place - length : place;
}

static int place_of_centre(const Days *days, int year, Date centre)
{
    return day_of(year, centre.month, 1) + centre.day - 1 - days->span.first;
}

static double weight_of(int half_width, int step)
{
    return (half_width + 1) * (half_width + 1) - step * step;
}

static bool suffices(const Days *days, int half_width, int present)
{
    return present && 4 * present >= year_count(days->years) * (2 * half_width + 1);
}

/* Returns how many days have a value. */
static int weigh_window(const Days *days, Date centre, int half_width, Ranked *ranked)
{
    int present = 0;
    for (int year = days->years.from; year <= days->years.to; year++) {
        int middle = place_of_centre(days, year, centre);
        for (int step = -half_width; step <= half_width; step++) {
            size_t rank = ranked->ranks[place_in_ring(days, middle + step)];
            if (rank == ranked->count)
                continue;
            ranked->weights[rank] += weight_of(half_width, step);
            ranked->touched[rank / 64] |= (uint64_t)1 << rank % 64;
            present++;
        }
    }
    return present;
}

/* It passes through the middle of each value's weight, and is straight between. */
typedef struct {
    size_t count;
    double *values, *middles;
    double total;
} Distribution;

/* Takes the weights out of `ranked`. */
static void gather(Ranked *ranked, Distribution *sample, CycleDay *day)
{
    double sum = 0, squares = 0;
    sample->count = 0;
    sample->total = 0;
    for (size_t word = 0; word <= ranked->count / 64; word++) {
        for (uint64_t *bits = &ranked->touched[word]; *bits; *bits &= *bits - 1) {
            size_t rank = word * 64 + (size_t)__builtin_ctzll(*bits);
            double weight = ranked->weights[rank];
            sample->values[sample->count] = ranked->values[rank];
            sample->middles[sample->count++] = sample->total + weight / 2;
            sample->total += weight;
            double above_lowest = ranked->values[rank] - sample->values[0];
            sum += weight * above_lowest;
            squares += weight * above_lowest * above_lowest;
            ranked->weights[rank] = 0;
        }
    }
    day->mean = sample->values[0] + sum / sample->total;
    day->deviation = sqrt(fmax(squares / sample->total - pow(sum / sample->total, 2), 0));
}

static double quantile_of(const Distribution *sample, double share)
{
    double wanted = share * sample->total;
    const double *values = sample->values, *middles = sample->middles;
    size_t last = sample->count - 1;
    if (wanted <= middles[0] || wanted >= middles[last])
        return values[wanted <= middles[0] ? 0 : last];
    size_t i = gsl_interp_bsearch(middles, wanted, 0, last);
    return values[i] +
           (values[i + 1] - values[i]) * (wanted - middles[i]) / (middles[i + 1] - middles[i]);
}

void cycle_by_window(const Days *days, int half_width, Cycle *cycle)
{
    Ranked ranked = rank_days(days);
    Distribution sample = {0, NEW(double, ranked.count), NEW(double, ranked.count), 0};
    cycle_clear(cycle);
    for (int i = 0; ranked.count && i < CYCLE_DAYS; i++) {
        int present =
            weigh_window(days, date_of(day_of(CYCLE_YEAR, 1, 1) + i), half_width, &ranked);
        CycleDay day;
        gather(&ranked, &sample, &day);
        if (!suffices(days, half_width, present))
            continue;
        day.lowest = quantile_of(&sample, 0);
        day.highest = quantile_of(&sample, 1);
        for (int k = 0; k < CYCLE_QUANTILES; k++)
            day.quantiles[k] = quantile_of(&sample, CYCLE_SHARES[k]);
        cycle->days[i] = day;
    }
    free(sample.values);
    free(sample.middles);
    free(ranked.values);
    free(ranked.weights);
    free(ranked.ranks);
    free(ranked.touched);
}

/* The nearest value on one side of a given one, and its weight. */
typedef struct {
    double distance, weight;
} Flank;

static void approach(Flank *nearest, double distance, double weight)
{
    if (distance < nearest->distance)
        *nearest = (Flank){distance, 0};
    nearest->weight += distance == nearest->distance ? weight : 0;
}

Unusualness cycle_judge(const Days *days, int half_width, Day day, double value)
{
    Date centre = date_of(day);
    Flank lower = {INFINITY, 0}, upper = {INFINITY, 0};
    double total = 0, sum = 0, squares = 0, below = 0;
    int present = 0;
    for (int year = days->years.from; year <= days->years.to; year++) {
        int middle = place_of_centre(days, year, centre);
        for (int step = -half_width; step <= half_width; step++) {
            double other = days->numbers[place_in_ring(days, middle + step)],
                   weight = weight_of(half_width, step);
            if (isnan(other))
                continue;
            present++;
            total += weight;
            sum += weight * other;
            squares += weight * other * other;
            below += other < value ? weight : 0;
            approach(other < value ? &lower : &upper, fabs(other - value), weight);
        }
    }
    if (!suffices(days, half_width, present))
        return (Unusualness){NAN, NAN, NAN};
    double way = upper.distance == 0 ? 1 : lower.distance / (lower.distance + upper.distance),
           share = isnan(value)            ? NAN
                   : isinf(upper.distance) ? 1
                   : isnan(way)
                       ? 0
                       : (below + (way * upper.weight - (1 - way) * lower.weight) / 2) / total;
    return (Unusualness){sum / total, sqrt(fmax(squares / total - pow(sum / total, 2), 0)), share};
}
