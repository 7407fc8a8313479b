/* One element's breaks at a station, from its neighbours and from what reviewers have said. */
#ifndef ENGINE_HOMOGENEITY_BREAKS_H
#define ENGINE_HOMOGENEITY_BREAKS_H

#include "engine/homogeneity/monthly.h"
#include "storage/model/review.h"

#include <math.h>

/* Sizes are after less before, in the element's unit or as the logarithm of a ratio. */
typedef struct {
    Month month; /* the first at the new level */
    BreakStatus status;
    double size, error;  /* NaN if the neighbours cannot tell */
    double cosine, sine; /* of the size's annual cycle, from 1 January */
} Break;

static inline bool break_is_used(const Break *found)
{
    return found->status < BREAK_REJECTED && !isnan(found->size);
}

/* A zeroed Breaks was not compared. */
typedef struct {
    int neighbours;
    LIST(Break) list;   /* by month */
    Monthly difference; /* from the neighbours' corrected climate; about 0 in the latest segment */
} Breaks;

/* The station comes first in both lists. A review may be NULL. What is detected does not depend on
 * the reviews; the sizes do. */
Breaks breaks_find(Element element, const Monthly *const *series,
                   const StationReview *const *reviews, size_t count);
void breaks_free(Breaks *breaks);

/* The break in this month, or NULL. */
const Break *breaks_at(const Breaks *breaks, Month month);
/* The sum of the breaks in use after a month, without their cycles. */
double breaks_sum_after(const Breaks *breaks, Month month);

void breaks_pack(const Breaks *breaks, Buffer *out);
Breaks breaks_unpack(Unpacker *in);

#endif
