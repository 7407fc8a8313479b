/* The days that an index looks at. */
#ifndef ENGINE_INDICES_SELECTION_H
#define ENGINE_INDICES_SELECTION_H

#include "engine/indices/percentile.h"

typedef struct {
    Climate *climate;
    const IndexDefinition *index;
    const Calendar *calendar;
    const Daily *input;
    DayMask *present;  /* every input has a usable value */
    DayMask *valid;    /* of those, where every threshold exists too */
    DayMask *eligible; /* of those, where the second condition holds */
    DayMask *chosen;   /* of those, where the first condition holds, by its plain threshold */
} DaySelection;

DaySelection select_days(Climate *climate, const IndexDefinition *index);
void day_selection_free(DaySelection *selection);

/* The valid days of a quantity that meet a condition. The caller frees the masks. */
DayMask *days_meeting(Climate *climate, Quantity quantity, const Condition *condition);

/* The days that the bootstrap weighs; none if the index does without it. */
const WeighedDays *selection_bootstrap(const DaySelection *selection);

#endif
