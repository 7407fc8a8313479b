/* The network's classes, and how far its review has come. */
#ifndef VIEWS_HOMOGENEITY_REVIEWS_H
#define VIEWS_HOMOGENEITY_REVIEWS_H

#include "engine/pipeline/reviewing.h"
#include "views/view.h"

/* The key of a row of REVIEWS_VIEW. */
typedef struct {
    const Station *station;
    ReviewState state;
    bool is_compared;
    int breaks, undecided;
} ReviewRow;

/* Who gave the station which class and why, as a sentence. */
void describe_review(const Workspace *workspace, const Station *station, Buffer *out);

#endif
