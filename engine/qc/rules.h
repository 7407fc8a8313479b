/* The single checks, one a file. */
#ifndef ENGINE_QC_RULES_H
#define ENGINE_QC_RULES_H

#include "engine/qc/qc.h"

#define DECLARE_RULE(name) extern const QcRule name##_RULE;
EACH_QC_RULE(DECLARE_RULE)

/* The lowest and highest value that pass the range check. */
typedef struct {
    Value lowest, highest;
} ValueRange;

ValueRange allowed_range(Element element, double height);

/* These have no branch, so that the rules' loops can be vectorised. */
static inline int is_within(Value value, ValueRange range)
{
    return (value >= range.lowest) & (value <= range.highest);
}

static inline ReasonSet reason_if(int fails, ReasonSet bit)
{
    return (ReasonSet)(bit & -fails);
}

#endif
