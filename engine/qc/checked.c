#include "engine/qc/checked.h"

Checked checked_new(Element element, Series series)
{
    return (Checked){element, series, NEW(ReasonSet, series.count), NEW(Standing, series.count)};
}

void checked_free(Checked *checked)
{
    series_free(&checked->series);
    free(checked->reasons);
    free(checked->standings);
    *checked = (Checked){0};
}

static void decide_day(Checked *checked, const Series *imported, const Decision *decision, Day day)
{
    int i = day - imported->first;
    Value *value = &checked->series.values[i];
    Standing correction = checked->standings[i] & (STANDING_CORRECTED | STANDING_IN_BULK);
    bool outdated = series_at(&decision->seen, day) != imported->values[i];
    if (decision->verdict == VERDICT_CLEAR || outdated) {
        *value = imported->values[i];
        checked->series.marks[i] = imported->marks[i];
        checked->standings[i] = decision->verdict == VERDICT_CLEAR ? 0 : STANDING_OUTDATED;
    } else if (decision->verdict == VERDICT_CORRECT) {
        *value = decision->value;
        checked->series.marks[i] = MARK_STATED;
        checked->standings[i] = STANDING_CORRECTED;
    } else if (decision->verdict == VERDICT_BULK) {
        *value = series_at(&decision->replacement, day);
        checked->series.marks[i] = decision->replacement.marks[day - decision->replacement.first];
        checked->standings[i] = STANDING_CORRECTED | STANDING_IN_BULK;
    } else if (*value != VALUE_MISSING) {
        checked->standings[i] =
            correction |
            (decision->verdict == VERDICT_ACCEPT ? STANDING_ACCEPTED : STANDING_REJECTED);
    }
    checked->reasons[i] = checked->standings[i] & STANDING_REJECTED ? REASON_BIT(REASON_MANUAL) : 0;
}

void checked_decide(Checked *checked, const DecisionList *decisions)
{
    if (!decisions->count)
        return;
    Series imported = series_slice(&checked->series, series_span(&checked->series));
    FOR_EACH (const Decision, decision, *decisions) {
        DaySpan span = span_overlap(series_span(&decision->seen), series_span(&imported));
        for (Day day = span.first; day <= span.last; day++)
            decide_day(checked, &imported, decision, day);
    }
    series_free(&imported);
}

const Decision *latest_decision(const DecisionList *decisions, Day day)
{
    for (size_t i = decisions->count; i-- > 0;) {
        if (span_has(series_span(&decisions->items[i].seen), day))
            return &decisions->items[i];
    }
    return NULL;
}

const char *standing_name(Standing standing)
{
    if (standing & STANDING_REJECTED)
        return "rejected";
    if (standing & STANDING_CORRECTED)
        return "corrected";
    if (standing & STANDING_ACCEPTED)
        return "accepted";
    return standing & STANDING_OUTDATED ? "outdated" : "";
}
