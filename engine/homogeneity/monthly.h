/* Monthly means, on which stations are compared for breaks. */
#ifndef ENGINE_HOMOGENEITY_MONTHLY_H
#define ENGINE_HOMOGENEITY_MONTHLY_H

#include "engine/blend/blend.h"
#include "storage/model/packing.h"

/* Months since January of the year 0. */
typedef int Month;

static inline Month month_of(Day day)
{
    Date date = date_of(day);
    return 12 * date.year + date.month - 1;
}

static inline Day month_start(Month month)
{
    return day_of(month / 12, month % 12 + 1, 1);
}

/* "1978-11" */
ShortText month_text(Month month);

/* How an element's breaks are sought. */
typedef struct {
    double reach;       /* km; 0 if they are not */
    double correlation; /* the least of a neighbour, on changes from month to month */
    double stiffness;   /* in months: how much data a seasonal part needs to count by half */
    bool is_ratio;
} BreakRules;

extern const BreakRules BREAK_RULES[ELEMENT_COUNT];

#define BREAK_ELEMENTS (TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP))

/* Whole years. A zeroed Monthly is empty. */
typedef struct {
    Month first;
    int count;
    float *values; /* NaN is missing */
    bool *is_blacklisted;
} Monthly;

/* All missing. */
Monthly monthly_new(YearSpan years);
Monthly monthly_of_blend(const Blend *blend, const Rules *rules);
void monthly_free(Monthly *monthly);

static inline YearSpan monthly_years(const Monthly *monthly)
{
    return (YearSpan){monthly->first / 12, (monthly->first + monthly->count) / 12 - 1};
}

/* A value for each year, which the caller frees: NaN with fewer than `fewest` months. */
double *monthly_annual_means(const Monthly *monthly, int fewest);

/* To four decimals. */
void monthly_pack(const Monthly *monthly, Buffer *out);
Monthly monthly_unpack(Unpacker *in);

#endif
