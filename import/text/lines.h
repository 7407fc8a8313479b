/* A file as lines of UTF-8, whatever its encoding and line ends. */
#ifndef IMPORT_TEXT_LINES_H
#define IMPORT_TEXT_LINES_H

#include "import/text/encoding.h"

/* Replaces `bytes` with part number `part` of the file, from 0; past the end, with nothing. */
typedef bool LoadPart(void *context, int part, Buffer *bytes, Error *error);

typedef struct {
    const char *name;
    int number;  /* of the line last returned, from 1 */
    Error error; /* why the lines ended early, unless its kind is ERROR_NONE */

    bool was_mended; /* some bytes were no UTF-8, and were read as Windows-1252 */
    bool is_foreign; /* and they look like another alphabet */
    /* The opener may set these. */
    const char *encoding; /* as the user names it; NULL to find it */
    int serial_epoch;     /* of a workbook's dates; 0 for a text file */

    LoadPart *load;
    void *context;
    int next_part;
    const char *found_encoding;
    Buffer part, raw, text, line;
    size_t at;         /* in `text` */
    size_t ascii_from; /* the rest of `text` needs no mending */
    bool ended, after_return;
} Lines;

Lines lines_open(const char *name, LoadPart *load, void *context);
void lines_close(Lines *lines);
void lines_rewind(Lines *lines);

/* The caller may change the line, which lasts until the next call. NULL at the end. */
char *lines_next(Lines *lines);
/* The next line that holds more than white space. */
char *lines_next_filled(Lines *lines);

#endif
