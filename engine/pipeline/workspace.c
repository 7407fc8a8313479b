#include "engine/pipeline/workspace.h"

#include "engine/pipeline/analysis.h"
#include "engine/pipeline/summary.h"
#include "storage/catalogue.h"
#include "storage/reviews.h"
#include "storage/settings.h"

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
    reviews_free(workspace->reviews, workspace->stations.count);
    station_list_free(&workspace->stations);
    buffer_clear(&workspace->rules_name);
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

bool workspace_reload(Workspace *workspace, Error *error)
{
    Store *store = workspace->store;
    Rules rules = rules_default();
    StationList stations = {0};
    Registry indices = {0};
    FieldList fields = {0};
    if (!store_begin_part(store, error))
        return false;
    bool ok = settings_replay(store, apply_setting, &rules, error) &&
              registry_load(store, &rules, &indices, error) && fields_load(store, &fields, error) &&
              catalogue_load(store, &stations, error);
    StationReview *reviews = ok ? reviews_load(store, &stations, error) : NULL;
    Error secondary;
    store_end_part(store, true, &secondary);
    if (!reviews) {
        station_list_free(&stations);
        registry_free(&indices);
        field_list_free(&fields);
        return false;
    }

    forget(workspace);
    workspace->generation++;
    workspace->stations = stations;
    workspace->fields = fields;
    workspace->reviews = reviews;
    workspace->map = station_map_new(&workspace->stations);
    workspace->rules = rules;
    rules_describe(&rules, &workspace->rules_name);
    workspace->indices = indices;
    DaySpan span = span_of_all(&stations);
    workspace->first_year = year_of(span.first);
    workspace->last_year = year_of(span.last + 1) - 1;
    workspace->this_year = year_of(today());
    return true;
}

Workspace *workspace_open(const char *path, StoreMode mode, Error *error)
{
    gsl_set_error_handler_off(); /* it would abort; a failed function yields NaN instead */
    Workspace *workspace = NEW(Workspace, 1);
    workspace->store = store_open(path, mode, error);
    if (workspace->store && workspace_reload(workspace, error))
        return workspace;
    workspace_close(workspace);
    return NULL;
}

void workspace_close(Workspace *workspace)
{
    if (!workspace)
        return;
    forget(workspace);
    buffer_free(&workspace->rules_name);
    store_close_unused(workspace->store);
    free(workspace);
}

const Station *workspace_station(const Workspace *workspace, const char *id)
{
    return station_list_find(&workspace->stations, id);
}

typedef enum { MATCH_ID, MATCH_BARE_ID, MATCH_NAME, MATCH_COUNT } Match;

static bool matches(const Station *station, const char *wanted, Match match)
{
    const char *colon = strchr(station->id, ':');
    if (match != MATCH_NAME && station_alias(station, wanted, match == MATCH_BARE_ID))
        return true;
    if (match == MATCH_BARE_ID)
        return colon && text_is(colon + 1, wanted);
    return text_is(match == MATCH_ID ? station->id : station->name, wanted);
}

static void add_candidate(Buffer *candidates, const Station *station, int count)
{
    enum { MOST_NAMED = 5 };
    if (count < MOST_NAMED)
        buffer_printf(candidates, "%s%s (%s)", count ? ", " : "", station->id, station->name);
    else if (count == MOST_NAMED)
        buffer_add(candidates, " and more");
}

static void report_no_station(const Workspace *workspace, const char *wanted, Error *error)
{
    Buffer similar = {0};
    int count = 0;
    FOR_EACH (const Station, station, workspace->stations) {
        if (text_find(station->name, wanted) || text_find(station->id, wanted))
            add_candidate(&similar, station, count++);
    }
    if (count)
        error_set(error, ERROR_FAILURE, "There is no station \"%s\". Did you mean %s?", wanted,
                  similar.data);
    else
        error_set(error, ERROR_FAILURE, "There is no station \"%s\". `show stations` lists them.",
                  wanted);
    buffer_free(&similar);
}

const Station *workspace_find_station(const Workspace *workspace, const char *wanted, Error *error)
{
    const Station *found = workspace_station(workspace, wanted);
    for (Match match = 0; match < MATCH_COUNT && !found; match++) {
        Buffer candidates = {0};
        int count = 0;
        FOR_EACH (const Station, station, workspace->stations) {
            if (matches(station, wanted, match)) {
                add_candidate(&candidates, station, count++);
                found = station;
            }
        }
        if (count > 1)
            error_set(error, ERROR_FAILURE, "\"%s\" could be %s. Give the whole id.", wanted,
                      candidates.data);
        buffer_free(&candidates);
        if (count > 1)
            return NULL;
    }
    if (!found)
        report_no_station(workspace, wanted, error);
    return found;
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
