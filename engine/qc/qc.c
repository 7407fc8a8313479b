#include "engine/qc/qc.h"

#include "engine/qc/rules.h"

#include <stdio.h>
#include <string.h>

/* Raised by a rejection, so it has nothing to check. */
static const QcRule MANUAL_RULE = {.name = "manual"};

const QcRule *const QC_RULES[REASON_COUNT] = {
    [REASON_CONSISTENCY] = &CONSISTENCY_RULE, [REASON_DRY_SPELL] = &DRY_SPELL_RULE,
    [REASON_MANUAL] = &MANUAL_RULE,           [REASON_OUTLIER] = &OUTLIER_RULE,
    [REASON_PROVIDER] = &PROVIDER_RULE,       [REASON_RANGE] = &RANGE_RULE,
    [REASON_REPEAT] = &REPEAT_RULE,
};

void qc_check(const QcInput *input, ReasonSet *reasons)
{
    for (Reason reason = 0; reason < REASON_COUNT && input->series->count; reason++) {
        if (QC_RULES[reason]->elements & ELEMENT_BIT(input->element))
            QC_RULES[reason]->check(input, reasons, REASON_BIT(reason));
    }
}

void qc_explain(const QcInput *input, Day day, ReasonSet reasons, Buffer *out)
{
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        if ((reasons & REASON_BIT(reason)) && QC_RULES[reason]->explain) {
            QC_RULES[reason]->explain(input, day - input->series->first, out);
            buffer_add_char(out, '\n');
        }
    }
}

ReasonText reason_text(ReasonSet reasons)
{
    ReasonText out = {""};
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        if (reasons & REASON_BIT(reason)) {
            size_t length = strlen(out.text);
            snprintf(out.text + length, sizeof out.text - length, "%s%s", length ? "+" : "",
                     QC_RULES[reason]->name);
        }
    }
    return out;
}
