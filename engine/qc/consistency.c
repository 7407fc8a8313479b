/* TN <= TG <= TX. Nothing says which of two values is wrong, so both are flagged. */
#include "engine/qc/rules.h"
#include "storage/model/vectorised.h"

static const int ORDER[TEMPERATURE_COUNT] = {[ELEMENT_TN] = 0, [ELEMENT_TG] = 1, [ELEMENT_TX] = 2};

static bool clashes(Value value, Value other, bool other_is_higher)
{
    return (value != other) & ((value > other) == other_is_higher) & (value != VALUE_MISSING) &
           (other != VALUE_MISSING);
}

VECTORISED static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    const Series *series = input->series;
    for (Element element = ELEMENT_TX; element <= ELEMENT_TG; element++) {
        const Series *other = input->temperatures[element];
        if (element == input->element || !other)
            continue;
        bool other_is_higher = ORDER[element] > ORDER[input->element];
        DaySpan shared = span_overlap(series_span(series), series_span(other));
        const Value *values = series->values, *others = other->values;
        int i = shared.first - series->first, j = shared.first - other->first;
        for (int left = span_length(shared); left > 0; left--, i++, j++)
            reasons[i] |= reason_if(clashes(values[i], others[j], other_is_higher), bit);
    }
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    const char *separator = "";
    for (Element element = ELEMENT_TX; element <= ELEMENT_TG; element++) {
        if (element == input->element || !input->temperatures[element])
            continue;
        Value other = series_at(input->temperatures[element], input->series->first + position);
        bool other_is_higher = ORDER[element] > ORDER[input->element];
        if (clashes(input->series->values[position], other, other_is_higher)) {
            buffer_printf(out, "%s%s that day's %s of %s", separator,
                          other_is_higher ? "Above" : "Below", ELEMENTS[element].code,
                          value_text(element, other).text);
            separator = "\n";
        }
    }
}

const QcRule CONSISTENCY_RULE = {"consistency", TEMPERATURES, check, explain, 0.4F};
