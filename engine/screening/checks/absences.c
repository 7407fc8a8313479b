/* Days on which nobody measured: zeros in the place of gaps, and weekends read on Monday. */
#include "engine/screening/hints.h"

#include <stdlib.h>

enum { ZERO_FAHRENHEIT = -1780 };

static bool is_naught(Value value)
{
    return value == 0 || (value != VALUE_MISSING && abs(value - ZERO_FAHRENHEIT) <= 2);
}

/* One zero in a temperature needs a witness: the other extreme, or an expectation far from it. */
static bool is_idle_zero(const Screening *screening, Day day, int run)
{
    const double far = 4;
    Element element = screening->element;
    Value value = series_at(screening->series, day);
    double departure = background_departure(screening->background, element, screening->series, day),
           spread;
    const Series *other = element > ELEMENT_TN
                              ? NULL
                              : screening->others[element == ELEMENT_TX ? ELEMENT_TN : ELEMENT_TX];
    if (other && series_at(other, day) == value)
        return !(fabs(departure) < 2);
    if (!isnan(departure))
        return fabs(departure) > (run > 1 ? far : 2 * far);
    return fabs(value_number(value) - usual_on(&screening->usual, day, &spread)) > far * spread;
}

static int run_of_zeros(const Series *series, int start)
{
    int end = start;
    while (end < series->count && series->values[end] == 0 && !(series->marks[end] & MARK_TRACE))
        end++;
    return end - start;
}

/* The days of a run on which both the background and the most alike neighbour have a good amount.
 */
static int count_missed_days(const Screening *screening, DaySpan span, double *amount, int *checked)
{
    const double good = screening->element == ELEMENT_RR ? 1.5 : 2;
    int missed = 0;
    for (Day day = span.first; day <= span.last; day++) {
        const Estimate *estimate = background_on(screening->background, day);
        if (!estimate)
            continue;
        ++*checked;
        *amount += from_working(screening->element, estimate->plain);
        missed += from_working(screening->element, fminf(estimate->plain, estimate->first)) >= good;
    }
    return missed;
}

/* Minus the logarithm of the chance of so long a run, if each dry day makes the next twice as
 * likely to be dry as the season's days are on the whole. */
static double surprise(const Series *series, DaySpan span)
{
    double wet[12] = {0}, days[12] = {0}, sum = 0;
    for (int i = 0; i < series->count; i++) {
        int month = date_of(series->first + i).month - 1;
        days[month] += series->values[i] != VALUE_MISSING;
        wet[month] += series->values[i] > 0;
    }
    for (Day day = span.first; day <= span.last; day++) {
        int month = date_of(day).month - 1;
        sum -= log(1 - wet[month] / days[month] / 2);
    }
    return sum;
}

static void judge_dry_run(const Screening *screening, DaySpan span)
{
    enum { FEWEST_MISSED = 5, LEAST_AMOUNT = 30, SHORTEST_ALONE = 28, LEAST_SURPRISE = 14 };
    double amount = 0;
    int checked = 0, missed = count_missed_days(screening, span, &amount, &checked);
    if (missed >= FEWEST_MISSED && amount >= LEAST_AMOUNT)
        screening_add(screening, CHECK_ZEROS, span, 3 + sqrt(amount) / 2,
                      (int)lround(amount) * VALUE_SCALE);
    else if (2 * checked < span_length(span) && span_length(span) >= SHORTEST_ALONE &&
             surprise(screening->series, span) > LEAST_SURPRISE)
        screening_add(screening, CHECK_ZEROS, span, 6, 0);
}

static void check_zeros(const Screening *screening)
{
    enum { SHORTEST_DRY_RUN = 7 };
    const Series *series = screening->series;
    bool is_amount = ELEMENTS[screening->element].is_amount;
    for (int i = 0; i < series->count; i++) {
        if (!is_naught(series->values[i]))
            continue;
        int run = is_amount ? MAX(run_of_zeros(series, i), 1) : series_run_length(series, i),
            idle = 0;
        DaySpan span = {series->first + i, series->first + i + run - 1};
        for (Day day = span.first; !is_amount && day <= span.last; day++)
            idle += is_idle_zero(screening, day, run);
        if (2 * idle > run)
            screening_add(screening, CHECK_ZEROS, span, 6 + sqrt(run), 0);
        else if (is_amount && run >= SHORTEST_DRY_RUN)
            judge_dry_run(screening, span);
        i += run - 1;
    }
}

static void explain_zeros(const Hint *hint, Element element, Buffer *out)
{
    int days = span_length(hint->span);
    buffer_printf(out, "Zero%s on %d day%s, which may stand for missing", hint->value ? " °F" : "",
                  days, plural((size_t)days));
    if (hint->detail)
        buffer_printf(out, ": the background has %s", value_text(element, hint->detail).text);
}

const CheckInfo ZEROS_CHECK = {"zeros",
                               "zeros that stand for missing",
                               TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_SS) |
                                   ELEMENT_BIT(ELEMENT_PP) | ELEMENT_BIT(ELEMENT_HU) |
                                   ELEMENT_BIT(ELEMENT_FG) | ELEMENT_BIT(ELEMENT_FX),
                               0.7,
                               check_zeros,
                               explain_zeros};

enum { WEEK = 7, MONDAY_SINCE_1970 = 4 };

static bool is_monday(Day day)
{
    return (day - MONDAY_SINCE_1970) % WEEK == 0;
}

/* Whether, in the year around a Monday, it hardly ever rains on a Sunday. */
static bool has_dry_sundays(const Series *series, Day monday)
{
    enum { WEEKS = 26, FEWEST_EXPECTED = 11 };
    int sundays = 0, others = 0;
    for (Day week = monday - WEEKS * WEEK; week < monday + WEEKS * WEEK; week += WEEK) {
        sundays += series_at(series, week - 1) > 0;
        for (int day = 1; day <= 4; day++) /* Tuesday to Friday */
            others += series_at(series, week + day) > 0;
    }
    return others >= 4 * FEWEST_EXPECTED && 4 * 10 * sundays <= others;
}

static double expected_rain(const Screening *screening, Day day, bool least)
{
    const Estimate *estimate = background_on(screening->background, day);
    return estimate ? from_working(ELEMENT_RR, least ? fminf(estimate->lowest, estimate->plain)
                                                     : estimate->plain)
                    : NAN;
}

static void check_accumulations(const Screening *screening)
{
    const double least = 3;
    const Series *series = screening->series;
    for (int i = 2; i < series->count; i++) {
        Day day = series->first + i;
        double amount = value_number(series->values[i]);
        if (!is_monday(day) || !(amount >= least) || series->values[i - 1] > 0 ||
            (series->marks[i] & MARK_ACCUMULATED))
            continue;
        bool has_saturday = series->values[i - 2] <= 0;
        double weekend = expected_rain(screening, day - 1, false) +
                         (has_saturday ? expected_rain(screening, day - 2, false) : 0);
        double surely = expected_rain(screening, day - 1, true) +
                        (has_saturday ? expected_rain(screening, day - 2, true) : 0),
               monday = expected_rain(screening, day, false);
        bool takes_it = weekend >= least && amount > monday + weekend / 2;
        if (takes_it && surely >= least && amount > 2 * monday)
            screening_add(screening, CHECK_ACCUMULATION, (DaySpan){day, day}, 4 + sqrt(weekend),
                          (int)lround(weekend * 10) * 10);
        else if ((takes_it || isnan(weekend + monday)) && has_dry_sundays(series, day))
            screening_add(screening, CHECK_ACCUMULATION, (DaySpan){day, day}, 5, 0);
    }
}

static void explain_accumulation(const Hint *hint, Element element, Buffer *out)
{
    buffer_add(out, "A Monday that may hold the weekend's rain: ");
    if (hint->detail)
        buffer_printf(out, "the station has none, and the background has %s",
                      value_text(element, hint->detail).text);
    else
        buffer_add(out, "in the year around it, Sundays are nearly always dry");
}

const CheckInfo ACCUMULATION_CHECK = {
    "accumulation",          "a weekend's rain that is read on Monday",
    ELEMENT_BIT(ELEMENT_RR), 0.5,
    check_accumulations,     explain_accumulation};
