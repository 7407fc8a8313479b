/* Where one value of an index comes from, day by day. */
#ifndef ENGINE_INDICES_ACCOUNT_H
#define ENGINE_INDICES_ACCOUNT_H

#include "engine/indices/climate.h"
#include "engine/indices/index.h"

/* Each number is NaN where there is none. */
typedef struct {
    Day day;
    bool in_period; /* windows and spells can reach outside it */
    bool valid;     /* it has every input and threshold */
    double value, threshold;
    double also_value, also_threshold;
    double weight; /* 1 if it counted; a fraction under the bootstrap */
} AccountedDay;

typedef struct {
    DaySpan span; /* of the period */
    double value;
    int valid_days, needed_days;
    int counted_days, weighed_days; /* the latter are those that count in part */
    LIST(AccountedDay) days;
    Buffer why_missing;
} Account;

/* `series` is the index as computed from this climate, and `year` one of its years. */
Account index_account(Climate *climate, const IndexDefinition *index, const IndexSeries *series,
                      Period period, int year);
void account_free(Account *account);

/* A condition's threshold for each calendar day in the quantity's unit; NaN where it has none. */
void condition_levels(Climate *climate, Quantity quantity, const Condition *condition,
                      double levels[CALENDAR_DAYS]);

#endif
