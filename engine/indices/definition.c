#include "engine/indices/definition.h"

#include "engine/indices/quantity.h"
#include "engine/indices/reducers.h"

#include <string.h>

const char *const CATEGORY_NAMES[CATEGORY_COUNT] = {
    "temperature", "heat",     "cold",  "waves",    "rain",     "drought", "compound",
    "snow",        "sunshine", "cloud", "humidity", "pressure", "wind",    "own"};

IndexDefinition index_under_rules(const IndexDefinition *index, const Rules *rules)
{
    IndexDefinition ruled = *index;
    switch (index->varies) {
    case VARIES_NEVER:
        break;
    case VARIES_WITH_FROST:
        ruled.days.comparison = rules->frost_below_zero ? IS_BELOW : IS_AT_MOST;
        break;
    case VARIES_WITH_COMPOUND_DRY:
        ruled.also.wet_only = !rules->any_day_is_dry;
        break;
    case VARIES_WITH_VDTR:
        ruled.reduce = rules->vdtr_by_pairs ? REDUCE_CHANGE_BY_PAIRS : REDUCE_CHANGE_BY_DAYS;
        break;
    case VARIES_WITH_PERCENTILE_UNIT:
        ruled.reduce = rules->percentiles_in_percent ? REDUCE_PERCENT_OF_DAYS : REDUCE_COUNT_DAYS;
        break;
    case VARIES_WITH_SPELLS:
        ruled.reduce = rules->whole_spells ? REDUCE_LONGEST_WHOLE_RUN : REDUCE_LONGEST_RUN;
        break;
    case VARIES_WITH_RAIN_WINDOW:
        ruled.reduce =
            rules->centred_rain_window ? REDUCE_WETTEST_CENTRED_WINDOW : REDUCE_WETTEST_WINDOW;
        break;
    case VARIES_WITH_HEAVY_RAIN:
        if (rules->heavy_rain_in_mm)
            ruled.reduce =
                index->reduce == REDUCE_COUNT_DAYS ? REDUCE_SUM : REDUCE_SHARE_OF_WET_TOTAL;
        break;
    }
    return ruled;
}

ElementSet index_elements(const IndexDefinition *index)
{
    return REDUCERS[index->reduce].also_needs | quantity_elements(index->input) |
           (index->also.comparison ? quantity_elements(index->also_input) : 0);
}

bool index_is_possible(const IndexDefinition *index, ElementSet available)
{
    return !(REDUCERS[index->reduce].also_needs & ~available) &&
           quantity_is_possible(index->input, available) &&
           (!index->also.comparison || quantity_is_possible(index->also_input, available));
}

PeriodSet index_periods(const IndexDefinition *index)
{
    return REDUCERS[index->reduce].own_year ? PERIOD_BIT(PERIOD_ANNUAL) : ALL_PERIODS;
}

ElementSet index_class_elements(const IndexDefinition *index)
{
    ElementSet elements = index_elements(index);
    return elements & TEMPERATURES ? TEMPERATURES : elements;
}

bool index_uses_percentiles(const IndexDefinition *index)
{
    return index->input == QUANTITY_EHF || index->input == QUANTITY_ECF ||
           index->days.threshold != THRESHOLD_FIXED || index->also.threshold != THRESHOLD_FIXED;
}

Tail index_tail(const IndexDefinition *index)
{
    return REDUCERS[index->reduce].tail;
}

const char *index_unit(const IndexDefinition *index)
{
    const char *unit = REDUCERS[index->reduce].unit;
    return unit ? unit : quantity_unit(index->input);
}

int index_decimals(const IndexDefinition *index)
{
    const Reducer *reducer = &REDUCERS[index->reduce];
    bool fractional = reducer->bootstraps && index->days.threshold == THRESHOLD_CALENDAR;
    return MAX(reducer->decimals, fractional ? 1 : 0);
}

static const char *ordinal_ending(double number)
{
    int whole = (int)number;
    if (whole != number || whole / 10 == 1 || whole % 10 > 3)
        return "th";
    return (const char *[]){"th", "st", "nd", "rd"}[whole % 10];
}

static void condition_describe(Quantity input, const Condition *condition, Buffer *out)
{
    static const char *const SIGNS[] = {
        [IS_ABOVE] = ">", [IS_AT_LEAST] = "≥", [IS_BELOW] = "<", [IS_AT_MOST] = "≤"};
    double level = condition->level;
    if (condition->comparison == IS_IN_SECTOR) {
        buffer_printf(out, "%s over %g and up to %g degrees", quantity_code(input),
                      level < 45 ? level + 315 : level - 45, level + 45);
        return;
    }
    if (condition->wet_only)
        buffer_printf(out, "%g mm ≤ ", WET_DAY);
    buffer_printf(out, "%s %s ", quantity_code(input), SIGNS[condition->comparison]);
    if (condition->threshold == THRESHOLD_FIXED)
        buffer_printf(out, "%g %s", level, quantity_unit(input));
    else if (condition->threshold == THRESHOLD_WET)
        buffer_printf(out, "the %g%s percentile of wet days", level, ordinal_ending(level));
    else
        buffer_printf(out, "the %g%s percentile of the %d days around that date", level,
                      ordinal_ending(level), condition->window);
}

static void describe_conditions(const IndexDefinition *index, Buffer *out)
{
    condition_describe(index->input, &index->days, out);
    if (index->also.comparison) {
        buffer_add(out, " and ");
        condition_describe(index->also_input, &index->also, out);
    }
}

static void describe_placeholder(const IndexDefinition *index, const Rules *rules, char letter,
                                 Buffer *out)
{
    if (letter == 'Q') {
        buffer_add(out, quantity_code(index->input));
    } else if (letter == 'N') {
        buffer_printf(out, "%d", index->length);
    } else if (letter == 'O') {
        buffer_printf(out, "%g %s", index->origin, quantity_unit(index->input));
    } else if (letter == 'S') {
        buffer_add(out, index->input == QUANTITY_ECF
                            ? "the year"
                            : "May-September, or south of the equator November-March");
    } else if (letter == 'D') {
        buffer_add(out, rules->spi_gamma ? "gamma" : "Pearson III");
    } else if (letter == 'Y') {
        buffer_add(out, rules->spi_on_base ? "the base period" : "the whole record");
    } else if (index->days.comparison) {
        buffer_add(out, letter == 'W' ? " on days with " : "");
        describe_conditions(index, out);
    }
}

static bool uses_base(const IndexDefinition *index, const Rules *rules)
{
    return index_uses_percentiles(index) ||
           (REDUCERS[index->reduce].is_standardised && rules->spi_on_base);
}

void index_describe(const IndexDefinition *index, const Rules *rules, Buffer *out)
{
    for (const char *at = REDUCERS[index->reduce].phrase; *at; at++) {
        if (*at == '$')
            describe_placeholder(index, rules, *++at, out);
        else
            buffer_add_char(out, *at);
    }
    if (uses_base(index, rules))
        buffer_printf(out, " (base %d-%d)", rules->base.from, rules->base.to);
}

static Fingerprint add_condition(Fingerprint print, Quantity input, const Condition *condition)
{
    return FINGERPRINT_OF(print, input, condition->comparison, condition->threshold,
                          condition->level, condition->window, condition->wet_only);
}

static Fingerprint add_limits(Fingerprint print, const DayLimits *limits)
{
    return FINGERPRINT_OF(print, limits->applies, limits->days[0], limits->days[1], limits->days[2],
                          limits->days[3]);
}

Fingerprint index_fingerprint(const IndexDefinition *index, const Rules *rules, Place place)
{
    Fingerprint print = FINGERPRINT_OF(0, index->reduce, index->length, index->origin,
                                       rules->shortest_record, place.latitude, place.height);
    print = add_condition(add_condition(print, index->input, &index->days), index->also_input,
                          &index->also);
    print = add_limits(add_limits(print, &rules->valid_days), &rules->missing_days);
    if (uses_base(index, rules))
        print = FINGERPRINT_OF(print, rules->base.from, rules->base.to, rules->base_share);
    if (REDUCERS[index->reduce].is_standardised)
        print = FINGERPRINT_OF(print, rules->spi_gamma, rules->spi_on_base);
    return print;
}
