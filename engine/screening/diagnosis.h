/* The likely slip behind a wrong value, and the value that was meant. */
#ifndef ENGINE_SCREENING_DIAGNOSIS_H
#define ENGINE_SCREENING_DIAGNOSIS_H

#include "engine/screening/background.h"

/* From a wrong unit to the element's own. */
typedef struct {
    const char *name; /* completes "they are" */
    ElementSet elements;
    double scale, offset;
} Conversion;

enum { CONVERSION_COUNT = 7 };
extern const Conversion CONVERSIONS[CONVERSION_COUNT];

typedef enum {
    SLIP_NONE,
    SLIP_SWAPPED_EXTREMES,
    SLIP_SIGN,
    SLIP_DECIMAL,
    SLIP_TEN,
    SLIP_HUNDRED,
    SLIP_DIGITS,
    SLIP_FAHRENHEIT,
    SLIP_COUNT
} Slip;

extern const char *const SLIP_NAMES[SLIP_COUNT];

typedef struct {
    Element element;
    Value value;
    double expected;     /* in the element's unit */
    double error;        /* in working units */
    Value other_extreme; /* that day's TN for a TX, and the reverse; else missing */
} Symptom;

typedef struct {
    Slip slip;
    Value value;
} Diagnosis;

/* SLIP_NONE unless the value is far from what is expected, and a slip brings it close. */
Diagnosis diagnose(const Symptom *symptom);

#endif
