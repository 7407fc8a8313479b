/* A report is a document of paragraphs, views and charts, as text or as one HTML page. */
#ifndef VIEWS_REPORTS_REPORT_H
#define VIEWS_REPORTS_REPORT_H

#include "views/output/folder.h"

typedef struct {
    const OutputFormat *format; /* TEXT_OUTPUT or HTML_OUTPUT */
    FILE *file;
    /* For a page of a website, and else NULL. */
    Folder *folder;    /* takes its pictures */
    const char *root;  /* the way from the page to that folder */
    const char *links; /* as for a Writer */
} Document;

void document_heading(const Document *document, const char *text);
void document_subheading(const Document *document, const char *text);
/* Where it is printed. */
void document_new_page(const Document *document);
/* A paragraph for each line. */
void document_text(const Document *document, const char *text);
/* With its notes. A view without rows gives only those. */
bool document_view(const Document *document, const View *view, const Query *query, size_t most_rows,
                   Error *error);
/* Only a page has charts, and only if there is something to draw and gnuplot to draw it. */
void document_chart(const Document *document, const View *view, const Query *query);

typedef struct {
    const char *name, *title;
    unsigned filters;
    bool (*write)(const Document *document, const Query *query, Error *error);
} Report;

/* Ends with a NULL name. */
extern const Report REPORTS[];

/* NULL if there is none. */
const Report *report_find(const char *name);
bool report_write(const Report *report, const Query *query, const OutputFormat *format, FILE *file,
                  Error *error);

/* Static pages for the network, each station and the leading events, with charts and downloads. */
bool write_website(Folder *folder, const Query *query, Error *error);

bool write_qc_report(const Document *document, const Query *query, Error *error);
bool write_homogeneity_report(const Document *document, const Query *query, Error *error);

#endif
