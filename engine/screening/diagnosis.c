#include "engine/screening/diagnosis.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WINDS (ELEMENT_BIT(ELEMENT_FG) | ELEMENT_BIT(ELEMENT_FX))

const Conversion CONVERSIONS[CONVERSION_COUNT] = {
    {"in °F", TEMPERATURES, 1 / 1.8, -32 / 1.8},
    {"in tenths", TEMPERATURES | WINDS | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP), 0.1, 0},
    {"ten times too small", TEMPERATURES | WINDS | ELEMENT_BIT(ELEMENT_RR), 10, 0},
    {"in inches", ELEMENT_BIT(ELEMENT_RR), 25.4, 0},
    {"in knots", WINDS, 1852 / 3600.0, 0},
    {"in km/h", WINDS, 1 / 3.6, 0},
    {"in mmHg", ELEMENT_BIT(ELEMENT_PP), 1.333224, 0},
};

const char *const SLIP_NAMES[SLIP_COUNT] = {
    "",           "TX and TN swapped", "lost sign",      "decimal slip",
    "off by ten", "off by a hundred",  "swapped digits", "°F"};

typedef struct {
    const Symptom *symptom;
    Diagnosis best;
    double cost; /* of the best: its squared departure, and a toll for the slip's rarity */
} Search;

static double departure_of(const Symptom *symptom, double number)
{
    return (to_working(symptom->element, number) -
            to_working(symptom->element, symptom->expected)) /
           symptom->error;
}

static void consider(Search *search, Slip slip, double number)
{
    static const double TOLLS[SLIP_COUNT] = {
        [SLIP_SWAPPED_EXTREMES] = -4, [SLIP_TEN] = 1, [SLIP_DIGITS] = 2, [SLIP_FAHRENHEIT] = 1};
    const Symptom *symptom = search->symptom;
    /* With many slips to choose from, one will nearly fit by chance: it must explain most of the
     * miss. */
    double close = slip == SLIP_SWAPPED_EXTREMES
                       ? 3
                       : fmin(3, fabs(departure_of(symptom, value_number(symptom->value))) / 4);
    close = symptom->element == ELEMENT_RR && symptom->value < 0 ? 3 : close;
    double departure = departure_of(symptom, number), cost = departure * departure + TOLLS[slip];
    Value value;
    if (fabs(departure) < close && cost < search->cost &&
        (number >= 0 || (TEMPERATURES & ELEMENT_BIT(symptom->element))) &&
        value_from_number(number, &value)) {
        search->best = (Diagnosis){slip, value};
        search->cost = cost;
    }
}

/* Two digits side by side, as the value is written: 13.0 for 31.0, or 01.5 for 10.5. */
static void consider_digits(Search *search)
{
    const Symptom *symptom = search->symptom;
    int step = ELEMENTS[symptom->element].decimals ? 10 : 100;
    char digits[16];
    snprintf(digits, sizeof digits, "%0*d", step == 10 ? 3 : 2, abs(symptom->value) / step);
    for (size_t i = 0; symptom->value % step == 0 && digits[i + 1]; i++) {
        char swapped[sizeof digits];
        memcpy(swapped, digits, sizeof digits);
        swapped[i] = digits[i + 1];
        swapped[i + 1] = digits[i];
        consider(search, SLIP_DIGITS,
                 copysign(strtod(swapped, NULL) * step / VALUE_SCALE, symptom->value));
    }
}

Diagnosis diagnose(const Symptom *symptom)
{
    const double far = 4;
    Search search = {symptom, {SLIP_NONE, VALUE_MISSING}, INFINITY};
    double number = value_number(symptom->value), other = value_number(symptom->other_extreme);
    Element element = symptom->element;
    if (isnan(number + symptom->expected))
        return search.best;
    if (element == ELEMENT_TX ? other > number : other < number)
        consider(&search, SLIP_SWAPPED_EXTREMES, other);
    if (!(fabs(departure_of(symptom, number)) > far) && !(number < 0 && element == ELEMENT_RR))
        return search.best;
    consider(&search, SLIP_SIGN, -number);
    consider(&search, SLIP_DECIMAL, number * 10);
    if (symptom->value % VALUE_SCALE == 0 || symptom->value % 10) /* it gains no decimal */
        consider(&search, SLIP_DECIMAL, number / 10);
    consider_digits(&search);
    for (int sign = -1; (element <= ELEMENT_TG || element == ELEMENT_PP) && sign <= 1; sign += 2) {
        consider(&search, SLIP_TEN, number + 10 * sign);
        if (element == ELEMENT_PP)
            consider(&search, SLIP_HUNDRED, number + 100 * sign);
    }
    if (TEMPERATURES & ELEMENT_BIT(element))
        consider(&search, SLIP_FAHRENHEIT, round((number - 32) / 0.18) / 10);
    return search.best;
}
