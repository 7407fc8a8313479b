#include "engine/pipeline/actions.h"

#include "engine/pipeline/summary.h"
#include "storage/catalogue.h"
#include "storage/decisions.h"
#include "storage/observations.h"
#include "storage/settings.h"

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

/* The series that has values on those days; else the first that spans them, to fill a gap. */
static bool choose_series(Workspace *workspace, const Override *override, const SeriesInfo **chosen,
                          bool *has_any, Error *error)
{
    const Station *station = override->station;
    const char *code = ELEMENTS[override->element].code;
    DaySpan record = NO_DAYS;
    *chosen = NULL;
    *has_any = false;
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (series->element != override->element ||
            (override->source && !text_is(override->source, series->source)))
            continue;
        record = span_union(record, series->span);
        bool found;
        if (!has_values(workspace->store, series, span_overlap(override->span, series->span),
                        &found, error))
            return false;
        if (found && *has_any)
            return FAIL(error,
                        "%s has two %s series on those days, %s and %s. Choose one with --series.",
                        station->name, code, (*chosen)->source, series->source);
        if (found || (!*chosen && span_length(span_overlap(override->span, series->span))))
            *chosen = series;
        *has_any |= found;
    }
    if (!span_length(record))
        return FAIL(error, "%s has no %s series%s%s. `show series` lists what it has.",
                    station->name, code, override->source ? " " : "",
                    override->source ? override->source : "");
    return *chosen || FAIL(error, "%s has no %s on %s: its record runs from %s to %s.",
                           station->name, code, span_text(override->span).text,
                           iso_date(record.first).text, iso_date(record.last).text);
}

static void describe(const Override *override, const Series *seen, Buffer *summary)
{
    static const char *const VERBS[VERDICT_COUNT] = {"Accepted", "Rejected", "Corrected",
                                                     "Cleared decisions on"};
    Element element = override->element;
    buffer_printf(summary, "%s %s %s %s: ", VERBS[override->verdict], override->station->name,
                  ELEMENTS[element].code, span_text(series_span(seen)).text);
    if (series_run_length(seen, 0) < seen->count)
        buffer_printf(summary, "%d values", series_value_count(seen));
    else
        buffer_add(summary, value_text(element, seen->values[0]).text);
    if (override->verdict == VERDICT_CORRECT)
        buffer_printf(summary, " → %s", value_text(element, override->value).text);
}

static bool record_override(Workspace *workspace, const Override *override,
                            const SeriesInfo *series, Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    Decision decision = {.verdict = override->verdict, .value = override->value};
    EntryNumber entry;
    if (!observations_load(store, series->id, span_overlap(override->span, series->span),
                           &decision.seen, error))
        return false;
    describe(override, &decision.seen, summary);
    bool ok = journal_next(store, &entry, error) &&
              decisions_add(store, entry, series->id, &decision, error) &&
              journal_append(store, ACTION_OVERRIDE, summary->data, override->reason, error);
    series_free(&decision.seen);
    return ok;
}

/* Choosing inside the transaction proves that the values decided on are the values that were seen:
 * loading a series fails if another program has changed it. */
static bool apply_override(Workspace *workspace, const Override *override,
                           const SeriesInfo **series, Fingerprint *revision, Buffer *summary,
                           Error *error)
{
    bool has_any;
    if (!choose_series(workspace, override, series, &has_any, error))
        return false;
    if (!has_any && override->verdict != VERDICT_CORRECT)
        return FAIL(error, "%s has no %s value on %s to %s.", override->station->name,
                    ELEMENTS[override->element].code, span_text(override->span).text,
                    VERDICT_NAMES[override->verdict]);
    return record_override(workspace, override, *series, summary, error) &&
           catalogue_revision(workspace->store, (*series)->id, revision, error);
}

/* A decision reaches the station and those that it can donate to. */
static void forget_reach(Workspace *workspace, const Station *station)
{
    analysis_free(workspace->analysis);
    workspace->analysis = NULL;
    summary_invalidate(workspace, station);
    NeighbourList partners = blending_partners(&workspace->map, station, &workspace->rules);
    FOR_EACH (const Neighbour, partner, partners)
        summary_invalidate(workspace, partner->station);
    free(partners.items);
}

bool workspace_override(Workspace *workspace, const Override *override, Buffer *summary,
                        Error *error)
{
    if (!override->reason || !override->reason[strspn(override->reason, " \t")])
        return FAIL_USAGE(error, "A decision needs a reason.");
    const SeriesInfo *series = NULL;
    Fingerprint revision = 0;
    if (!store_begin(workspace->store, error) ||
        !store_end(workspace->store,
                   apply_override(workspace, override, &series, &revision, summary, error), error))
        return false;
    const Station *station = override->station;
    station->series.items[series - station->series.items].revision = revision;
    forget_reach(workspace, station);
    return true;
}

bool workspace_set(Workspace *workspace, const char *key, const char *value, Buffer *summary,
                   Error *error)
{
    Store *store = workspace->store;
    Rules changed = workspace->rules;
    if (!rules_set(&changed, key, value, error))
        return false;
    const Setting *setting = setting_find(key);
    const char *typed = changed.texts[setting - SETTINGS].text;
    Buffer before = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (strcmp(changed.texts[i].text, workspace->rules.texts[i].text) != 0)
            buffer_printf(&before, "%s%s %s", before.length ? ", " : "", SETTINGS[i].key,
                          workspace->rules.texts[i].text);
    }
    bool differs = before.length > 0;
    if (differs)
        buffer_printf(summary, "Set %s to %s (was %s)", setting->key, typed, before.data);
    else
        buffer_printf(summary, "%s is %s already", setting->key, typed);
    buffer_free(&before);
    if (!differs)
        return true;

    EntryNumber entry;
    if (!store_begin(store, error))
        return false;
    bool ok = journal_next(store, &entry, error) &&
              settings_add(store, entry, setting->key, typed, error) &&
              journal_append(store, ACTION_SET, summary->data, "", error);
    return store_end(store, ok, error) && workspace_reload(workspace, error);
}

bool workspace_step(Workspace *workspace, Action direction, Buffer *summary, Scene *scene,
                    Error *error)
{
    Store *store = workspace->store;
    EntryNumber target = 0;
    EntryList entries = {0};
    DaySpan span = NO_DAYS;
    *scene = (Scene){0};
    if (!store_begin(store, error))
        return false;
    bool ok = journal_step(store, direction, &target, error) &&
              journal_load(store, target, target, &entries, error) &&
              decisions_span(store, target, &span, error);
    ok = store_end(store, ok, error) && workspace_reload(workspace, error);
    if (ok && entries.count) {
        const Entry *entry = &entries.items[0];
        buffer_printf(summary, "%s: %s", direction == ACTION_UNDO ? "Undone" : "Redone",
                      entry->summary);
        if (element_find(entry->element, &scene->element))
            scene->station = workspace_station(workspace, entry->station);
        scene->day = span.first;
    }
    entry_list_free(&entries);
    return ok;
}
