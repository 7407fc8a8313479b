/* Turning the bytes of a text file into UTF-8. */
#ifndef IMPORT_TEXT_ENCODING_H
#define IMPORT_TEXT_ENCODING_H

#include "storage/model/buffer.h"

bool encoding_is_known(const char *name);
/* The name of UTF-16 or UTF-32 from the start of a file, with or without a byte-order mark; else
 * NULL. */
const char *encoding_detect(const Buffer *head);
/* Appends the whole characters of `raw` to `out`, and leaves the rest in `raw`. Without an encoding
 * the bytes are passed on as they are, for encoding_mend. */
void encoding_decode(const char *encoding, Buffer *raw, Buffer *out);

typedef enum {
    MENDED_NOTHING,
    MENDED_WESTERN, /* bytes that were no UTF-8 were read as Windows-1252 */
    MENDED_FOREIGN, /* and made whole words of accents, as another alphabet does */
} Mended;

/* Also drops byte-order marks from the start. */
Mended encoding_mend(Buffer *line);

#endif
