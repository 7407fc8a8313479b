#include "views/view.h"

#define ADDRESS(name) &name##_VIEW,
const View *const VIEWS[] = {EACH_VIEW(ADDRESS) NULL};

enum { MOST_PANELS = 12 };

const View *view_find(const char *name, Error *error)
{
    Buffer names = {0};
    const View *const *view = VIEWS;
    for (; *view && !text_is((*view)->name, name); view++)
        buffer_printf(&names, "%s%s", names.length ? ", " : "", (*view)->name);
    if (!*view)
        error_set(error, ERROR_USAGE, "There is no view \"%.60s\". The views are %s.", name,
                  buffer_text(&names));
    buffer_free(&names);
    return *view;
}

bool view_build(const View *view, const Query *query, Analysis *analysis, Table *table,
                Error *error)
{
    *table =
        (Table){.query = query, .analysis = query_analysis(query, analysis), .fill = view->fill};
    table_name_columns(table, view->columns);
    return view->build(table, error);
}

void view_caption(const View *view, const Query *query, Buffer *out)
{
    enum { MOST_DEFINED = 4 };
    const Workspace *workspace = query->workspace;
    for (size_t i = 0;
         view->uses_rules && query->indices.count <= MOST_DEFINED && i < query->indices.count;
         i++) {
        buffer_printf(out, "%s: ", query->indices.items[i]->name);
        index_describe(query->indices.items[i], &workspace->rules, out);
        buffer_add(out, ".\n");
    }
    if (query->adjusted)
        buffer_add(out, "Adjusted for breaks.\n");
    if (view->uses_rules)
        buffer_printf(out, "Rules: %s\n", buffer_text(&workspace->rules_name));
}

static bool chart_stations(const View *view, const Query *query, Chart *chart, Buffer *notes,
                           Error *error)
{
    StationRefs stations = query_stations(query);
    bool ok =
        stations.count <= 1 || query->stations.count ||
        FAIL_USAGE(error,
                   "There are %zu stations. Choose one with --station; `show stations` lists them.",
                   stations.count);
    for (size_t i = 0; ok && i < stations.count && chart->panels.count <= MOST_PANELS; i++) {
        const Station *station = stations.items[i];
        Analysis *analysis = analysis_new(query->workspace, station);
        size_t first = chart->panels.count;
        ok = view->chart(chart, query, query_analysis(query, analysis), notes, error);
        analysis_free(analysis);
        for (; stations.count > 1 && first < chart->panels.count; first++)
            buffer_printf(&chart->panels.items[first]->title, " – %s", station->name);
        buffer_separate(&chart->title, ", ");
        buffer_add(&chart->title, station->name);
        if (stations.count == 1 && !text_is(station->name, station->id))
            buffer_printf(&chart->title, " (%s)", station->id);
    }
    free(stations.items);
    return ok;
}

static bool has_drawing(const Chart *chart)
{
    Bounds bounds;
    FOR_EACH (Panel *, panel, chart->panels) {
        if (panel_bounds(*panel, &bounds))
            return true;
    }
    return false;
}

bool view_chart(const View *view, const Query *query, Chart *chart, Error *error)
{
    *chart = (Chart){0};
    if (!view->chart)
        return FAIL_USAGE(error, "The view %s has no chart. `help views` says which have.",
                          view->name);
    Buffer notes = {0};
    bool ok = view->by_station ? chart_stations(view, query, chart, &notes, error)
                               : view->chart(chart, query, NULL, &notes, error);
    if (ok && chart->panels.count > MOST_PANELS)
        ok = FAIL_USAGE(
            error,
            "That is more than %d panels. Choose fewer stations, elements, indices or periods.",
            MOST_PANELS);
    if (ok && !has_drawing(chart))
        ok = FAIL(error, "There is nothing to draw. %s",
                  notes.length ? notes.data : "No value falls within the selection.");
    buffer_printf(&chart->caption, "%sRules: %s", query->adjusted ? "Adjusted for breaks. " : "",
                  buffer_text(&query->workspace->rules_name));
    buffer_free(&notes);
    return ok;
}
