#include "storage/model/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool text_is(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool text_starts(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

const char *text_find(const char *text, const char *part)
{
    size_t length = strlen(part);
    do {
        if (strncasecmp(text, part, length) == 0)
            return text;
    } while (*text++);
    return NULL;
}

char *text_trim(char *text)
{
    static const char SPACE[] = " \t\r\n";
    text += strspn(text, SPACE);
    size_t length = strlen(text);
    while (length && strchr(SPACE, text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

void text_copy(char *out, size_t size, const char *text)
{
    size_t length = strnlen(text, size - 1);
    while (length && (text[length] & 0xc0) == 0x80)
        length--;
    memmove(out, text, length);
    out[length] = '\0';
}

TextList text_split(const char *text, char separator)
{
    TextList list = {0};
    char *copy = copy_text(text);
    for (char *piece = copy, *end; piece; piece = end) {
        end = strchr(piece, separator);
        if (end)
            *end++ = '\0';
        piece = text_trim(piece);
        if (*piece)
            PUSH(list, copy_text(piece));
    }
    free(copy);
    return list;
}

void text_list_add_once(TextList *list, const char *text)
{
    FOR_EACH (char *, known, *list) {
        if (strcmp(*known, text) == 0)
            return;
    }
    PUSH(*list, copy_text(text));
}

void text_list_free(TextList *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (TextList){0};
}

bool parse_integer(const char *text, int *number)
{
    const char *digits = text + (*text == '-' || *text == '+');
    size_t length = strspn(digits, "0123456789");
    if (length == 0 || length > 9 || digits[length])
        return false;
    *number = (int)strtol(text, NULL, 10);
    return true;
}

bool parse_number(const char *text, double *number)
{
    if (!*text || text[strspn(text, "+-0123456789.eE")])
        return false;
    char *end;
    *number = strtod(text, &end);
    return !*end && isfinite(*number);
}

ShortText number_text(double number, int decimals)
{
    ShortText out;
    snprintf(out.text, sizeof out.text, "%.*f", decimals, number);
    if (out.text[0] == '-' && !out.text[strspn(out.text, "-0.")])
        memmove(out.text, out.text + 1, strlen(out.text));
    return out;
}

ShortText trimmed_number_text(double number, int decimals)
{
    ShortText out = number_text(number, decimals);
    if (strchr(out.text, '.')) {
        char *last = out.text + strlen(out.text) - 1;
        while (*last == '0')
            *last-- = '\0';
        if (*last == '.')
            *last = '\0';
    }
    return out;
}

ShortText count_text(size_t count)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%zu", count);
    ShortText out = {""};
    char *at = out.text;
    for (int i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0)
            *at++ = ',';
        *at++ = digits[i];
    }
    return out;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
