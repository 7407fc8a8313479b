#include "engine/qc/qc.h"

#include "engine/qc/rules.h"

#include <stdio.h>
#include <string.h>

/* Raised by a rejection and by a promoted hint, so they have nothing to check. */
const QcRule MANUAL_RULE = {.name = "manual"}, HINT_RULE = {.name = "hint"};

#define ADDRESS(name) &name##_RULE,
const QcRule *const QC_RULES[REASON_COUNT] = {EACH_QC_RULE(ADDRESS)};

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

bool qc_is_in_range(Element element, Value value, double height, Buffer *out)
{
    Marks marks = 0;
    ReasonSet reasons = 0;
    QcInput input = {
        .element = element, .series = &(Series){0, 1, &value, &marks}, .height = height};
    if (RANGE_RULE.elements & ELEMENT_BIT(element))
        RANGE_RULE.check(&input, &reasons, REASON_BIT(REASON_RANGE));
    qc_explain(&input, 0, reasons, out);
    return !reasons;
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
