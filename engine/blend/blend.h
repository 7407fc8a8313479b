/* A station's best value for each day, and where it came from. */
#ifndef ENGINE_BLEND_BLEND_H
#define ENGINE_BLEND_BLEND_H

#include "engine/qc/checked.h"
#include "engine/rules/rules.h"

enum { NO_SOURCE = -1 };

typedef struct {
    Checked checked;
    int *sources; /* for each day, the number that its donor was offered under */
    /* TG as (TX + TN) / 2. To keep it unrounded, the series then holds TX + TN. */
    bool derived;
} Blend;

Blend blend_new(Element element, DaySpan span);
void blend_free(Blend *blend);

/* Whether any day of `span` is still open, so that a donor of those days is worth loading. */
bool blend_has_gap(const Blend *blend, DaySpan span);

/* Fills open days with the donor's usable values, which bring their decisions along. A blacklisted
 * value serves only its own station. Returns the number of days taken. */
int blend_take_usable(Blend *blend, const Checked *donor, int source, bool is_own,
                      const Rules *rules);
/* Fills open days with whatever the donor has: the last resort for a station's own values. */
int blend_take_suspect(Blend *blend, const Checked *donor, int source);

/* Whether the station's TG is to be (TX + TN) / 2. */
bool blend_needs_derived_mean(const Blend *tx, const Blend *tn, const Blend *tg,
                              const Rules *rules);
Blend blend_derive_mean(const Blend *tx, const Blend *tn, const Rules *rules);

/* In the element's unit; NaN if missing. */
double blend_number(const Blend *blend, int position);

#endif
