#include "import/text/encoding.h"

#include "storage/model/memory.h"
#include "storage/model/text.h"
#include "storage/model/unicode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

bool encoding_is_known(const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0;
}

const char *encoding_detect(const Buffer *head)
{
    const unsigned char *bytes = (const unsigned char *)buffer_text(head);
    if (head->length < 4)
        return NULL;
    if (memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return "UTF-16LE";
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return "UTF-16BE";
    return NULL;
}

/* A unit that stands for no character becomes U+FFFD. */
static void convert(const char *from, size_t unit, Buffer *raw, Buffer *out)
{
    iconv_t converter = iconv_open("UTF-8", from);
    bool available = (intptr_t)converter != -1;
    char *in = raw->data;
    size_t left = raw->length;
    while (left >= unit) {
        size_t room = 3 * left;
        char *start = buffer_reserve(out, room), *at = start;
        bool done = available &&
                    (iconv(converter, &in, &left, &at, &room) != (size_t)-1 || errno == EINVAL);
        buffer_advance(out, (size_t)(at - start));
        if (done)
            break;
        unicode_append(out, unit == 1 && *in > 0 ? (Rune)*in : RUNE_UNKNOWN);
        in += unit;
        left -= unit;
    }
    if (available)
        iconv_close(converter);
    buffer_drop_front(raw, raw->length - left);
}

void encoding_decode(const char *encoding, Buffer *raw, Buffer *out)
{
    if (encoding) {
        convert(encoding, text_starts(encoding, "UTF-16") ? 2 : 1, raw, out);
        return;
    }
    buffer_append(out, buffer_text(raw), raw->length);
    buffer_clear(raw);
}

/* Byte by byte, so that a line which was edited in two programs keeps its UTF-8. */
Mended encoding_mend(Buffer *line)
{
    enum { FOREIGN_RUN = 4 };
    static const char UNDEFINED[] = "\x81\x8d\x8f\x90\x9d";
    while (strncmp(buffer_text(line), "\xef\xbb\xbf", 3) == 0)
        buffer_drop_front(line, 3);
    if (unicode_is_valid(buffer_text(line)))
        return MENDED_NOTHING;
    Buffer mended = {0}, stray = {0};
    int run = 0, strays = 0; /* of the bytes since the last ASCII */
    bool is_foreign = false;
    for (const char *at = buffer_text(line); *at;) {
        const char *start = at;
        bool is_stray = unicode_next(&at) == RUNE_UNKNOWN && at - start < 3;
        buffer_append(is_stray ? &stray : &mended, start, (size_t)(at - start));
        if (is_stray)
            convert("WINDOWS-1252", 1, &stray, &mended);
        run = (unsigned char)*start < 0x80 ? 0 : run + (int)(at - start);
        strays = run ? strays + is_stray : 0;
        is_foreign |=
            (run >= FOREIGN_RUN && strays >= 2) || (is_stray && strchr(UNDEFINED, *start));
    }
    buffer_free(&stray);
    buffer_free(line);
    *line = mended;
    return is_foreign ? MENDED_FOREIGN : MENDED_WESTERN;
}
