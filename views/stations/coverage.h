/* How complete a record is. */
#ifndef VIEWS_STATIONS_COVERAGE_H
#define VIEWS_STATIONS_COVERAGE_H

#include "views/view.h"

/* The key of a row of COVERAGE_VIEW. */
typedef struct {
    Element element;
    int year;
} CoverageKey;

/* Days on which some series of an element has a value; and of those, the suspect ones. */
typedef struct {
    int values, suspect;
} Coverage;

/* The element must be loaded. */
Coverage coverage_of(const Record *record, Element element, DaySpan span);

/* `width` characters, each as high as its share of `span` is complete. */
void coverage_strip(const Record *record, Element element, DaySpan span, int width, Buffer *out);

/* One character: the higher the share from 0 to 1, the higher the block. */
const char *block_of_height(double share);

#endif
