/* UTF-8, a character at a time. */
#ifndef STORAGE_MODEL_UNICODE_H
#define STORAGE_MODEL_UNICODE_H

#include "storage/model/buffer.h"

#include <stdint.h>

typedef uint32_t Rune;

enum { RUNE_UNKNOWN = 0xfffd };

/* Takes one character off a text that is not at its end. A stray byte yields RUNE_UNKNOWN. */
Rune unicode_next(const char **text);
void unicode_append(Buffer *out, Rune rune);
bool unicode_is_valid(const char *text);

/* Whether it would steer a terminal or reorder text instead of being shown. */
bool rune_is_control(Rune rune);
/* Appends text with each such character as a space. All text from users passes here on its way out.
 */
void unicode_append_clean(Buffer *out, const char *text);

#endif
