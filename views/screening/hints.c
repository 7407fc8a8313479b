/* The hints, day by day, and how many items each check and rule has raised. */
#include "engine/pipeline/findings.h"
#include "engine/pipeline/summary.h"
#include "engine/qc/qc.h"
#include "views/daily/reading.h"
#include "views/daily/review.h"

#include <stdlib.h>

typedef struct {
    const Hint *hint;
    Day day;
} HintKey;

static void release_hints(void *hints)
{
    free(((HintList *)hints)->items);
}

static Reading reading_of_hint(const Table *table, const HintKey *key)
{
    return reading_of_series(table->analysis, &table->analysis->record.series[key->hint->series],
                             key->day);
}

/* Silence must not be taken for a pass. */
static void note_unchecked(Table *table)
{
    const Station *station = table->analysis->station;
    ElementSet wanted = query_elements(table->query, station->elements), unchecked = 0;
    FOR_EACH_ELEMENT (element, wanted)
        unchecked |= TOLERANCES[element].reach &&
                             !screening_has_background(table->query->workspace, station, element)
                         ? ELEMENT_BIT(element)
                         : 0;
    if (unchecked)
        table_note(table, "%s: %s not checked against a background, since %s.", station->name,
                   element_set_text(unchecked).text,
                   why_not_checked(station, next_element(unchecked, 0)));
}

static bool build_hints(Table *table, Error *error)
{
    const Query *query = table->query;
    const Station *station = table->analysis->station;
    HintList *hints = table->state = NEW(HintList, 1);
    table->release = release_hints;
    if (!hints_obtain(query->workspace, station, hints, error))
        return false;
    FOR_EACH (const Hint, hint, *hints) {
        ElementSet element = ELEMENT_BIT(station->series.items[hint->series].element);
        DaySpan span = query_days(query, hint->span);
        if (!query_elements(query, element) || !span_length(span) ||
            (query->checks && !(query->checks & CHECK_BIT(hint->check))))
            continue;
        if (!analysis_record(table->analysis, element, error))
            return false;
        for (HintKey key = {hint, span.first}; key.day <= span.last; key.day++) {
            Reading reading = reading_of_hint(table, &key);
            if (reading.flag != FLAG_MISSING && !standing_settles(reading.standing))
                table_add_key(table, &key, sizeof key);
        }
    }
    note_unchecked(table);
    return true;
}

static void fill_hint(const Table *table, const void *pointer, Row *row)
{
    const HintKey *key = pointer;
    const Hint *hint = key->hint;
    const Analysis *analysis = table->analysis;
    Reading reading = reading_of_hint(table, key);
    Remedy remedy = remedy_of_hint(analysis->station, hint,
                                   other_extreme_on(&analysis->record, reading.element, key->day));
    bool is_first = key->day == hint->span.first;
    row_text(row, analysis->station->id);
    row_text(row, ELEMENTS[reading.element].code);
    row_date(row, key->day);
    row_reading(row, &reading);
    row_text(row, CHECKS[hint->check]->name);
    row_number(row, is_first ? round(hint->expected * 100.0) / 100 : NAN, 1);
    row_number(row, round(hint->score * 100.0) / 100, 1);
    row_text(row, remedy.kind ? remedy.name.text : "");
    row_number(row, remedy.kind ? value_number(remedy.value) : NAN, 1);
    Buffer explanation = {0};
    CHECKS[hint->check]->explain(hint, reading.element, &explanation);
    row_text(row, explanation.data);
    buffer_free(&explanation);
    row_text(row, reading.series->source);
}

const View HINTS_VIEW = {
    "hints",
    "Each undecided value that a check beyond the ATBD's rules finds odd, with the likely slip",
    "station element date value check expected score diagnosis suggested | explanation series",
    FILTERS_OF_DAYS | FILTER_CHECK,
    .by_station = true,
    .steps = STEP_BIT(STEP_HINTS),
    .build = build_hints,
    .fill = fill_hint,
};

enum { OPEN, ACCEPTED, REJECTED, CORRECTED, OUTCOMES };

/* The ATBD's rules come first, then the checks. */
typedef struct {
    int finder;
    int items[OUTCOMES];
} Tallied;

static void tally_item(Tallied *tallies, const ReviewKey *key)
{
    Standing standing = key->item.standing;
    int outcome = queue_item_is_open(&key->item)  ? OPEN
                  : standing & STANDING_REJECTED  ? REJECTED
                  : standing & STANDING_CORRECTED ? CORRECTED
                                                  : ACCEPTED;
    unsigned finders = key->item.reasons | (unsigned)key->checks << REASON_COUNT;
    for (int finder = 0; finder < REASON_COUNT + CHECK_COUNT; finder++)
        tallies[finder].items[outcome] += finders >> finder & 1 ? 1 : 0;
}

static bool build_checks(Table *table, Error *error)
{
    Tallied tallies[REASON_COUNT + CHECK_COUNT] = {{0}};
    Table queue;
    bool ok = view_build(&QUEUE_VIEW, table->query, NULL, &queue, error);
    for (size_t i = 0; ok && i < queue.row_count; i++)
        tally_item(tallies, table_key(&queue, i));
    table_free(&queue);
    for (int finder = 0; finder < REASON_COUNT + CHECK_COUNT; finder++) {
        tallies[finder].finder = finder;
        if (finder != REASON_MANUAL && finder != REASON_HINT)
            table_add_key(table, &tallies[finder], sizeof(Tallied));
    }
    return ok;
}

static void fill_check(const Table *table, const void *key, Row *row)
{
    const Tallied *tallied = key;
    int check = tallied->finder - REASON_COUNT, total = 0;
    row_text(row, check < 0 ? QC_RULES[tallied->finder]->name : CHECKS[check]->name);
    row_text(row, check < 0 || (table->query->workspace->rules.promoted & CHECK_BIT(check))
                      ? "flag"
                      : "hint");
    for (int outcome = 0; outcome < OUTCOMES; outcome++)
        total += tallied->items[outcome];
    row_integer(row, total);
    for (int outcome = 0; outcome < OUTCOMES; outcome++)
        row_integer(row, tallied->items[outcome]);
    row_text(row, check < 0 ? "a rule of the ATBD" : CHECKS[check]->summary);
}

const View CHECKS_VIEW = {
    "checks",
    "Each rule and check, with the items of the queue that it raises and what became of them",
    "check raises items open accepted rejected corrected finds",
    FILTERS_OF_DAYS,
    .has_no_days = true,
    .build = build_checks,
    .fill = fill_check,
};
