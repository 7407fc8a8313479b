/* Text by the columns that it takes on a terminal. */
#ifndef VIEWS_OUTPUT_LAYOUT_H
#define VIEWS_OUTPUT_LAYOUT_H

#include "storage/model/text.h"
#include "storage/model/unicode.h"

/* 0, 1 or 2. A control character takes one column, as the space that it is shown as. */
int rune_width(Rune rune);
int text_width(const char *text);

/* Breaks at line ends, and at spaces so that no line is wider than `width`. */
TextList text_wrap(const char *text, int width);

#endif
