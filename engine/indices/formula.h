/* A user's own index, in a phrase such as "longest run with RR < 0.5". */
#ifndef ENGINE_INDICES_FORMULA_H
#define ENGINE_INDICES_FORMULA_H

#include "engine/indices/definition.h"

typedef struct {
    /* Words, and the blanks ELEMENT, N (a length), X (a number) and CONDITION. */
    const char *pattern;
    const char *example;
    Reduction reduce;
    Variation varies;
} FormulaForm;

/* Ends with a NULL pattern. */
extern const FormulaForm FORMULA_FORMS[];

/* Fills all of the definition but its name and title. */
bool formula_parse(const char *formula, IndexDefinition *index, Error *error);

#endif
