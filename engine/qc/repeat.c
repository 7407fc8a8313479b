/* The same value for too many days in a row, as from a stuck instrument. */
#include "engine/qc/rules.h"
#include "storage/model/vectorised.h"

typedef struct {
    Element element;
    int days;
    Value from; /* smaller values may repeat */
} RepeatLimit;

#define ANY_VALUE (-VALUE_LIMIT)
#define ABOVE(number) ((Value)((number)*VALUE_SCALE) + 1)
#define AT_LEAST(number) ((Value)((number)*VALUE_SCALE))

static const RepeatLimit LIMITS[] = {
    {ELEMENT_TX, 5, ANY_VALUE},     {ELEMENT_TN, 5, ANY_VALUE},     {ELEMENT_TG, 5, ANY_VALUE},
    {ELEMENT_PP, 5, ANY_VALUE},     {ELEMENT_RR, 5, ABOVE(5.0)},    {ELEMENT_RR, 10, ABOVE(1.0)},
    {ELEMENT_FG, 6, AT_LEAST(2.0)}, {ELEMENT_FX, 5, AT_LEAST(4.0)}, {ELEMENT_DD, 6, ABOVE(0.5)},
};

enum { SHORTEST_LIMIT = 5 };

static const RepeatLimit *broken_limit(Element element, Value value, int days)
{
    for (const RepeatLimit *limit = LIMITS; limit < LIMITS + COUNT_OF(LIMITS); limit++) {
        if (limit->element == element && days >= limit->days && value >= limit->from)
            return limit;
    }
    return NULL;
}

enum { STRIDE = 64 };

static Value least_limited(Element element)
{
    Value least = VALUE_LIMIT;
    for (const RepeatLimit *limit = LIMITS; limit < LIMITS + COUNT_OF(LIMITS); limit++)
        least = limit->element == element ? MIN(least, limit->from) : least;
    return least;
}

/* Whether a long enough run of at least that value starts on one of STRIDE days. */
static bool starts_run(const Value *values, Value least)
{
    int found = 0;
    for (int i = 0; i < STRIDE; i++) {
        Value differences = 0;
#pragma GCC unroll 4
        for (int later = 1; later < SHORTEST_LIMIT; later++)
            differences |= values[i] ^ values[i + later];
        found |= !differences & (values[i] >= least);
    }
    return found;
}

VECTORISED static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    const Series *series = input->series;
    const Value *values = series->values, least = least_limited(input->element);
    for (int start = 0, next_look = 0; start + SHORTEST_LIMIT <= series->count; start++) {
        if (start >= next_look) {
            while (start + STRIDE + SHORTEST_LIMIT <= series->count &&
                   !starts_run(values + start, least))
                start += STRIDE;
            next_look = start + STRIDE;
        }
        if (values[start] != values[start + SHORTEST_LIMIT - 1])
            continue;
        int days = series_run_length(series, start);
        if (broken_limit(input->element, values[start], days)) {
            for (int i = start; i < start + days; i++)
                reasons[i] |= bit;
        }
        start += days - 1;
    }
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    const Series *series = input->series;
    Value value = series->values[position];
    while (position > 0 && series->values[position - 1] == value)
        position--;
    int days = series_run_length(series, position);
    const RepeatLimit *limit = broken_limit(input->element, value, days);
    buffer_printf(out, "Exactly %s on %d days in a row from %s; %d or more is suspect",
                  value_text(input->element, value).text, days,
                  spoken_date(series->first + position).text, limit ? limit->days : 0);
}

const QcRule REPEAT_RULE = {"repeat", ALL_ELEMENTS, check, explain, 0.5F};
