/* The twelve daily elements of ECA&D, and their values. */
#ifndef STORAGE_MODEL_ELEMENT_H
#define STORAGE_MODEL_ELEMENT_H

#include "storage/model/text.h"

#include <stdint.h>

typedef enum {
    ELEMENT_TX,
    ELEMENT_TN,
    ELEMENT_TG,
    ELEMENT_RR,
    ELEMENT_PP,
    ELEMENT_SD,
    ELEMENT_CC,
    ELEMENT_HU,
    ELEMENT_SS,
    ELEMENT_FG,
    ELEMENT_FX,
    ELEMENT_DD,
    ELEMENT_COUNT,
} Element;

typedef struct {
    const char *code;
    const char *name;
    const char *unit;
    int decimals;   /* of a usual reading */
    bool is_amount; /* a total for the day, drawn as a bar */
} ElementInfo;

extern const ElementInfo ELEMENTS[ELEMENT_COUNT];

typedef uint32_t ElementSet;
#define ELEMENT_BIT(element) ((ElementSet)1 << (element))
#define ALL_ELEMENTS (ELEMENT_BIT(ELEMENT_COUNT) - 1)
#define TEMPERATURES (ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN) | ELEMENT_BIT(ELEMENT_TG))
#define FOR_EACH_ELEMENT(element, set)                                                             \
    for (Element element = next_element(set, 0); element < ELEMENT_COUNT;                          \
         element = next_element(set, element + 1))

/* The first element of the set from `start` on, or ELEMENT_COUNT. */
static inline Element next_element(ElementSet set, unsigned start)
{
    while (start < ELEMENT_COUNT && !(set & ELEMENT_BIT(start)))
        start++;
    return (Element)start;
}

bool element_find(const char *code, Element *element);
ShortText element_set_text(ElementSet set); /* "TX TN RR" */

/* Hundredths of the element's unit, so that comparisons with thresholds are exact. */
typedef int32_t Value;

#define VALUE_MISSING INT32_MIN
enum {
    VALUE_SCALE = 100,
    VALUE_LIMIT = 200000 * VALUE_SCALE, /* no value is larger, either way */
};

/* Rounds to the nearest hundredth, halves away from zero. False beyond VALUE_LIMIT. */
bool value_from_number(double number, Value *value);
/* NaN for a missing value. */
double value_number(Value value);

/* With the element's usual decimals, and more where the number has them. */
ShortText reading_text(Element element, double number);
/* The same, with the unit: "3.1 °C". */
ShortText value_text(Element element, Value value);

#endif
