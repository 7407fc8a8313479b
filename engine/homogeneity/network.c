#include "engine/homogeneity/network.h"

#include "engine/stats/robust.h"

#include <math.h>
#include <string.h>

static void contribute(Network *network, const Member *member, double sign)
{
    double weight = sign * member->weight;
    for (int i = 0; i < network->length; i++) {
        double climate = member->values[i] - member->effects[i];
        network->sums[i] += isnan(climate) ? 0 : weight * climate;
        network->weights[i] += isnan(climate) ? 0 : weight;
    }
}

void network_sum(Network *network)
{
    memset(network->sums, 0, (size_t)network->length * sizeof(double));
    memset(network->weights, 0, (size_t)network->length * sizeof(double));
    for (int i = 0; i < network->count; i++)
        contribute(network, &network->members[i], 1);
}

void network_compare(const Network *network, const Member *member, Difference *difference)
{
    for (int i = 0; i < network->length; i++) {
        double value = member->values[i], others = network->weights[i] - member->weight,
               climate =
                   (network->sums[i] - member->weight * (value - member->effects[i])) / others;
        difference->values[i] = isnan(value) ? 0 : value - climate - member->offsets[i % 12];
        difference->weights[i] = isnan(value) ? 0 : member->weight * others / network->weights[i];
    }
}

static void fit_levels(Member *member, const Difference *difference)
{
    for (int segment = 0; segment <= member->cuts.count; segment++) {
        double sum = 0, weight = 0;
        int end = segment_end(&member->cuts, segment, difference->length);
        for (int i = segment_start(&member->cuts, segment); i < end; i++) {
            sum += difference->weights[i] * difference->values[i];
            weight += difference->weights[i];
        }
        member->segments[segment].level = weight > 0 ? sum / weight : 0;
        for (int i = segment_start(&member->cuts, segment); i < end; i++)
            member->effects[i] = member->segments[segment].level;
    }
}

/* What it adds to the offsets, it takes from the difference. */
static void fit_offsets(Member *member, Difference *difference)
{
    for (int month = 0; month < 12; month++) {
        double sum = 0, weight = 0;
        for (int i = month; i < difference->length; i += 12) {
            sum += difference->weights[i] * (difference->values[i] - member->effects[i]);
            weight += difference->weights[i];
        }
        double change = weight > 0 ? sum / weight : 0;
        member->offsets[month] += change;
        for (int i = month; i < difference->length; i += 12)
            difference->values[i] -= change;
    }
}

/* Leaves the residuals in the difference. */
static void fit_cycles(Member *member, Difference *difference, double stiffness)
{
    for (int segment = 0; segment <= member->cuts.count; segment++) {
        Effect *effect = &member->segments[segment];
        int start = segment_start(&member->cuts, segment),
            end = segment_end(&member->cuts, segment, difference->length);
        double cosine = 0, sine = 0, weight = stiffness * member->weight;
        for (int i = start; i < end; i++) {
            double residual = difference->weights[i] * (difference->values[i] - effect->level);
            cosine += residual * MONTH_COSINES[i % 12];
            sine += residual * MONTH_SINES[i % 12];
            weight += difference->weights[i];
        }
        effect->cosine = 2 * cosine / weight;
        effect->sine = 2 * sine / weight;
        for (int i = start; i < end; i++) {
            double own = effect->level + effect->cosine * MONTH_COSINES[i % 12] +
                         effect->sine * MONTH_SINES[i % 12];
            difference->values[i] -= own;
            member->effects[i] = own + member->offsets[i % 12];
        }
    }
}

/* The noise of long means follows from the autocorrelation, unless whole years vary even more. */
static void fit_noise(Member *member, const Difference *residuals)
{
    const double least_variance = 1e-6;
    double squares = 0, products = 0, count = 0, annual = 0, years = 0, plain = 0, variances = 0;
    for (int start = 0; start < residuals->length; start += 12) {
        double sum = 0, weight = 0;
        for (int i = start; i < start + 12; i++) {
            double own = residuals->weights[i], value = residuals->values[i];
            if (own <= 0)
                continue;
            squares += own * value * value;
            products +=
                i && residuals->weights[i - 1] > 0 ? own * value * residuals->values[i - 1] : 0;
            plain += value * value;
            variances += 1 / own;
            count++;
            sum += own * value;
            weight += own;
        }
        annual += weight > 0 ? sum * sum / weight : 0;
        years += weight > 0;
    }
    double freedom = fmax(count - 12 - 2 * member->cuts.count, 1),
           variance = fmax(plain / freedom, least_variance),
           of_others = count ? variances / count - 1 / member->weight : 0,
           own = fmax(variance - of_others, variance / 4),
           correlation = squares > 0 ? CLAMP(products / squares, 0, 0.8) : 0,
           by_years = squares > 0 ? annual / fmax(years - 1 - 2 * member->cuts.count, 1) /
                                        (squares / freedom)
                                  : 0;
    member->weight = 1 / own;
    member->noise =
        fmax((1 + correlation) / (1 - correlation), 0.9 * by_years) * variance / (own + of_others);
}

static void refit(Network *network, Member *member, Difference *difference)
{
    contribute(network, member, -1);
    fit_levels(member, difference);
    fit_offsets(member, difference);
    fit_cycles(member, difference, BREAK_RULES[network->element].stiffness);
    fit_noise(member, difference);
    contribute(network, member, 1);
}

static double median_around(const Difference *difference, int place)
{
    enum { REACH = 3 };
    double values[2 * REACH + 1];
    size_t count = 0;
    for (int i = MAX(place - REACH, 0); i < MIN(place + REACH + 1, difference->length); i++) {
        values[count] = difference->values[i];
        count += difference->weights[i] > 0;
    }
    return median(values, count);
}

/* A month far from both the model and the months around it is wild, and must not pass for a
 * segment. */
static void tame(const Member *member, Difference *difference)
{
    const double most = 4;
    for (int i = 0; i < difference->length; i++) {
        double effect = member->effects[i] - member->offsets[i % 12], value = difference->values[i];
        if ((value - effect) * (value - effect) * difference->weights[i] <= most * most)
            continue;
        double local = median_around(difference, i), margin = most / sqrt(difference->weights[i]);
        difference->values[i] =
            CLAMP(value, fmin(effect, local) - margin, fmax(effect, local) + margin);
    }
}

/* Seeks breaks under this share of each member's noise, or with 0 keeps them. Returns whether any
 * changed. */
static bool go_round(Network *network, double noise_share)
{
    Difference difference = difference_new(network->length);
    bool has_changed = false;
    for (int i = network->count - 1; i >= 0; i--) {
        Member *member = &network->members[i];
        network_compare(network, member, &difference);
        if (noise_share > 0) {
            tame(member, &difference);
            Cuts cuts = segment(&difference, noise_share * member->noise);
            has_changed |= cuts.count != member->cuts.count ||
                           memcmp(cuts.at, member->cuts.at, (size_t)cuts.count * sizeof(int)) != 0;
            member->cuts = cuts;
            network_compare(network, member, &difference);
        }
        refit(network, member, &difference);
    }
    difference_free(&difference);
    network_solve_levels(network, NULL);
    return has_changed;
}

void network_fit(Network *network)
{
    network_sum(network);
    go_round(network, 0);
    go_round(network, 0);
}

void network_detect(Network *network)
{
    enum { MOST_ROUNDS = 4 };
    network_fit(network);
    go_round(network, 0.6); /* missed breaks swell the noise, which would keep them hidden */
    for (int round = 1; round < MOST_ROUNDS && go_round(network, 1);)
        round++;
}
