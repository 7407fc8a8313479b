/* What reviewers have decided about values and about series. */
#include "engine/pipeline/summary.h"
#include "engine/qc/qc.h"
#include "storage/blacklist.h"
#include "views/daily/reading.h"

#include <stdlib.h>

typedef struct {
    const RecordSeries *series;
    const Decision *decision;
} DecisionKey;

static int compare_entries(const void *left, const void *right)
{
    const DecisionKey *a = left, *b = right;
    if (a->decision->entry != b->decision->entry)
        return COMPARE(a->decision->entry, b->decision->entry);
    return a->series != b->series ? COMPARE(a->series, b->series)
                                  : COMPARE(a->decision, b->decision);
}

static void release_hints(void *hints)
{
    free(((HintList *)hints)->items);
}

static bool build_decisions(Table *table, Error *error)
{
    const Query *query = table->query;
    const Station *station = table->analysis->station;
    ElementSet elements = query_elements(query, station->elements);
    const Record *record = analysis_record(table->analysis, elements, error);
    for (size_t i = 0; record && i < station->series.count; i++) {
        FOR_EACH (const Decision, decision, record->series[i].decisions) {
            if ((elements & ELEMENT_BIT(station->series.items[i].element)) &&
                decision->entry >= query->first_entry &&
                span_length(query_days(query, series_span(&decision->seen))))
                TABLE_ADD(table, DecisionKey, &record->series[i], decision);
        }
    }
    sort_items(table->keys.data, table->row_count, sizeof(DecisionKey), compare_entries);
    table->state = NEW(HintList, 1);
    table->release = release_hints;
    return record &&
           (!table->row_count || hints_obtain(query->workspace, station, table->state, error));
}

static void describe_finders(const Table *table, const DecisionKey *key, Buffer *out)
{
    const Checked *checked = &key->series->checked;
    DaySpan span = span_overlap(series_span(&key->decision->seen), series_span(&checked->series));
    CheckSet checks = 0;
    ReasonSet reasons = 0;
    FOR_EACH (const Hint, hint, *(const HintList *)table->state) {
        if (hint->series == key->series - table->analysis->record.series &&
            span_length(span_overlap(hint->span, span)))
            checks |= CHECK_BIT(hint->check);
    }
    for (Day day = span.first; day <= span.last; day++)
        reasons |=
            checked->reasons[day - checked->series.first] & (ReasonSet)~REASON_BIT(REASON_MANUAL);
    buffer_add(out, reason_text(reasons).text);
    check_set_describe(checks, out);
}

static void fill_decision(const Table *table, const void *pointer, Row *row)
{
    const DecisionKey *key = pointer;
    const Decision *decision = key->decision;
    Day day = decision->seen.first;
    Reading now = reading_of_series(table->analysis, key->series, day),
            shown = {.element = now.element};
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[now.element].code);
    row_date(row, day);
    row_integer(row, decision->seen.count);
    row_text(row, VERDICT_NAMES[decision->verdict]);
    shown.number = value_number(series_at(&decision->seen, day));
    row_reading(row, &shown);
    shown.number =
        value_number(decision->verdict == VERDICT_CORRECT ? decision->value
                                                          : series_at(&decision->replacement, day));
    row_reading(row, &shown);
    Buffer finders = {0};
    describe_finders(table, key, &finders);
    row_text(row, buffer_text(&finders));
    buffer_free(&finders);
    row_text(row, decision->author);
    row_text(row, decision->time);
    row_text(row, decision->reason);
    row_text(row, latest_decision(&key->series->decisions, day) != decision ? "followed by another"
                  : now.standing & STANDING_OUTDATED                        ? "outdated"
                                                                            : "");
    row_integer(row, (double)decision->entry);
    row_text(row, key->series->info->source);
}

const View DECISIONS_VIEW = {
    "decisions",
    "Each decision in force, with the first value before and after, who made it and why",
    "station element date days verdict original value found_by author time reason status | entry "
    "series",
    FILTERS_OF_DAYS | FILTER_SINCE,
    .by_station = true,
    .build = build_decisions,
    .fill = fill_decision,
};

typedef struct {
    const SeriesInfo *series;
    const Listing *listing;
} ListingKey;

typedef LIST(Blacklist) Blacklists;

static void release_blacklists(void *state)
{
    Blacklists *lists = state;
    FOR_EACH (Blacklist, blacklist, *lists)
        blacklist_free(blacklist);
    free(lists->items);
}

static bool build_blacklist(Table *table, Error *error)
{
    const Query *query = table->query;
    Blacklists *lists = table->state = NEW(Blacklists, 1);
    table->release = release_blacklists;
    FOR_EACH (const SeriesInfo, series, table->analysis->station->series) {
        Blacklist blacklist;
        if (!blacklist_load(query->workspace->store, series->id, &blacklist, error))
            return false;
        PUSH(*lists, blacklist);
        FOR_EACH (const Listing, listing, blacklist) {
            if (query_elements(query, ELEMENT_BIT(series->element)) &&
                span_length(query_days(query, listing->span)))
                TABLE_ADD(table, ListingKey, series, listing);
        }
    }
    return true;
}

static void fill_listing(const Table *table, const void *pointer, Row *row)
{
    const ListingKey *key = pointer;
    DaySpan span = key->listing->span;
    row_text(row, table->analysis->station->id);
    row_text(row, ELEMENTS[key->series->element].code);
    row_text(row, span.first > FIRST_DAY ? iso_date(span.first).text : "");
    row_text(row, span.last < LAST_DAY ? iso_date(span.last).text : "");
    row_text(row, key->listing->author);
    row_text(row, key->listing->time);
    row_text(row, key->listing->reason);
    row_text(row, key->series->source);
}

const View BLACKLIST_VIEW = {
    "blacklist",
    "The series that never stand in for another station; an empty date is an open end",
    "station element first last author time reason | series",
    FILTERS_OF_DAYS,
    .by_station = true,
    .has_no_days = true,
    .build = build_blacklist,
    .fill = fill_listing,
};
