#include "storage/model/fingerprint.h"

#include "storage/model/packing.h"

#include <math.h>
#include <string.h>
#include <xxhash.h>

Fingerprint fingerprint_bytes(Fingerprint so_far, const void *bytes, size_t length)
{
    return XXH64(bytes, length, so_far);
}

Fingerprint fingerprint_text(Fingerprint so_far, const char *text)
{
    return fingerprint_bytes(so_far, text, strlen(text));
}

Fingerprint fingerprint_join(Fingerprint so_far, Fingerprint other)
{
    char bytes[VARINT_MAX_BYTES];
    return fingerprint_bytes(so_far, bytes, (size_t)(put_varint(bytes, other) - bytes));
}

Fingerprint fingerprint_number(Fingerprint so_far, double number)
{
    char bytes[8];
    put_double(bytes, number);
    return fingerprint_bytes(so_far, bytes, isnan(number) ? 0 : sizeof bytes);
}

Fingerprint fingerprint_numbers(Fingerprint so_far, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        so_far = fingerprint_number(so_far, numbers[i]);
    return so_far;
}
