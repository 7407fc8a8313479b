/* Deciding about values. */
#include "engine/pipeline/actions.h"

#include "engine/pipeline/summary.h"
#include "storage/catalogue.h"
#include "storage/decisions.h"
#include "storage/observations.h"

#include <string.h>

static bool has_values(Store *store, const SeriesInfo *series, DaySpan span, bool *found,
                       Error *error)
{
    Checked checked;
    if (!record_peek(store, series, span, &checked, error))
        return false;
    *found = series_value_count(&checked.series) > 0;
    for (int i = 0; i < checked.series.count; i++)
        *found |= checked.standings[i] != 0; /* a withdrawn value may still have a decision */
    checked_free(&checked);
    return true;
}

bool target_series(Workspace *workspace, const Target *target, const SeriesInfo **chosen,
                   bool *has_any, Error *error)
{
    const Station *station = target->station;
    const char *code = ELEMENTS[target->element].code;
    DaySpan record = NO_DAYS;
    *chosen = NULL;
    *has_any = false;
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (series->element != target->element ||
            (target->source && !text_is(target->source, series->source)))
            continue;
        record = span_union(record, series->span);
        bool found;
        if (!has_values(workspace->store, series, span_overlap(target->span, series->span), &found,
                        error))
            return false;
        if (found && *has_any)
            return FAIL(error,
                        "%s has two %s series on those days, %s and %s. Choose one with --series.",
                        station->name, code, (*chosen)->source, series->source);
        if (found || (!*chosen && span_length(span_overlap(target->span, series->span))))
            *chosen = series;
        *has_any |= found;
    }
    if (!span_length(record))
        return FAIL(error, "%s has no %s series%s%s. `show series` lists what it has.",
                    station->name, code, target->source ? " " : "",
                    target->source ? target->source : "");
    return *chosen || FAIL(error, "%s has no %s on %s: its record runs from %s to %s.",
                           station->name, code, span_text(target->span).text,
                           iso_date(record.first).text, iso_date(record.last).text);
}

static const char *const VERBS[VERDICT_COUNT] = {"Accepted", "Rejected", "Corrected",
                                                 "Cleared decisions on"};

static void describe(const Override *override, const Target *target, const Series *seen,
                     Buffer *summary)
{
    Element element = target->element;
    buffer_printf(summary, "%s %s %s %s: ", VERBS[override->verdict], target->station->name,
                  ELEMENTS[element].code, span_text(series_span(seen)).text);
    if (series_run_length(seen, 0) < seen->count)
        buffer_printf(summary, "%d values", series_value_count(seen));
    else
        buffer_add(summary, value_text(element, seen->values[0]).text);
    if (override->verdict == VERDICT_CORRECT)
        buffer_printf(summary, " → %s", value_text(element, override->value).text);
    if (override->count > 1)
        buffer_printf(summary, ", and %zu more", override->count - 1);
}

typedef struct {
    const SeriesInfo *series;
    Fingerprint revision; /* after the decision */
} Decided;

/* Choosing inside the transaction proves that the values decided on are the values that were seen:
 * loading a series fails if another program has changed it. */
static bool record_decision(Workspace *workspace, const Override *override, const Target *target,
                            Decided *decided, Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    bool has_any;
    if (!target_series(workspace, target, &decided->series, &has_any, error))
        return false;
    if (!has_any && override->verdict != VERDICT_CORRECT)
        return FAIL(error, "%s has no %s value on %s to %s.", target->station->name,
                    ELEMENTS[target->element].code, span_text(target->span).text,
                    VERDICT_NAMES[override->verdict]);
    Decision decision = {.verdict = override->verdict, .value = override->value};
    EntryNumber entry;
    if (!observations_load(store, decided->series->id,
                           span_overlap(target->span, decided->series->span), &decision.seen,
                           error))
        return false;
    if (target == override->targets)
        describe(override, target, &decision.seen, summary);
    bool ok = journal_next(store, &entry, error) &&
              decisions_add(store, entry, decided->series->id, &decision, error);
    series_free(&decision.seen);
    return ok;
}

static bool record_override(Workspace *workspace, const Override *override, Decided *decided,
                            Buffer *summary, Error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < override->count; i++)
        ok = record_decision(workspace, override, &override->targets[i], &decided[i], summary,
                             error);
    ok = ok && journal_append(workspace->store, ACTION_OVERRIDE, buffer_text(summary),
                              override->reason, error);
    for (size_t i = 0; ok && i < override->count; i++)
        ok = catalogue_revision(workspace->store, decided[i].series->id, &decided[i].revision,
                                error);
    return ok;
}

static void forget_reach(Workspace *workspace, const Station *station)
{
    analysis_free(workspace->analysis);
    workspace->analysis = NULL;
    summary_invalidate(workspace, station);
}

static bool refresh_basis(Workspace *workspace, const Override *override, Error *error)
{
    for (const Target *target = override->targets; target < override->targets + override->count;
         target++) {
        FOR_EACH (SeriesInfo, series, target->station->series) {
            Fingerprint before = series->basis;
            if (!catalogue_basis(workspace->store, series->id, &series->basis, error))
                return false;
            if (series->basis != before)
                summaries_free(workspace);
        }
    }
    return true;
}

bool workspace_override(Workspace *workspace, const Override *override, Buffer *summary,
                        Error *error)
{
    if (!check_reason(override->reason, error) || !store_begin(workspace->store, error))
        return false;
    Decided *decided = NEW(Decided, override->count);
    bool ok = store_end(workspace->store,
                        record_override(workspace, override, decided, summary, error), error);
    for (size_t i = 0; ok && i < override->count; i++) {
        const Station *station = override->targets[i].station;
        station->series.items[decided[i].series - station->series.items].revision =
            decided[i].revision;
        forget_reach(workspace, station);
    }
    free(decided);
    /* Clearing may have withdrawn a bulk correction, which the screening depends on. */
    return ok && (override->verdict != VERDICT_CLEAR || refresh_basis(workspace, override, error));
}
