#include "views/reports/page.h"

#include "views/output/html.h"

static void put(Page *page, Buffer *html)
{
    fputs(buffer_text(html), page->file.stream);
    buffer_free(html);
}

bool page_open(Page *page, Folder *folder, const Query *query, const char *subfolder,
               const char *name, const char *title, Error *error)
{
    static const char *const MENU[][2] = {{"index", "Network"},
                                          {"events", "Extreme events"},
                                          {"decisions", "Decisions"},
                                          {"about", "Rules and credits"}};
    *page = (Page){.query = query, .ok = true, .error = error};
    if (!folder_open_file(folder, &page->file, error, "%s%s.html", subfolder, name))
        return false;
    page->document =
        (Document){&HTML_OUTPUT, page->file.stream, folder, *subfolder ? "../" : "", NULL};
    Buffer html = {0};
    html_start_page(&html, title);
    buffer_add(&html, "<nav>");
    for (size_t i = 0; i < COUNT_OF(MENU); i++)
        html_link(&html, page->document.root, MENU[i][0], ".html", MENU[i][1]);
    buffer_add(&html, "</nav>\n");
    put(page, &html);
    return true;
}

bool page_close(Page *page)
{
    const Workspace *workspace = page->query->workspace;
    Buffer text = {0}, html = {0};
    buffer_printf(&text, "Written by climdesk on %s. Rules: %s.%s", spoken_date(today()).text,
                  buffer_text(&workspace->rules_name),
                  workspace->is_public                    ? " Non-public series are left out."
                  : workspace_count_non_public(workspace) ? " This holds non-public data."
                                                          : "");
    buffer_add(&html, "<hr>\n");
    html_element(&html, "footer", text.data);
    html_end_page(&html);
    put(page, &html);
    buffer_free(&text);
    return folder_close_file(page->document.folder, &page->file, page->ok, page->error);
}

void page_view(Page *page, const char *heading, const View *view, const Query *query,
               const char *links)
{
    Document document = page->document;
    Buffer way = {0};
    buffer_printf(&way, "%s%s", document.root, links ? links : "");
    document.links = links ? way.data : NULL;
    if (heading)
        document_heading(&document, heading);
    page->ok = page->ok && document_view(&document, view, query, 0, page->error);
    buffer_free(&way);
}

void page_download(Page *page, const char *name, const View *view, const Query *query)
{
    Buffer path = {0}, html = {0};
    buffer_printf(&path, "downloads/%s-%s%s.csv", name, view->name,
                  query->blended ? "-blended" : "");
    page->ok =
        page->ok && folder_write_view(page->document.folder, path.data, view, query, page->error);
    buffer_add(&html, "<p>");
    html_link(&html, page->document.root, path.data, "", path.data + sizeof "downloads");
    buffer_add(&html, ": ");
    html_text(&html, view->summary);
    buffer_add(&html, "</p>\n");
    put(page, &html);
    buffer_free(&path);
}

Query query_of_indices(const Query *query, const char *names)
{
    Query narrow = query_copy(query);
    Error unused;
    query_add_indices(&narrow, names, &unused);
    narrow.periods = PERIOD_BIT(PERIOD_ANNUAL);
    return narrow;
}
