/* An open database with what is known of it: stations, rules and index definitions. Everything
 * above the engine reaches the data through a Workspace.
 *
 * Pointers into it stay good until it is reloaded, which `generation` counts. */
#ifndef ENGINE_PIPELINE_WORKSPACE_H
#define ENGINE_PIPELINE_WORKSPACE_H

#include "engine/blend/neighbours.h"
#include "engine/pipeline/registry.h"
#include "storage/disputes.h"
#include "storage/fields.h"
#include "storage/model/review.h"
#include "storage/store.h"

typedef LIST(const Station *) StationRefs;

typedef struct {
    Store *store;
    bool is_public; /* it lacks the non-public series, borrows its store, and saves no results */
    unsigned generation;
    StationList stations;   /* by id */
    StationReview *reviews; /* as the stations */
    StationMap map;
    FieldList fields; /* the imported grids */
    Disputes disputes;
    Rules rules;
    Buffer rules_name; /* as rules_describe gives it */
    Registry indices;
    int first_year; /* of any series */
    int last_year;  /* the last complete year of any series */
    int this_year;
    Fingerprint *peer_prints;  /* by station, 0 until known; only while a run is planned */
    struct Summary *summaries; /* see summary.h */
    size_t recalled;           /* how far summaries_recall has come */
    struct Extremes *extremes; /* see extremes.h */
    struct Analysis *analysis; /* of the station last asked about */
} Workspace;

Workspace *workspace_open(const char *path, StoreMode mode, Error *error);
/* The same database as if it had no non-public series. It must not outlive `whole`. */
Workspace *workspace_open_public(const Workspace *whole, Error *error);
/* A copy that can be changed, and vanishes when closed. */
Workspace *workspace_open_trial(const Workspace *original, Error *error);
size_t workspace_count_non_public(const Workspace *workspace);
void workspace_close(Workspace *workspace);

/* Reads everything again, after an import, an undo or another program's change. On failure the
 * workspace keeps what it had. */
bool workspace_reload(Workspace *workspace, Error *error);

/* By exact id; NULL if there is none. */
const Station *workspace_station(const Workspace *workspace, const char *id);
/* As station_list_search. */
const Station *workspace_find_station(const Workspace *workspace, const char *wanted, Error *error);

/* By name, in any case; NULL if there is none. */
const IndexDefinition *workspace_index(Workspace *workspace, const char *name);

/* The elements that the station has blends of, a derived TG included. */
ElementSet blended_elements(const Workspace *workspace, const Station *station);

static inline size_t station_number(const Workspace *workspace, const Station *station)
{
    return (size_t)(station - workspace->stations.items);
}

static inline const StationReview *review_of(const Workspace *workspace, const Station *station)
{
    return &workspace->reviews[station_number(workspace, station)];
}

#endif
