/* Daily grids of the network, a month and a band of rows at a time. */
#ifndef ENGINE_PIPELINE_GRIDDING_H
#define ENGINE_PIPELINE_GRIDDING_H

#include "engine/gridding/lattice.h"
#include "engine/pipeline/gauges.h"

#define EOBS_ELEMENTS (TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_PP))
#define ANALYSED_ELEMENTS (TEMPERATURES | ELEMENT_BIT(ELEMENT_HU) | ELEMENT_BIT(ELEMENT_SD))

/* Some days of some rows. */
typedef struct {
    DaySpan days;
    size_t first_row, rows;
    ElementSet elements;
    float *values[ELEMENT_COUNT], *errors[ELEMENT_COUNT]; /* by day, then cell; NaN is missing */
} Band;

typedef struct {
    Workspace *workspace;
    Audience audience;
    ElementSet elements;
    bool is_analysis; /* the reanalysis's surface analyses, and not E-OBS's method */
    Lattice lattice;
    const float *heights; /* of the cells */
    Effort effort;
} Gridding;

/* The rows of a band. */
size_t gridding_band_rows(const Lattice *lattice);
/* The elements that are analysed over an imported grid. */
ElementSet gridding_backgrounds(const Gridding *gridding);

bool gridding_run(const Gridding *gridding, DaySpan span,
                  bool (*take)(void *context, const Band *band, Error *error), void *context,
                  Error *error);

/* How well a station's own values are predicted from the other stations' own. */
typedef struct {
    int count, within_one, within_two; /* standard errors */
    double errors, squared_errors;
} Misses;

/* For each station of the workspace's map, and for each element. `wanted` says which stations. The
 * caller frees the result, which is NULL on failure. */
Misses (*cross_validate(const GaugeChoice *choice, const bool *wanted, DaySpan span,
                        const Effort *effort, Error *error))[ELEMENT_COUNT];

#endif
