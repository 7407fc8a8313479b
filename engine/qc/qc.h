/* The automatic quality control of ATBD section 3. Every rule sees every value, whatever the
 * others make of it. */
#ifndef ENGINE_QC_QC_H
#define ENGINE_QC_QC_H

#include "engine/qc/checked.h"
#include "storage/model/buffer.h"

enum { TEMPERATURE_COUNT = ELEMENT_TG + 1 };

typedef struct {
    Element element;
    const Series *series;
    double height; /* NaN if unknown */
    /* The station's TX, TN and TG, by element; NULL where there is none. */
    const Series *temperatures[TEMPERATURE_COUNT];
} QcInput;

typedef struct {
    const char *name;
    ElementSet elements;
    /* Sets `bit` in the reasons of each day that fails. */
    void (*check)(const QcInput *input, ReasonSet *reasons, ReasonSet bit);
    /* Says in words and numbers why a day failed. */
    void (*explain)(const QcInput *input, int position, Buffer *out);
    /* The rough chance that its flag means an error, if no hint backs it. */
    float likelihood;
} QcRule;

extern const QcRule *const QC_RULES[REASON_COUNT];

/* Adds to `reasons`, which has an entry for each day of the series. */
void qc_check(const QcInput *input, ReasonSet *reasons);

/* Adds a line for each of `reasons`, which qc_check must have given the value of `day`. */
void qc_explain(const QcInput *input, Day day, ReasonSet reasons, Buffer *out);

/* Whether a value lies in its element's range. If not, adds a line that says why. */
bool qc_is_in_range(Element element, Value value, double height, Buffer *out);

typedef struct {
    char text[16 * REASON_COUNT];
} ReasonText;

/* "consistency+provider" */
ReasonText reason_text(ReasonSet reasons);

#endif
