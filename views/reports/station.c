/* The website's page of one station. */
#include "views/homogeneity/reviews.h"
#include "views/homogeneity/tests.h"
#include "views/reports/page.h"
#include "views/stations/stations.h"

/* The indices that sum up a station's climate, by the element that they need. */
static const struct {
    Element element;
    const char *listed;
} SUMMARIES[] = {{ELEMENT_TX, "TX,SU,TXx"},
                 {ELEMENT_TN, "TN,FD,TNn"},
                 {ELEMENT_TG, "TG"},
                 {ELEMENT_RR, "RR,RR1,RX1day"}};

static void add_climate(Page *page, const Station *station)
{
    ElementSet elements = blended_elements(page->query->workspace, station);
    Buffer listed = {0};
    document_heading(&page->document, "Climate");
    for (size_t i = 0; i < COUNT_OF(SUMMARIES); i++) {
        if (!(elements & ELEMENT_BIT(SUMMARIES[i].element)))
            continue;
        buffer_printf(&listed, "%s,", SUMMARIES[i].listed);
        Query chart = query_of_indices(page->query, ELEMENTS[SUMMARIES[i].element].code);
        if (SUMMARIES[i].element >= ELEMENT_TG || !(elements & ELEMENT_BIT(ELEMENT_TG)))
            document_chart(&page->document, &TRENDS_VIEW, &chart);
        query_free(&chart);
    }
    Query table = query_of_indices(page->query, listed.length ? listed.data : "TG"),
          cycle = *page->query;
    cycle.elements = ELEMENT_BIT(next_element(elements, 0));
    document_chart(&page->document, &CYCLE_VIEW, &cycle);
    page_view(page, "Normals", &NORMALS_VIEW, &table, NULL);
    page_view(page, "Trends a decade", &TRENDS_VIEW, &table, NULL);
    query_free(&table);
    buffer_free(&listed);
}

static void add_homogeneity(Page *page, const Station *station)
{
    Query tested = *page->query; /* borrows its lists */
    Analysis *analysis = analysis_new(tested.workspace, station);
    page->ok = page->ok && homogeneity_span(page->query, analysis, &tested.years, page->error);
    analysis_free(analysis);
    page_view(page, "Homogeneity", &HOMOGENEITY_VIEW, &tested, NULL);
    Buffer text = {0};
    describe_review(tested.workspace, station, &text);
    document_text(&page->document, buffer_text(&text));
    buffer_free(&text);
    page_view(page, "Breaks", &BREAKS_VIEW, page->query, NULL);
}

static void add_downloads(Page *page, const Station *station)
{
    SafeName name = safe_name(station->id);
    Query blended = *page->query, annual = *page->query; /* they borrow its lists */
    blended.blended = true;
    annual.periods = PERIOD_BIT(PERIOD_ANNUAL);
    document_heading(&page->document, "Downloads");
    page_download(page, name.text, &DAYS_VIEW, &blended);
    page_download(page, name.text, &FLAGS_VIEW, page->query);
    page_download(page, name.text, &INDICES_VIEW, &annual);
    page_download(page, name.text, &RETURNS_VIEW, &annual);
}

bool write_station_page(Folder *folder, const Query *whole, const Station *station, Error *error)
{
    Query query = query_new(whole->workspace);
    Page page;
    Buffer text = {0};
    query.stations = (StationRefs){&station, 1, 1};
    if (!page_open(&page, folder, &query, "stations/", safe_name(station->id).text, station->name,
                   error))
        return false;
    describe_station(station, &text);
    document_text(&page.document, buffer_text(&text));
    buffer_free(&text);
    page_view(&page, "Series", &SERIES_VIEW, &query, NULL);
    if (station->elements) {
        page_view(&page, "Sources of the blends", &BLEND_VIEW, &query, NULL);
        add_climate(&page, station);
        add_homogeneity(&page, station);
        page_view(&page, "Decisions about values", &DECISIONS_VIEW, &query, NULL);
    }
    page_view(&page, "History", &EVENTS_VIEW, &query, NULL);
    if (station->elements)
        add_downloads(&page, station);
    return page_close(&page);
}
