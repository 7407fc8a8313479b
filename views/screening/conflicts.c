#include "views/screening/conflicts.h"

#include "views/daily/reading.h"

#include <string.h>

bool describe_dispute(const Workspace *workspace, const Dispute *dispute, Buffer *out, Error *error)
{
    bool is_suspended = strcmp(dispute->kind, "break") == 0 || strcmp(dispute->kind, "class") == 0,
         ok = true;
    buffer_add(
        out,
        is_suspended
            ? "Two reviewers disagree, so neither verdict counts until somebody decides again.\n"
            : "Two people chose differently. The second choice stands until somebody makes it "
              "again.\n");
    for (int side = 0; ok && side < 2; side++) {
        EntryList entries;
        ok = journal_load(workspace->store, dispute->entries[side], dispute->entries[side],
                          &entries, error);
        FOR_EACH (const Entry, entry, entries)
            buffer_printf(out, "%s (%s, %.10s)%s%s\n", entry->summary, entry->author, entry->time,
                          *entry->reason ? ": " : "", entry->reason);
        entry_list_free(&entries);
    }
    return ok;
}

typedef struct {
    const char *kind, *station, *element;
    DaySpan span;
    size_t text; /* in the table's state */
} ConflictKey;

static void release_texts(void *texts)
{
    text_list_free(texts);
}

static void add_conflict(Table *table, ConflictKey key, Buffer *text)
{
    TextList *texts = table->state;
    key.text = texts->count;
    PUSH(*texts, copy_text(text->length ? text_trim(text->data) : ""));
    table_add_key(table, &key, sizeof key);
    buffer_free(text);
}

static bool add_values(Table *table, const Station *station, const SeriesInfo *info, Error *error)
{
    Analysis *analysis = analysis_new(table->query->workspace, station);
    const Record *record = analysis_record(analysis, ELEMENT_BIT(info->element), error);
    const RecordSeries *series = record ? record_series(record, info) : NULL;
    for (int i = 0; series && i < series->checked.series.count; i++) {
        if (!(series->checked.standings[i] & STANDING_CONFLICT))
            continue;
        DaySpan span = {series->checked.series.first + i, series->checked.series.first + i};
        for (; i + 1 < series->checked.series.count &&
               (series->checked.standings[i + 1] & STANDING_CONFLICT);
             i++)
            span.last++;
        Buffer text = {0};
        explain_conflict(series, span.first, &text);
        add_conflict(table,
                     (ConflictKey){"value", station->id, ELEMENTS[info->element].code, span, 0},
                     &text);
    }
    analysis_free(analysis);
    return record;
}

static bool build_conflicts(Table *table, Error *error)
{
    const Workspace *workspace = table->query->workspace;
    table->state = NEW(TextList, 1);
    table->release = release_texts;
    bool ok = true;
    FOR_EACH (const Station, station, workspace->stations) {
        FOR_EACH (const SeriesInfo, info, station->series) {
            bool has_rivals = false;
            ok = ok && series_has_rivals(workspace->store, info->id, &has_rivals, error) &&
                 (!has_rivals || add_values(table, station, info, error));
        }
    }
    FOR_EACH (const Dispute, dispute, workspace->disputes) {
        Buffer text = {0};
        if (*dispute->topic)
            buffer_printf(&text, "About %s. ", dispute->topic);
        ok = ok && describe_dispute(workspace, dispute, &text, error);
        add_conflict(table,
                     (ConflictKey){dispute->kind, dispute->station, dispute->element,
                                   strcmp(dispute->kind, "break") == 0
                                       ? (DaySpan){dispute->day, dispute->day}
                                       : NO_DAYS,
                                   0},
                     &text);
    }
    if (!table->row_count)
        table_note(table, "There is no open conflict.");
    return ok;
}

static void fill_conflict(const Table *table, const void *pointer, Row *row)
{
    const ConflictKey *key = pointer;
    row_text(row, key->kind);
    row_text(row, key->station);
    const Station *station = workspace_station(table->query->workspace, key->station);
    row_text(row, station ? station->name : "");
    row_text(row, key->element);
    row_text(row, span_length(key->span) ? iso_date(key->span.first).text : "");
    row_text(row, span_length(key->span) ? iso_date(key->span.last).text : "");
    row_text(row, ((const TextList *)table->state)->items[key->text]);
}

const View CONFLICTS_VIEW = {
    "conflicts",
    "What two people chose differently before a merge, and nobody has settled since",
    "kind station name element first last explanation",
    .as_records = true,
    .build = build_conflicts,
    .fill = fill_conflict,
};
