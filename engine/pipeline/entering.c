#include "engine/pipeline/entering.h"

#include "engine/pipeline/analysis.h"
#include "engine/qc/qc.h"
#include "storage/facts.h"
#include "storage/observations.h"
#include "storage/sidelines.h"

#include <stdlib.h>

static const char SOURCE_PREFIX[] = "typed:";

bool entering_check_day(Workspace *workspace, const TypedDay *typed, Element element, Error *error)
{
    if (typed->day > today())
        return FAIL(error, "%s lies in the future.", iso_date(typed->day).text);
    const Record *record =
        analysis_record(workspace_analysis(workspace, typed->station), ELEMENT_BIT(element), error);
    if (!record)
        return false;
    FOR_EACH (const SeriesInfo, info, typed->station->series) {
        if (info->element != element || info->kind == KIND_SYNOP ||
            text_starts(info->source, SOURCE_PREFIX))
            continue;
        Value value = series_at(&record_series(record, info)->checked.series, typed->day);
        if (value != VALUE_MISSING)
            return FAIL(error,
                        "%s has an imported %s on %s: %s. To change it, use override, or e on the "
                        "Daily screen.",
                        typed->station->name, ELEMENTS[element].code, iso_date(typed->day).text,
                        value_text(element, value).text);
    }
    return true;
}

/* Each day from the first series that has it, and the typed value in its place. */
static Series whole_record(const Record *record, const TypedDay *typed, Element element)
{
    Series whole = series_new(span_union(typed->station->span, (DaySpan){typed->day, typed->day}));
    FOR_EACH (const SeriesInfo, info, typed->station->series) {
        for (Day day = info->span.first; info->element == element && day <= info->span.last;
             day++) {
            Value *value = &whole.values[day - whole.first];
            *value = *value == VALUE_MISSING
                         ? series_at(&record_series(record, info)->checked.series, day)
                         : *value;
        }
    }
    if (typed->elements & ELEMENT_BIT(element))
        whole.values[typed->day - whole.first] = typed->values[element];
    return whole;
}

/* In a short record, a wild value widens the outlier rule's own limits. */
static void check_for_record(const Series *series, Element element, Day day, Buffer *doubts)
{
    Value value = series_at(series, day), lowest = VALUE_LIMIT, highest = -VALUE_LIMIT;
    int count = 0;
    for (int i = 0; i < series->count; i++) {
        if (series->values[i] != VALUE_MISSING && series->first + i != day) {
            lowest = MIN(lowest, series->values[i]);
            highest = MAX(highest, series->values[i]);
            count++;
        }
    }
    if (count >= CALENDAR_DAYS * 9 / 10 && (value < lowest || value > highest))
        buffer_printf(doubts, "It would break the station's record of %s\n",
                      value_text(element, value < lowest ? lowest : highest).text);
}

bool entering_check_value(Workspace *workspace, const TypedDay *typed, Element element,
                          Buffer *doubts, Error *error)
{
    ElementSet group = TEMPERATURES & ELEMENT_BIT(element) ? TEMPERATURES : ELEMENT_BIT(element);
    const Record *record =
        analysis_record(workspace_analysis(workspace, typed->station), group, error);
    if (!record)
        return false;
    Series series[ELEMENT_COUNT] = {{0}};
    QcInput input = {
        .element = element, .series = &series[element], .height = typed->station->place.height};
    FOR_EACH_ELEMENT (member, group)
        series[member] = whole_record(record, typed, member);
    FOR_EACH_ELEMENT (other, group & TEMPERATURES & ~ELEMENT_BIT(element))
        input.temperatures[other] = &series[other];
    ReasonSet *reasons = NEW(ReasonSet, input.series->count);
    qc_check(&input, reasons);
    qc_explain(&input, typed->day, reasons[typed->day - input.series->first], doubts);
    if (!reasons[typed->day - input.series->first])
        check_for_record(input.series, element, typed->day, doubts);
    free(reasons);
    FOR_EACH_ELEMENT (member, group)
        series_free(&series[member]);
    return true;
}

static bool save_value(Store *store, EntryNumber entry, const char *source, const TypedDay *typed,
                       Element element, Buffer *summary, Error *error)
{
    EditionOrigin origin = {.entry = entry};
    Value value = typed->values[element];
    bool is_trace = (typed->traces & ELEMENT_BIT(element)) != 0;
    Marks marks = is_trace ? MARK_STATED | MARK_TRACE : MARK_STATED;
    Series edition = {typed->day, 1, &value, &marks}, stored;
    if (!observations_series(store, source, element, &origin.series, error) ||
        !observations_load(store, origin.series, series_span(&edition), &stored, error))
        return false;
    Value before = series_at(&stored, typed->day);
    series_free(&stored);
    origin.tally = (Tally){.added = before == VALUE_MISSING,
                           .changed = before != VALUE_MISSING && before != value};
    buffer_printf(summary, "%s %s %s", element == next_element(typed->elements, 0) ? ":" : ",",
                  ELEMENTS[element].code, is_trace ? "trace" : value_text(element, value).text);
    if (origin.tally.changed)
        buffer_printf(summary, " (was %s)", value_text(element, before).text);
    return observations_add_edition(store, &origin, &edition, error) &&
           sidelines_add(store, entry, typed->station->id, (Sideline){SIDELINE_TYPED, element, 0},
                         &edition, error);
}

static bool record_day(Workspace *workspace, const TypedDay *typed, const char *source,
                       Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    EntryNumber entry;
    if (!journal_next(store, &entry, error))
        return false;
    buffer_printf(summary, "Entered %s %s", typed->station->name, iso_date(typed->day).text);
    FOR_EACH_ELEMENT (element, typed->elements) {
        if (!entering_check_day(workspace, typed, element, error) ||
            !save_value(store, entry, source, typed, element, summary, error))
            return false;
    }
    FactWriter *facts = facts_open(store, entry);
    facts_add_source(facts, &(SourceFact){.source = source,
                                          .rank = RANK_DATA_FILE,
                                          .station = typed->station->id,
                                          .provider = "typed in"});
    return facts_close(facts, error);
}

bool entering_save(Workspace *workspace, const TypedDay *typed, const char *reason, Buffer *summary,
                   Error *error)
{
    Store *store = workspace->store;
    if (!store_begin(store, error))
        return false;
    Buffer source = {0};
    buffer_printf(&source, "%s%s", SOURCE_PREFIX, typed->station->id);
    bool ok =
        record_day(workspace, typed, source.data, summary, error) &&
        journal_append(store, ACTION_ENTER, buffer_text(summary), reason ? reason : "", error);
    buffer_free(&source);
    return store_end(store, ok, error) && workspace_reload(workspace, error);
}
