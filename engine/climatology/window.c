/* The values are ranked once. A day's sample is then a weight for each rank, and needs no sorting.
 */
#include "engine/climatology/cycle.h"
#include "engine/stats/robust.h"

#include <gsl/gsl_interp.h>
#include <string.h>

typedef struct {
    size_t count;    /* of distinct values */
    double *values;  /* rising */
    double *weights; /* one more, which takes those of the missing days */
    size_t *ranks;   /* for each day */
} Ranked;

static Ranked rank_days(const Days *days)
{
    int length = span_length(days->span);
    Ranked ranked = {0, NEW(double, length), NULL, NEW(size_t, length)};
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
    ranked.weights = NEW(double, ranked.count + 1);
    return ranked;
}

/* The years join in a ring. Returns how many days have a value. */
static int weigh_window(const Days *days, Date centre, int half_width, Ranked *ranked)
{
    int length = span_length(days->span), present = 0;
    memset(ranked->weights, 0, (ranked->count + 1) * sizeof(double));
    for (int year = days->years.from; year <= days->years.to; year++) {
        int middle = day_of(year, centre.month, 1) + centre.day - 1 - days->span.first;
        for (int step = -half_width; step <= half_width; step++) {
            size_t rank = ranked->ranks[(middle + step + length) % length];
            ranked->weights[rank] += (half_width + 1) * (half_width + 1) - step * step;
            present += rank < ranked->count;
        }
    }
    return present;
}

/* The distribution passes through the middle of each value's weight, and is straight between. */
static double quantile_of(const Ranked *ranked, double wanted)
{
    double below = 0, last_value = NAN, last_weight = 0;
    for (size_t i = 0; i < ranked->count; i++) {
        if (ranked->weights[i] <= 0)
            continue;
        double value = ranked->values[i], weight = below + ranked->weights[i] / 2;
        if (weight >= wanted)
            return isnan(last_value) ? value
                                     : last_value + (value - last_value) * (wanted - last_weight) /
                                                        (weight - last_weight);
        below += ranked->weights[i];
        last_value = value;
        last_weight = weight;
    }
    return last_value;
}

static void summarise(const Ranked *ranked, CycleDay *day)
{
    double total = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < ranked->count; i++) {
        total += ranked->weights[i];
        sum += ranked->weights[i] * ranked->values[i];
    }
    day->mean = sum / total;
    for (size_t i = 0; i < ranked->count; i++)
        squares +=
            ranked->weights[i] * (ranked->values[i] - day->mean) * (ranked->values[i] - day->mean);
    day->deviation = sqrt(squares / total);
    day->lowest = quantile_of(ranked, 0);
    day->highest = quantile_of(ranked, total);
    for (int i = 0; i < CYCLE_QUANTILES; i++)
        day->quantiles[i] = quantile_of(ranked, CYCLE_SHARES[i] * total);
}

void cycle_by_window(const Days *days, int half_width, Cycle *cycle)
{
    Ranked ranked = rank_days(days);
    cycle_clear(cycle);
    for (int i = 0; ranked.count && i < CYCLE_DAYS; i++) {
        int present =
            weigh_window(days, date_of(day_of(CYCLE_YEAR, 1, 1) + i), half_width, &ranked);
        if (4 * present >= year_count(days->years) * (2 * half_width + 1))
            summarise(&ranked, &cycle->days[i]);
    }
    free(ranked.values);
    free(ranked.weights);
    free(ranked.ranks);
}
