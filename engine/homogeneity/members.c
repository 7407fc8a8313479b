/* Choosing a station's neighbours, and putting them on its calendar. */
#include "engine/homogeneity/network.h"

#include <math.h>

/* A floor keeps dry months from ruling the logarithm; dividing by the mean slope makes a shift in
 * the result the logarithm of a ratio again. */
static void take_logarithms(double *values, int length)
{
    double sum = 0, count = 0, slope = 0;
    for (int i = 0; i < length; i++) {
        sum += isnan(values[i]) ? 0 : fabs(values[i]);
        count += !isnan(values[i]);
    }
    double least = sum / count / 4;
    for (int i = 0; i < length; i++)
        slope += isnan(values[i]) ? 0 : fabs(values[i]) / (fabs(values[i]) + least) / count;
    for (int i = 0; i < length; i++)
        values[i] = log(fabs(values[i]) + least) / slope;
}

/* Two equal months are the same data twice, through a blend or a copy, and must not outvote a
 * third. */
static void strike_repeats(const Network *network, const Monthly *series, const Monthly *other,
                           double *values)
{
    Month end = MIN(network->first + network->length,
                    MIN(series->first + series->count, other->first + other->count));
    for (Month month = MAX(network->first, MAX(series->first, other->first)); month < end;
         month++) {
        float value = series->values[month - series->first];
        if (value == other->values[month - other->first] && value != 0)
            values[month - network->first] = NAN;
    }
}

static double *anomalies_of(const Network *network, const Monthly *series, const Monthly *own)
{
    double *values = NEW(double, network->length), sums[12] = {0}, counts[12] = {0};
    for (int i = 0; i < network->length; i++) {
        int at = network->first + i - series->first;
        bool is_there =
            at >= 0 && at < series->count && (series == own || !series->is_blacklisted[at]);
        values[i] = is_there ? series->values[at] : NAN;
    }
    if (series != own)
        strike_repeats(network, series, own, values);
    if (BREAK_RULES[network->element].is_ratio)
        take_logarithms(values, network->length);
    for (int i = 0; i < network->length; i++) {
        sums[i % 12] += isnan(values[i]) ? 0 : values[i];
        counts[i % 12] += !isnan(values[i]);
    }
    for (int i = 0; i < network->length; i++)
        values[i] -= sums[i % 12] / counts[i % 12];
    return values;
}

double change_correlation(const double *a, const double *b, int length)
{
    double ab = 0, aa = 0, bb = 0;
    int count = 0;
    for (int i = 1; i < length; i++) {
        double x = a[i] - a[i - 1], y = b[i] - b[i - 1];
        if (isnan(x + y))
            continue;
        ab += x * y;
        aa += x * x;
        bb += y * y;
        count++;
    }
    return 4 * count >= 3 * FEWEST_SHARED_MONTHS ? ab / sqrt(aa * bb) : NAN;
}

typedef struct {
    size_t source;
    double *values, correlation;
} Candidate;

static int compare_candidates(const void *left, const void *right)
{
    const Candidate *a = left, *b = right;
    return a->correlation != b->correlation ? COMPARE(b->correlation, a->correlation)
                                            : COMPARE(a->source, b->source);
}

/* The last places go only to neighbours of years that have few. */
static void admit(Network *network, Candidate candidate, int *present)
{
    enum { FREELY = 15, WELL_COVERED = 6, LEAST_HELP = 60 };
    int help = 0;
    for (int i = 0; i < network->length; i++)
        help += !isnan(candidate.values[i]) && present[i] < WELL_COVERED;
    if (network->count == MOST_MEMBERS || (network->count >= FREELY && help < LEAST_HELP)) {
        free(candidate.values);
        return;
    }
    for (int i = 0; i < network->length; i++)
        present[i] += !isnan(candidate.values[i]);
    network->members[network->count++] = (Member){
        candidate.source, candidate.values, NEW(double, network->length), .weight = 1, .noise = 1};
}

static void dismiss_all(Network *network)
{
    for (; network->count; network->count--) {
        free(network->members[network->count - 1].values);
        free(network->members[network->count - 1].effects);
    }
}

Network *network_new(Element element, const Monthly *const *series, size_t count)
{
    Network *network = NEW(Network, 1);
    int length = series[0]->count, *present = NEW(int, length), shared = 0;
    network->element = element;
    network->first = series[0]->first;
    network->length = length;
    network->sums = NEW(double, length);
    network->weights = NEW(double, length);
    double *own = anomalies_of(network, series[0], series[0]);
    admit(network, (Candidate){0, own, 1}, present);
    LIST(Candidate) candidates = {0};
    for (size_t i = 1; i < count; i++) {
        double *values = anomalies_of(network, series[i], series[0]),
               correlation = change_correlation(network->members[0].values, values, length);
        if (correlation >= BREAK_RULES[element].correlation)
            PUSH(candidates, (Candidate){i, values, correlation});
        else
            free(values);
    }
    SORT(candidates, compare_candidates);
    FOR_EACH (const Candidate, candidate, candidates) {
        for (int k = 1; k < network->count; k++)
            strike_repeats(network, series[candidate->source], series[network->members[k].source],
                           candidate->values);
        admit(network, *candidate, present);
    }
    for (int i = 0; i < length; i++) {
        for (int k = 0; present[i] < FEWEST_MEMBERS && k < network->count; k++)
            network->members[k].values[i] = NAN;
        shared += !isnan(network->members[0].values[i]);
    }
    if (shared < FEWEST_SHARED_MONTHS)
        dismiss_all(network);
    free(candidates.items);
    free(present);
    return network;
}

void network_free(Network *network)
{
    dismiss_all(network);
    free(network->sums);
    free(network->weights);
    free(network);
}
