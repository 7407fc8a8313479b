#include "storage/block.h"

#include "storage/model/packing.h"
#include "storage/model/vectorised.h"

#include <stdlib.h>
#include <string.h>

enum { HEADER_BYTES = 3 * VARINT_MAX_BYTES, MOST_BYTES_A_DAY = 12 };

static int common_step(const Value *values, int count)
{
    bool in_tenths = true, in_units = true;
    for (int i = 0; i < count; i++) {
        bool missing = values[i] == VALUE_MISSING;
        in_tenths &= missing | (values[i] % 10 == 0);
        in_units &= missing | (values[i] % 100 == 0);
    }
    return in_units ? 100 : in_tenths ? 10 : 1;
}

static char *put_marks(char *out, const Marks *marks, int count)
{
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count && marks[end] == marks[start])
            end++;
        out = put_varint(out, zigzag(end - start));
        out = put_varint(out, zigzag(marks[start]));
    }
    return out;
}

static char *put_values(char *out, const Value *values, int count, int step)
{
    Value previous = 0;
    for (int i = 0; i < count; i++) {
        if (values[i] == VALUE_MISSING) {
            *out++ = 0;
        } else {
            out = put_varint(out, 1 + zigzag((values[i] - previous) / step));
            previous = values[i];
        }
    }
    return out;
}

void block_encode(Codec *codec, const Series *series, DaySpan span, Buffer *block)
{
    int count = span_length(span), offset = span.first - series->first;
    int step = common_step(series->values + offset, count);
    Buffer *plain = &codec->plain;
    buffer_clear(plain);
    pack_integer(plain, span.first);
    pack_integer(plain, count);
    pack_integer(plain, step);
    char *start = buffer_reserve(plain, (size_t)count * MOST_BYTES_A_DAY);
    char *end = put_marks(start, series->marks + offset, count);
    end = put_values(end, series->values + offset, count, step);
    buffer_advance(plain, (size_t)(end - start));
    codec_compress(codec, plain, block);
}

static void take_marks(Unpacker *in, Series *series)
{
    for (int i = 0; i < series->count && !in->damaged;) {
        int end = i + unpack_integer(in, 1, series->count - i);
        Marks marks = (Marks)unpack_integer(in, 0, UINT16_MAX);
        while (i < end)
            series->marks[i++] = marks;
    }
}

enum { STRIDE = 8 };

/* Most days change little and are not missing, so that each takes one byte other than 0. */
static bool take_short_codes(Unpacker *in, int step, int64_t *last, Value *values)
{
    const uint8_t *codes = in->at;
    const uint64_t ones = 0x0101010101010101;
    uint64_t all;
    memcpy(&all, codes, sizeof all);
    if (((all | (all - ones)) & ones << 7) || llabs(*last) > VALUE_LIMIT - STRIDE * 64 * step)
        return false;
    Value value = (Value)*last;
#pragma GCC unroll 8
    for (int i = 0; i < STRIDE; i++)
        values[i] = value += (((codes[i] - 1) >> 1) ^ -((codes[i] - 1) & 1)) * step;
    *last = value;
    in->at += STRIDE;
    return true;
}

/* Else each takes one byte or two, in an order that no processor can foresee. */
static bool take_mixed_codes(Unpacker *in, int step, int64_t *last, Value *values)
{
    const uint8_t *at = in->at;
    if (llabs(*last) > VALUE_LIMIT - STRIDE * 8192 * step)
        return false;
    Value value = (Value)*last, taken[STRIDE];
    int too_long = 0;
#pragma GCC unroll 8
    for (int i = 0; i < STRIDE; i++) {
        int has_second = at[0] >> 7, second = at[1] & -has_second,
            code = (at[0] & 0x7f) | second << 7;
        at += 1 + has_second;
        too_long |= second >> 7;
        value += (((code - 1) >> 1) ^ -((code - 1) & 1)) * step; /* by 0 if it is missing */
        taken[i] = PICK(code != 0, value, VALUE_MISSING);
    }
    if (too_long)
        return false;
    memcpy(values, taken, sizeof taken);
    *last = value;
    in->at = at;
    return true;
}

static void take_values(Unpacker *in, Series *series, int step)
{
    Unpacker local = *in; /* a copy that the compiler can keep in registers */
    int64_t value = 0;
    for (int i = 0; i < series->count; i++) {
        if (i % STRIDE == 0 && i + STRIDE <= series->count && local.end - local.at >= 2 * STRIDE &&
            (take_short_codes(&local, step, &value, series->values + i) ||
             take_mixed_codes(&local, step, &value, series->values + i))) {
            i += STRIDE - 1;
            continue;
        }
        uint64_t code = unpack_varint(&local);
        if (code == 0)
            continue;
        value += unzigzag((uint32_t)(code - 1)) * step;
        local.damaged |= code > UINT32_MAX || value < -VALUE_LIMIT || value > VALUE_LIMIT;
        series->values[i] = (Value)value;
    }
    *in = local;
}

bool block_decode(Codec *codec, const void *block, size_t length, DaySpan span, Series *series)
{
    *series = (Series){0};
    int count = span_length(span);
    if (!codec_expand(codec, block, length, HEADER_BYTES + (size_t)count * MOST_BYTES_A_DAY,
                      &codec->plain))
        return false;
    Unpacker in = unpacker_on(codec->plain.data, codec->plain.length);
    unpack_integer(&in, span.first, span.first);
    unpack_integer(&in, count, count);
    int step = unpack_integer(&in, 1, 100);
    *series = series_new(span);
    take_marks(&in, series);
    take_values(&in, series, step);
    if (!unpacker_done(&in))
        series_free(series);
    return unpacker_done(&in);
}
