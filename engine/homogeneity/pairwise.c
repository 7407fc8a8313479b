/* A break is a station's own if it shows against most of its partners. */
#include "engine/homogeneity/network.h"
#include "engine/stats/robust.h"

#include <math.h>

enum { PARTNERS = 5, SAME_BREAK = 12, WINDOW = 36 };

typedef struct {
    const Member *partner;
    Cuts cuts;
    bool rises[MOST_CUTS];
} Pair;

static void subtract(const Member *member, const Member *partner, Difference *difference)
{
    double sums[12] = {0}, counts[12] = {0};
    for (int i = 0; i < difference->length; i++) {
        double value = member->values[i] - partner->values[i];
        difference->weights[i] = !isnan(value);
        difference->values[i] = isnan(value) ? 0 : value;
        sums[i % 12] += difference->values[i];
        counts[i % 12] += difference->weights[i];
    }
    for (int month = 0; month < 12; month++) {
        for (int i = month; counts[month] > 0 && i < difference->length; i += 12)
            difference->values[i] -= difference->weights[i] * sums[month] / counts[month];
    }
}

static double mean_between(const Difference *difference, int start, int end, double *count)
{
    double sum = 0;
    *count = 0;
    for (int i = start; i < end; i++) {
        sum += difference->values[i];
        *count += difference->weights[i];
    }
    return sum / *count;
}

/* From the median change between years, which neither breaks nor autocorrelation mislead. */
static double robust_noise(const Difference *difference)
{
    const double median_square = 0.455, least = 1e-6;
    double *changes = NEW(double, difference->length / 12), last = NAN, last_count = 0;
    size_t known = 0;
    for (int start = 0; start < difference->length; start += 12) {
        double count, mean = mean_between(difference, start, start + 12, &count);
        if (count < SHORTEST_SEGMENT)
            continue;
        if (!isnan(last))
            changes[known++] = (mean - last) * (mean - last) / (1 / count + 1 / last_count);
        last = mean;
        last_count = count;
    }
    double noise = known ? fmax(median(changes, known) / median_square, least) : INFINITY;
    free(changes);
    return noise;
}

static void segment_pair(const Member *member, Pair *pair, Difference *difference)
{
    subtract(member, pair->partner, difference);
    pair->cuts = segment(difference, robust_noise(difference));
    const Cuts *cuts = &pair->cuts;
    for (int i = 0; i < cuts->count; i++) {
        double count;
        pair->rises[i] = mean_between(difference, cuts->at[i],
                                      segment_end(cuts, i + 1, difference->length), &count) >
                         mean_between(difference, segment_start(cuts, i), cuts->at[i], &count);
    }
}

static bool has_value(const Member *member, int start, int end, int length)
{
    for (int i = MAX(start, 0); i < MIN(end, length); i++) {
        if (!isnan(member->values[i]))
            return true;
    }
    return false;
}

static bool is_confirmed(const Pair *pairs, int count, int place, bool rises, int length)
{
    int voters = 0, votes = 0;
    for (const Pair *pair = pairs; pair < pairs + count; pair++) {
        bool agrees = false;
        for (int i = 0; i < pair->cuts.count; i++)
            agrees |= abs(pair->cuts.at[i] - place) <= SAME_BREAK && pair->rises[i] == rises;
        votes += agrees;
        voters += agrees || (has_value(pair->partner, place - WINDOW, place, length) &&
                             has_value(pair->partner, place, place + WINDOW, length));
    }
    return votes >= 2 && 2 * votes > voters;
}

static void attribute(Member *member, const Pair *pairs, int count, int length)
{
    for (const Pair *pair = pairs; pair < pairs + count; pair++) {
        for (int i = 0; i < pair->cuts.count; i++) {
            bool is_new = true;
            for (int k = 0; k < member->cuts.count; k++)
                is_new &= abs(member->cuts.at[k] - pair->cuts.at[i]) > SAME_BREAK;
            if (is_new && is_confirmed(pairs, count, pair->cuts.at[i], pair->rises[i], length))
                cuts_add(&member->cuts, pair->cuts.at[i]);
        }
    }
}

/* -1 if none is left. It is struck from the list. */
static int take_best(double *correlations, int count)
{
    int best = -1;
    for (int i = 0; i < count; i++)
        best = correlations[i] > (best < 0 ? 0 : correlations[best]) ? i : best;
    if (best >= 0)
        correlations[best] = 0;
    return best;
}

void network_compare_pairs(Network *network)
{
    Member *members = network->members;
    double correlations[MOST_MEMBERS][MOST_MEMBERS] = {{0}};
    for (int i = 0; i < network->count; i++) {
        for (int j = 0; j < i; j++)
            correlations[i][j] = correlations[j][i] =
                change_correlation(members[i].values, members[j].values, network->length);
    }
    Difference difference = difference_new(network->length);
    for (int i = 0; i < network->count; i++) {
        Pair pairs[PARTNERS];
        int count = 0;
        for (int best;
             count < PARTNERS && (best = take_best(correlations[i], network->count)) >= 0;) {
            pairs[count].partner = &members[best];
            segment_pair(&members[i], &pairs[count++], &difference);
        }
        attribute(&members[i], pairs, count, network->length);
    }
    difference_free(&difference);
}
