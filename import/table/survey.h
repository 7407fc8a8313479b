/* A first pass over a daily table, to settle what no single row can: the order of day and month,
 * whether the data is daily at all, and whether the values can be in the units assumed. */
#ifndef IMPORT_TABLE_SURVEY_H
#define IMPORT_TABLE_SURVEY_H

#include "import/intake.h"
#include "import/table/table.h"

/* Of the values of one element for which nothing states a unit. */
typedef struct {
    size_t count, outside; /* the latter are impossible in the element's own unit */
    size_t nonzero, with_decimals, with_hundredths;
    double sum, largest;
    double first_outside;
    bool outside_varies;
    bool is_own_code;
} Tallies;

struct Survey {
    size_t rows;
    Tallies unstated[ELEMENT_COUNT];
    bool has_fahrenheit;
};

/* Sets the table's date style and default units, or fails with the doubt and its remedy. */
bool table_survey(Intake *intake, TextTable *table, Error *error);
/* The same for a table of dated events, which has no values. */
bool table_survey_dates(const Intake *intake, TextTable *table, Error *error);

/* The part that concerns units. */
bool survey_settle_units(const Intake *intake, TextTable *table, const Survey *survey,
                         Error *error);
void survey_count_values(TextTable *table, Survey *survey);

#endif
