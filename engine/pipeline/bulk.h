/* Corrections of a whole range at once. Their values still face the automatic checks, since nobody
 * has looked at each. */
#ifndef ENGINE_PIPELINE_BULK_H
#define ENGINE_PIPELINE_BULK_H

#include "engine/pipeline/actions.h"
#include "engine/pipeline/record.h"

typedef enum {
    BULK_SHIFT,   /* by `days`; the days that it leaves become missing */
    BULK_SWAP,    /* TX and TN */
    BULK_CONVERT, /* times `scale`, plus `offset` */
    BULK_MISSING,
} BulkKind;

typedef struct {
    BulkKind kind;
    const Station *station;
    ElementSet elements; /* a swap is always of TX and TN */
    const char *source;  /* as for a Target */
    DaySpan span;
    int days;
    double scale, offset;
} Bulk;

/* The decisions that it takes. Free them either way. */
bool bulk_propose(Workspace *workspace, const Bulk *bulk, Proposals *proposals, Error *error);
/* "Shifted De Bilt RR 1990-01-01..1990-03-31 by 1 day", in the past tense. */
void bulk_describe(const Bulk *bulk, Buffer *out);
/* The first values before and after, what is lost, and what it does to the indices. */
bool bulk_preview(Workspace *workspace, const Bulk *bulk, Buffer *out, Error *error);
/* One journal entry. It reloads the workspace. */
bool workspace_bulk(Workspace *workspace, const Bulk *bulk, const char *reason, Buffer *summary,
                    Error *error);

#endif
