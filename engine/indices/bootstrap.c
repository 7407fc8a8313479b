/* No sample is ever sorted. To compare a value with a quantile it is enough to know how many of
 * the sample lie below it and on it, and its nearest neighbour on each side. The repeated year
 * brings no new values, so the neighbours are the same for all samples of one left-out year. */
#include "engine/indices/bootstrap.h"

#include "engine/indices/quantile.h"
#include "engine/stats/yearly.h"

#include <string.h>

Doubt bootstrap_doubt(const Windows *windows, int day, int thousandths)
{
    /* Taking out up to `width` values and putting in as many moves a rank by no more than that. */
    const int32_t *sorted = windows_sorted(windows, day);
    int count = windows->counts[day], width = windows->width;
    QuantilePlace place = quantile_place(count, thousandths);
    int lower = place.lower - width - 1, upper = place.upper + width + 1;
    return (Doubt){lower < 0 ? INT32_MIN : sorted[lower],
                   upper >= count ? INT32_MAX : sorted[upper]};
}

/* Three counts in one word, so that a single addition joins two sets of values. */
typedef uint64_t Tally;
enum { BELOW_SHIFT = 20, UP_TO_SHIFT = 40, TALLY_MASK = (1 << 20) - 1 };

typedef struct {
    int32_t below, value, above;
} Surroundings;

/* A stand-in for the value of this rank that lies on the same side of `value`, and is exact when
 * it is next to it. */
static int32_t ranked(Surroundings near, Tally tally, int rank)
{
    if (rank < (int)(tally >> BELOW_SHIFT & TALLY_MASK))
        return near.below;
    return rank < (int)(tally >> UP_TO_SHIFT) ? near.value : near.above;
}

static Surroundings tally_years(const Windows *windows, int day, int left_out, int32_t value,
                                Tally *tallies)
{
    Surroundings near = {INT32_MIN, value, NO_READING};
    memset(tallies, 0, (size_t)windows->years * sizeof *tallies);
    for (int offset = -windows->width / 2; offset <= windows->width / 2; offset++) {
        const int32_t *values = windows_day(windows, day + offset);
        for (int year = 0; year < windows->years; year++) {
            int32_t other = year == left_out ? NO_READING : values[year];
            tallies[year] += (Tally)(other != NO_READING) | (Tally)(other < value) << BELOW_SHIFT |
                             (Tally)(other <= value) << UP_TO_SHIFT;
            int32_t below = other < value ? other : INT32_MIN,
                    above = other > value ? other : NO_READING;
            near.below = MAX(near.below, below);
            near.above = MIN(near.above, above);
        }
    }
    return near;
}

double bootstrap_share(const Windows *windows, int day, int year, int32_t value,
                       Comparison comparison, int thousandths)
{
    Tally tallies[MOST_YEARS], kept = 0;
    Surroundings near = tally_years(windows, day, year, value, tallies);
    for (int other = 0; other < windows->years; other++)
        kept += tallies[other];

    int samples = 0, passed = 0;
    for (int repeated = 0; repeated < windows->years; repeated++) {
        Tally sample = kept + tallies[repeated];
        int count = (int)(sample & TALLY_MASK);
        if (repeated == year || count < windows->needed)
            continue;
        QuantilePlace place = quantile_place(count, thousandths);
        samples++;
        passed += passes(value, comparison,
                         interpolate(ranked(near, sample, place.lower),
                                     ranked(near, sample, place.upper), place.weight));
    }
    if (samples == 0)
        return passes(value, comparison,
                      quantile_of(windows_sorted(windows, day), windows->counts[day], thousandths));
    return (double)passed / samples;
}
