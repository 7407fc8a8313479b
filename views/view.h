/* A view is described once, and goes from here to the screen, to files and to gnuplot. */
#ifndef VIEWS_VIEW_H
#define VIEWS_VIEW_H

#include "engine/pipeline/steps.h"
#include "views/description/chart.h"
#include "views/query.h"

typedef enum {
    FILTER_STATION = 1 << 0,
    FILTER_ELEMENT = 1 << 1,
    FILTER_INDEX = 1 << 2,
    FILTER_PERIOD = 1 << 3,
    FILTER_YEARS = 1 << 4,
    FILTER_DATE = 1 << 5,
    FILTER_BLENDED = 1 << 6,
    FILTER_PUBLIC = 1 << 7,
    FILTER_MEASURE = 1 << 8,
    FILTER_SERIES = 1 << 9,
    FILTER_EDITION = 1 << 10,
    FILTER_CHECK = 1 << 11,
    FILTER_SINCE = 1 << 12,
    FILTER_ADJUSTED = 1 << 13,
    FILTER_METHOD = 1 << 14,
    FILTER_LEAD = 1 << 15,
    FILTER_HOUR = 1 << 16,
    FILTER_SCALE = 1 << 17,
    FILTER_AREA = 1 << 18,
    FILTER_EVENT = 1 << 19,
    FILTERS_OF_DAYS = FILTER_STATION | FILTER_ELEMENT | FILTER_YEARS | FILTER_DATE,
    FILTERS_OF_INDICES = FILTER_STATION | FILTER_ELEMENT | FILTER_INDEX | FILTER_PERIOD |
                         FILTER_YEARS | FILTER_ADJUSTED,
} Filter;

typedef struct {
    const char *name;
    const char *summary;
    const char *columns; /* as table_name_columns takes them; a script may rely on each */
    unsigned filters;    /* those that it heeds */
    bool by_station;     /* built and charted one station at a time */
    bool as_records;     /* its texts are too long to print side by side */
    bool uses_rules;
    bool has_no_days; /* no daily value can be read from it, so non-public series may count in its
                         files */
    StepSet steps;    /* worth running on all cores before a whole network is shown */
    /* Adds the keys. `query`, `analysis` and the columns are set already. */
    bool (*build)(Table *table, Error *error);
    void (*fill)(const Table *table, const void *key, Row *row);
    /* Adds panels, and lines to `notes` for what it cannot draw. NULL if there is no chart. */
    bool (*chart)(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                  Error *error);
} View;

/* Ends with NULL. */
extern const View *const VIEWS[];

const View *view_find(const char *name, Error *error);

/* The table borrows the query and the analysis. Free it even after a failure. */
bool view_build(const View *view, const Query *query, Analysis *analysis, Table *table,
                Error *error);

/* For the chosen stations. Fails, with the reason, if there is nothing to draw. Free it either way.
 */
bool view_chart(const View *view, const Query *query, Chart *chart, Error *error);

/* The rules in force, and the definition of each index that was asked for by name, a line each. */
void view_caption(const View *view, const Query *query, Buffer *out);

/* In the order of the help. Each is defined as NAME_VIEW, in the file of its subject. */
// clang-format off
#define EACH_VIEW(X) \
    X(STATIONS) X(SERIES) X(EVENTS) X(COVERAGE) X(DAILY) X(DAYS) X(FLAGS) X(QUEUE) \
    X(NEIGHBOURS) X(HINTS) X(CHECKS) X(EVIDENCE) X(BACKGROUND) X(DEPARTURES) X(SCREENED) \
    X(BLACKLIST) X(DECISIONS) X(CONFLICTS) X(EDITIONS) X(DIFFERENCES) X(BLEND) X(DONORS) \
    X(INDICES) X(ANOMALIES) X(DEFINITIONS) X(THRESHOLDS) X(EXPLAIN) X(EXPLAIN_DAYS) \
    X(HOMOGENEITY) X(BREAKS) X(ADJUSTMENTS) X(REVIEWS) X(NORMALS) X(TRENDS) X(RETURNS) \
    X(RANKING) X(CYCLE) X(UNUSUAL) X(SEEPS) X(PERCENTILES) X(TOTALS) X(FORECASTS) X(DRIFT) \
    X(VERIFICATION) X(VALIDATION) X(MAP) X(EXTREMES) X(EXTREME) X(HISTORY) X(FILES) \
    X(PROFILES) X(SETTINGS)
// clang-format on
#define DECLARE_VIEW(name) extern const View name##_VIEW;
EACH_VIEW(DECLARE_VIEW)

/* For the screen only: a station's indices under their categories, with sparklines. The key of a
 * row is a pointer to its IndexDefinition. */
extern const View OVERVIEW_VIEW;

#endif
