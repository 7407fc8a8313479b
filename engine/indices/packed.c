/* An index series as bytes. Most values are whole numbers, whole hundredths, or whole hundredths
 * over the period's days, and take a short varint; the others take a tag and eight bytes. */
#include "engine/indices/index.h"
#include "storage/model/packing.h"

#include <math.h>

/* Of TAG_OTHER, the number 0 stands for a missing value, and 1 for eight bytes that follow. */
enum { TAG_OTHER, TAG_WHOLE, TAG_HUNDREDTHS, TAG_MEAN, TAG_BITS = 2, TAG_MASK = 3 };

static char *put_tagged(char *out, int64_t number, unsigned tag)
{
    return put_varint(out, zigzag(number) << TAG_BITS | tag);
}

static char *put_value(char *out, double value, int days)
{
    if (isnan(value))
        return put_tagged(out, 0, TAG_OTHER);
    if (fabs(value) < 1e9) {
        int64_t whole = (int64_t)value;
        if ((double)whole == value && whole >= 0) /* without a sign, a month's days fit in a byte */
            return put_varint(out, (uint64_t)whole << TAG_BITS | TAG_WHOLE);
        int64_t hundredths = (int64_t)(value * 100 + copysign(0.5, value)),
                sum = (int64_t)(value * (100 * days) + copysign(0.5, value));
        if ((double)hundredths / 100 == value)
            return put_tagged(out, hundredths, TAG_HUNDREDTHS);
        if ((double)sum / (100 * days) == value)
            return put_tagged(out, sum, TAG_MEAN);
    }
    return put_double(put_tagged(out, 1, TAG_OTHER), value);
}

static double take_value(Unpacker *in, int days)
{
    uint64_t code = unpack_varint(in);
    double number = (double)unzigzag(code >> TAG_BITS);
    switch (code & TAG_MASK) {
    case TAG_WHOLE:
        return (double)(code >> TAG_BITS);
    case TAG_HUNDREDTHS:
        return number / 100;
    case TAG_MEAN:
        return number / (100 * days);
    default:
        return code ? unpack_double(in) : NAN;
    }
}

/* By the year's place among four. A century that is no leap year only costs some bytes. */
static void count_period_days(Period period, int days[4])
{
    for (int i = 0; i < 4; i++)
        days[i] = span_length(period_days(&PERIODS[period], 2000 + i));
}

void index_series_pack(const IndexSeries *series, Buffer *out)
{
    int years = year_count(series->years), days[4];
    pack_integer(out, series->years.from);
    pack_integer(out, years);
    pack_integer(out, series->valid_days);
    pack_integer(out, series->absence);
    const double *value = series->values;
    for (Period period = 0; period < PERIOD_COUNT; period++) {
        char row[MOST_YEARS * VARINT_MAX_BYTES], *end = row;
        count_period_days(period, days);
        for (int year = series->years.from; year <= series->years.to; year++)
            end = put_value(end, *value++, days[year & 3]);
        buffer_append(out, row, (size_t)(end - row));
    }
}

bool index_series_unpack(const Buffer *packed, IndexSeries *series)
{
    Unpacker in = unpacker_on(packed->data, packed->length);
    series->years.from = unpack_integer(&in, 0, LAST_YEAR);
    series->years.to = series->years.from + unpack_integer(&in, 0, MOST_YEARS - 1) - 1;
    series->valid_days = unpack_integer(&in, 0, span_length(ALL_DAYS));
    series->absence = (Absence)unpack_integer(&in, 0, ABSENCE_COUNT - 1);
    double *value = series->values = NEW(double, PERIOD_COUNT *year_count(series->years));
    int days[4];
    for (Period period = 0; period < PERIOD_COUNT; period++) {
        count_period_days(period, days);
        for (int year = series->years.from; year <= series->years.to; year++)
            *value++ = take_value(&in, days[year & 3]);
    }
    if (!unpacker_done(&in))
        index_series_free(series);
    return unpacker_done(&in);
}
