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

typedef struct {
    Value value;
    Marks marks;
    Standing standing;
} DayState;

static DayState decide_day(DayState state, DayState imported, const Decision *decision, Day day)
{
    Standing correction = state.standing & (STANDING_CORRECTED | STANDING_IN_BULK);
    if (imported.standing && !(decision->seen.marks[day - decision->seen.first] & MARK_DISPUTED))
        return imported; /* it was made before the editions were known to differ */
    if (decision->verdict == VERDICT_CLEAR)
        return (DayState){imported.value, imported.marks, 0};
    if (series_at(&decision->seen, day) != imported.value)
        return (DayState){imported.value, imported.marks, STANDING_OUTDATED};
    if (decision->verdict == VERDICT_CORRECT)
        return (DayState){decision->value, MARK_STATED, STANDING_CORRECTED};
    if (decision->verdict == VERDICT_BULK)
        return (DayState){series_at(&decision->replacement, day),
                          decision->replacement.marks[day - decision->replacement.first],
                          STANDING_CORRECTED | STANDING_IN_BULK};
    if (state.value != VALUE_MISSING)
        state.standing = correction | (decision->verdict == VERDICT_ACCEPT ? STANDING_ACCEPTED
                                                                           : STANDING_REJECTED);
    return state;
}

static DayState imported_on(const Series *imported, Day day)
{
    Marks marks = imported->marks[day - imported->first];
    return (DayState){imported->values[day - imported->first], marks,
                      marks & MARK_DISPUTED ? STANDING_CONFLICT : 0};
}

static void put_state(Checked *checked, Day day, DayState state)
{
    int i = day - checked->series.first;
    checked->series.values[i] = state.value;
    checked->series.marks[i] = state.marks;
    checked->standings[i] = state.standing;
    checked->reasons[i] =
        state.standing & (STANDING_REJECTED | STANDING_CONFLICT) ? REASON_BIT(REASON_MANUAL) : 0;
}

/* NULL stands for the present, which knows all. */
static bool knew_of(const Decision *later, const Decision *earlier)
{
    for (size_t i = 0; later && i < later->rivals.count; i++) {
        if (later->rivals.items[i] == earlier->entry)
            return false;
    }
    return true;
}

/* As far as the decision at `end` knew; past the last, as far as is known now. */
static bool is_last_word(const DecisionList *decisions, size_t place, size_t end, Day day)
{
    const Decision *own = &decisions->items[place],
                   *onlooker = end < decisions->count ? &decisions->items[end] : NULL;
    bool is_last = span_has(series_span(&own->seen), day) && knew_of(onlooker, own);
    for (const Decision *later = own + 1; is_last && later < decisions->items + end; later++)
        is_last = !(span_has(series_span(&later->seen), day) && knew_of(onlooker, later) &&
                    knew_of(later, own));
    return is_last;
}

bool decision_is_last_word(const DecisionList *decisions, const Decision *decision, Day day)
{
    return is_last_word(decisions, (size_t)(decision - decisions->items), decisions->count, day);
}

/* Each decision builds on what its maker saw. Where the last words differ, none counts. */
static DayState decide_among_rivals(const DecisionList *decisions, DayState imported, Day day)
{
    DayState *outcomes = NEW(DayState, decisions->count), state = imported;
    for (size_t end = 0; end <= decisions->count; end++) {
        if (end < decisions->count && !span_has(series_span(&decisions->items[end].seen), day))
            continue;
        bool has_any = false;
        state = imported;
        for (size_t i = 0; i < end; i++) {
            if (!is_last_word(decisions, i, end, day))
                continue;
            bool agrees = !has_any || (state.value == outcomes[i].value &&
                                       state.standing == outcomes[i].standing);
            state = agrees ? outcomes[i]
                           : (DayState){imported.value, imported.marks, STANDING_CONFLICT};
            has_any = true;
        }
        if (end < decisions->count)
            outcomes[end] = decide_day(state, imported, &decisions->items[end], day);
    }
    free(outcomes);
    return state;
}

void checked_decide(Checked *checked, const DecisionList *decisions)
{
    Marks all = 0;
    for (int i = 0; i < checked->series.count; i++)
        all |= checked->series.marks[i];
    if (!decisions->count && !(all & MARK_DISPUTED))
        return;
    Series imported = series_slice(&checked->series, series_span(&checked->series));
    for (int i = 0; (all & MARK_DISPUTED) && i < imported.count; i++)
        put_state(checked, imported.first + i, imported_on(&imported, imported.first + i));
    FOR_EACH (const Decision, decision, *decisions) {
        DaySpan span = span_overlap(series_span(&decision->seen), series_span(&imported));
        for (Day day = span.first; day <= span.last; day++) {
            int i = day - imported.first;
            DayState before = {checked->series.values[i], checked->series.marks[i],
                               checked->standings[i]};
            DecisionList so_far = {decisions->items, (size_t)(decision - decisions->items) + 1, 0};
            put_state(checked, day,
                      decision->rivals.count
                          ? decide_among_rivals(&so_far, imported_on(&imported, day), day)
                          : decide_day(before, imported_on(&imported, day), decision, day));
        }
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
    if (standing & STANDING_CONFLICT)
        return "conflict";
    if (standing & STANDING_REJECTED)
        return "rejected";
    if (standing & STANDING_CORRECTED)
        return "corrected";
    if (standing & STANDING_ACCEPTED)
        return "accepted";
    return standing & STANDING_OUTDATED ? "outdated" : "";
}
