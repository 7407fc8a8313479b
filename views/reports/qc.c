/* What was flagged, what was decided, by whom and why. */
#include "views/reports/report.h"
#include "views/stations/stations.h"

#include <stdlib.h>

static void describe_scope(const Document *document, const Query *query)
{
    Buffer text = {0};
    if (query->stations.count == 1)
        describe_station(query->stations.items[0], &text);
    else
        buffer_printf(&text, "%s stations.\n",
                      count_text(query->stations.count ? query->stations.count
                                                       : query->workspace->stations.count)
                          .text);
    if (query->elements)
        buffer_printf(&text, "Only %s.\n", element_set_text(query->elements).text);
    if (year_count(query->years))
        buffer_printf(&text, "Only %d-%d.\n", query->years.from, query->years.to);
    if (query->first_entry)
        buffer_printf(&text,
                      "The decisions are those from entry %lld of the journal on. The rest is as "
                      "it stands now.\n",
                      (long long)query->first_entry);
    document_text(document, text.data);
    buffer_free(&text);
}

bool write_qc_report(const Document *document, const Query *query, Error *error)
{
    enum { MOST_LISTED = 200 };
    Query open = *query;
    open.only_open = true;
    const struct {
        const char *heading;
        const View *view;
        const Query *query;
        size_t most_rows;
    } parts[] = {
        {"What was flagged or hinted", &CHECKS_VIEW, query, 0},
        {"Decisions", &DECISIONS_VIEW, query, 0},
        {"Blacklist", &BLACKLIST_VIEW, query, 0},
        {"Still open, the most urgent first", &QUEUE_VIEW, &open, MOST_LISTED},
    };
    describe_scope(document, query);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        document_heading(document, parts[i].heading);
        if (!document_view(document, parts[i].view, parts[i].query, parts[i].most_rows, error))
            return false;
    }
    if (query->stations.count != 1)
        return true;
    document_heading(document, "Checked against a background");
    if (!document_view(document, &SCREENED_VIEW, query, 0, error))
        return false;
    document_chart(document, &DEPARTURES_VIEW, query);
    return true;
}
