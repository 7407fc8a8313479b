#include "views/indices/explain.h"

#include "engine/indices/quantity.h"
#include "views/daily/reading.h"

#include <math.h>

typedef enum {
    DAYS_COUNTED,
    DAYS_BLENDED,
    DAYS_CORRECTED,
    DAYS_SUSPECT,
    DAYS_MISSING,
    DAY_KINDS
} DayKind;

/* What the blends say of one day, over all the elements of an index. */
typedef struct {
    bool is[DAY_KINDS];
    const Station *donor;
    Standing standing;
    ReasonSet reasons;
} Provenance;

static void add_provenance(const Analysis *analysis, Element element, Day day,
                           Provenance *provenance)
{
    Reading reading = reading_of_blend(&analysis->blends[AUDIENCE_MIXED], element, day);
    if (reading.source && reading.source != analysis->station)
        provenance->donor = reading.source;
    provenance->standing |= reading.standing;
    provenance->reasons |= reading.flag == FLAG_SUSPECT ? reading.reasons : 0;
}

static Provenance provenance_of(const Analysis *analysis, const IndexDefinition *index,
                                const AccountedDay *day)
{
    ElementSet elements =
        index_elements(index) & blended_elements(analysis->workspace, analysis->station);
    if ((elements & ELEMENT_BIT(ELEMENT_TG)) &&
        blends_get(&analysis->blends[AUDIENCE_MIXED], ELEMENT_TG)->derived)
        elements = (elements | TEMPERATURES) & ~ELEMENT_BIT(ELEMENT_TG);
    Provenance provenance = {.donor = NULL};
    FOR_EACH_ELEMENT (element, elements)
        add_provenance(analysis, element, day->day, &provenance);
    provenance.is[DAYS_COUNTED] = day->weight > 0;
    provenance.is[DAYS_BLENDED] = day->valid && provenance.donor;
    provenance.is[DAYS_CORRECTED] = day->valid && (provenance.standing & STANDING_CORRECTED);
    provenance.is[DAYS_SUSPECT] = !day->valid && provenance.reasons;
    provenance.is[DAYS_MISSING] = !day->valid && !provenance.reasons;
    return provenance;
}

typedef LIST(DaySpan) Runs;

typedef struct {
    Account account;
    Runs runs[DAY_KINDS];
    int counts[DAY_KINDS];
    double lowest_threshold, highest_threshold;
    double lowest_also, highest_also;
} Explanation;

static void add_day(Runs *runs, Day day)
{
    if (runs->count && runs->items[runs->count - 1].last == day - 1)
        runs->items[runs->count - 1].last = day;
    else
        PUSH(*runs, (DaySpan){day, day});
}

/* The climate must hold the index's elements. */
static Explanation explanation_new(Analysis *analysis, const Subject *subject, int year)
{
    Explanation explanation = {
        .lowest_threshold = NAN, .highest_threshold = NAN, .lowest_also = NAN, .highest_also = NAN};
    explanation.account =
        index_account(analysis->climate, subject->index, subject->series, subject->period, year);
    FOR_EACH (const AccountedDay, day, explanation.account.days) {
        Provenance provenance = provenance_of(analysis, subject->index, day);
        for (DayKind kind = 0; kind < DAY_KINDS; kind++) {
            explanation.counts[kind] += provenance.is[kind];
            if (provenance.is[kind])
                add_day(&explanation.runs[kind], day->day);
        }
        explanation.lowest_threshold = fmin(explanation.lowest_threshold, day->threshold);
        explanation.highest_threshold = fmax(explanation.highest_threshold, day->threshold);
        explanation.lowest_also = fmin(explanation.lowest_also, day->also_threshold);
        explanation.highest_also = fmax(explanation.highest_also, day->also_threshold);
    }
    return explanation;
}

static void explanation_free(Explanation *explanation)
{
    account_free(&explanation->account);
    for (DayKind kind = 0; kind < DAY_KINDS; kind++)
        free(explanation->runs[kind].items);
}

static void describe_range(Quantity quantity, double lowest, double highest, Buffer *out)
{
    if (isnan(lowest))
        return;
    buffer_separate(out, ", ");
    buffer_printf(out, "%s %s", quantity_code(quantity), trimmed_number_text(lowest, 2).text);
    if (highest > lowest)
        buffer_printf(out, " to %s", trimmed_number_text(highest, 2).text);
    buffer_printf(out, " %s", quantity_unit(quantity));
}

static Buffer threshold_text(const Explanation *explanation, const IndexDefinition *index)
{
    Buffer text = {0};
    describe_range(index->input, explanation->lowest_threshold, explanation->highest_threshold,
                   &text);
    describe_range(index->also_input, explanation->lowest_also, explanation->highest_also, &text);
    return text;
}

static void list_briefly(const Runs *runs, Buffer *out)
{
    enum { MOST_NAMED = 8 };
    for (size_t i = 0; i < MIN(runs->count, (size_t)MOST_NAMED); i++) {
        Date first = date_of(runs->items[i].first), last = date_of(runs->items[i].last);
        buffer_printf(out, "%s%d", i ? ", " : ": ", first.day);
        if (first.month != last.month || first.year != last.year)
            buffer_printf(out, " %s", month_name(first.month));
        if (span_length(runs->items[i]) > 1)
            buffer_printf(out, "-%d", last.day);
        buffer_printf(out, " %s", month_name(last.month));
    }
    buffer_add(out, runs->count > MOST_NAMED ? " and more.\n" : ".\n");
}

static void describe(const Explanation *explanation, const Subject *subject, const Rules *rules,
                     Buffer *out)
{
    static const char *const KINDS[DAY_KINDS] = {"counted", "came from a neighbour",
                                                 "had been corrected", "were left out as suspect",
                                                 "lacked a value or a threshold"};
    const Account *account = &explanation->account;
    const IndexDefinition *index = subject->index;
    buffer_printf(out, "%s from %s to %s is ", index->name, spoken_date(account->span.first).text,
                  spoken_date(account->span.last).text);
    if (isnan(account->value))
        buffer_printf(out, "missing. %s\n", buffer_text(&account->why_missing));
    else
        buffer_printf(out, "%s.\n", amount_text(index, account->value, index_decimals(index)).text);
    index_describe(index, rules, out);
    Buffer threshold = threshold_text(explanation, index);
    if (threshold.length && index_uses_percentiles(index))
        buffer_printf(out, ". Threshold: %s", threshold.data);
    buffer_free(&threshold);
    buffer_printf(out, ".\n%d of %d days are valid; %d are needed.\n", account->valid_days,
                  span_length(account->span), account->needed_days);
    for (DayKind kind = 0; kind < DAY_KINDS; kind++) {
        int count = explanation->counts[kind];
        if (!count && kind != DAYS_COUNTED)
            continue;
        buffer_printf(out, "%d day%s %s", count, plural((size_t)count),
                      count == 1 && kind == DAYS_SUSPECT ? "was left out as suspect" : KINDS[kind]);
        list_briefly(&explanation->runs[kind], out);
    }
    if (account->weighed_days)
        buffer_printf(out,
                      "%d of them count in part: inside the base period, Zhang's bootstrap weighs "
                      "each day against many thresholds.\n",
                      account->weighed_days);
}

bool explain_value(Analysis *analysis, const Subject *subject, int year, Buffer *out, Error *error)
{
    if (!analysis_climate(analysis, index_elements(subject->index), error))
        return false;
    Explanation explanation = explanation_new(analysis, subject, year);
    describe(&explanation, subject, &analysis->workspace->rules, out);
    explanation_free(&explanation);
    return true;
}

static bool build_explain(Table *table, Error *error)
{
    ElementSet elements = 0;
    if (!add_subject_keys(table, (SubjectFilter){0}, add_year_keys, error))
        return false;
    for (size_t i = 0; i < table->row_count; i++)
        elements |= index_elements(((const SubjectKey *)table_key(table, i))->subject.index);
    if (!table->row_count && !table->notes.length && year_count(table->query->years))
        table_note(table, "%s has no record of it in %s.", table->analysis->station->name,
                   years_text(table->query->years).text);
    return !elements || analysis_climate(table->analysis, elements, error);
}

static void row_runs(Row *row, const Runs *runs)
{
    Buffer text = {0};
    FOR_EACH (const DaySpan, run, *runs)
        buffer_printf(&text, "%s%s", text.length ? " " : "", span_text(*run).text);
    row_text(row, buffer_text(&text));
    buffer_free(&text);
}

static void fill_explain(const Table *table, const void *pointer, Row *row)
{
    const SubjectKey *key = pointer;
    const Subject *subject = &key->subject;
    Explanation explanation = explanation_new(table->analysis, subject, key->span.from);
    const Account *account = &explanation.account;
    Buffer words = {0}, threshold = threshold_text(&explanation, subject->index);
    describe(&explanation, subject, &table->query->workspace->rules, &words);
    row_subject(row, table, subject);
    row_integer(row, key->span.from);
    row_number(row, account->value, index_decimals(subject->index));
    row_text(row, text_trim(words.data));
    row_runs(row, &explanation.runs[DAYS_COUNTED]);
    row_text(row, buffer_text(&threshold));
    row_integer(row, account->valid_days);
    row_integer(row, account->needed_days);
    for (DayKind kind = 0; kind < DAY_KINDS; kind++)
        row_integer(row, explanation.counts[kind]);
    row_runs(row, &explanation.runs[DAYS_BLENDED]);
    row_runs(row, &explanation.runs[DAYS_CORRECTED]);
    row_text(row, buffer_text(&account->why_missing));
    row_terms(row, table, subject);
    buffer_free(&words);
    buffer_free(&threshold);
    explanation_free(&explanation);
}

/* The values of the period against their thresholds. */
static void draw_account(Chart *chart, const Query *query, Analysis *analysis,
                         const SubjectKey *key)
{
    const IndexDefinition *index = key->subject.index;
    Account account = index_account(analysis->climate, index, key->subject.series,
                                    key->subject.period, key->span.from);
    Panel *panel = subject_panel(chart, query, &key->subject, AXIS_DAYS);
    buffer_clear(&panel->y_label);
    buffer_add(&panel->y_label, quantity_unit(index->input));
    Layer *values = panel_add_layer(panel, index->input == QUANTITY_RR ? STYLE_BARS : STYLE_LINE,
                                    TONE_BLUE, quantity_code(index->input));
    Layer *threshold = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_PLAIN, "threshold");
    Layer *counted = panel_add_layer(panel, STYLE_RINGS, TONE_BAD, "counted");
    FOR_EACH (const AccountedDay, day, account.days) {
        layer_add(values, day->day, day->value);
        layer_add(threshold, day->day, day->threshold);
        if (day->weight > 0 && account.counted_days < account.valid_days)
            layer_add(counted, day->day, day->value);
    }
    account_free(&account);
}

static bool chart_explain(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    if (!query->indices.count || !year_count(query->years))
        return FAIL_USAGE(error, "Choose the value to explain with --index and --years.");
    Query narrowed = *query;
    narrowed.periods = query->periods ? query->periods : PERIOD_BIT(PERIOD_ANNUAL);
    Table table;
    bool ok = view_build(&EXPLAIN_VIEW, &narrowed, analysis, &table, error);
    for (size_t i = 0; ok && i < table.row_count; i++)
        draw_account(chart, query, analysis, table_key(&table, i));
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

const View EXPLAIN_VIEW = {
    "explain",
    "Where each value of an index comes from, or why it is missing",
    "station index period year value explanation counted | threshold valid_days needed_days "
    "counted_days blended_days corrected_days suspect_days missing_days blended corrected "
    "why_missing unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .as_records = true,
    .uses_rules = true,
    .build = build_explain,
    .fill = fill_explain,
    .chart = chart_explain,
};

static bool build_explain_days(Table *table, Error *error)
{
    if (!table->query->indices.count)
        return FAIL_USAGE(
            error, "Choose the values to explain with --index, and best --period and --years too.");
    Table values;
    bool ok = view_build(&EXPLAIN_VIEW, table->query, table->analysis, &values, error);
    for (size_t i = 0; ok && i < values.row_count; i++) {
        const SubjectKey *key = table_key(&values, i);
        Account account = index_account(table->analysis->climate, key->subject.index,
                                        key->subject.series, key->subject.period, key->span.from);
        FOR_EACH (const AccountedDay, day, account.days)
            TABLE_ADD(table, ExplainedDay, *key, *day);
        account_free(&account);
    }
    buffer_add(&table->notes, buffer_text(&values.notes));
    table_free(&values);
    return ok;
}

static void fill_explained_day(const Table *table, const void *pointer, Row *row)
{
    const ExplainedDay *key = pointer;
    const AccountedDay *day = &key->day;
    Provenance provenance = provenance_of(table->analysis, key->value.subject.index, day);
    row_subject(row, table, &key->value.subject);
    row_integer(row, key->value.span.from);
    row_date(row, day->day);
    row_number(row, day->value, 2)->tone = day->weight > 0 ? TONE_STRONG : TONE_PLAIN;
    row_number(row, day->threshold, 2);
    row_number(row, day->also_value, 2);
    row_number(row, day->also_threshold, 2);
    row_number(row, day->weight, day->weight > 0 && day->weight < 1 ? 2 : 0)->tone =
        day->weight > 0 ? TONE_GOOD : TONE_FAINT;
    if (day->valid)
        row_text(row, day->in_period ? "valid" : "outside");
    else
        row_text(row, provenance.reasons  ? "suspect"
                      : isnan(day->value) ? "missing"
                                          : "incomplete")
            ->tone = TONE_BAD;
    row_text(row, provenance.donor ? provenance.donor->id : "");
    row_text(row, standing_name(provenance.standing));
    row_text(row, reason_text(provenance.reasons).text);
}

const View EXPLAIN_DAYS_VIEW = {
    "explain-days",
    "The days behind each value: what each counted for, against which threshold, and from which "
    "donor",
    "station index period year date value threshold also also_threshold counted status donor "
    "decision reason",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .build = build_explain_days,
    .fill = fill_explained_day,
    .chart = chart_explain,
};
