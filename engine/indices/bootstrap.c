/* No sample is ever sorted. To compare a value with a quantile it is enough to know how many of
 * the sample lie below it and on it, and its nearest neighbour on each side. The repeated year
 * brings no new values, so the neighbours are the same for all samples of one left-out year. */
#include "engine/indices/bootstrap.h"

#include "engine/indices/quantile.h"
#include "engine/stats/yearly.h"
#include "storage/model/vectorised.h"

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
    int32_t nearest_below = INT32_MIN, nearest_above = NO_READING, years = windows->years;
    uint32_t counts[MOST_YEARS + WINDOW_LANES]; /* three of ten bits */
    memset(counts, 0, (size_t)whole_lanes(years) * sizeof *counts);
    for (int offset = -windows->width / 2; offset <= windows->width / 2; offset++) {
        const int32_t *values = windows_day(windows, day + offset);
        for (int year = 0; year < whole_lanes(years); year++) {
            int32_t other = PICK((year == left_out) | (year >= years), NO_READING, values[year]);
            counts[year] +=
                (uint32_t)((other != NO_READING) | (other < value) << 10 | (other <= value) << 20);
            int32_t below = PICK(other < value, other, INT32_MIN),
                    above = PICK(other > value, other, NO_READING);
            nearest_below = MAX(nearest_below, below);
            nearest_above = MIN(nearest_above, above);
        }
    }
    for (int year = 0; year < years; year++)
        tallies[year] = (counts[year] & 1023) | (Tally)(counts[year] >> 10 & 1023) << BELOW_SHIFT |
                        (Tally)(counts[year] >> 20) << UP_TO_SHIFT;
    return (Surroundings){nearest_below, value, nearest_above};
}

static int count_under(const int32_t *sorted, int count, int32_t limit)
{
    int under = 0;
    for (int i = 0; i < whole_lanes(count); i++)
        under += (sorted[i] < limit) & (i < count);
    return under;
}

/* 1 if the value lies above the quantile whatever year is repeated, -1 if below, and else 0. */
static int certain_side(const Windows *windows, int day, int left_out, int32_t value,
                        int thousandths)
{
    const int32_t *sorted = windows_sorted(windows, day);
    int count = windows->counts[day], width = windows->width;
    int below = count_under(sorted, count, value), up_to = count_under(sorted, count, value + 1);
    for (int offset = -width / 2; offset <= width / 2; offset++) {
        int32_t own = windows_day(windows, day + offset)[left_out];
        count -= own != NO_READING;
        below -= own < value;
        up_to -= own <= value;
    }
    if (count < windows->needed)
        return 0;
    QuantilePlace fullest = quantile_place(count + width, thousandths);
    return (fullest.upper < below) - (fullest.lower >= up_to + width);
}

VECTORISED double bootstrap_share(const Windows *windows, int day, int year, int32_t value,
                                  Comparison comparison, int thousandths)
{
    int side = certain_side(windows, day, year, value, thousandths);
    if (side)
        return passes(side, comparison, 0);

    Tally tallies[MOST_YEARS], kept = 0;
    Surroundings near = tally_years(windows, day, year, value, tallies);
    for (int other = 0; other < windows->years; other++)
        kept += tallies[other];

    /* Few years differ in their tallies, so a verdict is kept for the next year that is alike. */
    enum { REMEMBERED = 16 };
    Tally known[REMEMBERED] = {0};
    bool verdicts[REMEMBERED] = {false};
    int samples = 0, passed = 0;
    for (int repeated = 0; repeated < windows->years; repeated++) {
        Tally sample = kept + tallies[repeated];
        int count = (int)(sample & TALLY_MASK);
        if (repeated == year || count < windows->needed)
            continue;
        size_t slot = (size_t)((sample >> BELOW_SHIFT) + 7 * (sample >> UP_TO_SHIFT)) % REMEMBERED;
        if (known[slot] != sample) {
            QuantilePlace place = quantile_place(count, thousandths);
            known[slot] = sample;
            verdicts[slot] = passes(value, comparison,
                                    interpolate(ranked(near, sample, place.lower),
                                                ranked(near, sample, place.upper), place.weight));
        }
        samples++;
        passed += verdicts[slot];
    }
    if (samples == 0)
        return passes(value, comparison,
                      quantile_of(windows_sorted(windows, day), windows->counts[day], thousandths));
    return (double)passed / samples;
}
