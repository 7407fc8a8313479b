/* A page of the website. Its first failure is kept, and makes the calls after it do nothing. */
#ifndef VIEWS_REPORTS_PAGE_H
#define VIEWS_REPORTS_PAGE_H

#include "views/reports/report.h"

typedef struct {
    Document document;
    OutputFile file;
    const Query *query;
    bool ok;
    Error *error;
} Page;

/* `subfolder` is "" or ends with a slash, and `name` is a safe one. Close it only if this succeeds.
 */
bool page_open(Page *page, Folder *folder, const Query *query, const char *subfolder,
               const char *name, const char *title, Error *error);
bool page_close(Page *page);

/* `heading` and `links` may be NULL; `links` is a subfolder with a page for each row. */
void page_view(Page *page, const char *heading, const View *view, const Query *query,
               const char *links);
/* Writes the view as a CSV file of this safe name, and links to it. */
void page_download(Page *page, const char *name, const View *view, const Query *query);

/* The same query, narrowed to the annual values of those of these indices that exist. Free it. */
Query query_of_indices(const Query *query, const char *names);

bool write_station_page(Folder *folder, const Query *whole, const Station *station, Error *error);

#endif
