#include "engine/climatology/seeps.h"

#include "engine/stats/robust.h"

/* Hyndman and Fan's type 8. */
static double quantile_of_sorted(const double *sorted, size_t count, double share)
{
    double position = CLAMP(((double)count + 1 / 3.0) * share - 2 / 3.0, 0, (double)count - 1);
    size_t lower = (size_t)position;
    return sorted[lower] +
           (position - (double)lower) * (sorted[MIN(lower + 1, count - 1)] - sorted[lower]);
}

const char *const RAIN_FILTER_NAMES[RAIN_FILTERS] = {"", "a percentile over 100 mm is repeated",
                                                     "a percentile is 420.0 or 819.1 mm",
                                                     "the top percentiles leap tenfold"};

/* To 0.1 mm. */
static double rain_rounded(double amount)
{
    return round(round(amount * VALUE_SCALE) / 10) / 10;
}

/* Of the 99th percentiles of the world's stations. */
static double envelope(double latitude)
{
    return 200 * (isnan(latitude) ? 1 : cos(latitude * M_PI / 180));
}

double rain_limit(double latitude)
{
    return 5 * envelope(latitude);
}

static void fail_filter(RainMonth *rain, RainFilter filter, double from, double to)
{
    if (rain->filter)
        return;
    rain->filter = filter;
    rain->doubt_from = from;
    rain->doubt_to = to;
}

static void apply_filters(RainMonth *rain, double latitude)
{
    enum { NEAR_THE_TOP = 95 };
    const double *levels = rain->percentiles;
    for (int i = RAIN_PERCENTILES - 1; i >= 0; i--) {
        double level = rain_rounded(levels[i]);
        if (level == 420.0 || level == 819.1)
            fail_filter(rain, RAIN_FALSE_CODE, fmin(level, levels[i]), INFINITY);
        if (i && level > 100 && levels[i] == levels[i - 1])
            fail_filter(rain, RAIN_REPEATED, level, level);
        if (i >= NEAR_THE_TOP && levels[RAIN_PERCENTILES - 1] > 2 * envelope(latitude) &&
            levels[i] > 10 * levels[i - 1])
            fail_filter(rain, RAIN_LEAP, levels[i], INFINITY);
    }
}

bool rain_is_doubted(const RainMonth *rain, double amount)
{
    return rain->filter && rain_rounded(amount) >= rain->doubt_from &&
           rain_rounded(amount) <= rain->doubt_to;
}

RainKind rain_kind(const RainMonth *rain, double amount)
{
    amount = rain_rounded(amount);
    return amount <= DRY_LIMIT ? RAIN_DRY : amount <= rain->light_limit ? RAIN_LIGHT : RAIN_HEAVY;
}

RainMonth rain_month(const Days *days, int month, double latitude)
{
    RainMonth found = {.dry_share = NAN, .light_limit = NAN};
    double *amounts = NEW(double, 31 * year_count(days->years)), most = rain_limit(latitude);
    size_t count = 0, dry = 0;
    for (int year = days->years.from; year <= days->years.to; year++) {
        Day first = day_of(year, month, 1);
        for (Day day = first; day < first + days_in_month(year, month); day++) {
            double amount = rain_rounded(days_at(days, day));
            if (!(amount >= 0 && amount <= most))
                continue;
            amounts[count++] = amount;
            dry += amount <= DRY_LIMIT;
            found.last = day;
        }
    }
    found.count = (int)count;
    bool suffices = count >= FEWEST_RAIN_DAYS;
    if (suffices) {
        sort_numbers(amounts, count);
        found.dry_share = 1 - (double)(count - dry) / (double)count;
        found.light_limit =
            dry < count ? quantile_of_sorted(amounts + dry, count - dry, 2 / 3.0) : NAN;
    }
    for (int i = 0; i < RAIN_PERCENTILES; i++)
        found.percentiles[i] = suffices ? quantile_of_sorted(amounts, count, (i + 1) / 100.0) : NAN;
    apply_filters(&found, latitude);
    free(amounts);
    return found;
}

/* Each threshold between the two kinds costs the inverse of the share on the observed side of it.
 */
double seeps_weight(double dry_share, RainKind forecast, RainKind observed)
{
    const double shares_below[] = {dry_share, 1 - (1 - dry_share) / 3};
    double weight = dry_share > 0 && dry_share < 1 ? 0 : NAN;
    for (RainKind kind = RAIN_DRY; kind < RAIN_HEAVY; kind++) {
        if ((forecast <= kind) != (observed <= kind))
            weight += 0.5 / (observed <= kind ? shares_below[kind] : 1 - shares_below[kind]);
    }
    return weight;
}

bool seeps_is_scored(double dry_share)
{
    return dry_share >= 0.1 && dry_share <= 0.85;
}
