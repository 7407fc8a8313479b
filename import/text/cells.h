/* Reading one cell. An error gives the cause alone; intake_row adds the file and line. */
#ifndef IMPORT_TEXT_CELLS_H
#define IMPORT_TEXT_CELLS_H

#include "import/text/dates.h"
#include "import/text/units.h"
#include "storage/model/series.h"
#include "storage/model/text.h"

/* With a decimal point or comma. */
bool cell_is_number(const char *text, double *number);
/* The same, with NaN for what means missing: an empty cell, NA, NaN, M, dashes, -999 and the like.
 */
bool cell_number(const char *text, const char *what, double *number, Error *error);
/* Decimal degrees, or degrees, minutes and seconds: 52.1, 52.1N, 52:06:00, 52°06'N or 520600N. */
bool cell_angle(const char *text, const char *what, double *number, Error *error);

/* One day of one element. */
typedef struct {
    Element element;
    Day day;
    Value value;
    Marks marks;
} Observation;

/* -99.9 is missing too, and T is a trace. Fills the value and marks. */
bool cell_observation(const char *text, const Unit *unit, Observation *observation, Error *error);
bool cell_is_trace(const char *text, Element element);
/* A whole number of `scale` hundredths, with -9999 for missing. */
bool cell_scaled(const char *text, int scale, Value *value, Error *error);
/* The trimmed text of fixed columns, which count from 1. */
ShortText cell_at(const char *line, int first, int last);

#endif
