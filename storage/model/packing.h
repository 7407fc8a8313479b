/* Numbers as bytes that read the same on every machine: base-128 varints, low group first, with
 * signed numbers folded by zigzag, and doubles as little-endian IEEE 754. */
#ifndef STORAGE_MODEL_PACKING_H
#define STORAGE_MODEL_PACKING_H

#include "storage/model/buffer.h"

#include <stdint.h>

enum { VARINT_MAX_BYTES = 10 };

/* Reading past the end yields zeros and sets `damaged`, so one check after a loop is enough. */
typedef struct {
    const uint8_t *at, *end;
    bool damaged;
} Unpacker;

static inline uint64_t zigzag(int64_t number)
{
    return number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
}

static inline int64_t unzigzag(uint64_t folded)
{
    return (int64_t)((folded >> 1) ^ (0 - (folded & 1)));
}

/* Writes into reserved room and returns the next free byte. */
static inline char *put_varint(char *out, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        *out++ = (char)(number | 0x80);
    *out++ = (char)number;
    return out;
}

static inline uint64_t unpack_varint(Unpacker *in)
{
    uint64_t number = 0;
    for (int shift = 0; shift < 64 && in->at < in->end; shift += 7) {
        uint8_t byte = *in->at++;
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
    in->damaged = true;
    return 0;
}

char *put_double(char *out, double number);
void pack_integer(Buffer *out, int64_t number);

Unpacker unpacker_on(const void *bytes, size_t length);
double unpack_double(Unpacker *in);
/* A number outside low..high counts as damage and yields `low`. */
int unpack_integer(Unpacker *in, int low, int high);
/* Whether all bytes were used and made sense. */
bool unpacker_done(const Unpacker *in);

#endif
