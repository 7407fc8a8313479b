#include "engine/pipeline/bulk.h"

#include "engine/pipeline/impact.h"
#include "storage/decisions.h"
#include "storage/observations.h"

#include <stdlib.h>

static ElementSet elements_of(const Bulk *bulk)
{
    return bulk->kind == BULK_SWAP ? ELEMENT_BIT(ELEMENT_TX) | ELEMENT_BIT(ELEMENT_TN)
                                   : bulk->elements;
}

/* The values as they stand, on exactly `span`. */
static bool load_current(Store *store, const SeriesInfo *info, DaySpan span, Series *series,
                         Error *error)
{
    Checked checked;
    if (!record_peek(store, info, span, &checked, error))
        return false;
    *series = series_slice(&checked.series, span);
    for (int i = 0; i < series->count; i++)
        series->marks[i] = (Marks)(series->marks[i] & ~MARK_BLACKLISTED);
    checked_free(&checked);
    return true;
}

static bool start_proposal(Workspace *workspace, const Bulk *bulk, Element element,
                           Proposals *proposals, Error *error)
{
    Proposal proposal = {.decision.verdict = VERDICT_BULK};
    bool has_any;
    if (!target_series(workspace, &(Target){bulk->station, element, bulk->source, bulk->span},
                       &proposal.series, &has_any, error))
        return false;
    if (!has_any)
        return FAIL(error, "%s has no %s value on %s.", bulk->station->name, ELEMENTS[element].code,
                    span_text(bulk->span).text);
    int days = bulk->kind == BULK_SHIFT ? bulk->days : 0;
    DaySpan span = span_overlap(
        span_union(bulk->span, (DaySpan){bulk->span.first + days, bulk->span.last + days}),
        proposal.series->span);
    Decision *decision = &proposal.decision;
    bool ok =
        observations_load(workspace->store, proposal.series->id, span, &decision->seen, error) &&
        load_current(workspace->store, proposal.series, series_span(&decision->seen),
                     &decision->replacement, error);
    PUSH(*proposals, proposal);
    return ok;
}

static void take_day(Series *to, Day day, const Series *from, Day source)
{
    Value value = from ? series_at(from, source) : VALUE_MISSING;
    to->values[day - to->first] = value;
    to->marks[day - to->first] =
        value == VALUE_MISSING ? MARK_STATED : from->marks[source - from->first];
}

/* `from` holds the values before, which for a swap are the other element's. */
static bool transform(const Bulk *bulk, const Series *from, Series *to, Error *error)
{
    DaySpan span = series_span(to);
    for (Day day = span.first; day <= span.last; day++) {
        bool receives = bulk->kind == BULK_SHIFT ? span_has(bulk->span, day - bulk->days)
                                                 : bulk->kind != BULK_MISSING;
        if (receives || span_has(bulk->span, day))
            take_day(to, day, receives ? from : NULL,
                     bulk->kind == BULK_SHIFT ? day - bulk->days : day);
        Value *value = &to->values[day - span.first];
        if (bulk->kind == BULK_CONVERT && *value != VALUE_MISSING &&
            !value_from_number(value_number(*value) * bulk->scale + bulk->offset, value))
            return FAIL(error, "The value of %s would be too large to be a reading.",
                        iso_date(day).text);
    }
    return true;
}

bool bulk_propose(Workspace *workspace, const Bulk *bulk, Proposals *proposals, Error *error)
{
    *proposals = (Proposals){0};
    FOR_EACH_ELEMENT (element, elements_of(bulk)) {
        if (!start_proposal(workspace, bulk, element, proposals, error))
            return false;
    }
    Series before[ELEMENT_COUNT] = {{0}};
    size_t count = proposals->count;
    for (size_t i = 0; i < count; i++)
        before[i] = series_slice(&proposals->items[i].decision.replacement,
                                 series_span(&proposals->items[i].decision.replacement));
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = transform(bulk, &before[bulk->kind == BULK_SWAP ? 1 - i : i],
                       &proposals->items[i].decision.replacement, error);
    for (size_t i = 0; i < count; i++)
        series_free(&before[i]);
    return ok;
}

void bulk_describe(const Bulk *bulk, Buffer *out)
{
    static const char *const VERBS[] = {"Shifted", "Swapped", "Converted", "Set to missing"};
    buffer_printf(out, "%s %s %s %s", VERBS[bulk->kind], bulk->station->name,
                  element_set_text(elements_of(bulk)).text, span_text(bulk->span).text);
    if (bulk->kind == BULK_SHIFT)
        buffer_printf(out, " to %d day%s %s", abs(bulk->days), plural((size_t)abs(bulk->days)),
                      bulk->days < 0 ? "earlier" : "later");
    if (bulk->kind == BULK_CONVERT)
        buffer_printf(out, ": times %s, plus %s", trimmed_number_text(bulk->scale, 5).text,
                      trimmed_number_text(bulk->offset, 5).text);
}

static bool preview_series(Store *store, const Proposal *proposal, Buffer *out, Error *error)
{
    enum { MOST_SHOWN = 6 };
    const Series *after = &proposal->decision.replacement;
    Element element = proposal->series->element;
    Checked before;
    if (!record_peek(store, proposal->series, series_span(after), &before, error))
        return false;
    int changed = 0, replaced = 0,
        lost = series_value_count(&before.series) - series_value_count(after);
    for (int i = 0; i < before.series.count; i++) {
        Day day = before.series.first + i;
        replaced += standing_settles(before.standings[i]);
        if (before.series.values[i] != series_at(after, day) && changed++ < MOST_SHOWN)
            buffer_printf(out, "  %s %s  %s → %s\n", ELEMENTS[element].code, iso_date(day).text,
                          value_text(element, before.series.values[i]).text,
                          value_text(element, series_at(after, day)).text);
    }
    buffer_printf(out, "%s changes on %s day%s", ELEMENTS[element].code,
                  count_text((size_t)changed).text, plural((size_t)changed));
    if (lost > 0)
        buffer_printf(out, ", and has %d value%s fewer", lost, plural((size_t)lost));
    if (replaced)
        buffer_printf(out, ". This replaces the decisions on %d day%s", replaced,
                      plural((size_t)replaced));
    buffer_add(out, ".\n");
    checked_free(&before);
    return true;
}

bool bulk_preview(Workspace *workspace, const Bulk *bulk, Buffer *out, Error *error)
{
    Proposals proposals;
    bool ok = bulk_propose(workspace, bulk, &proposals, error);
    FOR_EACH (const Proposal, proposal, proposals)
        ok = ok && preview_series(workspace->store, proposal, out, error);
    buffer_add(out, "Effect: ");
    ok =
        ok && impact_describe(workspace_analysis(workspace, bulk->station), &proposals, out, error);
    buffer_add(out, ".\n");
    proposals_free(&proposals);
    return ok;
}

static bool record_bulk(Workspace *workspace, const Bulk *bulk, const char *reason, Buffer *summary,
                        Error *error)
{
    Store *store = workspace->store;
    Proposals proposals;
    EntryNumber entry;
    bool ok =
        bulk_propose(workspace, bulk, &proposals, error) && journal_next(store, &entry, error);
    FOR_EACH (const Proposal, proposal, proposals)
        ok = ok && decisions_add(store, entry, proposal->series->id, &proposal->decision, error);
    proposals_free(&proposals);
    bulk_describe(bulk, summary);
    return ok && journal_append(store, ACTION_OVERRIDE, summary->data, reason, error);
}

bool workspace_bulk(Workspace *workspace, const Bulk *bulk, const char *reason, Buffer *summary,
                    Error *error)
{
    Store *store = workspace->store;
    return check_reason(reason, error) && store_begin(store, error) &&
           store_end(store, record_bulk(workspace, bulk, reason, summary, error), error) &&
           workspace_reload(workspace, error);
}
