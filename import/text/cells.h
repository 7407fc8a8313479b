/* Reading one cell. An error gives the cause alone; intake_bad_row adds the file and line. */
#ifndef IMPORT_TEXT_CELLS_H
#define IMPORT_TEXT_CELLS_H

#include "storage/model/error.h"
#include "storage/model/series.h"

/* Year first: 1987-07-14, 1987/7/14 or 19870714, with or without a time of midnight. */
bool cell_date(const char *text, Day *day, Error *error);
bool cell_date_of_parts(Date date, Day *day, Error *error);

/* With a decimal point or comma. NaN for an empty cell, NA, NaN, M, -999 or -9999. */
bool cell_number(const char *text, const char *what, double *number, Error *error);

/* The same for decimal degrees, where "5,177" cannot mean thousands. */
bool cell_angle(const char *text, const char *what, double *number, Error *error);

/* One day of one element. */
typedef struct {
    Element element;
    Day day;
    Value value;
    Marks marks;
} Observation;

/* In the element's unit. -99.9 is missing too, and T is a trace. Fills the value and marks, and
 * sets `rounded` if the cell had more than two decimals. */
bool cell_observation(const char *text, Observation *observation, bool *rounded, Error *error);

/* A whole number of `scale` hundredths, with -9999 for missing. */
bool cell_scaled(const char *text, int scale, Value *value, Error *error);

/* The trimmed text of fixed columns, which count from 1. */
ShortText cell_at(const char *line, int first, int last);

#endif
