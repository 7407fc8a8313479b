#include "engine/pipeline/record.h"

#include "engine/pipeline/inputs.h"
#include "engine/pipeline/screening.h"
#include "storage/blacklist.h"
#include "storage/catalogue.h"
#include "storage/decisions.h"
#include "storage/observations.h"

#include <string.h>

void proposals_free(Proposals *proposals)
{
    FOR_EACH (Proposal, proposal, *proposals) {
        series_free(&proposal->decision.seen);
        series_free(&proposal->decision.replacement);
    }
    free(proposals->items);
    *proposals = (Proposals){0};
}

Record record_new(const Workspace *workspace, const Station *station)
{
    Record record = {.workspace = workspace,
                     .station = station,
                     .series = NEW(RecordSeries, station->series.count)};
    for (size_t i = 0; i < station->series.count; i++)
        record.series[i].info = &station->series.items[i];
    return record;
}

static void unload(RecordSeries *series)
{
    checked_free(&series->checked);
    decision_list_free(&series->decisions);
}

void record_free(Record *record)
{
    for (size_t i = 0; record->series && i < record->station->series.count; i++)
        unload(&record->series[i]);
    free(record->series);
    free(record->hints.items);
    *record = (Record){0};
}

static bool mark_blacklisted(Store *store, SeriesId id, Series *series, Error *error)
{
    Blacklist blacklist;
    if (!blacklist_load(store, id, &blacklist, error))
        return false;
    FOR_EACH (const Listing, listing, blacklist) {
        DaySpan span = span_overlap(listing->span, series_span(series));
        for (Day day = span.first; day <= span.last; day++)
            series->marks[day - series->first] |= MARK_BLACKLISTED;
    }
    blacklist_free(&blacklist);
    return true;
}

static void decide(RecordSeries *series, const Proposals *proposals, bool bulk_only)
{
    DecisionList counted = {0}; /* borrows */
    FOR_EACH (const Decision, decision, series->decisions) {
        if (!bulk_only || decision->verdict == VERDICT_BULK || decision->verdict == VERDICT_CLEAR)
            PUSH(counted, *decision);
    }
    for (size_t i = 0; proposals && i < proposals->count; i++) {
        if (proposals->items[i].series == series->info)
            PUSH(counted, proposals->items[i].decision);
    }
    checked_decide(&series->checked, &counted);
    free(counted.items);
}

static bool load_series(Store *store, RecordSeries *series, DaySpan span,
                        const Proposals *proposals, bool bulk_only, Error *error)
{
    const SeriesInfo *info = series->info;
    Series values;
    Fingerprint revision;
    unload(series);
    Hold *hold = store_hold(store);
    bool ok = observations_load(store, info->id, span, &values, error);
    series->checked = checked_new(info->element, values);
    ok = ok && decisions_load(store, info->id, span, &series->decisions, error) &&
         catalogue_revision(store, info->id, &revision, error);
    if (ok)
        decide(series, proposals, bulk_only);
    ok = ok && mark_blacklisted(store, info->id, &series->checked.series, error);
    store_release(hold);
    if (!ok)
        return false;
    /* Else a result would be stored under the fingerprint of other data. */
    return revision == info->revision ||
           FAIL(error, "Another program changed %s meanwhile. Try again.", store_path(store));
}

bool record_load_basis(Store *store, const SeriesInfo *info, DaySpan span, Series *series,
                       Error *error)
{
    RecordSeries loaded = {.info = info};
    bool ok = load_series(store, &loaded, span, NULL, true, error);
    *series = loaded.checked.series;
    loaded.checked.series = (Series){0};
    unload(&loaded);
    return ok;
}

bool record_peek(Store *store, const SeriesInfo *info, DaySpan span, Checked *checked, Error *error)
{
    RecordSeries series = {.info = info};
    bool ok = load_series(store, &series, span, NULL, false, error);
    if (ok) {
        *checked = series.checked;
        series.checked = (Checked){0};
    }
    unload(&series);
    return ok;
}

/* What a series is checked against. Where a station has several series of another temperature,
 * each day takes the one of the same source if it can, and else the first of the same kind. */
typedef struct {
    QcInput input;
    Series merged[TEMPERATURE_COUNT];
} Context;

static void add_partner(Context *context, const RecordSeries *partner, bool preferred)
{
    Element element = partner->info->element;
    const Series *values = &partner->checked.series,
                 **chosen = &context->input.temperatures[element];
    if (!*chosen) {
        *chosen = values;
        return;
    }
    Series *merged = &context->merged[element];
    if (*chosen != merged)
        *merged = series_slice(*chosen, series_span(context->input.series));
    *chosen = merged;
    for (int i = 0; i < merged->count; i++) {
        Value value = series_at(values, merged->first + i);
        if (value != VALUE_MISSING && (preferred || merged->values[i] == VALUE_MISSING))
            merged->values[i] = value;
    }
}

static void context_open(Context *context, const Record *record, const RecordSeries *series)
{
    const SeriesInfo *info = series->info;
    *context = (Context){.input = {.element = info->element,
                                   .series = &series->checked.series,
                                   .height = record->station->place.height}};
    ElementSet others = element_group(info->element) & ~ELEMENT_BIT(info->element);
    for (size_t i = 0; i < record->station->series.count; i++) {
        const RecordSeries *other = &record->series[i];
        if ((others & ELEMENT_BIT(other->info->element)) && other->info->kind == info->kind)
            add_partner(context, other, strcmp(other->info->source, info->source) == 0);
    }
}

static void context_close(Context *context)
{
    for (int i = 0; i < TEMPERATURE_COUNT; i++)
        series_free(&context->merged[i]);
}

static void promote_hints(const Record *record, RecordSeries *series)
{
    Checked *checked = &series->checked;
    FOR_EACH (const Hint, hint, record->hints) {
        if (hint->series != series - record->series ||
            !(record->workspace->rules.promoted & CHECK_BIT(hint->check)))
            continue;
        DaySpan span = span_overlap(hint->span, series_span(&checked->series));
        for (Day day = span.first; day <= span.last; day++) {
            if (series_at(&checked->series, day) != VALUE_MISSING)
                checked->reasons[day - checked->series.first] |= REASON_BIT(REASON_HINT);
        }
    }
}

bool record_load(Record *record, ElementSet elements, Error *error)
{
    const Workspace *workspace = record->workspace;
    if (workspace->rules.promoted && !record->loaded && !record->hints.count &&
        !hints_obtain(workspace, record->station, &record->hints, error))
        return false;
    ElementSet wanted = (elements | (elements & TEMPERATURES ? TEMPERATURES : 0)) & ~record->loaded;
    RecordSeries *end = record->series + record->station->series.count;
    if (!wanted)
        return true;
    bool ok = true;
    Hold *hold = store_hold(workspace->store);
    for (RecordSeries *series = record->series; ok && series < end; series++) {
        if (wanted & ELEMENT_BIT(series->info->element))
            ok = load_series(workspace->store, series, series->info->span, record->proposals, false,
                             error);
    }
    store_release(hold);
    if (!ok)
        return false;
    for (RecordSeries *series = record->series; series < end; series++) {
        if (wanted & ELEMENT_BIT(series->info->element)) {
            Context context;
            context_open(&context, record, series);
            qc_check(&context.input, series->checked.reasons);
            promote_hints(record, series);
            context_close(&context);
        }
    }
    record->loaded |= wanted;
    return true;
}

const RecordSeries *record_series(const Record *record, const SeriesInfo *info)
{
    return &record->series[info - record->station->series.items];
}

const RecordSeries *record_series_on(const Record *record, Element element, Day day)
{
    const RecordSeries *first = NULL;
    for (size_t i = 0; i < record->station->series.count; i++) {
        const RecordSeries *series = &record->series[i];
        if (series->info->element != element)
            continue;
        if (series_at(&series->checked.series, day) != VALUE_MISSING)
            return series;
        first = first ? first : series;
    }
    return first;
}

void record_explain(const Record *record, const RecordSeries *series, Day day, Buffer *out)
{
    const Checked *checked = &series->checked;
    if (series_at(&checked->series, day) == VALUE_MISSING)
        return;
    Context context;
    context_open(&context, record, series);
    qc_explain(&context.input, day, checked->reasons[day - checked->series.first], out);
    context_close(&context);
    FOR_EACH (const Hint, hint, record->hints) {
        if (hint->series == series - record->series && span_has(hint->span, day) &&
            (record->workspace->rules.promoted & CHECK_BIT(hint->check))) {
            CHECKS[hint->check]->explain(hint, checked->element, out);
            buffer_add_char(out, '\n');
        }
    }
}

Value record_original(const RecordSeries *series, Day day)
{
    const Series *values = &series->checked.series;
    bool corrected = span_has(series_span(values), day) &&
                     (series->checked.standings[day - values->first] & STANDING_CORRECTED);
    return series_at(corrected ? &latest_decision(&series->decisions, day)->seen : values, day);
}
