/* Small helpers for words and numbers. Letter case means ASCII case. */
#ifndef STORAGE_MODEL_TEXT_H
#define STORAGE_MODEL_TEXT_H

#include "storage/model/memory.h"

#include <stdbool.h>

/* A few words by value, for use inside one expression: printf("%s", number_text(x, 1).text). */
typedef struct {
    char text[40];
} ShortText;

/* Owns its strings. */
typedef LIST(char *) TextList;

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

bool text_is(const char *a, const char *b);             /* equal, in any case */
bool text_starts(const char *text, const char *prefix); /* in any case */
/* The first place of `part`, in any case, or NULL. */
const char *text_find(const char *text, const char *part);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);
/* Copies as much as fits, without splitting a UTF-8 character. */
void text_copy(char *out, size_t size, const char *text);

/* The trimmed, non-empty pieces between separators. */
TextList text_split(const char *text, char separator);
/* Adds a copy, unless the list holds that text already. */
void text_list_add_once(TextList *list, const char *text);
void text_list_free(TextList *list);

/* These accept only a whole text that is a plain decimal number. */
bool parse_integer(const char *text, int *number);
bool parse_number(const char *text, double *number);

/* With exactly `decimals` decimals; never "-0". */
ShortText number_text(double number, int decimals);
/* With at most `decimals` decimals, and no trailing zeros. */
ShortText trimmed_number_text(double number, int decimals);
/* With commas between the thousands. */
ShortText count_text(size_t count);
/* "s", unless `count` is 1. */
const char *plural(size_t count);

#endif
