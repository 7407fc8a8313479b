/* Checks that compare whole months: for copies, and for a change in rounding. */
#include "engine/screening/hints.h"
#include "storage/model/fingerprint.h"

#include <stdlib.h>

typedef struct {
    DaySpan span;
    Fingerprint print;
} Month;

typedef LIST(Month) Months;

static Months months_of(const Series *series)
{
    Months months = {0};
    Date date = date_of(series->first);
    for (Day first = day_of(date.year, date.month, 1); first <= series_span(series).last;) {
        date = date_of(first);
        PUSH(months, (Month){{first, first + days_in_month(date.year, date.month) - 1}, 0});
        first += days_in_month(date.year, date.month);
    }
    return months;
}

enum { SHORTEST_MONTH = 28, FEWEST_VALUES = 20 };

/* 0 for a month so even that another could equal it by chance. */
static Fingerprint print_month(const Series *series, Day first)
{
    enum { FEWEST_CHANGES = 8 };
    Value values[SHORTEST_MONTH];
    int count = 0, changes = 0;
    for (int i = 0; i < SHORTEST_MONTH; i++) {
        values[i] = series_at(series, first + i);
        count += values[i] != VALUE_MISSING;
        changes += i && values[i] != values[i - 1] && values[i] != VALUE_MISSING &&
                   values[i - 1] != VALUE_MISSING;
    }
    return count >= FEWEST_VALUES && changes >= FEWEST_CHANGES
               ? fingerprint_bytes(0, values, sizeof values)
               : 0;
}

static int compare_prints(const void *left, const void *right)
{
    const Month *a = left, *b = right;
    return a->print != b->print ? COMPARE(a->print, b->print)
                                : COMPARE(a->span.first, b->span.first);
}

/* The mean size of the month's departures, in expected errors; NaN without a background. */
static double misfit(const Screening *screening, DaySpan span)
{
    double sum = 0, count = 0;
    for (Day day = span.first; day <= span.last; day++) {
        const Estimate *estimate = background_on(screening->background, day);
        Value value = series_at(screening->series, day);
        if (estimate && value != VALUE_MISSING) {
            sum += fabs(to_working(screening->element, value_number(value)) - estimate->plain) /
                   estimate->plain_error;
            count++;
        }
    }
    return count >= FEWEST_VALUES ? sum / count : NAN;
}

/* A month that follows a copied month, and whose original does too, joins its hint. */
static void add_copy(const Screening *screening, DaySpan span, int distance)
{
    HintList *hints = screening->hints;
    Hint *last = hints->count ? &hints->items[hints->count - 1] : NULL;
    span = span_overlap(span, series_span(screening->series));
    if (last && last->check == CHECK_COPIED && last->series == screening->number &&
        last->span.last + 1 == span.first && abs(last->detail - distance) <= 3) {
        span.first = last->span.first;
        distance = last->detail;
        hints->count--;
    }
    screening_add(screening, CHECK_COPIED, span, 10, distance);
}

static bool repeats_other_extreme(const Screening *screening, const Month *month)
{
    Element element = screening->element;
    const Series *other = element > ELEMENT_TN
                              ? NULL
                              : screening->others[element == ELEMENT_TX ? ELEMENT_TN : ELEMENT_TX];
    return other && month->print && print_month(other, month->span.first) == month->print;
}

/* Of two equal months, the one that fits its background much better is the original. */
static void check_copies(const Screening *screening)
{
    const double clearly = 1.5;
    Months months = months_of(screening->series);
    FOR_EACH (Month, month, months)
        month->print = print_month(screening->series, month->span.first);
    Months sorted = {copy_items(months.items, months.count, sizeof(Month)), months.count,
                     months.count};
    SORT(sorted, compare_prints);
    FOR_EACH (const Month, month, months) {
        const Month *at =
            month->print ? bsearch(month, sorted.items, sorted.count, sizeof(Month), compare_prints)
                         : NULL;
        const Month *twin = !at                                              ? NULL
                            : at > sorted.items && at[-1].print == at->print ? at - 1
                            : at + 1 < sorted.items + sorted.count && at[1].print == at->print
                                ? at + 1
                                : NULL;
        if (twin && !(clearly * misfit(screening, month->span) < misfit(screening, twin->span)))
            add_copy(screening, month->span, twin->span.first - month->span.first);
        else if (repeats_other_extreme(screening, month) &&
                 !(misfit(screening, month->span) < clearly))
            add_copy(screening, month->span, 0);
    }
    free(sorted.items);
    free(months.items);
}

static void explain_copy(const Hint *hint, Element element, Buffer *out)
{
    Date original = date_of(hint->span.first + hint->detail + SHORTEST_MONTH / 2);
    if (hint->detail)
        buffer_printf(out, "The same values, day for day, as from %s %d on",
                      month_name(original.month), original.year);
    else
        buffer_printf(out, "The same values, day for day, as %s",
                      element == ELEMENT_TX ? "TN" : "TX");
}

const CheckInfo COPIED_CHECK = {"copied",     "a month or a year that repeats another",
                                ALL_ELEMENTS, 0.9,
                                check_copies, explain_copy};

typedef enum {
    GRAIN_UNKNOWN,
    GRAIN_FINE,
    GRAIN_HALF,
    GRAIN_FAHRENHEIT,
    GRAIN_WHOLE,
    GRAIN_COUNT
} Grain;
static const char *const GRAIN_NAMES[GRAIN_COUNT] = {"", "tenths", "halves", "whole °F",
                                                     "whole numbers"};

static Grain grain_of(const Screening *screening, DaySpan span)
{
    enum { FEWEST_TELLING = 12 };
    int count = 0, whole = 0, half = 0, fahrenheit = 0;
    for (Day day = span.first; day <= span.last; day++) {
        Value value = series_at(screening->series, day);
        if (value == VALUE_MISSING || value == 0)
            continue;
        int past_degree = abs(value * 9 % 500);
        count++;
        whole += value % 100 == 0;
        half += value % 50 == 0;
        fahrenheit += (past_degree <= 50 || past_degree >= 450) &&
                      (TEMPERATURES & ELEMENT_BIT(screening->element));
    }
    if (count < FEWEST_TELLING)
        return GRAIN_UNKNOWN;
    if (whole == count || half == count || fahrenheit == count)
        return whole == count ? GRAIN_WHOLE : half == count ? GRAIN_HALF : GRAIN_FAHRENHEIT;
    return 2 * MAX(half, fahrenheit) < count ? GRAIN_FINE : GRAIN_UNKNOWN;
}

/* One hint, on the first value, where a new rounding starts that holds for three months. */
static void check_rounding(const Screening *screening)
{
    enum { LASTING = 3 };
    Months months = months_of(screening->series);
    Grain settled = GRAIN_UNKNOWN, running = GRAIN_UNKNOWN;
    Day start = 0;
    int length = 0;
    FOR_EACH (const Month, month, months) {
        Grain grain = grain_of(screening, month->span);
        if (!grain)
            continue;
        length = grain == running ? length + 1 : 1;
        running = grain;
        if (length == 1)
            start = month->span.first;
        if (length < LASTING || grain == settled)
            continue;
        while (series_at(screening->series, start) == VALUE_MISSING)
            start++;
        if (settled)
            screening_add(screening, CHECK_ROUNDING, (DaySpan){start, start}, 6,
                          (int)(settled * GRAIN_COUNT + grain));
        settled = grain;
    }
    free(months.items);
}

static void explain_rounding(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "From this month on the values are in %s, and before it they were in %s",
                  GRAIN_NAMES[abs(hint->detail) % GRAIN_COUNT],
                  GRAIN_NAMES[abs(hint->detail) / GRAIN_COUNT % GRAIN_COUNT]);
}

const CheckInfo ROUNDING_CHECK = {"rounding",
                                  "a change in the precision of the readings",
                                  TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP),
                                  0.1,
                                  check_rounding,
                                  explain_rounding};
