/* Where the names on a map go, so that they cover neither each other nor a station. */
#ifndef VIEWS_OUTPUT_LABELS_H
#define VIEWS_OUTPUT_LABELS_H

#include "views/description/chart.h"

typedef enum { SIDE_BELOW, SIDE_ABOVE, SIDE_RIGHT, SIDE_LEFT, SIDE_COUNT } Side;

/* A side for each of the panel's layers, which matters for those of STYLE_NAME. Free it. */
Side *labels_place(const Panel *panel, Bounds bounds);

#endif
