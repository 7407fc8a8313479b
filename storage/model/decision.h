/* A reviewer's decision about some days of one series. */
#ifndef STORAGE_MODEL_DECISION_H
#define STORAGE_MODEL_DECISION_H

#include "storage/model/series.h"

typedef enum {
    VERDICT_ACCEPT,
    VERDICT_REJECT,
    VERDICT_CORRECT,
    VERDICT_CLEAR,
    VERDICT_BULK, /* a correction with a value for each day */
    VERDICT_COUNT
} Verdict;

extern const char *const VERDICT_NAMES[VERDICT_COUNT];

typedef struct {
    Verdict verdict;
    Value value;        /* the correction */
    Series seen;        /* the days decided, with their imported values at that time */
    Series replacement; /* of a bulk correction, on the same days */
    int64_t entry;
    LIST(int64_t) rivals; /* earlier entries that its maker did not know of */
    char *author, *time, *reason;
} Decision;

/* Oldest first. */
typedef LIST(Decision) DecisionList;

void decision_list_free(DecisionList *decisions);

#endif
