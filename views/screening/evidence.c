/* The evidence about one value or stretch, in words. */
#include "engine/pipeline/impact.h"
#include "views/daily/reading.h"
#include "views/daily/review.h"

#include <stdlib.h>

const char *why_not_checked(const Station *station, Element element)
{
    if (!TOLERANCES[element].reach)
        return "this element has none";
    return place_has_position(station->place) ? "no neighbour or reanalysis tells enough about it"
                                              : "the station has no position";
}

void statements_free(Statements *statements)
{
    FOR_EACH (Statement, statement, *statements)
        free(statement->text);
    free(statements->items);
    *statements = (Statements){0};
}

/* One for each line of the text, which is emptied. */
static void state(Statements *statements, const char *topic, Buffer *text)
{
    TextList lines = text_split(buffer_text(text), '\n');
    FOR_EACH (char *, line, lines)
        PUSH(*statements, (Statement){topic, *line});
    free(lines.items);
    buffer_clear(text);
}

static void describe_background(const Station *station, const Findings *findings, Buffer *out)
{
    const Estimate *estimate = &findings->estimate;
    Element element = findings->symptom.element;
    if (!estimate->origin) {
        buffer_printf(out, "Not checked against a background: %s.",
                      why_not_checked(station, element));
        return;
    }
    double expected = from_working(element, estimate->expected),
           error = from_working(element, estimate->expected + estimate->error) - expected;
    buffer_printf(out, "Expected %.1f ± %.1f", expected, error);
    if (estimate->origin == ORIGIN_REANALYSIS)
        buffer_add(out, " by the reanalysis");
    else
        buffer_printf(out, " by %d neighbour%s", estimate->used, plural(estimate->used));
    if (estimate->dismissed)
        buffer_printf(out, ", without %d that look%s wrong", estimate->dismissed,
                      estimate->dismissed == 1 ? "s" : "");
    if (estimate->bias_applies)
        buffer_printf(out, ", with a bias of %.1f", estimate->bias);
    Value value = findings->symptom.value;
    double departure =
        value == VALUE_MISSING
            ? NAN
            : fabs(estimate_departure(estimate, to_working(element, value_number(value))));
    if (!isnan(departure))
        buffer_printf(out, departure < 2 ? ": it agrees." : ": %.1f standard errors off.",
                      departure);
}

static bool describe_remedy(Analysis *analysis, const SeriesInfo *series, DaySpan span,
                            const Remedy *remedy, Statements *statements, Error *error)
{
    Buffer text = {0};
    buffer_add(&text, remedy->name.text);
    *text.data =
        (char)(*text.data >= 'a' && *text.data <= 'z' ? *text.data - 'a' + 'A' : *text.data);
    if (remedy->value != VALUE_MISSING)
        buffer_printf(&text, " for %s",
                      reading_text(series->element, value_number(remedy->value)).text);
    buffer_add(&text, "?");
    state(statements, "remedy", &text);
    Proposals proposals = {0};
    buffer_add(&text, "If so: ");
    bool ok = remedy->kind == REMEDY_VALUE
                  ? impact_of_verdict(analysis, series, span, VERDICT_CORRECT, remedy->value, &text,
                                      error)
                  : bulk_propose(analysis->workspace, &remedy->bulk, &proposals, error) &&
                        impact_describe(analysis, &proposals, &text, error);
    state(statements, "effect", &text);
    proposals_free(&proposals);
    buffer_free(&text);
    return ok;
}

static void describe_reasons(const Query *query, const Analysis *analysis, const Reading *reading,
                             const Findings *findings, Buffer *out)
{
    CheckSet told = CHECK_BIT(CHECK_BACKGROUND) | query->workspace->rules.promoted;
    reading_explain(query, analysis, reading, out);
    FOR_EACH (const Hint, hint, findings->hints) {
        if (!(told & CHECK_BIT(hint->check))) {
            CHECKS[hint->check]->explain(hint, reading->element, out);
            buffer_add_char(out, '\n');
        }
        told |= CHECK_BIT(hint->check);
    }
}

bool evidence_gather(const Query *query, Analysis *analysis, const SeriesInfo *series, DaySpan span,
                     Findings *findings, Statements *statements, Error *error)
{
    if (!findings_load(analysis, series, span, findings, error))
        return false;
    const RecordSeries *own = record_series(&analysis->record, series);
    Reading reading = reading_of_series(analysis, own, span.first);
    Buffer text = {0};
    describe_reasons(query, analysis, &reading, findings, &text);
    if (reading.standing & STANDING_CONFLICT) { /* neither side may be shown without the other */
        buffer_truncate(&text, text.length - (text.length > 0));
        PUSH(*statements, (Statement){"why", copy_text(buffer_text(&text))});
        buffer_clear(&text);
    }
    state(statements, "why", &text);
    describe_background(analysis->station, findings, &text);
    state(statements, "background", &text);
    bool ok = true, is_open = reading.flag != FLAG_MISSING && !standing_settles(reading.standing);
    if (!is_open)
        findings->remedy.kind = REMEDY_NONE;
    if (findings->remedy.kind)
        ok = describe_remedy(analysis, series, span, &findings->remedy, statements, error);
    if (ok && is_open) { /* the verdict that would change something */
        bool is_used = checked_is_usable(&own->checked, span.first - own->checked.series.first,
                                         query->workspace->rules.flags_advise);
        buffer_add(&text, is_used ? "If rejected: " : "If accepted: ");
        ok = impact_of_verdict(analysis, series, span, is_used ? VERDICT_REJECT : VERDICT_ACCEPT, 0,
                               &text, error);
        state(statements, "effect", &text);
    }
    buffer_free(&text);
    return ok;
}

typedef struct {
    Element element;
    size_t statement;
} EvidenceKey;

static void release_statements(void *statements)
{
    statements_free(statements);
}

static bool build_evidence(Table *table, Error *error)
{
    const Query *query = table->query;
    Analysis *analysis = table->analysis;
    Statements *statements = table->state = NEW(Statements, 1);
    table->release = release_statements;
    if (!span_length(query->days) || !query->stations.count)
        return FAIL_USAGE(error, "The evidence needs --station and --date.");
    FOR_EACH_ELEMENT (element, query_elements(query, analysis->station->elements)) {
        if (!analysis_record(analysis, ELEMENT_BIT(element), error))
            return false;
        const SeriesInfo *series =
            record_series_on(&analysis->record, element, query->days.first)->info;
        DaySpan span = span_overlap(query->days, series->span);
        Findings findings = {.hints = {0}};
        size_t first = statements->count;
        bool ok = !span_length(span) ||
                  evidence_gather(query, analysis, series, span, &findings, statements, error);
        free(findings.hints.items);
        if (!ok)
            return false;
        for (; first < statements->count; first++)
            TABLE_ADD(table, EvidenceKey, element, first);
    }
    if (!table->row_count)
        table_note(table, "%s has no such record on %s.", analysis->station->name,
                   span_text(query->days).text);
    return true;
}

static void fill_statement(const Table *table, const void *pointer, Row *row)
{
    const EvidenceKey *key = pointer;
    const Statement *statement = &((const Statements *)table->state)->items[key->statement];
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->element].code);
    row_date(row, table->query->days.first);
    row_text(row, statement->topic);
    row_text(row, statement->text);
}

const View EVIDENCE_VIEW = {
    "evidence",
    "Why a value is suspect, what is expected, the likely slip, and what a decision would change",
    "station element date topic statement",
    FILTER_STATION | FILTER_ELEMENT | FILTER_DATE,
    .by_station = true,
    .build = build_evidence,
    .fill = fill_statement,
};
