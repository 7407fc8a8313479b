/* All that can be known of one station, worked out when it is first asked for. Nothing in it is
 * stale: a stored result is used only if its fingerprint matches. For one thread. */
#ifndef ENGINE_PIPELINE_ANALYSIS_H
#define ENGINE_PIPELINE_ANALYSIS_H

#include "engine/homogeneity/breaks.h"
#include "engine/homogeneity/classes.h"
#include "engine/indices/index.h"
#include "engine/pipeline/blending.h"
#include "engine/pipeline/inputs.h"
#include "engine/pipeline/screening.h"
#include "storage/results.h"

typedef struct {
    const IndexDefinition *index;
    IndexSeries series;
} KnownIndex;

typedef struct Analysis {
    Workspace *workspace;
    const Station *station;
    Inputs inputs;
    Record record;
    Blends blends[AUDIENCE_COUNT];
    Backgrounds backgrounds;
    Climate *climate;
    LIST(KnownIndex *) indices;
    Breaks *breaks;
    struct Relatives *relatives;
    struct Analysis *twin; /* the adjusted one, which it owns; or in that, the one that owns it */
    bool is_adjusted;
    bool ignores_stored;
    ResultList *computed; /* if set, receives each index that had to be computed */
} Analysis;

Analysis *analysis_new(Workspace *workspace, const Station *station);
void analysis_free(Analysis *analysis);

/* The workspace's own analysis, good until another station is asked for or the data changes. */
Analysis *workspace_analysis(Workspace *workspace, const Station *station);

/* The same station with its blends adjusted for breaks, or as they are. Both live and die together.
 */
Analysis *analysis_adjusted(Analysis *analysis);
Analysis *analysis_unadjusted(Analysis *analysis);

/* All of these are NULL on failure, and belong to the analysis. */
const Record *analysis_record(Analysis *analysis, ElementSet elements, Error *error);
const Blends *analysis_blends(Analysis *analysis, Audience audience, ElementSet elements,
                              Error *error);
/* Good until it is called again. */
const Backgrounds *analysis_backgrounds(Analysis *analysis, Element element, DaySpan span,
                                        Error *error);
Climate *analysis_climate(Analysis *analysis, ElementSet elements, Error *error);
const IndexSeries *analysis_index(Analysis *analysis, const IndexDefinition *index, Error *error);

bool analysis_has_index(const Analysis *analysis, const IndexDefinition *index);

/* The annual values that homogeneity is tested on; no years for those that the station lacks. */
bool analysis_test_variables(Analysis *analysis, Yearly variables[VARIABLE_COUNT], Error *error);

/* The station's classes over some years, where a reviewer's class wins. */
bool analysis_classes(Analysis *analysis, YearSpan years, Classes *classes, Error *error);

/* Fetches the station's stored result of this name and fingerprint, if there is one. */
bool analysis_stored(Analysis *analysis, Result *result, bool *found, Error *error);

#endif
