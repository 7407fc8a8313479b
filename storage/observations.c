#include "storage/observations.h"

#include "storage/block.h"
#include "storage/model/text.h"
#include "storage/model/vectorised.h"
#include "storage/query.h"

enum { BLOCK_DAYS = 8192 };

bool observations_series(Store *store, const char *source, Element element, SeriesId *series,
                         Error *error)
{
    const Argument *key = ARGUMENTS(sql_text(source), sql_text(ELEMENTS[element].code));
    return sql_execute(store, error, "INSERT OR IGNORE INTO series (source, element) VALUES (?, ?)",
                       key) &&
           sql_select_integer(store, series, error,
                              "SELECT series FROM series WHERE source = ? AND element = ?", key);
}

bool observations_next_edition(Store *store, EditionId *id, Error *error)
{
    return sql_select_integer(store, id, error, "SELECT coalesce(max(edition), 0) + 1 FROM edition",
                              NULL);
}

bool observations_add_edition(Store *store, const EditionOrigin *origin, const Series *edition,
                              Error *error)
{
    DaySpan span = series_span(edition);
    if (!EXECUTE(
            store, error, "INSERT INTO edition VALUES (NULL, ?, ?, nullif(?, 0), ?, ?, ?, ?, ?)",
            sql_integer(origin->entry), sql_integer(origin->series), sql_integer(origin->file),
            sql_integer(span.first), sql_integer(span.last),
            sql_integer((int64_t)origin->tally.added), sql_integer((int64_t)origin->tally.changed),
            sql_integer((int64_t)origin->tally.withdrawn)))
        return false;
    int64_t id = sqlite3_last_insert_rowid(store->db);
    Codec codec = {0};
    Buffer block = {0};
    Query insert = query_start(store, "INSERT INTO block VALUES (?, ?, ?, ?)", NULL);
    for (Day first = span.first; first <= span.last; first += BLOCK_DAYS) {
        DaySpan part = {first, MIN(first + BLOCK_DAYS - 1, span.last)};
        block_encode(&codec, edition, part, &block);
        query_repeat(&insert, ARGUMENTS(sql_integer(id), sql_integer(part.first),
                                        sql_integer(part.last), sql_blob(&block)));
    }
    buffer_free(&block);
    codec_free(&codec);
    return query_finish(&insert, error);
}

typedef struct {
    int64_t id;
    DaySpan span; /* the part that is wanted */
    EntryNumber entry;
    TextList rivals;
} Edition;

typedef struct {
    Series *series;
    EntryNumber *writers; /* of each day; NULL unless some edition has rivals */
} Layering;

/* Against a rival, a value wins over none, and two values leave the day disputed. */
static void lay_disputed(const Layering *layering, const Edition *edition, int to, Value value,
                         Marks marks)
{
    Series *series = layering->series;
    bool is_rival = false,
         differs = series->values[to] != value || (series->marks[to] & MARK_DISPUTED);
    FOR_EACH (char *, rival, edition->rivals)
        is_rival |= series->values[to] != VALUE_MISSING &&
                    strtoll(*rival, NULL, 10) == layering->writers[to];
    if (is_rival && value == VALUE_MISSING)
        return;
    series->values[to] = value;
    series->marks[to] = (Marks)(marks | (is_rival && differs ? MARK_DISPUTED : 0));
    layering->writers[to] = edition->entry;
}

VECTORISED static void lay_over(const Layering *layering, const Edition *edition,
                                const Series *block)
{
    Series *series = layering->series;
    DaySpan shared = span_overlap(series_span(series), series_span(block));
    int to = shared.first - series->first, from = shared.first - block->first;
    const Series under = *series, over = *block;
    for (int left = layering->writers ? span_length(shared) : 0; left > 0; left--, to++, from++) {
        if (over.marks[from] & MARK_STATED)
            lay_disputed(layering, edition, to, over.values[from], over.marks[from]);
    }
    for (int left = layering->writers ? 0 : span_length(shared); left > 0; left--, to++, from++) {
        int is_stated = (over.marks[from] & MARK_STATED) != 0;
        under.values[to] = PICK(is_stated, over.values[from], under.values[to]);
        under.marks[to] = (Marks)PICK(is_stated, over.marks[from], under.marks[to]);
    }
}

static DaySpan column_span(Query *query, int column)
{
    return (DaySpan){column_bounded(query, column, FIRST_DAY, LAST_DAY),
                     column_bounded(query, column + 1, FIRST_DAY, LAST_DAY)};
}

static bool load_edition(Store *store, Codec *codec, const Edition *edition,
                         const Layering *layering, Error *error)
{
    Query query = QUERY(store,
                        "SELECT first_day, last_day, data FROM block WHERE edition = ? AND "
                        "last_day >= ? AND first_day <= ? ORDER BY first_day",
                        sql_integer(edition->id), sql_integer(edition->span.first),
                        sql_integer(edition->span.last));
    Day next = edition->span.first;
    while (query_row(&query)) {
        size_t length;
        const void *data = column_blob(&query, 2, &length);
        DaySpan span = column_span(&query, 0);
        Series block;
        if (span.first > next || !block_decode(codec, data, length, span, &block))
            break;
        lay_over(layering, edition, &block);
        series_free(&block);
        next = span.last + 1;
    }
    if (query.status == SQLITE_OK && next <= edition->span.last)
        query_reject(&query); /* a lost block must not pass for missing days */
    return query_finish(&query, error);
}

bool observations_list_editions(Store *store, SeriesId series, EditionList *editions, Error *error)
{
    *editions = (EditionList){0};
    Query query =
        QUERY(store,
              "SELECT max(edition), entry, min(first_day), max(last_day), sum(added), "
              "sum(changed), sum(withdrawn), time, (SELECT name FROM reading r WHERE "
              "r.file = e.file AND r.entry = e.entry) FROM edition e JOIN journal USING (entry) "
              "WHERE series = ? AND entry NOT IN undone GROUP BY entry, file ORDER BY entry, 1",
              sql_integer(series));
    while (query_row(&query)) {
        Tally tally = {(size_t)column_bounded(&query, 4, 0, INT32_MAX),
                       (size_t)column_bounded(&query, 5, 0, INT32_MAX),
                       (size_t)column_bounded(&query, 6, 0, INT32_MAX)};
        PUSH(*editions,
             (EditionInfo){column_integer(&query, 0), column_integer(&query, 1),
                           column_span(&query, 2), tally, copy_text(column_text(&query, 7)),
                           copy_text(column_text(&query, 8))});
    }
    if (query_finish(&query, error))
        return true;
    edition_list_free(editions);
    return false;
}

void edition_list_free(EditionList *editions)
{
    FOR_EACH (EditionInfo, edition, *editions) {
        free(edition->time);
        free(edition->file);
    }
    free(editions->items);
    *editions = (EditionList){0};
}

bool observations_load(Store *store, SeriesId id, DaySpan wanted, Series *series, Error *error)
{
    return observations_load_editions(store, id, (EditionRange){0, INT64_MAX}, wanted, series,
                                      error);
}

bool observations_load_editions(Store *store, SeriesId id, EditionRange range, DaySpan wanted,
                                Series *series, Error *error)
{
    LIST(Edition) editions = {0};
    bool has_rivals = false;
    DaySpan span = NO_DAYS;
    Query query = QUERY(
        store,
        "SELECT edition, first_day, last_day, entry, (SELECT group_concat(earlier, ' ') FROM rival "
        "r WHERE r.entry = e.entry) FROM edition e WHERE series = ?1 AND edition >= ?2 AND "
        "(?3 = 0x7fffffffffffffff OR (entry, edition) <= (SELECT entry, edition FROM edition WHERE "
        "edition = ?3)) AND entry NOT IN undone ORDER BY entry, edition",
        sql_integer(id), sql_integer(range.first), sql_integer(range.last));
    while (query_row(&query)) {
        Edition edition = {column_integer(&query, 0),
                           span_overlap(column_span(&query, 1), wanted),
                           column_integer(&query, 3),
                           {0}};
        if (span_length(edition.span)) {
            edition.rivals = text_split(column_text(&query, 4), ' ');
            has_rivals |= edition.rivals.count > 0;
            PUSH(editions, edition);
            span = span_union(span, edition.span);
        }
    }
    bool ok = query_finish(&query, error);
    Codec codec = {0};
    *series = series_new(span);
    Layering layering = {series, has_rivals ? NEW(EntryNumber, series->count) : NULL};
    FOR_EACH (Edition, edition, editions) {
        ok = ok && load_edition(store, &codec, edition, &layering, error);
        text_list_free(&edition->rivals);
    }
    free(layering.writers);
    codec_free(&codec);
    free(editions.items);
    if (!ok)
        series_free(series);
    return ok;
}
