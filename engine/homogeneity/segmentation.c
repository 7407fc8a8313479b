#include "engine/homogeneity/segmentation.h"

#include "storage/model/memory.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#define NEAR 0.9659258263
#define HALF 0.7071067812
#define FAR 0.2588190451

const double MONTH_COSINES[12] = {NEAR,  HALF,  FAR,  -FAR, -HALF, -NEAR,
                                  -NEAR, -HALF, -FAR, FAR,  HALF,  NEAR};
const double MONTH_SINES[12] = {FAR,  HALF,  NEAR,  NEAR,  HALF,  FAR,
                                -FAR, -HALF, -NEAR, -NEAR, -HALF, -FAR};

void cuts_add(Cuts *cuts, int place)
{
    int number = 0;
    while (number < cuts->count && cuts->at[number] < place)
        number++;
    if (cuts->count == MOST_CUTS || (number < cuts->count && cuts->at[number] == place))
        return;
    memmove(&cuts->at[number + 1], &cuts->at[number],
            (size_t)(cuts->count++ - number) * sizeof(int));
    cuts->at[number] = place;
}

static void cuts_remove(Cuts *cuts, int number)
{
    memmove(&cuts->at[number], &cuts->at[number + 1],
            (size_t)(--cuts->count - number) * sizeof(int));
}

Difference difference_new(int length)
{
    return (Difference){length, NEW(double, length), NEW(double, length)};
}

void difference_free(Difference *difference)
{
    free(difference->values);
    free(difference->weights);
}

/* Weighted, over all months before a place. */
typedef struct {
    double weight, value, cosine, sine, value_cosine, value_sine;
    int count;
} Sums;

typedef struct {
    const Difference *difference;
    Sums *sums;
    double penalty;
    double cycle_toll;
} Search;

/* The squares that a segment's own level and annual cycle explain. Most breaks have little of a
 * cycle, so a small one counts by half, and a large one in full after a toll. */
static inline double gain(const Search *search, int start, int end)
{
    enum { SHORTEST_CYCLE = 24 }; /* in fewer months, a step passes for a cycle */
    const Sums *a = &search->sums[start], *b = &search->sums[end];
    if (b->count - a->count < SHORTEST_SEGMENT)
        return -INFINITY;
    double per_weight = 1 / (b->weight - a->weight), sum = b->value - a->value,
           level = sum * per_weight,
           cosine = b->value_cosine - a->value_cosine - level * (b->cosine - a->cosine),
           sine = b->value_sine - a->value_sine - level * (b->sine - a->sine);
    double half_cycle =
        b->count - a->count < SHORTEST_CYCLE ? 0 : (cosine * cosine + sine * sine) * per_weight;
    return sum * level + half_cycle + MAX(half_cycle - search->cycle_toll, 0);
}

/* The best of all segmentations into whole years, by dynamic programming. */
static Cuts cut_years(const Search *search)
{
    int years = search->difference->length / 12, *previous = NEW(int, years + 1);
    double *best = NEW(double, years + 1);
    for (int end = 1; end <= years; end++) {
        best[end] = -INFINITY;
        for (int start = 0; start < end; start++) {
            double total = best[start] + gain(search, 12 * start, 12 * end) - search->penalty;
            if (total > best[end]) {
                best[end] = total;
                previous[end] = start;
            }
        }
    }
    Cuts cuts = {0};
    for (int end = previous[years]; end; end = previous[end])
        cuts_add(&cuts, 12 * end);
    free(previous);
    free(best);
    return cuts;
}

/* Moves a cut to the best month near it that has a value. */
static void refine(const Search *search, Cuts *cuts, int number)
{
    enum { REACH = 18 };
    const Difference *difference = search->difference;
    int start = segment_start(cuts, number),
        end = segment_end(cuts, number + 1, difference->length),
        middle = search->sums[cuts->at[number]].count;
    double best = -INFINITY;
    int at = cuts->at[number];
    while (at > start + 1 && search->sums[at].count > middle - REACH)
        at--;
    for (; at < end && search->sums[at].count <= middle + REACH; at++) {
        double total = difference->weights[at] > 0 ? gain(search, start, at) + gain(search, at, end)
                                                   : -INFINITY;
        if (total > best) {
            best = total;
            cuts->at[number] = at;
        }
    }
}

static double total_gain(const Search *search, const Cuts *cuts)
{
    double total = 0;
    for (int i = 0; i <= cuts->count; i++)
        total +=
            gain(search, segment_start(cuts, i), segment_end(cuts, i, search->difference->length));
    return total;
}

/* A break in the middle of a year first shows as two. A cut goes if those beside it, moved, do
 * nearly as well without it. */
static void prune(const Search *search, Cuts *cuts)
{
    for (int i = 0; i < 2 * cuts->count; i++)
        refine(search, cuts, i % cuts->count);
    for (bool has_shrunk = true; has_shrunk;) {
        Cuts best = *cuts;
        double most = total_gain(search, cuts) - search->penalty;
        for (int i = 0; i < cuts->count; i++) {
            Cuts fewer = *cuts;
            cuts_remove(&fewer, i);
            for (int beside = MAX(i - 1, 0); beside < MIN(i + 1, fewer.count); beside++)
                refine(search, &fewer, beside);
            double total = total_gain(search, &fewer);
            best = total > most ? fewer : best;
            most = MAX(most, total);
        }
        has_shrunk = best.count < cuts->count;
        *cuts = best;
    }
}

Cuts segment(const Difference *difference, double noise)
{
    Search search = {difference, NEW(Sums, difference->length + 1), .cycle_toll = 5 * noise};
    for (int i = 0; i < difference->length; i++) {
        const Sums *last = &search.sums[i];
        double weight = difference->weights[i], value = weight * difference->values[i],
               cosine = MONTH_COSINES[i % 12], sine = MONTH_SINES[i % 12];
        search.sums[i + 1] = (Sums){last->weight + weight,
                                    last->value + value,
                                    last->cosine + weight * cosine,
                                    last->sine + weight * sine,
                                    last->value_cosine + value * cosine,
                                    last->value_sine + value * sine,
                                    last->count + (weight > 0)};
    }
    /* Schwarz's criterion for a date and a level, and a little for the cycle. The search in whole
     * years is lenient, as a break gains more at its own month. */
    double penalty = noise * (2 * log(search.sums[difference->length].count + 1) + 1.5);
    search.penalty = 0.8 * penalty;
    Cuts cuts = cut_years(&search);
    search.penalty = penalty;
    prune(&search, &cuts);
    free(search.sums);
    return cuts;
}
