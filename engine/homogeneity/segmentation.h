/* Penalised optimal segmentation of a monthly difference series, for shifts in its mean and in its
 * annual cycle. */
#ifndef ENGINE_HOMOGENEITY_SEGMENTATION_H
#define ENGINE_HOMOGENEITY_SEGMENTATION_H

enum { MOST_CUTS = 60, SHORTEST_SEGMENT = 6 };

/* The first month of each segment but the first, as places in the series, in order. */
typedef struct {
    int count;
    int at[MOST_CUTS];
} Cuts;

/* Keeps the order. It is left out if it is there already, or if there is no room. */
void cuts_add(Cuts *cuts, int place);

static inline int segment_start(const Cuts *cuts, int segment)
{
    return segment ? cuts->at[segment - 1] : 0;
}

/* One past its last month. */
static inline int segment_end(const Cuts *cuts, int segment, int length)
{
    return segment < cuts->count ? cuts->at[segment] : length;
}

/* Whole years from a January on. A month without a value has 0 in both. */
typedef struct {
    int length;
    double *values;
    double *weights; /* 1 / the variance */
} Difference;

Difference difference_new(int length);
void difference_free(Difference *difference);

/* Of the middle of each calendar month. */
extern const double MONTH_COSINES[12], MONTH_SINES[12];

/* `noise` is the factor by which means of many months vary more than the weights say. */
Cuts segment(const Difference *difference, double noise);

#endif
