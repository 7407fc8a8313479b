#include "engine/screening/usual.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_VALUES = 25 };

/* As GHCN-Daily has them for temperature and rain. */
static const Value GAPS[ELEMENT_COUNT] = {1000,
                                          1000,
                                          1000,
                                          30000,
                                          [ELEMENT_PP] = 2000,
                                          [ELEMENT_SD] = 10000,
                                          [ELEMENT_FG] = 1500,
                                          [ELEMENT_FX] = 2500};

typedef LIST(Value) Values;

/* A radix sort, as this runs on every value of a network. */
static void sort_values(Values *values)
{
    enum { BITS = 9, BUCKETS = 1 << BITS };
    Value lowest = VALUE_LIMIT, highest = -VALUE_LIMIT;
    FOR_EACH (const Value, value, *values) {
        lowest = MIN(lowest, *value);
        highest = MAX(highest, *value);
    }
    Value *spare = NEW(Value, values->count);
    for (int shift = 0; values->count && (highest - lowest) >> shift; shift += BITS) {
        size_t starts[BUCKETS + 1] = {0};
        FOR_EACH (const Value, value, *values)
            starts[((*value - lowest) >> shift) % BUCKETS + 1]++;
        for (int i = 0; i < BUCKETS; i++)
            starts[i + 1] += starts[i];
        FOR_EACH (const Value, value, *values)
            spare[starts[((*value - lowest) >> shift) % BUCKETS]++] = *value;
        memcpy(values->items, spare, values->count * sizeof(Value));
    }
    free(spare);
}

static Value quantile(const Values *sorted, double share)
{
    return sorted->items[(size_t)(share * (double)(sorted->count - 1))];
}

static double quartile_deviation(const Values *sorted)
{
    return sorted->count < FEWEST_VALUES
               ? NAN
               : fmax(value_number(quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 1.349, 0.1);
}

static void describe_month(Element element, Values *values, int month, Usual *usual)
{
    enum { FEWEST_FOR_GAPS = 150 };
    sort_values(values);
    usual->spread[month] = quartile_deviation(values);
    usual->middle[month] =
        values->count < FEWEST_VALUES ? NAN : value_number(quantile(values, 0.5));
    usual->gap_below[month] = -VALUE_LIMIT - 1;
    usual->gap_above[month] = VALUE_LIMIT + 1;
    for (size_t i = 1; GAPS[element] && values->count >= FEWEST_FOR_GAPS && i < values->count;
         i++) {
        if (values->items[i] - values->items[i - 1] < GAPS[element])
            continue;
        if (2 * i <= values->count)
            usual->gap_below[month] = values->items[i - 1];
        else
            usual->gap_above[month] = MIN(usual->gap_above[month], values->items[i]);
    }
}

Usual usual_of(Element element, const Series *series)
{
    Usual usual = {.lowest = -VALUE_LIMIT, .highest = VALUE_LIMIT};
    Values months[12] = {{0}}, steps = {0}, all = {0};
    Date date = date_of(series->first);
    for (int i = 0; i < series->count; i++) {
        Value value = series->values[i];
        date = date.day > days_in_month(date.year, date.month) ? date_of(series->first + i) : date;
        date.day++;
        if (value == VALUE_MISSING)
            continue;
        PUSH(months[date.month - 1], value);
        PUSH(all, value);
        if (i && series->values[i - 1] != VALUE_MISSING)
            PUSH(steps, value - series->values[i - 1]);
    }
    for (int month = 0; month < 12; month++) {
        describe_month(element, &months[month], month, &usual);
        free(months[month].items);
    }
    sort_values(&steps);
    sort_values(&all);
    usual.step = quartile_deviation(&steps);
    if (all.count) {
        usual.lowest = quantile(&all, 0.005);
        usual.highest = quantile(&all, 0.995);
    }
    free(steps.items);
    free(all.items);
    return usual;
}

double usual_on(const Usual *usual, Day day, double *spread)
{
    Date date = date_of(day);
    double along = (date.day - 0.5) / days_in_month(date.year, date.month) - 0.5;
    int month = date.month - 1, other = (month + (along < 0 ? 11 : 1)) % 12;
    *spread = usual->spread[month];
    return usual->middle[month] +
           (isnan(usual->middle[other])
                ? 0
                : fabs(along) * (usual->middle[other] - usual->middle[month]));
}
