/* What a user can change. Each action is one transaction, is on disk when it returns, and says in
 * `summary` what it did. */
#ifndef ENGINE_PIPELINE_ACTIONS_H
#define ENGINE_PIPELINE_ACTIONS_H

#include "engine/pipeline/workspace.h"
#include "storage/journal.h"
#include "storage/model/decision.h"

typedef struct {
    const Station *station;
    Element element;
    const char *source; /* which series; NULL if only one has values on these days */
    DaySpan span;
    Verdict verdict;
    Value value;
    const char *reason;
} Override;

/* Stations stay where they are in memory; analyses do not. */
bool workspace_override(Workspace *workspace, const Override *override, Buffer *summary,
                        Error *error);

/* The rest reload the workspace. */
bool workspace_set(Workspace *workspace, const char *key, const char *value, Buffer *summary,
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
