/* A reviewer's verdicts on breaks and classes. Both actions reload the workspace. */
#ifndef ENGINE_PIPELINE_REVIEWING_H
#define ENGINE_PIPELINE_REVIEWING_H

#include "engine/homogeneity/monthly.h"
#include "engine/pipeline/actions.h"

typedef struct {
    const Station *station;
    Element element;
    Month month;
    BreakStatus status; /* BREAK_DETECTED withdraws the verdict */
    Month to;           /* for BREAK_MOVED */
    const char *reason;
} BreakVerdict;

bool workspace_review_break(Workspace *workspace, const BreakVerdict *verdict, Buffer *summary,
                            Error *error);
/* CLASS_MISSING withdraws the reviewer's class. */
bool workspace_classify(Workspace *workspace, const Station *station, HomogeneityClass class,
                        const char *reason, Buffer *summary, Error *error);

typedef enum { REVIEW_NONE, REVIEW_OUTDATED, REVIEW_CURRENT } ReviewState;

/* A class is outdated once the station's values, or its donors', have changed. It still counts. */
ReviewState review_state(const Workspace *workspace, const Station *station);
/* NULL if nobody has said anything of that month. */
const BreakReview *break_review_at(const StationReview *review, Element element, Month month);

#endif
