#include "import/edition.h"

#include "storage/decisions.h"

#include <stdlib.h>

bool edition_differs(const Series *edition, const Series *stored, Tally *tally)
{
    bool differs = false;
    for (int i = 0; i < edition->count; i++) {
        Day day = edition->first + i;
        Value before = series_at(stored, day), after = edition->values[i];
        if (!(edition->marks[i] & MARK_STATED))
            continue;
        if (before == after &&
            (after == VALUE_MISSING || edition->marks[i] == stored->marks[day - stored->first]))
            continue;
        differs = true;
        tally->added += before == VALUE_MISSING;
        tally->withdrawn += after == VALUE_MISSING;
        tally->changed += before != VALUE_MISSING && after != VALUE_MISSING;
    }
    return differs;
}

static bool count_reopened(Store *store, SeriesId series, const Series *edition,
                           const Series *stored, size_t *count, Error *error)
{
    DecisionList decisions;
    if (!decisions_load(store, series, series_span(edition), &decisions, error))
        return false;
    bool *reopened = NEW(bool, decisions.count ? edition->count : 0);
    FOR_EACH (const Decision, decision, decisions) {
        DaySpan span = span_overlap(series_span(&decision->seen), series_span(edition));
        for (Day day = span.first; day <= span.last; day++) {
            int i = day - edition->first;
            Value seen = series_at(&decision->seen, day);
            *count -= reopened[i];
            reopened[i] = decision->verdict != VERDICT_CLEAR && (edition->marks[i] & MARK_STATED) &&
                          seen == series_at(stored, day) && seen != edition->values[i];
            *count += reopened[i];
        }
    }
    free(reopened);
    decision_list_free(&decisions);
    return true;
}

bool edition_store(Store *store, EditionOrigin origin, const Series *edition, bool always,
                   Changes *changes, Error *error)
{
    Series stored;
    if (!observations_load(store, origin.series, series_span(edition), &stored, error))
        return false;
    Changes made = {.span = NO_DAYS};
    bool ok = true;
    if (edition_differs(edition, &stored, &made.tally) || always) {
        origin.tally = made.tally;
        ok = (!stored.count ||
              count_reopened(store, origin.series, edition, &stored, &made.reopened, error)) &&
             observations_add_edition(store, &origin, edition, error);
    }
    changes_add(changes, &made);
    series_free(&stored);
    return ok;
}

void changes_count_series(Changes *changes, Element element, const Series *edition, bool is_new)
{
    changes->series += is_new;
    changes->elements |= ELEMENT_BIT(element);
    changes->span = span_union(changes->span, series_value_span(edition));
}
