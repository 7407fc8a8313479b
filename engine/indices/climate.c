#include "engine/indices/climate.h"

#include "engine/indices/percentile.h"
#include "engine/indices/quantity.h"
#include "storage/model/vectorised.h"

#include <math.h>

Climate *climate_new(DaySpan span, Place place, const Rules *rules)
{
    Climate *climate = NEW(Climate, 1);
    climate->calendar = calendar_new(span);
    climate->place = place;
    climate->rules = rules;
    return climate;
}

void climate_free(Climate *climate)
{
    if (!climate)
        return;
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        free(climate->dailies[quantity].values);
        free(climate->dailies[quantity].valid);
    }
    percentiles_free(climate->percentiles);
    calendar_free(&climate->calendar);
    free(climate);
}

static bool climate_has(const Climate *climate, Element element)
{
    return climate->dailies[element].values != NULL;
}

static Daily *make_daily(Climate *climate, Quantity quantity)
{
    Daily *daily = &climate->dailies[quantity];
    daily->values = NEW(int32_t, climate->calendar.day_count + MASK_DAYS);
    daily->valid = NEW(DayMask, climate->calendar.month_count);
    daily->per_unit = ELEMENT_PER_UNIT;
    return daily;
}

VECTORISED void climate_supply(Climate *climate, const Blend *blend)
{
    const Calendar *calendar = &climate->calendar;
    const Checked checked = blend->checked;
    if (climate_has(climate, checked.element))
        return;
    Daily *daily = make_daily(climate, (Quantity)checked.element);
    int32_t scale = ELEMENT_PER_UNIT / VALUE_SCALE / (blend->derived ? 2 : 1);
    int offset = checked.series.first - calendar->first_day;
    bool flags_advise = climate->rules->flags_advise;
    uint8_t *usable = NEW(uint8_t, calendar->day_count + MASK_DAYS);
    int32_t *values = daily->values;
    INDEPENDENT
    for (int i = MAX(-offset, 0), end = MIN(checked.series.count, calendar->day_count - offset);
         i < end; i++) {
        int32_t mask = -(int32_t)checked_is_usable(&checked, i, flags_advise);
        usable[i + offset] = (uint8_t)mask;
        values[i + offset] = (checked.series.values[i] & mask) * scale;
    }
    for (int month = 0; month < calendar->month_count; month++) {
        const uint8_t *of_month = usable + calendar->month_starts[month];
        DayMask valid = 0;
        for (int day = 0; day < MASK_DAYS; day++)
            valid |= DAY_BITS[day] & (DayMask) - (of_month[day] != 0);
        daily->valid[month] = valid & first_days(month_length(calendar, month));
    }
    free(usable);
}

const Daily *climate_daily(Climate *climate, Quantity quantity)
{
    if (!climate->dailies[quantity].values)
        quantity_derive(climate, quantity, make_daily(climate, quantity));
    return &climate->dailies[quantity];
}

double climate_reading(Climate *climate, Quantity quantity, int month, int day)
{
    const Daily *daily = climate_daily(climate, quantity);
    return daily_has(daily, month, day)
               ? daily->values[climate->calendar.month_starts[month] + day] / daily->per_unit
               : NAN;
}
