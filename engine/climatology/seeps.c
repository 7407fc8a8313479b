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

RainMonth rain_month(const Days *days, int month, double latitude)
{
    const double most_at_equator = 1000;
    double most = most_at_equator * (isnan(latitude) ? 1 : cos(latitude * M_PI / 180));
    RainMonth found = {0, NAN, NAN};
    LIST(double) wet = {0};
    for (int year = days->years.from; year <= days->years.to; year++) {
        const double *numbers = &days->numbers[day_of(year, month, 1) - days->span.first];
        for (int i = 0; i < days_in_month(year, month); i++) {
            double amount = round(round(numbers[i] * VALUE_SCALE) / 10) / 10;
            found.count += amount >= 0 && amount <= most;
            if (amount > DRY_LIMIT && amount <= most)
                PUSH(wet, amount);
        }
    }
    if (found.count >= FEWEST_RAIN_DAYS)
        found.dry_share = 1 - (double)wet.count / found.count;
    if (found.count >= FEWEST_RAIN_DAYS && wet.count) {
        sort_numbers(wet.items, wet.count);
        found.light_limit = quantile_of_sorted(wet.items, wet.count, 2 / 3.0);
    }
    free(wet.items);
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
