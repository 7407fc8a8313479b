/* A few classes of value, each with a colour, a sign and a label. */
#ifndef VIEWS_DESCRIPTION_SCALE_H
#define VIEWS_DESCRIPTION_SCALE_H

#include "storage/model/text.h"
#include "views/description/tone.h"

enum { MOST_CLASSES = 6 };

typedef enum {
    PALETTE_WARM,
    PALETTE_WET,
    PALETTE_COLD,
    PALETTE_DRY,
    PALETTE_COLD_TO_WARM,
    PALETTE_DRY_TO_WET,
    PALETTE_GOOD_TO_BAD,
    PALETTE_COUNT
} Palette;

typedef struct {
    const char *colour;
    Tone tone;
    const char *texture; /* for an area on the screen; it thickens from class to class */
    ShortText label;
} ScaleClass;

typedef struct {
    int count;
    double first, step; /* class i starts at first + i * step; the outer ones are open */
    ScaleClass classes[MOST_CLASSES];
} Scale;

/* With round limits. The two-sided palettes part at `middle`, unless all values lie on one side. No
 * class if all values are NaN. */
Scale scale_over(const double *values, size_t count, Palette palette, double middle);
/* For the values 0, 1 and so on. */
Scale scale_of_names(const char *const *names, int count, Palette palette);
/* -1 for NaN. */
int scale_class(const Scale *scale, double value);

#endif
