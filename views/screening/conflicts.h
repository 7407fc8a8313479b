/* What two people chose differently on two laptops. */
#ifndef VIEWS_SCREENING_CONFLICTS_H
#define VIEWS_SCREENING_CONFLICTS_H

#include "views/view.h"

/* A line for each side: who, when, what and why. */
bool describe_dispute(const Workspace *workspace, const Dispute *dispute, Buffer *out,
                      Error *error);

#endif
