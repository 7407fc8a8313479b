#include "import/text/encoding.h"

#include "storage/model/memory.h"
#include "storage/model/unicode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

Encoding encoding_detect(const Buffer *head)
{
    const unsigned char *bytes = (const unsigned char *)buffer_text(head);
    if (head->length < 4)
        return ENCODING_BYTES;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return ENCODING_UTF16_LE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return ENCODING_UTF16_BE;
    return ENCODING_BYTES;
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

void encoding_decode(Encoding encoding, Buffer *raw, Buffer *out)
{
    if (encoding != ENCODING_BYTES) {
        convert(encoding == ENCODING_UTF16_LE ? "UTF-16LE" : "UTF-16BE", 2, raw, out);
        return;
    }
    buffer_append(out, buffer_text(raw), raw->length);
    buffer_clear(raw);
}

void encoding_mend(Buffer *line)
{
    while (strncmp(buffer_text(line), "\xef\xbb\xbf", 3) == 0)
        buffer_drop_front(line, 3);
    if (unicode_is_valid(buffer_text(line)))
        return;
    Buffer mended = {0};
    convert("WINDOWS-1252", 1, line, &mended);
    buffer_free(line);
    *line = mended;
}
