/* The extreme events of the whole network, from the valid mixed blends. */
#ifndef ENGINE_PIPELINE_EXTREMES_H
#define ENGINE_PIPELINE_EXTREMES_H

#include "engine/events/clusters.h"
#include "engine/pipeline/analysis.h"
#include "storage/model/progress.h"
#include "storage/remarks.h"

typedef struct {
    ShortText id; /* "heat-2019-07-22" */
    Hazard hazard;
    int rank; /* among those of its hazard, from 1 */
    DaySpan span;
    const Episode *episodes; /* their `station` is a place in the workspace's list */
    size_t episode_count;
    const Episode *peak;
    int stations, records;
    double severity; /* the mean over the stations that were measuring, and one more without it */
    double return_period; /* the median over its stations, as is the trend */
    double trend;
    const char *name; /* "" if it has none */
} Extreme;

/* Of the yearly extremes, per decade. */
typedef struct {
    double slope, p;
    int years;
} ExtremeTrend;

typedef struct Extremes {
    Fingerprint print;
    Episodes episodes[HAZARD_COUNT];
    ExtremeTrend (*trends)[HAZARD_COUNT]; /* by station */
    LIST(Extreme) events;                 /* by rank, then hazard */
    Remarks remarks;
    const Extreme **subjects; /* of each remark; NULL if the data no longer shows that event */
} Extremes;

/* They belong to the workspace, and are good until the data changes or this is called again. */
const Extremes *workspace_extremes(Workspace *workspace, const Progress *progress, Error *error);
void extremes_free(Extremes *extremes);

/* By id, by name, or by its hazard and any of its days, as in "heat-2019-07-25". */
const Extreme *extremes_find(const Extremes *extremes, const char *wanted, Error *error);
/* The station's worst episode in the event, or NULL. */
const Episode *extreme_at(const Extreme *event, size_t station);
/* The same for all stations at once, in an array to be freed. */
const Episode **extreme_by_station(const Extreme *event, size_t station_count);

/* The usable days of the element that the hazard is judged on at this station, over its whole
 * record. The caller frees the numbers, also after a failure. */
bool hazard_days(Analysis *analysis, Hazard hazard, Days *days, Error *error);

/* One journal entry. Either text may be empty. */
bool workspace_remark(Workspace *workspace, const Extreme *event, const char *name,
                      const char *note, Buffer *summary, Error *error);

#endif
