/* Whether values for which nothing states a unit can be in the element's own. A few wild values are
 * errors, and are left to quality control. */
#include "import/table/preamble.h"
#include "import/table/reading.h"
#include "import/table/survey.h"

#include <math.h>

static const struct {
    double low, high;
    const char *others; /* the likely units, for the message */
} USUAL[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {-90, 57, "F, K or 0.1"},
    [ELEMENT_TN] = {-90, 42, "F, K or 0.1"},
    [ELEMENT_TG] = {-90, 48, "F, K or 0.1"},
    [ELEMENT_RR] = {0, 900, "in or 0.1mm"},
    [ELEMENT_PP] = {900, 1090, "0.1, Pa, kPa or inHg"},
    [ELEMENT_SD] = {0, 1500, "mm or in"},
    [ELEMENT_CC] = {0, 9, "% or tenths"},
    [ELEMENT_HU] = {1.01, 110, "fraction or 0.1"},
    [ELEMENT_SS] = {0, 24, "min, s or 0.1"},
    [ELEMENT_FG] = {0, 25, "km/h, kt or 0.1"},
    [ELEMENT_FX] = {0, 45, "km/h, kt or 0.1"},
    [ELEMENT_DD] = {0, 360, "0.1"},
};

static void count_value(Tallies *tallies, Element element, double number)
{
    tallies->count++;
    tallies->nonzero += number != 0;
    tallies->with_decimals += number != round(number);
    tallies->with_hundredths += fabs(number * 10 - round(number * 10)) > 1e-6;
    tallies->sum += number;
    tallies->largest = MAX(tallies->largest, number);
    if (number >= USUAL[element].low && number <= USUAL[element].high)
        return;
    if (!tallies->outside++)
        tallies->first_outside = number;
    tallies->outside_varies |= number != tallies->first_outside;
}

void survey_count_values(TextTable *table, Survey *survey)
{
    FOR_EACH (const int, column, table->values) {
        CellReading reading;
        Error ignored;
        if (!table_read_cell(table, *column, &reading, &ignored) || isnan(reading.number))
            continue;
        survey->has_fahrenheit |= unit_is_fahrenheit(&reading.unit);
        if (!reading.unit.scale) {
            count_value(&survey->unstated[reading.element], reading.element, reading.number);
            survey->unstated[reading.element].is_own_code = reading.is_own_code;
        }
    }
}

/* Under an element's own code the unit is the format's, so it takes more to doubt it. */
static bool is_mostly_wild(const Tallies *tallies)
{
    if (!tallies->is_own_code)
        return tallies->outside == tallies->count ||
               (tallies->outside >= 2 && 20 * tallies->outside > tallies->count);
    return tallies->outside_varies && tallies->outside >= 3 &&
           (tallies->outside == tallies->count ||
            (tallies->count >= 20 && 4 * tallies->outside > tallies->count));
}

/* Whole degrees beside hundredths of rain are the mark of American units. */
static bool looks_american(const Survey *survey)
{
    const Tallies *rain = &survey->unstated[ELEMENT_RR], *highest = &survey->unstated[ELEMENT_TX];
    return !rain->is_own_code && 2 * rain->with_hundredths > rain->nonzero && highest->count >= 2 &&
           !highest->with_decimals && !survey->unstated[ELEMENT_TN].with_decimals;
}

static const char *doubt_rain(const Tallies *tallies)
{
    enum { ABOUT_A_YEAR = 300, WETTEST_DAYS = 15, WETTEST_WET_DAYS = 33, SMALL_AS_INCHES = 8 };
    if (tallies->count < ABOUT_A_YEAR)
        return NULL;
    if (!tallies->with_decimals && tallies->sum > WETTEST_DAYS * (double)tallies->count &&
        tallies->sum > WETTEST_WET_DAYS * (double)tallies->nonzero)
        return "are whole numbers that seem too large for";
    return 2 * tallies->with_hundredths > tallies->nonzero && tallies->largest < SMALL_AS_INCHES
               ? "have two decimals and seem too small for"
               : NULL;
}

static const char *find_doubt(const TextTable *table, const Survey *survey, Element element)
{
    enum { FEWEST_WINDS = 20, WINDIEST_MEAN = 10, WINDIEST_GUST = 20 };
    const ElementSet metric_anywhere = ELEMENT_BIT(ELEMENT_PP) | ELEMENT_BIT(ELEMENT_CC) |
                                       ELEMENT_BIT(ELEMENT_HU) | ELEMENT_BIT(ELEMENT_SS) |
                                       ELEMENT_BIT(ELEMENT_DD);
    const Tallies *tallies = &survey->unstated[element];
    Unit mentioned;
    if (!tallies->count)
        return NULL;
    if (survey->has_fahrenheit && tallies->nonzero && !(metric_anywhere & ELEMENT_BIT(element)))
        return "stand beside temperatures in °F, so they may not be in";
    if (is_mostly_wild(tallies))
        return "are often impossible in";
    if (tallies->nonzero && preamble_mentions_unit(table, element, &mentioned))
        return "stand under a title that mentions another unit, so they may not be in";
    if (tallies->is_own_code)
        return NULL;
    if (element == ELEMENT_TX && looks_american(survey))
        return "are whole degrees beside hundredths of rain, so they may not be in";
    if ((element == ELEMENT_FG || element == ELEMENT_FX) && tallies->count >= FEWEST_WINDS &&
        tallies->sum / (double)tallies->count >
            (element == ELEMENT_FG ? WINDIEST_MEAN : WINDIEST_GUST))
        return "seem too large for";
    return element == ELEMENT_RR ? doubt_rain(tallies) : NULL;
}

bool survey_settle_units(const Intake *intake, TextTable *table, const Survey *survey, Error *error)
{
    if (table->dialect->settle_units)
        return table->dialect->settle_units(table, survey, error);
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        const Tallies *tallies = &survey->unstated[element];
        const char *doubt = find_doubt(table, survey, element), *code = ELEMENTS[element].code;
        if (!doubt)
            continue;
        Buffer hint = {0};
        if (tallies->outside && !tallies->outside_varies)
            buffer_printf(&hint, " If %g means missing, pass --missing %g.", tallies->first_outside,
                          tallies->first_outside);
        error_set(error, ERROR_INPUT,
                  "%s states no unit for %s, and its values %s %s. Pass --unit %s=%s if they are, "
                  "or another "
                  "unit such as %s. --unit us and --unit tenths cover all columns.%s",
                  intake->lines->name, code, doubt, ELEMENTS[element].unit, code,
                  TEMPERATURES & ELEMENT_BIT(element) ? "C" : ELEMENTS[element].unit,
                  USUAL[element].others, buffer_text(&hint));
        buffer_free(&hint);
        return false;
    }
    return true;
}
