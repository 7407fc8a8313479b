#include "storage/disputes.h"

#include "storage/model/text.h"
#include "storage/query.h"

#include <string.h>

/* The journal as chains of entries, each of which knew the one before. For every chain, an entry
 * holds the last entry on it that it knew. */
typedef struct {
    size_t chain, width;
    EntryNumber *known;
} Knowledge;

typedef struct {
    LIST(Knowledge) entries; /* by number */
    LIST(EntryNumber) tips;
} Ancestry;

enum { MOST_CHAINS = 500 };

static void learn(const Ancestry *ancestry, Knowledge *own, EntryNumber parent)
{
    const Knowledge *other = parent > 0 && (size_t)parent < ancestry->entries.count
                                 ? &ancestry->entries.items[parent]
                                 : NULL;
    for (size_t i = 0; other && i < other->width; i++)
        own->known[i] = MAX(own->known[i], other->known[i]);
}

static void join_a_chain(Ancestry *ancestry, Knowledge own)
{
    while (own.chain < ancestry->tips.count &&
           own.known[own.chain] != ancestry->tips.items[own.chain])
        own.chain++;
    if (own.chain == ancestry->tips.count)
        PUSH(ancestry->tips, 0);
    own.known[own.chain] = ancestry->tips.items[own.chain] = (EntryNumber)ancestry->entries.count;
    PUSH(ancestry->entries, own);
}

static bool load_ancestry(Store *store, Ancestry *ancestry, Error *error)
{
    Query query =
        query_start(store, "SELECT entry, parents FROM main.journal ORDER BY entry", NULL);
    bool ok = true;
    PUSH(ancestry->entries, (Knowledge){0});
    while (ok && query_row(&query)) {
        Knowledge own = {0, ancestry->tips.count + 1, NEW(EntryNumber, ancestry->tips.count + 1)};
        TextList parents = text_split(column_text(&query, 1), ' ');
        FOR_EACH (char *, id, parents) {
            EntryNumber parent = 0;
            ok = ok && sql_select_integer(store, &parent, error,
                                          "SELECT entry FROM main.journal WHERE id = ?",
                                          ARGUMENTS(sql_text(*id)));
            learn(ancestry, &own, parent);
        }
        text_list_free(&parents);
        if (column_integer(&query, 0) != (EntryNumber)ancestry->entries.count ||
            own.width > MOST_CHAINS)
            query_reject(&query);
        join_a_chain(ancestry, own);
    }
    return query_finish(&query, error) && ok;
}

/* Of an earlier entry and a later one. */
static void are_unaware(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    const Ancestry *ancestry = sqlite3_user_data(context);
    EntryNumber first = sqlite3_value_int64(values[0]), second = sqlite3_value_int64(values[1]);
    bool are_known = first > 0 && first < second && (size_t)second < ancestry->entries.count;
    size_t chain = are_known ? ancestry->entries.items[first].chain : 0;
    sqlite3_result_int(context, are_known && ancestry->entries.items[second].known[chain] < first);
}

#define OF_STATION(topic, value)                                                                   \
    " UNION ALL SELECT entry, 'station', station, '', 0, '" topic "', " value                      \
    " FROM station_fact WHERE rank >= 60 AND " value " IS NOT NULL"
#define OF_SERIES(field)                                                                           \
    " UNION ALL SELECT entry, 'series', '', coalesce(element, ''), 0, '" field                     \
    " of ' || source, " field " FROM source_fact WHERE rank >= 60 AND " field " IS NOT NULL"

// clang-format off
#define CLAIMS "claim(entry, kind, station, element, day, topic, value) AS MATERIALIZED (" \
    "SELECT entry, 'break', station, element, day, ''," \
    " (SELECT digest_sum(digest(day, status)) FROM break_review o WHERE o.entry = b.entry)" \
    " FROM break_review b" \
    " UNION ALL SELECT entry, 'class', station, '', 0, '', class FROM class_review" \
    " UNION ALL SELECT entry, 'setting', '', '', 0, key, value FROM setting" \
    " UNION ALL SELECT entry, 'index', '', '', 0, lower(name), formula FROM definition" \
    " UNION ALL SELECT entry, 'event', station, '', day, hazard, name FROM remark WHERE name != ''" \
    " UNION ALL SELECT entry, 'station', station, '', 0, 'link', coalesce(target, '') FROM station_link" \
    OF_STATION("name", "name") OF_STATION("country", "country") OF_STATION("height", "height") \
    OF_STATION("latitude", "latitude") OF_STATION("longitude", "longitude") \
    OF_SERIES("permission") OF_SERIES("kind") OF_SERIES("provider") ")"
#define SAME_MATTER "USING (kind, station, element, day, topic)"
#define OVERLAPPING(table) \
    " UNION SELECT a.entry, b.entry FROM " table " a JOIN " table " b USING (series)" \
    " WHERE a.entry < b.entry AND a.first_day <= b.last_day AND b.first_day <= a.last_day"

static const char FIND_RIVALS[] =
    "DELETE FROM main.rival;"
    "WITH " CLAIMS ", pair(first, second) AS ("
    "SELECT a.entry, b.entry FROM claim a JOIN claim b " SAME_MATTER " WHERE a.entry < b.entry"
    OVERLAPPING("decision") OVERLAPPING("edition") ")"
    "INSERT INTO main.rival SELECT second, first FROM pair WHERE are_unaware(first, second)";

/* A choice that its own maker has replaced is no part of a dispute. A later choice that knew both
 * settles it. */
#define KNEW(later, earlier) \
    "(" later " > " earlier " AND (" later ", " earlier ") NOT IN (SELECT entry, earlier FROM rival))"
#define FOLLOWED(how) \
    "EXISTS (SELECT 1 FROM live c WHERE (c.kind, c.station, c.element, c.day, c.topic) =" \
    " (a.kind, a.station, a.element, a.day, a.topic) AND c.entry NOT IN (a.entry, b.entry) AND " \
    KNEW("c.entry", "a.entry") " + " KNEW("c.entry", "b.entry") " = " how ")"

static const char FIND_DISPUTES[] =
    "DELETE FROM main.dispute;"
    "WITH " CLAIMS ", live AS MATERIALIZED (SELECT * FROM claim WHERE entry NOT IN undone)"
    "INSERT INTO main.dispute SELECT DISTINCT kind, station, element, day, topic, a.entry, b.entry,"
    " NOT " FOLLOWED("2") " FROM live a JOIN live b " SAME_MATTER " WHERE a.value != b.value"
    " AND (b.entry, a.entry) IN (SELECT entry, earlier FROM rival) AND NOT " FOLLOWED("1");
// clang-format on

bool rivals_rebuild(Store *store, Error *error)
{
    Ancestry ancestry = {{0}, {0}};
    const int flags = SQLITE_UTF8 | SQLITE_DIRECTONLY;
    sqlite3_create_function(store->db, "are_unaware", 2, flags, &ancestry, are_unaware, NULL, NULL);
    bool ok = load_ancestry(store, &ancestry, error) && sql_script(store, FIND_RIVALS, error) &&
              sql_script(store, "DELETE FROM main.head; DELETE FROM main.dispute", error);
    sqlite3_create_function(store->db, "are_unaware", 2, flags, NULL, NULL, NULL, NULL);
    for (size_t chain = 0; ok && chain < ancestry.tips.count; chain++) {
        bool is_head = true;
        FOR_EACH (const EntryNumber, tip, ancestry.tips)
            is_head &= *tip <= ancestry.tips.items[chain] ||
                       ancestry.entries.items[*tip].known[chain] < ancestry.tips.items[chain];
        ok = !is_head || EXECUTE(store, error, "INSERT INTO main.head VALUES (?)",
                                 sql_integer(ancestry.tips.items[chain]));
    }
    FOR_EACH (Knowledge, knowledge, ancestry.entries)
        free(knowledge->known);
    free(ancestry.entries.items);
    free(ancestry.tips.items);
    return ok;
}

bool disputes_update(Store *store, Error *error)
{
    int64_t has_rivals;
    return sql_select_integer(store, &has_rivals, error, "SELECT EXISTS (SELECT 1 FROM main.rival)",
                              NULL) &&
           (!has_rivals || sql_script(store, FIND_DISPUTES, error));
}

bool disputes_load(Store *store, Disputes *disputes, Error *error)
{
    *disputes = (Disputes){0};
    Query query = query_start(
        store,
        "SELECT kind, coalesce(target, station), element, topic, day, first, second FROM dispute "
        "LEFT JOIN alias USING (station) WHERE is_open ORDER BY 1, 2, 3, 4, 5, 6, 7",
        NULL);
    while (query_row(&query))
        PUSH(*disputes, (Dispute){copy_text(column_text(&query, 0)),
                                  copy_text(column_text(&query, 1)),
                                  copy_text(column_text(&query, 2)),
                                  copy_text(column_text(&query, 3)),
                                  column_bounded(&query, 4, FIRST_DAY, LAST_DAY),
                                  {column_integer(&query, 5), column_integer(&query, 6)}});
    return query_finish(&query, error);
}

void disputes_free(Disputes *disputes)
{
    FOR_EACH (Dispute, dispute, *disputes) {
        free(dispute->kind);
        free(dispute->station);
        free(dispute->element);
        free(dispute->topic);
    }
    free(disputes->items);
    *disputes = (Disputes){0};
}

bool series_has_rivals(Store *store, int64_t series, bool *found, Error *error)
{
    int64_t any = 0;
    bool ok = sql_select_integer(
        store, &any, error,
        "SELECT EXISTS (SELECT 1 FROM rival WHERE entry IN (SELECT entry FROM decision WHERE "
        "series = ?1 UNION SELECT entry FROM edition WHERE series = ?1))",
        ARGUMENTS(sql_integer(series)));
    *found = any != 0;
    return ok;
}
