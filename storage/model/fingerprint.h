/* A 64-bit digest of everything that a result depends on, the same on every machine. Start from
 * any number and fold the inputs in, in a fixed order. */
#ifndef STORAGE_MODEL_FINGERPRINT_H
#define STORAGE_MODEL_FINGERPRINT_H

#include <stddef.h>
#include <stdint.h>

typedef uint64_t Fingerprint;

Fingerprint fingerprint_bytes(Fingerprint so_far, const void *bytes, size_t length);
Fingerprint fingerprint_text(Fingerprint so_far, const char *text);
Fingerprint fingerprint_join(Fingerprint so_far, Fingerprint other);
Fingerprint fingerprint_number(Fingerprint so_far, double number);
Fingerprint fingerprint_numbers(Fingerprint so_far, const double *numbers, size_t count);

#define FINGERPRINT_OF(so_far, ...)                                                                \
    fingerprint_numbers(so_far, (const double[]){__VA_ARGS__},                                     \
                        sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

#endif
