/* Writing the rows of a view, station after station, in one of the output formats. */
#ifndef VIEWS_OUTPUT_WRITER_H
#define VIEWS_OUTPUT_WRITER_H

#include "views/view.h"

#include <stdio.h>

typedef struct Writer Writer;

typedef struct {
    const char *name;
    const char *ending; /* of a file's name */
    void (*start)(Writer *writer);
    void (*write_row)(Writer *writer, const Row *row);
    void (*finish)(Writer *writer);
} OutputFormat;

extern const OutputFormat TEXT_OUTPUT, CSV_OUTPUT, JSON_OUTPUT, HTML_OUTPUT;

/* By name, or by the ending of a path; NULL if there is none. */
const OutputFormat *output_format_find(const char *name);
const OutputFormat *output_format_of_path(const char *path);

struct Writer {
    const OutputFormat *format;
    FILE *file;
    size_t most_rows; /* 0 for no limit */
    bool is_part;     /* of a document, which has the page's frame and the rules */
    const char
        *links;   /* in HTML, the first column leads to pages whose addresses start so; or NULL */
    Buffer notes; /* what the tables had to say, a line each */

    /* For the formats. */
    const View *view;
    const Query *query;
    Table heading; /* has only the columns */
    size_t row_count;
    Buffer line;
    void *state;
};

/* Computes what is stale, and writes it all. The caller frees the writer's notes. */
bool view_write(const View *view, const Query *query, Writer *writer, Error *error);

/* For the formats: writes `line`, and empties it. */
void writer_flush_line(Writer *writer);

#endif
