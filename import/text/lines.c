#include "import/text/lines.h"

#include <stdint.h>
#include <string.h>

enum { LONGEST_LINE = 1 << 20 };

Lines lines_open(const char *name, LoadPart *load, void *context)
{
    return (Lines){.name = name, .load = load, .context = context};
}

void lines_close(Lines *lines)
{
    buffer_free(&lines->part);
    buffer_free(&lines->raw);
    buffer_free(&lines->text);
    buffer_free(&lines->line);
}

void lines_rewind(Lines *lines)
{
    lines->number = 0;
    lines->at = 0;
    lines->after_return = false;
    if (lines->next_part == 1) /* the text of the first part is still there */
        return;
    lines->next_part = 0;
    lines->ended = false;
    buffer_clear(&lines->raw);
    buffer_clear(&lines->text);
}

static size_t find_ascii_tail(const Buffer *text)
{
    size_t start = text->length;
    for (uint64_t word; start >= sizeof word; start -= sizeof word) {
        memcpy(&word, text->data + start - sizeof word, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    return start;
}

static bool refill(Lines *lines)
{
    lines->ended = lines->ended ||
                   !lines->load(lines->context, lines->next_part, &lines->part, &lines->error) ||
                   !lines->part.length;
    if (lines->ended)
        return false;
    if (lines->next_part++ == 0)
        lines->found_encoding = lines->encoding ? lines->encoding : encoding_detect(&lines->part);
    buffer_append(&lines->raw, lines->part.data, lines->part.length);
    buffer_clear(&lines->text);
    encoding_decode(lines->found_encoding, &lines->raw, &lines->text);
    lines->ascii_from = find_ascii_tail(&lines->text);
    lines->at = 0;
    return true;
}

static char *give_up(Lines *lines, const char *cause)
{
    error_set(&lines->error, ERROR_INPUT,
              "%s:%d: %s, so this is not a text file, or it is damaged.", lines->name,
              lines->number + 1, cause);
    return NULL;
}

static char *finish_line(Lines *lines)
{
    lines->number++;
    Mended mended = encoding_mend(&lines->line);
    lines->was_mended |= mended != MENDED_NOTHING;
    lines->is_foreign |= mended == MENDED_FOREIGN;
    buffer_add(&lines->line, "");
    return lines->line.data;
}

char *lines_next(Lines *lines)
{
    buffer_clear(&lines->line);
    while (!lines->error.kind && (lines->at < lines->text.length || refill(lines))) {
        const char *start = buffer_text(&lines->text) + lines->at;
        bool completes_return = lines->after_return && *start == '\n';
        lines->after_return = false;
        if (completes_return) {
            lines->at++;
            continue;
        }
        size_t length = strcspn(start, "\r\n");
        bool is_plain = lines->at >= lines->ascii_from && !lines->line.length;
        buffer_append(&lines->line, start, length);
        lines->at += length;
        if (lines->line.length > LONGEST_LINE)
            return give_up(lines, "The line is over a megabyte long");
        if (lines->at == lines->text.length)
            continue;
        if (!start[length])
            return give_up(lines, "The line holds a zero byte");
        lines->at++;
        lines->after_return = start[length] == '\r';
        if (!is_plain || !length)
            return finish_line(lines);
        lines->number++;
        return lines->line.data;
    }
    return lines->line.length && !lines->error.kind ? finish_line(lines) : NULL;
}

char *lines_next_filled(Lines *lines)
{
    for (char *line; (line = lines_next(lines));) {
        const char *at = line;
        while (*at == ' ' || *at == '\t' || *at == '\x1a') /* DOS ends a file with Ctrl-Z */
            at++;
        if (*at)
            return line;
    }
    return NULL;
}
