#include "views/output/layout.h"

#include <string.h>
#include <wchar.h>

int rune_width(Rune rune)
{
    int width = rune < 0x300 || rune_is_control(rune) ? 1 : wcwidth((wchar_t)rune);
    return width < 0 ? 1 : width;
}

int text_width(const char *text)
{
    int width = 0;
    while (*text)
        width += rune_width(unicode_next(&text));
    return width;
}

/* Where the line that starts at `text` ends. It takes at least one character. */
static const char *line_end(const char *text, int width)
{
    const char *at = text, *space = NULL;
    for (int used = 0; *at && *at != '\n';) {
        const char *start = at;
        if (*at == ' ' && at > text)
            space = at;
        used += rune_width(unicode_next(&at));
        if (used > width && start > text)
            return space ? space : start;
    }
    return at;
}

TextList text_wrap(const char *text, int width)
{
    TextList lines = {0};
    while (*text) {
        const char *end = line_end(text, width);
        Buffer line = {0};
        buffer_append(&line, text, (size_t)(end - text));
        PUSH(lines, copy_text(buffer_text(&line)));
        buffer_free(&line);
        text = end + (*end == '\n' ? 1 : strspn(end, " "));
    }
    return lines;
}
