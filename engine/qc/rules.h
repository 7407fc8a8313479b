/* The single checks, one a file. */
#ifndef ENGINE_QC_RULES_H
#define ENGINE_QC_RULES_H

#include "engine/qc/qc.h"

extern const QcRule CONSISTENCY_RULE, DRY_SPELL_RULE, OUTLIER_RULE, PROVIDER_RULE, RANGE_RULE,
    REPEAT_RULE;

/* The lowest and highest value that pass the range check. */
typedef struct {
    Value lowest, highest;
} ValueRange;

ValueRange allowed_range(Element element, double height);

#endif
