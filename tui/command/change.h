/* Reading what a user types to decide about values. */
#ifndef TUI_COMMAND_CHANGE_H
#define TUI_COMMAND_CHANGE_H

#include "storage/model/date.h"
#include "storage/model/element.h"
#include "storage/model/error.h"

/* In the element's unit, with a decimal point or comma. */
bool read_value(const char *text, Value *value, Error *error);
bool read_days(const char *text, DaySpan *span, Error *error);
bool read_years(const char *text, YearSpan *years, Error *error);

#endif
