/* All curves here have one value for each day of a 365-day year, which joins in a ring. */
#include "engine/climatology/cycle.h"
#include "engine/stats/matrix.h"

#include <string.h>

enum { GROUP = 5, LONGEST_PAUSE = 2 * GROUP };

/* The mean of each calendar day's values, or with `middles` their root mean square departure. */
static void average_days(const Days *days, const double *middles, double raw[CALENDAR_DAYS])
{
    double sums[CALENDAR_DAYS] = {0}, counts[CALENDAR_DAYS] = {0};
    for (Day day = days->span.first; day <= days->span.last; day++) {
        Date date = date_of(day);
        int place = calendar_day(date.month, date.day);
        double number = days->numbers[day - days->span.first];
        if (place == LEAP_DAY || isnan(number))
            continue;
        sums[place] += middles ? pow(number - middles[place], 2) : number;
        counts[place]++;
    }
    for (int i = 0; i < CALENDAR_DAYS; i++)
        raw[i] = counts[i] <= 0 ? NAN : middles ? sqrt(sums[i] / counts[i]) : sums[i] / counts[i];
}

static double on_ring(const double *curve, int place)
{
    return curve[(place + CALENDAR_DAYS) % CALENDAR_DAYS];
}

/* To the nearest day with a value, in one direction; a whole year if there is none. */
static int distance_to_value(const double *raw, int place, int direction)
{
    int distance = 0;
    while (distance < CALENDAR_DAYS && isnan(on_ring(raw, place + direction * distance)))
        distance++;
    return distance;
}

/* The raw values, straight across short pauses. Returns how many days that covers. */
static int bridge_pauses(const double *raw, double *curve)
{
    int covered = 0;
    for (int i = 0; i < CALENDAR_DAYS; i++) {
        int back = distance_to_value(raw, i, -1), on = distance_to_value(raw, i, 1);
        curve[i] = !back ? raw[i]
                   : back + on - 1 > LONGEST_PAUSE
                       ? NAN
                       : (on_ring(raw, i - back) * on + on_ring(raw, i + on) * back) / (back + on);
        covered += !isnan(curve[i]);
    }
    return covered;
}

static void harmonic_terms(int place, int harmonics, double terms[MOST_VARIABLES])
{
    terms[0] = 1;
    for (int wave = 1; wave <= harmonics; wave++) {
        double angle = 2 * M_PI * wave * place / CALENDAR_DAYS;
        terms[wave] = cos(angle);
        terms[harmonics + wave] = sin(angle);
    }
}

/* Adds the fit of what the curve still misses. */
static void improve_fit(const double *raw, int harmonics, double *curve)
{
    Regression regression = {.normal.size = 1 + 2 * harmonics};
    double terms[MOST_VARIABLES] = {0}, coefficients[MOST_VARIABLES] = {0};
    for (int i = 0; i < CALENDAR_DAYS; i++) {
        harmonic_terms(i, harmonics, terms);
        if (!isnan(raw[i]))
            regression_add(&regression, terms, raw[i] - curve[i], 1);
    }
    regression_solve(&regression, false, coefficients);
    for (int i = 0; i < CALENDAR_DAYS; i++) {
        harmonic_terms(i, harmonics, terms);
        for (int k = 0; k < MOST_VARIABLES; k++)
            curve[i] += coefficients[k] * terms[k];
    }
}

/* For the group of a day that has a value. */
static bool is_zero_group(const double *raw, int place)
{
    const double small = 1e-3;
    int first = (place + CALENDAR_DAYS) % CALENDAR_DAYS / GROUP * GROUP;
    for (int i = first; i < first + GROUP; i++) {
        if (raw[i] > small)
            return false;
    }
    return true;
}

/* The harmonics ring on either side of zero where the truth is zero. */
static void keep_non_negative(const double *raw, double *curve)
{
    for (int i = 0; i < CALENDAR_DAYS; i++) {
        if (curve[i] < 0 || (is_zero_group(raw, i - distance_to_value(raw, i, -1)) &&
                             is_zero_group(raw, i + distance_to_value(raw, i, 1))))
            curve[i] = 0;
    }
}

static void smooth(const double *raw, int harmonics, bool is_non_negative, double *curve)
{
    if (3 * bridge_pauses(raw, curve) <= 2 * CALENDAR_DAYS)
        return;
    memset(curve, 0, CALENDAR_DAYS * sizeof(double));
    for (int pass = 0; pass < 2; pass++) /* the second undoes the solver's slight damping */
        improve_fit(raw, harmonics, curve);
    if (is_non_negative)
        keep_non_negative(raw, curve);
}

void cycle_by_harmonics(const Days *days, int harmonics, bool is_non_negative, Cycle *cycle)
{
    enum { LEAP_PLACE = 59 };
    double raw[CALENDAR_DAYS], means[CALENDAR_DAYS], deviations[CALENDAR_DAYS];
    average_days(days, NULL, raw);
    smooth(raw, harmonics, is_non_negative, means);
    average_days(days, means, raw);
    smooth(raw, harmonics, true, deviations);
    cycle_clear(cycle);
    for (int i = 0; i < CYCLE_DAYS; i++) {
        int before = i - (i >= LEAP_PLACE), after = i - (i > LEAP_PLACE);
        cycle->days[i].mean = (means[before] + means[after]) / 2;
        cycle->days[i].deviation = (deviations[before] + deviations[after]) / 2;
    }
}
