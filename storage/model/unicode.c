#include "storage/model/unicode.h"

#include <string.h>

Rune unicode_next(const char **text)
{
    static const Rune SMALLEST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return RUNE_UNKNOWN;
    int more = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    Rune rune = bytes[0] & (0x3fU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return RUNE_UNKNOWN;
        rune = rune << 6 | (bytes[i] & 0x3fU);
    }
    if (rune < SMALLEST[more] || rune > 0x10ffff || (rune >= 0xd800 && rune < 0xe000))
        return RUNE_UNKNOWN;
    *text += more;
    return rune;
}

void unicode_append(Buffer *out, Rune rune)
{
    static const unsigned LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (rune >= 0x80) + (rune >= 0x800) + (rune >= 0x10000);
    buffer_add_char(out, (char)(LEADS[more] | rune >> (6 * more)));
    while (more-- > 0)
        buffer_add_char(out, (char)(0x80 | ((rune >> (6 * more)) & 0x3f)));
}

bool unicode_is_valid(const char *text)
{
    while (*text) {
        const char *start = text;
        if ((unsigned char)*text < 0x80)
            text++;
        else if (unicode_next(&text) == RUNE_UNKNOWN && text == start + 1)
            return false;
    }
    return true;
}

bool rune_is_control(Rune rune)
{
    bool sets_direction = rune == 0x61c || rune == 0x200e || rune == 0x200f ||
                          (rune >= 0x2028 && rune <= 0x202e) || (rune >= 0x2066 && rune <= 0x2069);
    return rune < 0x20 || (rune >= 0x7f && rune < 0xa0) || sets_direction;
}

void unicode_append_clean(Buffer *out, const char *text)
{
    while (*text) {
        size_t plain = 0;
        while (text[plain] >= ' ' && text[plain] <= '~')
            plain++;
        buffer_append(out, text, plain);
        text += plain;
        if (*text) {
            Rune rune = unicode_next(&text);
            unicode_append(out, rune_is_control(rune) ? ' ' : rune);
        }
    }
}
