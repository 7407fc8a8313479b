/* Hyndman and Fan's type 8 quantiles of whole numbers, without rounding. With the probability in
 * thousandths, the position (n + 1/3) p + 1/3 is a whole number of 3000ths, and so is the result.
 */
#ifndef ENGINE_INDICES_QUANTILE_H
#define ENGINE_INDICES_QUANTILE_H

#include "engine/indices/definition.h"

enum { QUANTILE_SCALE = 3000 };

/* A threshold, times QUANTILE_SCALE. */
typedef int64_t Exact;

#define NO_THRESHOLD INT64_MIN

/* The quantile lies `weight` 3000ths of the way from the value of rank `lower` to that of rank
 * `upper`. Ranks count from 0. */
typedef struct {
    int lower, upper, weight;
} QuantilePlace;

static inline QuantilePlace quantile_place(int count, int thousandths)
{
    int position = (3 * count + 1) * thousandths + QUANTILE_SCALE / 3;
    int rank = position / QUANTILE_SCALE;
    return (QuantilePlace){CLAMP(rank - 1, 0, count - 1), MIN(rank, count - 1),
                           position % QUANTILE_SCALE};
}

static inline Exact interpolate(int32_t lower, int32_t upper, int weight)
{
    return (Exact)lower * QUANTILE_SCALE + ((Exact)upper - lower) * weight;
}

/* `sorted` rises, and has at least one value. */
static inline Exact quantile_of(const int32_t *sorted, int count, int thousandths)
{
    QuantilePlace place = quantile_place(count, thousandths);
    return interpolate(sorted[place.lower], sorted[place.upper], place.weight);
}

static inline bool passes(int32_t value, Comparison comparison, Exact threshold)
{
    Exact scaled = (Exact)value * QUANTILE_SCALE;
    if (scaled == threshold)
        return comparison == IS_AT_LEAST || comparison == IS_AT_MOST;
    return (scaled > threshold) == (comparison == IS_ABOVE || comparison == IS_AT_LEAST);
}

#endif
