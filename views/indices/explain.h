/* Where a value of an index comes from. */
#ifndef VIEWS_INDICES_EXPLAIN_H
#define VIEWS_INDICES_EXPLAIN_H

#include "engine/indices/account.h"
#include "views/indices/subject.h"

/* The key of a row of EXPLAIN_DAYS_VIEW. */
typedef struct {
    SubjectKey value;
    AccountedDay day;
} ExplainedDay;

/* A line each: the value or why it is missing, the definition, the threshold, the valid days, the
 * days that counted, and those that were blended, corrected or left out. */
bool explain_value(Analysis *analysis, const Subject *subject, int year, Buffer *out, Error *error);

#endif
