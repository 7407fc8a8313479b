/* A station and its neighbours as one model: each value is the month's regional climate, plus the
 * station's effect, plus noise. The effect is constant between breaks, but for an annual cycle. */
#ifndef ENGINE_HOMOGENEITY_NETWORK_H
#define ENGINE_HOMOGENEITY_NETWORK_H

#include "engine/homogeneity/monthly.h"
#include "engine/homogeneity/segmentation.h"

/* With only one neighbour, nothing tells whose a break is. */
enum { MOST_MEMBERS = 20, FEWEST_MEMBERS = 3, FEWEST_SHARED_MONTHS = 120 };

typedef struct {
    double level, cosine, sine;
} Effect;

typedef struct {
    size_t source;   /* its place among the series that were offered */
    double *values;  /* anomalies, of ratios their logarithms; NaN is missing */
    double *effects; /* as fitted, for each month */
    double offsets[12];
    Cuts cuts;
    Effect segments[MOST_CUTS + 1];
    double weight; /* 1 / the variance of its noise */
    double noise;  /* as `segment` takes it */
} Member;

typedef struct {
    Element element;
    Month first;
    int length;
    int count; /* member 0 is the station */
    Member members[MOST_MEMBERS];
    double *sums, *weights; /* of the members' values less their effects, for each month */
} Network;

/* Of series 0 and those of the others that suit it best, over the months that enough of them have.
 * With too few, it has no members. */
Network *network_new(Element element, const Monthly *const *series, size_t count);
void network_free(Network *network);

/* Of the changes from month to month, which breaks hardly touch; NaN with too few. */
double change_correlation(const double *a, const double *b, int length);

/* A first guess at every member's breaks, from pairs. */
void network_compare_pairs(Network *network);
/* Seeks each member's breaks against all the others, corrected, and fits the model, in rounds. */
void network_detect(Network *network);
/* Fits the model to the breaks as they stand. */
void network_fit(Network *network);
/* A member less the others' climate and its own mean annual cycle. */
void network_compare(const Network *network, const Member *member, Difference *difference);

/* Solves for all levels at once (the ANOVA of Caussinus and Mestre, 2004). `errors` may be NULL,
 * and else gets the standard error of each of the station's shifts. */
void network_solve_levels(Network *network, double *errors);
/* After effects or weights have changed. */
void network_sum(Network *network);

#endif
