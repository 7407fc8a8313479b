#include "storage/model/packing.h"

#include <string.h>

char *put_double(char *out, double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        out[i] = (char)(bits >> (8 * i));
    return out + 8;
}

void pack_integer(Buffer *out, int64_t number)
{
    char *start = buffer_reserve(out, VARINT_MAX_BYTES);
    buffer_advance(out, (size_t)(put_varint(start, zigzag(number)) - start));
}

Unpacker unpacker_on(const void *bytes, size_t length)
{
    const uint8_t *start = bytes ? bytes : "";
    return (Unpacker){.at = start, .end = start + length};
}

double unpack_double(Unpacker *in)
{
    if (in->end - in->at < 8) {
        in->damaged = true;
        return 0;
    }
    uint64_t bits = 0;
    for (int i = 0; i < 8; i++)
        bits |= (uint64_t)in->at[i] << (8 * i);
    in->at += 8;
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

int unpack_integer(Unpacker *in, int low, int high)
{
    int64_t number = unzigzag(unpack_varint(in));
    if (number >= low && number <= high)
        return (int)number;
    in->damaged = true;
    return low;
}

bool unpacker_done(const Unpacker *in)
{
    return !in->damaged && in->at == in->end;
}
