/* The website's pages of the whole network. */
#include "engine/pipeline/run.h"
#include "views/events/extremes.h"
#include "views/reports/page.h"

#include <string.h>

static void add_maps(Page *page)
{
    static const char *const MAPS[][2] = {
        {"TG", "normal"}, {"TG", "trend"}, {"RR", "normal"}, {"RR", "trend"}};
    for (size_t i = 0; i < COUNT_OF(MAPS); i++) {
        Query query = query_of_indices(page->query, MAPS[i][0]);
        query.measure = measure_find(MAPS[i][1]);
        query.years = (YearSpan){MAX(query.workspace->last_year - 29, query.workspace->first_year),
                                 query.workspace->last_year};
        document_chart(&page->document, &MAP_VIEW, &query);
        query_free(&query);
    }
}

static bool write_network(Folder *folder, const Query *query, Error *error)
{
    Page page;
    if (!page_open(&page, folder, query, "", "index", "The network", error))
        return false;
    document_chart(&page.document, &MAP_VIEW, query);
    page_view(&page, "Stations", &STATIONS_VIEW, query, "stations/");
    document_heading(&page.document, "Normals and trends");
    add_maps(&page);
    Query annual = *query; /* borrows its lists */
    annual.periods = PERIOD_BIT(PERIOD_ANNUAL);
    document_heading(&page.document, "Downloads");
    const View *const views[] = {&STATIONS_VIEW,    &NORMALS_VIEW, &TRENDS_VIEW,
                                 &HOMOGENEITY_VIEW, &BREAKS_VIEW,  &EXTREMES_VIEW,
                                 &DEFINITIONS_VIEW};
    for (size_t i = 0; i < COUNT_OF(views); i++)
        page_download(&page, "network", views[i], &annual);
    return page_close(&page);
}

static bool write_event(Folder *folder, const Query *whole, const char *id, Error *error)
{
    Query query = query_new(whole->workspace);
    query.event = id;
    query.is_brief = true;
    const Extreme *event = chosen_extreme(&query, error);
    Buffer text = {0};
    Page page;
    if (event)
        extreme_title(event, &text);
    bool ok =
        event && page_open(&page, folder, &query, "events/", safe_name(id).text, text.data, error);
    if (ok) {
        buffer_clear(&text);
        describe_extreme(query.workspace, event, &text);
        buffer_add(&text, "No single event can be put down to a changing climate, which shifts the "
                          "odds of such events.");
        document_text(&page.document, text.data);
        document_chart(&page.document, &EXTREME_VIEW, &query);
        page_view(&page, "Stations", &EXTREME_VIEW, &query,
                  whole->stations.count ? NULL : "stations/");
        ok = page_close(&page);
    }
    buffer_free(&text);
    return ok;
}

static bool write_events(Folder *folder, const Query *whole, Error *error)
{
    Query query = *whole; /* borrows its lists */
    Page page;
    if (!page_open(&page, folder, whole, "", "events", "Extreme events", error))
        return false;
    document_text(&page.document, "The worst of each kind, and those that have a name or a note. "
                                  "Each trend is that of the yearly extreme, a decade.");
    query.is_brief = true;
    for (Hazard hazard = 0; hazard < HAZARD_COUNT; hazard++) {
        query.event = HAZARDS[hazard].name;
        page_view(&page, HAZARDS[hazard].title, &EXTREMES_VIEW, &query, "events/");
    }
    document_chart(&page.document, &EXTREMES_VIEW, whole);
    query.event = NULL;
    Table table = {.row_count = 0};
    bool ok = page_close(&page) && view_build(&EXTREMES_VIEW, &query, NULL, &table, error);
    for (size_t i = 0; ok && i < table.row_count; i++)
        ok = progress_report(whole->progress, "Events", (double)i / (double)table.row_count,
                             error) &&
             write_event(folder, whole, (*(const Extreme *const *)table_key(&table, i))->id.text,
                         error);
    table_free(&table);
    return ok;
}

static bool write_decisions(Folder *folder, const Query *query, Error *error)
{
    Page page;
    if (!page_open(&page, folder, query, "", "decisions", "Decisions", error))
        return false;
    page_view(&page, "About values", &DECISIONS_VIEW, query, "stations/");
    page_view(&page, "About homogeneity", &REVIEWS_VIEW, query, "stations/");
    page_view(&page, "Blacklist", &BLACKLIST_VIEW, query, "stations/");
    page_view(&page, "The journal", &HISTORY_VIEW, query, NULL);
    return page_close(&page);
}

static void describe_providers(const Query *query, Buffer *out)
{
    StationRefs stations = query_stations(query);
    TextList providers = {0};
    FOR_EACH (const Station *, station, stations) {
        FOR_EACH (const SeriesInfo, series, (*station)->series)
            text_list_add_once(&providers, series->provider);
    }
    FOR_EACH (char *, provider, providers) {
        size_t count = 0;
        FOR_EACH (const Station *, station, stations) {
            FOR_EACH (const SeriesInfo, series, (*station)->series)
                count += strcmp(series->provider, *provider) == 0;
        }
        buffer_printf(out, "%s: %s series.\n", **provider ? *provider : "No provider is named",
                      count_text(count).text);
    }
    text_list_free(&providers);
    free(stations.items);
}

static bool write_about(Folder *folder, const Query *query, Error *error)
{
    Page page;
    if (!page_open(&page, folder, query, "", "about", "Rules and credits", error))
        return false;
    Buffer text = {0};
    describe_providers(query, &text);
    buffer_add(&text, "The terms of each provider apply to its data.\n"
                      "The method is that of the European Climate Assessment & Dataset (ECA&D). "
                      "Data from it asks for this reference: Klein Tank and others (2002), "
                      "International Journal of Climatology 22, 1441-1453, and www.ecad.eu.\n"
                      "Coasts and borders are from Natural Earth, by way of world-atlas.\n");
    document_heading(&page.document, "Credits");
    document_text(&page.document, text.data);
    buffer_free(&text);
    page_view(&page, "Rules", &SETTINGS_VIEW, query, NULL);
    page_view(&page, "Indices", &DEFINITIONS_VIEW, query, NULL);
    return page_close(&page);
}

bool write_website(Folder *folder, const Query *query, Error *error)
{
    RunOptions options = {ALL_STEPS, query_stations(query), .saving_is_optional = true,
                          .progress = query->progress};
    RunReport report;
    bool ok = (options.stations.count || FAIL(error, "There are no stations to report on.")) &&
              run_steps(query->workspace, &options, &report, error);
    for (size_t i = 0; ok && i < options.stations.count; i++)
        ok = progress_report(query->progress, options.stations.items[i]->name,
                             (double)i / (double)options.stations.count, error) &&
             write_station_page(folder, query, options.stations.items[i], error);
    free(options.stations.items);
    return ok && write_events(folder, query, error) && write_decisions(folder, query, error) &&
           write_about(folder, query, error) && write_network(folder, query, error);
}
