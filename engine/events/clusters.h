/* Joining the stations' episodes into events. */
#ifndef ENGINE_EVENTS_CLUSTERS_H
#define ENGINE_EVENTS_CLUSTERS_H

#include "engine/events/episodes.h"
#include "engine/gridding/sites.h"

/* Some episodes in a row. */
typedef struct {
    size_t first, count;
} Cluster;

typedef LIST(Cluster) Clusters;

/* Episodes belong together if they overlap or touch in time, and their stations lie within 300 km.
 * `sites` is by station, and NaN where there is no position. Reorders the episodes by cluster. */
Clusters episodes_cluster(Episodes *episodes, const Site *sites);

#endif
