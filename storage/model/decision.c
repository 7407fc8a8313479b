#include "storage/model/decision.h"

const char *const VERDICT_NAMES[VERDICT_COUNT] = {"accept", "reject", "correct", "clear", "bulk"};

void decision_list_free(DecisionList *decisions)
{
    FOR_EACH (Decision, decision, *decisions) {
        series_free(&decision->seen);
        free(decision->rivals.items);
        series_free(&decision->replacement);
        free(decision->author);
        free(decision->time);
        free(decision->reason);
    }
    free(decisions->items);
    *decisions = (DecisionList){0};
}
