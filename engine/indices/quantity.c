#include "engine/indices/quantity.h"

#include "engine/indices/evaporation.h"
#include "engine/indices/excess.h"

#include <math.h>

/* Fine enough that rounding each day leaves a year's sum right to five decimals. */
static const double FINE_PER_UNIT = 1e7;

static void derive_range(Climate *climate, Daily *range)
{
    const Calendar *calendar = &climate->calendar;
    const Daily *tx = climate_daily(climate, QUANTITY_TX),
                *tn = climate_daily(climate, QUANTITY_TN);
    for (int month = 0; month < calendar->month_count; month++) {
        range->valid[month] = tx->valid[month] & tn->valid[month];
        for (DayMask left = range->valid[month]; left; left &= left - 1) {
            int day = calendar->month_starts[month] + mask_first(left);
            range->values[day] = tx->values[day] - tn->values[day];
        }
    }
}

enum { LONGEST_YEAR = 366 };

static void tabulate_sun(double latitude, Sun sun[LONGEST_YEAR])
{
    for (int day = 0; day < LONGEST_YEAR; day++)
        sun[day] = sun_on_day(latitude, day + 1);
}

static int day_of_year(const Calendar *calendar, int month, int position)
{
    return position - calendar->month_starts[month - month % 12];
}

static void derive_daylight(Climate *climate, Daily *daylight)
{
    const Calendar *calendar = &climate->calendar;
    daylight->per_unit = FINE_PER_UNIT;
    if (isnan(climate->place.latitude))
        return;
    Sun sun[LONGEST_YEAR];
    tabulate_sun(climate->place.latitude, sun);
    for (int month = 0; month < calendar->month_count; month++) {
        daylight->valid[month] = first_days(month_length(calendar, month));
        for (int day = calendar->month_starts[month]; day < calendar->month_starts[month + 1];
             day++)
            daylight->values[day] =
                (int32_t)lrint(sun[day_of_year(calendar, month, day)].daylight * FINE_PER_UNIT);
    }
}

static void derive_evaporation(Climate *climate, Daily *pet)
{
    const Calendar *calendar = &climate->calendar;
    pet->per_unit = FINE_PER_UNIT;
    if (isnan(climate->place.latitude) || isnan(climate->place.height))
        return;
    Sun sun[LONGEST_YEAR];
    tabulate_sun(climate->place.latitude, sun);
    Weather weather = {.temperature = NAN,
                       .pressure_ratio = pressure_ratio_at(climate->place.height)};
    for (int month = 0; month < calendar->month_count; month++) {
        for (int day = 0; day < month_length(calendar, month); day++) {
            int position = calendar->month_starts[month] + day;
            weather.previous_temperature = weather.temperature;
            weather.temperature = climate_reading(climate, QUANTITY_TG, month, day);
            weather.humidity = climate_reading(climate, QUANTITY_HU, month, day);
            weather.wind = climate_reading(climate, QUANTITY_FG, month, day);
            weather.pressure = climate_reading(climate, QUANTITY_PP, month, day);
            weather.sunshine = climate_reading(climate, QUANTITY_SS, month, day);
            weather.cloud = climate_reading(climate, QUANTITY_CC, month, day);
            double amount =
                reference_evaporation(&weather, sun[day_of_year(calendar, month, position)]) *
                FINE_PER_UNIT;
            if (amount < INT32_MAX) { /* false for NaN, and for what only absurd input gives */
                pet->values[position] = (int32_t)lrint(amount);
                pet->valid[month] |= DAY_BITS[day];
            }
        }
    }
}

#define OF(code) ELEMENT_BIT(ELEMENT_##code)

static const struct {
    const char *code, *unit;
    ElementSet needs_all, needs_one, may_use;
    void (*derive)(Climate *climate, Daily *daily);
} DERIVED[QUANTITY_COUNT] = {
    [QUANTITY_DTR] = {"DTR", "°C", OF(TX) | OF(TN), 0, 0, derive_range},
    [QUANTITY_PET] = {"PET", "mm", OF(TG) | OF(HU) | OF(FG), OF(SS) | OF(CC), OF(PP),
                      derive_evaporation},
    [QUANTITY_DAYLIGHT] = {"daylight", "h", 0, 0, 0, derive_daylight},
    [QUANTITY_EHF] = {"EHF", "°C²", OF(TG), 0, 0, derive_excess_heat},
    [QUANTITY_ECF] = {"ECF", "°C²", OF(TG), 0, 0, derive_excess_cold},
};

static bool is_element(Quantity quantity)
{
    return (int)quantity < (int)ELEMENT_COUNT;
}

const char *quantity_code(Quantity quantity)
{
    return is_element(quantity) ? ELEMENTS[quantity].code : DERIVED[quantity].code;
}

const char *quantity_unit(Quantity quantity)
{
    return is_element(quantity) ? ELEMENTS[quantity].unit : DERIVED[quantity].unit;
}

ElementSet quantity_elements(Quantity quantity)
{
    if (is_element(quantity))
        return ELEMENT_BIT(quantity);
    return DERIVED[quantity].needs_all | DERIVED[quantity].needs_one | DERIVED[quantity].may_use;
}

bool quantity_is_possible(Quantity quantity, ElementSet available)
{
    if (is_element(quantity))
        return available & ELEMENT_BIT(quantity);
    ElementSet one = DERIVED[quantity].needs_one;
    return !(DERIVED[quantity].needs_all & ~available) && (!one || (one & available));
}

void quantity_derive(Climate *climate, Quantity quantity, Daily *daily)
{
    if (!is_element(quantity))
        DERIVED[quantity].derive(climate, daily);
}
