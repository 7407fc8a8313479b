#include "engine/homogeneity/monthly.h"

#include <math.h>
#include <stdio.h>

const BreakRules BREAK_RULES[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {400, 0.6, 12, false}, [ELEMENT_TN] = {400, 0.6, 12, false},
    [ELEMENT_TG] = {400, 0.6, 12, false}, [ELEMENT_RR] = {200, 0.5, 240, true},
    [ELEMENT_PP] = {600, 0.7, 60, false},
};

ShortText month_text(Month month)
{
    ShortText text;
    snprintf(text.text, sizeof text.text, "%04d-%02d", month / 12, month % 12 + 1);
    return text;
}

Monthly monthly_new(YearSpan years)
{
    int count = 12 * year_count(years);
    Monthly monthly = {12 * years.from, count, NEW(float, count), NEW(bool, count)};
    for (int i = 0; i < count; i++)
        monthly.values[i] = NAN;
    return monthly;
}

Monthly monthly_of_blend(const Blend *blend, const Rules *rules)
{
    const Checked *checked = &blend->checked;
    const Series *series = &checked->series;
    int most_missing = ELEMENTS[checked->element].is_amount ? 2 : 5;
    DaySpan record = series_value_span(series);
    Monthly monthly = monthly_new(span_length(record) ? years_of_span(record) : (YearSpan){0, -1});
    for (int i = 0; i < monthly.count; i++) {
        DaySpan month = {month_start(monthly.first + i), month_start(monthly.first + i + 1) - 1},
                days = span_overlap(month, record);
        int64_t sum = 0;
        int count = 0;
        for (int at = days.first - series->first; at <= days.last - series->first; at++) {
            bool is_usable = checked_is_usable(checked, at, rules->flags_advise);
            sum += is_usable ? series->values[at] : 0;
            count += is_usable;
            monthly.is_blacklisted[i] |= (series->marks[at] & MARK_BLACKLISTED) != 0;
        }
        if (count >= span_length(month) - most_missing)
            monthly.values[i] =
                (float)((double)sum / count / VALUE_SCALE / (blend->derived ? 2 : 1));
    }
    return monthly;
}

void monthly_free(Monthly *monthly)
{
    free(monthly->values);
    free(monthly->is_blacklisted);
    *monthly = (Monthly){0};
}

double *monthly_annual_means(const Monthly *monthly, int fewest)
{
    double *means = NEW(double, monthly->count / 12);
    for (int year = 0; year < monthly->count / 12; year++) {
        int count = 0;
        for (int i = 12 * year; i < 12 * year + 12; i++) {
            means[year] += isnan(monthly->values[i]) ? 0 : monthly->values[i];
            count += !isnan(monthly->values[i]);
        }
        means[year] = count >= fewest ? means[year] / count : NAN;
    }
    return means;
}

enum { PER_UNIT = 10000, LARGEST = 20000, WIDEST_STEP = 2 * LARGEST * PER_UNIT };

/* A month is 0 if it is missing, and else its step from the last value, with two bits below. */
void monthly_pack(const Monthly *monthly, Buffer *out)
{
    pack_integer(out, monthly->first / 12);
    pack_integer(out, monthly->count / 12);
    int last = 0;
    for (int i = 0; i < monthly->count; i++) {
        float value = monthly->values[i];
        int whole =
            isnan(value) ? last : (int)lround(CLAMP(value, -LARGEST, LARGEST) * (double)PER_UNIT);
        pack_integer(out,
                     isnan(value) ? 0 : (whole - last) * 4 + 1 + 2 * monthly->is_blacklisted[i]);
        last = whole;
    }
}

Monthly monthly_unpack(Unpacker *in)
{
    int from = unpack_integer(in, 0, LAST_YEAR);
    Monthly monthly =
        monthly_new((YearSpan){from, from + unpack_integer(in, 0, LAST_YEAR + 1 - from) - 1});
    int64_t last = 0;
    for (int i = 0; i < monthly.count; i++) {
        int code = unpack_integer(in, -4 * WIDEST_STEP, 4 * WIDEST_STEP + 3);
        last += (code - (code & 3)) / 4;
        monthly.values[i] = code ? (float)((double)last / PER_UNIT) : NAN;
        monthly.is_blacklisted[i] = code & 2;
    }
    return monthly;
}
