/* An index series as bytes. Most values are whole numbers or whole hundredths, which take a short
 * varint; the others take a tag and eight bytes. */
#include "engine/indices/index.h"
#include "storage/model/packing.h"

#include <math.h>

enum { TAG_MISSING, TAG_DOUBLE, TAG_WHOLE, TAG_HUNDREDTHS, TAG_BITS = 2, TAG_MASK = 3 };

static char *put_value(char *out, double value)
{
    if (isnan(value))
        return put_varint(out, TAG_MISSING);
    if (fabs(value) < 1e9) {
        int64_t whole = (int64_t)value;
        if ((double)whole == value)
            return put_varint(out, zigzag(whole) << TAG_BITS | TAG_WHOLE);
        int64_t hundredths = (int64_t)(value * 100 + copysign(0.5, value));
        if ((double)hundredths / 100 == value)
            return put_varint(out, zigzag(hundredths) << TAG_BITS | TAG_HUNDREDTHS);
    }
    return put_double(put_varint(out, TAG_DOUBLE), value);
}

static double take_value(Unpacker *in)
{
    uint64_t code = unpack_varint(in);
    switch (code & TAG_MASK) {
    case TAG_DOUBLE:
        return unpack_double(in);
    case TAG_WHOLE:
        return (double)unzigzag(code >> TAG_BITS);
    case TAG_HUNDREDTHS:
        return (double)unzigzag(code >> TAG_BITS) / 100;
    default:
        return NAN;
    }
}

void index_series_pack(const IndexSeries *series, Buffer *out)
{
    pack_integer(out, series->years.from);
    pack_integer(out, year_count(series->years));
    pack_integer(out, series->valid_days);
    pack_integer(out, series->absence);
    int count = PERIOD_COUNT * year_count(series->years);
    char *start = buffer_reserve(out, (size_t)count * VARINT_MAX_BYTES), *end = start;
    for (int i = 0; i < count; i++)
        end = put_value(end, series->values[i]);
    buffer_advance(out, (size_t)(end - start));
}

bool index_series_unpack(const Buffer *packed, IndexSeries *series)
{
    Unpacker in = unpacker_on(packed->data, packed->length);
    series->years.from = unpack_integer(&in, 0, LAST_YEAR);
    series->years.to = series->years.from + unpack_integer(&in, 0, MOST_YEARS - 1) - 1;
    series->valid_days = unpack_integer(&in, 0, span_length(ALL_DAYS));
    series->absence = (Absence)unpack_integer(&in, 0, ABSENCE_COUNT - 1);
    int count = PERIOD_COUNT * year_count(series->years);
    series->values = NEW(double, count);
    for (int i = 0; i < count; i++)
        series->values[i] = take_value(&in);
    if (!unpacker_done(&in))
        index_series_free(series);
    return unpacker_done(&in);
}
