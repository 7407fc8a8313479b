/* Text for a terminal that has no UTF-8. */
#ifndef TUI_TERMINAL_ASCII_H
#define TUI_TERMINAL_ASCII_H

#include "storage/model/buffer.h"

/* Control characters become spaces, and what has no likeness in ASCII a question mark. */
void ascii_append(Buffer *out, const char *text);

#endif
