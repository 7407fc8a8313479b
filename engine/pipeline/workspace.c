#include "engine/pipeline/workspace.h"

#include "engine/pipeline/analysis.h"
#include "engine/pipeline/extremes.h"
#include "engine/pipeline/summary.h"
#include "storage/reviews.h"
#include "storage/roster.h"
#include "storage/settings.h"
#include "storage/tables.h"

#include <gsl/gsl_errno.h>
#include <string.h>

static void forget(Workspace *workspace)
{
    analysis_free(workspace->analysis);
    workspace->analysis = NULL;
    summaries_free(workspace);
    registry_free(&workspace->indices);
    free(workspace->map.items);
    field_list_free(&workspace->fields);
    disputes_free(&workspace->disputes);
    reviews_free(workspace->reviews, workspace->stations.count);
    station_list_free(&workspace->stations);
    buffer_free(&workspace->rules_name);
}

static bool apply_setting(void *rules, const char *key, const char *value, Error *error)
{
    return rules_set(rules, key, value, error) ||
           FAIL(error, "The database holds a setting that this climdesk cannot use. %s",
                error->message);
}

static DaySpan span_of_all(const StationList *stations)
{
    DaySpan span = NO_DAYS;
    FOR_EACH (const Station, station, *stations)
        span = span_union(span, station->span);
    return span;
}

static void withhold_non_public(Station *station)
{
    size_t kept = 0;
    station->elements = 0;
    station->span = NO_DAYS;
    FOR_EACH (SeriesInfo, series, station->series) {
        if (series->permission == PERMISSION_PUBLIC) {
            station->elements |= ELEMENT_BIT(series->element);
            station->span = span_union(station->span, series->span);
            station->series.items[kept++] = *series;
        } else {
            station->has_withheld_reports |= series_is_from_reports(series);
        }
    }
    station->series.count = kept;
}

bool workspace_reload(Workspace *workspace, Error *error)
{
    Store *store = workspace->store;
    Rules rules = rules_default();
    StationList stations = {0};
    Registry indices = {0};
    FieldList fields = {0};
    Disputes disputes = {0};
    if (!store_begin_part(store, error))
        return false;
    bool ok = seals_verify_choices(store, error) && disputes_load(store, &disputes, error) &&
              settings_replay(store, apply_setting, &rules, error) &&
              registry_load(store, &rules, &indices, error) && fields_load(store, &fields, error) &&
              roster_load(store, &stations, error);
    StationReview *reviews = ok ? reviews_load(store, &stations, error) : NULL;
    Error secondary;
    store_end_part(store, true, &secondary);
    if (!reviews) {
        station_list_free(&stations);
        registry_free(&indices);
        field_list_free(&fields);
        disputes_free(&disputes);
        return false;
    }

    for (size_t i = 0; workspace->is_public && i < stations.count; i++)
        withhold_non_public(&stations.items[i]);
    Workspace former = *workspace;
    *workspace = (Workspace){.store = store,
                             .is_public = former.is_public,
                             .generation = former.generation + 1,
                             .stations = stations,
                             .reviews = reviews,
                             .fields = fields,
                             .disputes = disputes,
                             .rules = rules,
                             .indices = indices,
                             .extremes = former.extremes};
    workspace->map = station_map_new(&workspace->stations);
    rules_describe(&rules, &workspace->rules_name);

    DaySpan span = span_of_all(&stations);
    workspace->first_year = year_of(span.first);
    workspace->last_year = year_of(span.last + 1) - 1;
    workspace->this_year = year_of(today());
    summaries_inherit(workspace, &former);
    forget(&former);
    return true;
}

static Workspace *open_on(Store *store, bool is_public, Error *error)
{
    gsl_set_error_handler_off(); /* it would abort; a failed function yields NaN instead */
    Workspace *workspace = NEW(Workspace, 1);
    *workspace = (Workspace){.store = store, .is_public = is_public};
    if (store && workspace_reload(workspace, error))
        return workspace;
    workspace_close(workspace);
    return NULL;
}

Workspace *workspace_open(const char *path, StoreMode mode, Error *error)
{
    return open_on(store_open(path, mode, error), false, error);
}

Workspace *workspace_open_public(const Workspace *whole, Error *error)
{
    return open_on(whole->store, true, error);
}

Workspace *workspace_open_trial(const Workspace *original, Error *error)
{
    return open_on(store_open_copy(original->store, error), false, error);
}

size_t workspace_count_non_public(const Workspace *workspace)
{
    size_t count = 0;
    FOR_EACH (const Station, station, workspace->stations) {
        FOR_EACH (const SeriesInfo, series, station->series)
            count += series->permission != PERMISSION_PUBLIC;
    }
    return count;
}

void workspace_close(Workspace *workspace)
{
    if (!workspace)
        return;
    forget(workspace);
    extremes_free(workspace->extremes);
    if (!workspace->is_public)
        store_close_unused(workspace->store);
    free(workspace);
}

const Station *workspace_station(const Workspace *workspace, const char *id)
{
    return station_list_find(&workspace->stations, id);
}

const Station *workspace_find_station(const Workspace *workspace, const char *wanted, Error *error)
{
    return station_list_search(&workspace->stations, wanted, error);
}

const IndexDefinition *workspace_index(Workspace *workspace, const char *name)
{
    return registry_find(&workspace->indices, &workspace->rules, name);
}

ElementSet blended_elements(const Workspace *workspace, const Station *station)
{
    const ElementSet extremes = ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN);
    bool can_derive = (station->elements & extremes) == extremes &&
                      workspace->rules.mean_temperature != TG_OBSERVED;
    return station->elements | (can_derive ? ELEMENT_BIT(ELEMENT_TG) : 0);
}
