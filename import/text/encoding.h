/* Turning the bytes of a text file into UTF-8. */
#ifndef IMPORT_TEXT_ENCODING_H
#define IMPORT_TEXT_ENCODING_H

#include "storage/model/buffer.h"

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } Encoding;

/* From the start of a file, with or without a byte-order mark. */
Encoding encoding_detect(const Buffer *head);

/* Appends the whole characters of `raw` to `out`, and leaves the rest in `raw`. ENCODING_BYTES is
 * passed on as it is, for encoding_mend. */
void encoding_decode(Encoding encoding, Buffer *raw, Buffer *out);

/* Drops byte-order marks from the start, and reads a line that is not UTF-8 as Windows-1252. */
void encoding_mend(Buffer *line);

#endif
