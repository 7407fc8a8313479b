/* A station's class for each test variable, over one span of years. */
#ifndef ENGINE_HOMOGENEITY_CLASSES_H
#define ENGINE_HOMOGENEITY_CLASSES_H

#include "engine/homogeneity/homogeneity.h"
#include "storage/model/buffer.h"

typedef struct {
    YearSpan years;
    HomogeneityClass classes[VARIABLE_COUNT];
} Classes;

Classes classes_on_span(const Yearly variables[VARIABLE_COUNT], YearSpan years);

/* Over the span in which the most years can be tested: one variable's whole record, or one of the
 * ATBD's periods. */
Classes classes_on_best_span(const Yearly variables[VARIABLE_COUNT], int last_year);

void classes_pack(const Classes *classes, Buffer *out);
bool classes_unpack(const Buffer *packed, Classes *classes);

#endif
