/* Fixed physical limits. */
#include "engine/qc/rules.h"
#include "storage/model/vectorised.h"

#include <math.h>

typedef struct {
    double limit;
    bool strict; /* the limit itself fails */
} Bound;

typedef struct {
    Bound lower, upper;
} Limits;

#define STRICT(limit)                                                                              \
    {                                                                                              \
        limit, true                                                                                \
    }
#define INCLUSIVE(limit)                                                                           \
    {                                                                                              \
        limit, false                                                                               \
    }

static const Limits LIMITS[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {STRICT(-90), STRICT(60)},     [ELEMENT_TN] = {STRICT(-90), STRICT(60)},
    [ELEMENT_TG] = {STRICT(-90), STRICT(60)},     [ELEMENT_RR] = {INCLUSIVE(0), STRICT(300)},
    [ELEMENT_PP] = {STRICT(900), STRICT(1080)},   [ELEMENT_SD] = {INCLUSIVE(0), STRICT(1500)},
    [ELEMENT_CC] = {INCLUSIVE(0), INCLUSIVE(8)},  [ELEMENT_HU] = {INCLUSIVE(0), INCLUSIVE(100)},
    [ELEMENT_SS] = {INCLUSIVE(0), STRICT(24)},    [ELEMENT_FG] = {INCLUSIVE(0), INCLUSIVE(46)},
    [ELEMENT_FX] = {INCLUSIVE(0), INCLUSIVE(76)}, [ELEMENT_DD] = {INCLUSIVE(0), INCLUSIVE(360)},
};

static Limits limits_at(Element element, double height)
{
    Limits limits = LIMITS[element];
    if (element == ELEMENT_SD && height < 2000) /* an unknown height keeps the widest limit */
        limits.upper.limit = height <= 400 ? 300 : 800;
    return limits;
}

ValueRange allowed_range(Element element, double height)
{
    Limits limits = limits_at(element, height);
    return (ValueRange){(Value)(limits.lower.limit * VALUE_SCALE) + limits.lower.strict,
                        (Value)(limits.upper.limit * VALUE_SCALE) - limits.upper.strict};
}

VECTORISED static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    ValueRange range = allowed_range(input->element, input->height);
    const Value *values = input->series->values;
    for (int i = 0, count = input->series->count; i < count; i++)
        reasons[i] |=
            reason_if((is_within(values[i], range) == 0) & (values[i] != VALUE_MISSING), bit);
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    Limits limits = limits_at(input->element, input->height);
    bool too_low =
        input->series->values[position] < allowed_range(input->element, input->height).lowest;
    Bound bound = too_low ? limits.lower : limits.upper;
    const char *demand =
        too_low ? (bound.strict ? "above" : "at least") : (bound.strict ? "below" : "at most");
    buffer_printf(out, "Out of range: %s must be %s %g %s", ELEMENTS[input->element].code, demand,
                  bound.limit, ELEMENTS[input->element].unit);
    if (input->element == ELEMENT_SD && !too_low && !isnan(input->height))
        buffer_printf(out, " at a height of %g m", input->height);
}

const QcRule RANGE_RULE = {"range", ALL_ELEMENTS, check, explain, 0.99F};
