/* A title as plain words, for looking it up: in lower case, without accents, and split at
 * punctuation, at digits and at a capital inside a word. "°", "%" and "/" become the words "deg",
 * "percent" and "per". */
#ifndef IMPORT_TEXT_WORDS_H
#define IMPORT_TEXT_WORDS_H

#include <stdbool.h>

enum { MOST_WORDS = 24, WORD_BYTES = 40 };

typedef struct {
    char items[MOST_WORDS][WORD_BYTES];
    int count; /* 0 if there are too many to be a title */
} Words;

Words words_of(const char *text);
/* Words from `first` up to `end`, with nothing between them; empty if that would be too long. */
void words_join(const Words *words, int first, int end, char joined[WORD_BYTES]);
/* `list` has spaces between its words. Case is ignored. */
bool word_is_among(const char *word, const char *list);

#endif
