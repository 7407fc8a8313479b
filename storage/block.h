/* A run of days as one compressed block. Inside the zstd frame are varints:
 *
 *     first day, number of days, step (the largest power of ten that divides every value)
 *     the marks, as pairs of run length and marks
 *     for each day 0 if it is missing, else 1 + zigzag(change from the last value, in steps)
 */
#ifndef STORAGE_BLOCK_H
#define STORAGE_BLOCK_H

#include "storage/compression.h"
#include "storage/model/series.h"

/* `span` must lie inside the series. */
void block_encode(Codec *codec, const Series *series, DaySpan span, Buffer *block);

/* False, with `series` empty, if the block is damaged or does not hold exactly `span`. */
bool block_decode(Codec *codec, const void *block, size_t length, DaySpan span, Series *series);

#endif
