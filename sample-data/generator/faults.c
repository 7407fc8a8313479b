/* The gaps and mistakes of a real archive. */
#include "sample-data/generator/network.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static int any_below(gsl_rng *random, int limit)
{
    return (int)gsl_rng_uniform_int(random, (unsigned long)limit);
}

void plant_gaps(const Site *site, Readings *days, gsl_rng *random)
{
    enum { DAYS_A_GAP = 2200 };
    int count = span_length(site->span);
    for (int gap = 0; gap < count / DAYS_A_GAP; gap++) {
        int start = any_below(random, count),
            length = 1 + any_below(random, gap % 6 == 5 ? 200 : 3);
        ElementSet lost = gap % 2 ? ALL_ELEMENTS : ELEMENT_BIT(any_below(random, ELEMENT_COUNT));
        for (int day = start; day < MIN(start + length, count); day++) {
            FOR_EACH_ELEMENT (element, lost)
                days[day].of[element] = NAN;
        }
    }
}

/* Each gives the wrong value for a day, or NaN if the mistake would not show there. */
typedef double Mistake(const Readings *first, const Readings *day, Element element);

static double decimal_slip(const Readings *first, const Readings *day, Element element)
{
    (void)first;
    double value = day->of[element];
    return value < 20 ? NAN : element == ELEMENT_RR ? value * 10 : round(value) / 10;
}

static double wrong_sign(const Readings *first, const Readings *day, Element element)
{
    (void)first;
    return fabs(day->of[element]) < 8 ? NAN : -day->of[element];
}

static double wrong_digit(const Readings *first, const Readings *day, Element element)
{
    (void)first;
    return day->of[element] + (element == ELEMENT_TX ? 10 : element == ELEMENT_TN ? -10 : 100);
}

static double stuck(const Readings *first, const Readings *day, Element element)
{
    (void)day;
    return first[-1].of[element];
}

static const struct {
    const char *kind;
    Mistake *make;
    Element element;
    int days;
} MISTAKES[] = {
    {"decimal slip", decimal_slip, ELEMENT_TX, 1}, {"wrong sign", wrong_sign, ELEMENT_TN, 1},
    {"stuck instrument", stuck, ELEMENT_PP, 7},    {"wrong digit", wrong_digit, ELEMENT_TX, 1},
    {"decimal slip", decimal_slip, ELEMENT_RR, 1}, {"wrong digit", wrong_digit, ELEMENT_PP, 1},
    {"stuck instrument", stuck, ELEMENT_TN, 6},    {"wrong digit", wrong_digit, ELEMENT_TN, 1},
    {"wrong digit", wrong_digit, ELEMENT_HU, 1},
};

static bool plant(const Site *site, Readings *days, size_t mistake, int start,
                  PlantedErrors *errors)
{
    Element element = MISTAKES[mistake].element;
    for (int day = start; day < start + MISTAKES[mistake].days; day++) {
        if (isnan(days[day].of[element] +
                  MISTAKES[mistake].make(&days[start], &days[day], element)))
            return false;
    }
    for (int day = start; day < start + MISTAKES[mistake].days; day++) {
        PlantedError error = {element, site->span.first + day, MISTAKES[mistake].kind,
                              days[day].of[element],
                              MISTAKES[mistake].make(&days[start], &days[day], element)};
        days[day].of[element] = error.planted;
        if (error.planted != error.truth)
            PUSH(*errors, error);
    }
    return true;
}

/* Each mistake has a stretch of the record to itself, so none lies on top of another. */
PlantedErrors plant_errors(const Site *site, Readings *days, gsl_rng *random)
{
    enum { DAYS_AN_ERROR = 5000, MARGIN = 10, TRIES = 200 };
    PlantedErrors errors = {0};
    int count = MAX(span_length(site->span) / DAYS_AN_ERROR, 2),
        stretch = span_length(site->span) / count;
    size_t first = (size_t)any_below(random, (int)COUNT_OF(MISTAKES));
    for (int i = 0; i < count; i++) {
        size_t mistake = (first + (size_t)i) % COUNT_OF(MISTAKES);
        for (int tries = 0;
             tries < TRIES &&
             !plant(site, days, mistake,
                    i * stretch + MARGIN + any_below(random, stretch - 2 * MARGIN), &errors);
             tries++)
            continue;
    }
    return errors;
}
