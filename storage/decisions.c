#include "storage/decisions.h"

#include "storage/block.h"
#include "storage/model/text.h"
#include "storage/query.h"

bool decisions_add(Store *store, EntryNumber entry, SeriesId series, const Decision *decision,
                   Error *error)
{
    Codec codec = {0};
    Buffer seen = {0}, replacement = {0};
    DaySpan span = series_span(&decision->seen);
    block_encode(&codec, &decision->seen, span, &seen);
    if (decision->verdict == VERDICT_BULK)
        block_encode(&codec, &decision->replacement, span, &replacement);
    bool ok =
        EXECUTE(store, error, "INSERT INTO decision VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                sql_integer(entry), sql_integer(series), sql_integer(span.first),
                sql_integer(span.last), sql_text(VERDICT_NAMES[decision->verdict]),
                decision->verdict == VERDICT_CORRECT ? sql_integer(decision->value) : sql_null(),
                sql_blob(&seen), replacement.length ? sql_blob(&replacement) : sql_null());
    buffer_free(&replacement);
    buffer_free(&seen);
    codec_free(&codec);
    return ok;
}

static Decision read_decision(Query *query, Codec *codec)
{
    DaySpan span = {column_bounded(query, 0, FIRST_DAY, LAST_DAY),
                    column_bounded(query, 1, FIRST_DAY, LAST_DAY)};
    Decision decision = {
        .verdict = (Verdict)column_choice(query, 2, VERDICT_NAMES, VERDICT_COUNT),
        .value = column_bounded(query, 3, -VALUE_LIMIT, VALUE_LIMIT),
        .entry = column_integer(query, 9),
        .author = copy_text(column_text(query, 5)),
        .time = copy_text(column_text(query, 6)),
        .reason = copy_text(column_text(query, 7)),
    };
    TextList rivals = text_split(column_text(query, 10), ' ');
    FOR_EACH (char *, rival, rivals)
        PUSH(decision.rivals, strtoll(*rival, NULL, 10));
    text_list_free(&rivals);
    size_t length;
    const void *seen = column_blob(query, 4, &length);
    if (!block_decode(codec, seen, length, span, &decision.seen))
        query_reject(query);
    const void *replacement = column_blob(query, 8, &length);
    if (decision.verdict == VERDICT_BULK &&
        !block_decode(codec, replacement, length, span, &decision.replacement))
        query_reject(query);
    return decision;
}

bool decisions_load(Store *store, SeriesId series, DaySpan wanted, DecisionList *decisions,
                    Error *error)
{
    *decisions = (DecisionList){0};
    Codec codec = {0};
    Query query =
        QUERY(store,
              "SELECT first_day, last_day, verdict, value, seen, author, time, reason, "
              "replacement, entry, (SELECT group_concat(earlier, ' ') FROM rival r WHERE r.entry = "
              "decision.entry) "
              "FROM decision JOIN journal USING (entry) WHERE series = ? "
              "AND last_day >= ? AND first_day <= ? AND entry NOT IN undone ORDER BY entry",
              sql_integer(series), sql_integer(wanted.first), sql_integer(wanted.last));
    while (query_row(&query))
        PUSH(*decisions, read_decision(&query, &codec));
    codec_free(&codec);
    if (query_finish(&query, error))
        return true;
    decision_list_free(decisions);
    return false;
}

bool decisions_span(Store *store, EntryNumber entry, DaySpan *span, Error *error)
{
    *span = NO_DAYS;
    Query query = QUERY(store, "SELECT first_day, last_day FROM decision WHERE entry = ?",
                        sql_integer(entry));
    while (query_row(&query))
        *span = span_union(*span, (DaySpan){column_bounded(&query, 0, FIRST_DAY, LAST_DAY),
                                            column_bounded(&query, 1, FIRST_DAY, LAST_DAY)});
    return query_finish(&query, error);
}
