/* No sample is ever sorted. To compare a value with a quantile it is enough to know how many of
 * the sample lie below it and on it, and its nearest neighbour on each side. The repeated year
 * brings no new values, so the neighbours are the same for all samples of one left-out year. */
#include "engine/indices/bootstrap.h"

#include "engine/stats/yearly.h"
#include "storage/model/vectorised.h"

Doubt bootstrap_doubt(const Windows *windows, int day, int thousandths)
{
    /* Taking out up to `width` values and putting in as many moves a rank by no more than that. */
    int count = windows->counts[day], width = windows->width;
    QuantilePlace place = quantile_place(count, thousandths);
    int lower = place.lower - width - 1, upper = place.upper + width + 1;
    return (Doubt){lower < 0 ? INT32_MIN : windows_ranked(windows, day, lower),
                   upper >= count ? INT32_MAX : windows_ranked(windows, day, upper)};
}

typedef struct {
    int count, below, up_to; /* of the values in all, under the one in question, and not over it */
} Tally;

/* For each year, in arrays that a loop can take several at a time. */
typedef struct {
    int32_t count[MOST_YEARS + WINDOW_LANES], below[MOST_YEARS + WINDOW_LANES],
        up_to[MOST_YEARS + WINDOW_LANES];
} Tallies;

/* Returns the sum without the year that is left out. */
static Tally tally_years(const Windows *windows, int day, int left_out, int32_t value,
                         Tallies *restrict years)
{
    const int32_t *window = windows_at(windows, day);
    int row = whole_lanes(windows->years), width = windows->width;
    for (int first = 0; first < row; first += WINDOW_LANES) {
        int32_t count[WINDOW_LANES] = {0}, below[WINDOW_LANES] = {0}, up_to[WINDOW_LANES] = {0};
        for (int offset = 0; offset < width; offset++) {
            for (int lane = 0; lane < WINDOW_LANES; lane++) {
                int32_t other = window[offset * row + first + lane];
                count[lane] += other != NO_READING;
                below[lane] += other < value;
                up_to[lane] += other <= value;
            }
        }
        for (int lane = 0; lane < WINDOW_LANES; lane++) {
            years->count[first + lane] = count[lane];
            years->below[first + lane] = below[lane];
            years->up_to[first + lane] = up_to[lane];
        }
    }
    Tally all = {0};
    for (int year = 0; year < row; year++) {
        all.below += years->below[year];
        all.up_to += years->up_to[year];
    }
    return (Tally){windows->counts[day] - years->count[left_out],
                   all.below - years->below[left_out], all.up_to - years->up_to[left_out]};
}

/* Twice the weight at which a quantile between the value's neighbours meets it; odd if that lies
 * between two whole weights. */
static int tipping_weight(const Windows *windows, int day, int left_out, int32_t value)
{
    const int32_t *window = windows_at(windows, day);
    int32_t nearest_below = INT32_MIN, nearest_above = NO_READING;
    int row = whole_lanes(windows->years), size = windows->width * row;
    for (int i = 0; i < size; i += row) {
        for (int year = 0; year < row; year++) {
            int32_t other = window[i + year], is_kept = year != left_out;
            int32_t below = PICK(is_kept & (other < value), other, INT32_MIN),
                    above = PICK(is_kept & (other > value), other, NO_READING);
            nearest_below = MAX(nearest_below, below);
            nearest_above = MIN(nearest_above, above);
        }
    }
    Exact rise = ((Exact)value - nearest_below) * QUANTILE_SCALE,
          gap = (Exact)nearest_above - nearest_below;
    return (int)(rise / gap * 2) + (rise % gap != 0);
}

/* 1 if the value lies above the sample's quantile, -1 if below, and 0 if on it. */
static int side_of(Tally sample, int thousandths, int tipping)
{
    QuantilePlace place = quantile_place(sample.count, thousandths);
    int of_lower = (place.lower < sample.below) - (place.lower >= sample.up_to),
        of_upper = (place.upper < sample.below) - (place.upper >= sample.up_to);
    int margin =
        PICK(of_lower == 0, 0, PICK(of_upper == 0, 2 * QUANTILE_SCALE, tipping)) - 2 * place.weight;
    return PICK(of_lower == of_upper, of_lower, (margin > 0) - (margin < 0));
}

VECTORISED double bootstrap_share(const Windows *windows, int day, int year, int32_t value,
                                  Comparison comparison, int thousandths)
{
    Tallies years;
    Tally kept = tally_years(windows, day, year, value, &years);
    int width = windows->width, needed = windows->needed, year_count = windows->years;
    QuantilePlace fullest = quantile_place(kept.count + width, thousandths);
    int whatever_is_repeated = (fullest.upper < kept.below) - (fullest.lower >= kept.up_to + width);
    if (whatever_is_repeated && kept.count >= needed)
        return passes(whatever_is_repeated, comparison, 0);

    int tipping = kept.below == kept.up_to ? tipping_weight(windows, day, year, value) : 0;
    /* A comparison passes the sides from one to another. */
    int lowest = passes(-1, comparison, 0) ? -1 : !passes(0, comparison, 0),
        highest = passes(1, comparison, 0) ? 1 : -!passes(0, comparison, 0), samples = 0,
        passed = 0;
    for (int repeated = 0; repeated < whole_lanes(year_count); repeated++) {
        Tally sample = {kept.count + years.count[repeated], kept.below + years.below[repeated],
                        kept.up_to + years.up_to[repeated]};
        int counts = (repeated != year) & (repeated < year_count) & (sample.count >= needed);
        int side = side_of(sample, thousandths, tipping);
        samples += counts;
        passed += counts & (side >= lowest) & (side <= highest);
    }
    if (samples == 0)
        return passes(value, comparison, windows_quantile(windows, day, thousandths));
    return (double)passed / samples;
}
