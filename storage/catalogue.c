#include "storage/catalogue.h"

#include "storage/digests.h"
#include "storage/disputes.h"
#include "storage/facts.h"
#include "storage/observations.h"
#include "storage/query.h"
#include "storage/roster.h"

typedef struct {
    Fingerprint revision, basis;

} Prints;

/* An edition, listing or decision in force. */
typedef struct {
    EntryNumber entry;
    Fingerprint id, content;
    int64_t rivals; /* of its entry, in this series */
    bool is_in_basis;
} Part;

static int compare_parts(const void *left, const void *right)
{
    return COMPARE(((const Part *)left)->entry, ((const Part *)right)->entry);
}

// clang-format off
#define PARTS(table, in_basis, content) \
    "SELECT entry, digest(id), " content ", " in_basis ", (SELECT count(*) FROM rival r WHERE r.entry = t.entry" \
    " AND earlier IN (SELECT entry FROM decision WHERE series = ?1 UNION SELECT entry FROM edition WHERE series = ?1))" \
    " FROM " table " t CROSS JOIN journal USING (entry) WHERE series = ?1 AND entry NOT IN undone"

/* Each row counts with its content, so a revision also shows damage. A block ends in its checksum.
 * It runs whenever a series is loaded, so it leaves the grouping to C. */
static const char FIND_PARTS[] =
    PARTS("edition", "1",
          "digest(first_day, last_day, (SELECT digest_sum(digest(substr(data, -4))) FROM block b WHERE b.edition = t.edition))")
    " UNION ALL " PARTS("blacklist", "1", "digest(first_day, last_day, listed)")
    " UNION ALL " PARTS("decision",
          "verdict = 'bulk' OR (verdict = 'clear' AND EXISTS (SELECT 1 FROM decision WHERE series = ?1 AND verdict = 'bulk'))",
          "digest(first_day, last_day, verdict, value)");
// clang-format on

static bool find_prints(Store *store, SeriesId series, Prints *prints, Error *error)
{
    LIST(Part) parts = {0};
    Query query = QUERY(store, FIND_PARTS, sql_integer(series));
    while (query_row(&query))
        PUSH(parts, (Part){column_integer(&query, 0), (Fingerprint)column_integer(&query, 1),
                           (Fingerprint)column_integer(&query, 2), column_integer(&query, 4),
                           column_integer(&query, 3) != 0});
    SORT(parts, compare_parts);
    *prints = (Prints){0};
    for (size_t i = 0; i < parts.count;) {
        Part whole = parts.items[i++];
        for (; i < parts.count && parts.items[i].entry == whole.entry; i++) {
            whole.content += parts.items[i].content;
            whole.is_in_basis |= parts.items[i].is_in_basis;
        }
        Fingerprint print =
            digest_add_integer(digest_add_integer(whole.id, (int64_t)whole.content), whole.rivals);
        prints->revision = fingerprint_join(prints->revision, print);
        prints->basis = whole.is_in_basis ? fingerprint_join(prints->basis, print) : prints->basis;
    }
    free(parts.items);
    return query_finish(&query, error);
}

static bool update_revision(Store *store, SeriesId series, Error *error)
{
    Prints prints;
    return find_prints(store, series, &prints, error) &&
           EXECUTE(store, error, "UPDATE series SET revision = ?, basis = ? WHERE series = ?",
                   sql_integer((int64_t)prints.revision), sql_integer((int64_t)prints.basis),
                   sql_integer(series));
}

static bool update_extent(Store *store, SeriesId id, Error *error)
{
    Series series;
    if (!observations_load(store, id, ALL_DAYS, &series, error))
        return false;
    DaySpan span = series_value_span(&series);
    int count = series_value_count(&series);
    series_free(&series);
    return EXECUTE(
        store, error,
        "UPDATE series SET first_day = ?, last_day = ?, value_count = ? WHERE series = ?",
        sql_integer(span.first), sql_integer(span.last), sql_integer(count), sql_integer(id));
}

static bool update_series(Store *store, EntryNumber entry, Error *error)
{
    Query query =
        QUERY(store,
              !entry ? "SELECT series, 1 FROM series WHERE NOT ?"
                     : "SELECT series, 1 FROM edition WHERE entry = ?1 UNION SELECT series, 0 "
                       "FROM decision WHERE entry = ?1 UNION SELECT series, 0 FROM blacklist WHERE "
                       "entry = ?1",
              sql_integer(entry));
    bool ok = true;
    while (ok && query_row(&query)) {
        SeriesId series = column_integer(&query, 0);
        bool has_edition = column_integer(&query, 1) != 0;
        ok = update_revision(store, series, error) &&
             (!has_edition || update_extent(store, series, error));
    }
    return query_finish(&query, error) && ok;
}

/* The best fact in force about one field. */
#define BEST(field, facts)                                                                         \
    "(SELECT f." field " FROM " facts " AND f." field                                              \
    " IS NOT NULL AND entry NOT IN undone ORDER BY rank DESC, f.entry DESC, f.rowid DESC LIMIT 1)"
#define OF_SOURCE(field)                                                                           \
    BEST(field, "source_fact f WHERE f.source = series.source AND coalesce(f.element = "           \
                "series.element, 1)")
#define OF_STATION(field) BEST(field, "station_fact f WHERE f.station = known.station")
#define OR_OF_ALIAS(field)                                                                         \
    field " = coalesce(" field ", " BEST(                                                          \
        field, "alias a JOIN station_fact f USING (station) WHERE a.target = station.station") ")"
#define RESOLVED(id) "coalesce((SELECT target FROM alias a WHERE a.station = " id "), " id ")"

// clang-format off
static const char PLACE_SERIES[] =
    "UPDATE series SET home = " OF_SOURCE("station") ","
    " provider = " OF_SOURCE("provider") ","
    " kind = coalesce(" OF_SOURCE("kind") ", 'participant'),"
    " permission = coalesce(" OF_SOURCE("permission") ", 'public')"
    " WHERE NOT ?1 OR source IN (SELECT source FROM source_fact WHERE entry = ?1)";

/* An id stands for the station at the end of its chain of links. */
static const char FOLLOW_LINKS[] =
    "DELETE FROM station; DELETE FROM alias;"
    "WITH RECURSIVE link AS (SELECT station, target FROM (SELECT station, target, max(entry)"
    "  FROM station_link WHERE entry NOT IN undone GROUP BY station) WHERE target IS NOT NULL),"
    " chain AS (SELECT station, target FROM link UNION"
    "  SELECT chain.station, link.target FROM chain JOIN link ON link.station = chain.target)"
    "INSERT INTO alias SELECT * FROM chain WHERE target NOT IN (SELECT station FROM link);"
    "UPDATE series SET station = " RESOLVED("home") " WHERE station IS NOT " RESOLVED("home");

static const char LIST_STATIONS[] =
    "INSERT INTO station SELECT station," OF_STATION("name") "," OF_STATION("country") ","
    OF_STATION("latitude") "," OF_STATION("longitude") "," OF_STATION("height")
    " FROM (SELECT station FROM series WHERE value_count > 0 AND station IS NOT NULL UNION"
    " SELECT " RESOLVED("s.station") " FROM station_fact s WHERE rank >= ? AND entry NOT IN undone"
    " UNION SELECT " RESOLVED("s.station") " FROM sideline s WHERE entry NOT IN undone"
    ") known";

static const char FILL_FROM_ALIASES[] =
    "UPDATE station SET " OR_OF_ALIAS("name") "," OR_OF_ALIAS("country") ","
    OR_OF_ALIAS("latitude") "," OR_OF_ALIAS("longitude") "," OR_OF_ALIAS("height")
    " WHERE station IN (SELECT target FROM alias)";
// clang-format on

bool catalogue_update(Store *store, EntryNumber entry, Error *error)
{
    int64_t reach = 2; /* 1 for choices, and 2 for stations too */
    if (entry &&
        !sql_select_integer(store, &reach, error,
                            "SELECT (action NOT IN ('override', 'blacklist')) + (action IN "
                            "('import', 'station', 'enter')) FROM journal WHERE entry = ?",
                            ARGUMENTS(sql_integer(entry))))
        return false;
    return update_series(store, entry, error) && (!reach || disputes_update(store, error)) &&
           (reach < 2 ||
            (EXECUTE(store, error, PLACE_SERIES, sql_integer(entry)) &&
             sql_script(store, FOLLOW_LINKS, error) &&
             EXECUTE(store, error, LIST_STATIONS, sql_integer(RANK_USER)) &&
             sql_script(store, FILL_FROM_ALIASES, error) && roster_save(store, error)));
}

bool catalogue_revision(Store *store, SeriesId series, Fingerprint *revision, Error *error)
{
    Prints prints;
    int64_t stored = 0;
    bool ok =
        find_prints(store, series, &prints, error) &&
        sql_select_integer(store, &stored, error, "SELECT revision FROM series WHERE series = ?",
                           ARGUMENTS(sql_integer(series)));
    *revision = prints.revision;
    return ok && ((Fingerprint)stored == prints.revision || store_fail_damaged(store, error));
}

bool catalogue_basis(Store *store, SeriesId series, Fingerprint *basis, Error *error)
{
    Prints prints;
    bool ok = find_prints(store, series, &prints, error);
    *basis = prints.basis;
    return ok;
}
