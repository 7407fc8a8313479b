/* The pieces of a self-contained HTML page. Users' text enters it only through html_text. */
#ifndef VIEWS_OUTPUT_HTML_H
#define VIEWS_OUTPUT_HTML_H

#include "storage/model/buffer.h"

void html_text(Buffer *out, const char *text);
/* <tag>text</tag> */
void html_element(Buffer *out, const char *tag, const char *text);
/* The three parts of the address must be the program's own, or safe names. */
void html_link(Buffer *out, const char *folder, const char *name, const char *ending,
               const char *text);
void html_start_page(Buffer *out, const char *title);
void html_end_page(Buffer *out);
/* As a data address, in which nothing of the picture can act on the page. */
void html_picture(Buffer *out, const Buffer *svg, const char *description);

#endif
