/* A page for each station: its class, its tests, its breaks and their effect. */
#include "views/homogeneity/reviews.h"
#include "views/homogeneity/tests.h"
#include "views/reports/report.h"

static bool write_page(const Document *document, const Query *query, Error *error)
{
    const Station *station = query->stations.items[0];
    Buffer text = {0};
    buffer_printf(&text, "%s (%s)", station->name, station->id);
    document_heading(document, text.data);
    buffer_clear(&text);
    describe_review(query->workspace, station, &text);
    document_text(document, text.data);
    buffer_free(&text);
    Query tested = *query, charted = *query; /* they borrow its lists */
    Analysis *analysis = analysis_new(query->workspace, station);
    bool ok = homogeneity_span(query, analysis, &tested.years, error);
    analysis_free(analysis);
    charted.is_brief = true;
    document_chart(document, &BREAKS_VIEW, &charted);
    const struct {
        const char *lead;
        const View *view;
        const Query *query;
    } parts[] = {
        {"The ATBD's tests; the relative class is that of the difference from the neighbours:",
         &HOMOGENEITY_VIEW, &tested},
        {"Breaks against the neighbours:", &BREAKS_VIEW, query},
        {"Trends per decade, before and after adjustment:", &ADJUSTMENTS_VIEW, query},
        {"Recorded history:", &EVENTS_VIEW, query},
    };
    for (size_t i = 0; ok && i < COUNT_OF(parts); i++) {
        document_subheading(document, parts[i].lead);
        ok = document_view(document, parts[i].view, parts[i].query, 0, error);
    }
    return ok;
}

bool write_homogeneity_report(const Document *document, const Query *query, Error *error)
{
    StationRefs stations = query_stations(query);
    bool ok = true;
    for (size_t i = 0; ok && i < stations.count; i++) {
        Query one = *query;
        one.stations = (StationRefs){&stations.items[i], 1, 1};
        if (i)
            document_new_page(document);
        ok = write_page(document, &one, error);
    }
    free(stations.items);
    return ok;
}
