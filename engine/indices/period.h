/* The 19 periods of a year that indices are given for. */
#ifndef ENGINE_INDICES_PERIOD_H
#define ENGINE_INDICES_PERIOD_H

#include "engine/rules/rules.h"

typedef enum {
    PERIOD_ANNUAL,
    PERIOD_ONDJFM,
    PERIOD_AMJJAS,
    PERIOD_DJF,
    PERIOD_MAM,
    PERIOD_JJA,
    PERIOD_SON,
    PERIOD_JANUARY,
    PERIOD_COUNT = PERIOD_JANUARY + 12,
} Period;

typedef uint32_t PeriodSet;
#define PERIOD_BIT(period) ((PeriodSet)1 << (period))
#define ALL_PERIODS (PERIOD_BIT(PERIOD_COUNT) - 1)

typedef struct {
    const char *name;
    const char *title;
    int first_month; /* counted from January of the year that names the period, which is 0 */
    int month_count;
    PeriodLength length;
} PeriodInfo;

extern const PeriodInfo PERIODS[PERIOD_COUNT];

bool period_find(const char *name, Period *period);
DaySpan period_days(const PeriodInfo *period, int year);

#endif
