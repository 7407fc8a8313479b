/* The indices that a database knows, as its rules define them. */
#ifndef ENGINE_PIPELINE_REGISTRY_H
#define ENGINE_PIPELINE_REGISTRY_H

#include "engine/indices/definition.h"
#include "storage/store.h"

/* The ATBD's 61 come first, in the order of their table. */
typedef LIST(IndexDefinition *) Registry;

/* The built-in indices, and the user's own. */
bool registry_load(Store *store, const Rules *rules, Registry *registry, Error *error);
void registry_free(Registry *registry);

/* By name, in any case; NULL if there is none. A family's member joins when it is first asked for,
 * so only one thread may ask for those. */
const IndexDefinition *registry_find(Registry *registry, const Rules *rules, const char *name);

#endif
