/* What a user can change. Each action is one transaction, is on disk when it returns, and says in
 * `summary` what it did. */
#ifndef ENGINE_PIPELINE_ACTIONS_H
#define ENGINE_PIPELINE_ACTIONS_H

#include "engine/pipeline/workspace.h"
#include "storage/definitions.h"
#include "storage/model/decision.h"

typedef struct {
    const Station *station;
    Element element;
    const char *source; /* which series; NULL if only one has values on these days */
    DaySpan span;
} Target;

/* The series that has values on those days; else the first that spans them, to fill a gap. */
bool target_series(Workspace *workspace, const Target *target, const SeriesInfo **chosen,
                   bool *has_any, Error *error);

/* One verdict on one or more stretches of days, which must not overlap. */
typedef struct {
    const Target *targets;
    size_t count;
    Verdict verdict;
    Value value;
    const char *reason;
} Override;

/* Fails if it is NULL or blank. */
bool check_reason(const char *reason, Error *error);

/* Stations stay where they are in memory; analyses do not. */
bool workspace_override(Workspace *workspace, const Override *override, Buffer *summary,
                        Error *error);

/* Adds a remark to the station's history. */
bool workspace_note(Workspace *workspace, const Station *station, Day day, const char *note,
                    Buffer *summary, Error *error);

/* The rest reload the workspace. */
bool workspace_set(Workspace *workspace, const char *key, const char *value, Buffer *summary,
                   Error *error);

/* Puts the station's series of these elements on the blacklist for some days, or takes them off. */
typedef struct {
    const Station *station;
    ElementSet elements;
    const char *source; /* NULL for all */
    DaySpan span;
    bool removes;
    const char *reason;
} Blacklisting;

bool workspace_blacklist(Workspace *workspace, const Blacklisting *change, Buffer *summary,
                         Error *error);
/* Adds or replaces an index of the user's own, or with an empty formula removes it. */
bool workspace_define(Workspace *workspace, const StoredDefinition *definition, Buffer *summary,
                      Error *error);

/* Where the action that was undone or redone took place; `station` is NULL unless it was an
 * override. */
typedef struct {
    const Station *station;
    Element element;
    Day day;
} Scene;

/* `direction` is ACTION_UNDO or ACTION_REDO. */
bool workspace_step(Workspace *workspace, Action direction, Buffer *summary, Scene *scene,
                    Error *error);

#endif
