/* Reading what a user types to decide about values. */
#ifndef TUI_COMMAND_CHANGE_H
#define TUI_COMMAND_CHANGE_H

#include "engine/homogeneity/monthly.h"
#include "engine/pipeline/bulk.h"
#include "engine/pipeline/entering.h"
#include "storage/model/date.h"
#include "storage/model/element.h"
#include "storage/model/error.h"
#include "tui/command/options.h"

/* In the element's unit, with a decimal point or comma. */
bool read_value(const char *text, Value *value, Error *error);
/* Readings such as "TX=21.4 RR=T", or with an `element` other than ELEMENT_COUNT its bare value.
 * Adds them to `typed`, and their elements to `given`. */
bool read_typed(const char *text, Element element, TypedDay *typed, ElementSet *given,
                Error *error);
#define BULK_OPTIONS "shift swap scale offset unit set-missing "
/* The kind of correction, from the options among BULK_OPTIONS. The elements must be set. */
bool read_bulk(const Arguments *arguments, Bulk *bulk, Error *error);
bool read_day(const char *text, Day *day, Error *error);
bool read_month(const char *text, Month *month, Error *error);
bool read_days(const char *text, DaySpan *span, Error *error);
bool read_years(const char *text, YearSpan *years, Error *error);

#endif
