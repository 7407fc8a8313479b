#include "storage/catalogue.h"

#include "storage/disputes.h"
#include "storage/facts.h"
#include "storage/observations.h"
#include "storage/query.h"

#include <string.h>

typedef struct {
    Fingerprint revision, basis;
    Fingerprint stored; /* the revision in the list of series */
} Prints;

/* Each row counts with its content, so a revision also shows damage. A block ends in its checksum.
 */
static bool find_prints(Store *store, SeriesId series, Prints *prints, Error *error)
{
    *prints = (Prints){0};
    Query query = QUERY(
        store,
        "SELECT digest(id, digest_sum(content), (SELECT count(*) FROM rival r WHERE r.entry = "
        "journal.entry AND earlier IN ("
        "SELECT entry FROM decision WHERE series = ?1 UNION SELECT entry FROM edition WHERE series "
        "= ?1))), max(in_basis), (SELECT revision FROM series WHERE series = ?1) FROM journal JOIN "
        "("
        "SELECT entry, 1 in_basis, digest(first_day, last_day, (SELECT digest_sum(digest("
        "substr(data, -4))) FROM block b WHERE b.edition = e.edition)) content FROM edition e "
        "WHERE series = ?1 UNION ALL "
        "SELECT entry, 1, digest(first_day, last_day, listed) FROM blacklist WHERE series = ?1 "
        "UNION ALL "
        "SELECT entry, verdict = 'bulk' OR (verdict = 'clear' AND EXISTS (SELECT 1 FROM decision "
        "WHERE series = ?1 AND verdict = 'bulk')), digest(first_day, last_day, verdict, value) "
        "FROM decision WHERE series = ?1"
        ") USING (entry) WHERE entry NOT IN undone GROUP BY entry ORDER BY entry",
        sql_integer(series));
    while (query_row(&query)) {
        Fingerprint print = (Fingerprint)column_integer(&query, 0);
        prints->revision = fingerprint_join(prints->revision, print);
        prints->basis =
            column_integer(&query, 1) ? fingerprint_join(prints->basis, print) : prints->basis;
        prints->stored = (Fingerprint)column_integer(&query, 2);
    }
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

static bool load_lists(Store *store, StationList *stations, Fingerprint *print, Error *error);

static bool seal_catalogue(Store *store, Error *error)
{
    StationList stations;
    Fingerprint print;
    bool ok = load_lists(store, &stations, &print, error) &&
              EXECUTE(store, error, "INSERT OR REPLACE INTO seal VALUES ('catalogue', 0, ?)",
                      sql_integer((int64_t)print));
    station_list_free(&stations);
    return ok;
}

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
             sql_script(store, FILL_FROM_ALIASES, error) && seal_catalogue(store, error)));
}

static bool load_stations(Store *store, StationList *stations, Error *error)
{
    Query query = query_start(store,
                              "SELECT station, coalesce(name, station), country, latitude, "
                              "longitude, height FROM station ORDER BY station",
                              NULL);
    while (query_row(&query)) {
        Place place = {column_real(&query, 3), column_real(&query, 4), column_real(&query, 5)};
        if (!place_is_possible(place))
            query_reject(&query);
        PUSH(*stations, (Station){
                            .id = copy_text(column_text(&query, 0)),
                            .name = copy_text(column_text(&query, 1)),
                            .country = copy_text(column_text(&query, 2)),
                            .place = place,
                            .span = NO_DAYS,
                        });
    }
    return query_finish(&query, error);
}

static void add_series(Station *station, Query *query)
{
    SeriesInfo info = {
        .id = column_integer(query, 1),
        .source = copy_text(column_text(query, 3)),
        .provider = copy_text(column_text(query, 4)),
        .kind = (SeriesKind)column_choice(query, 5, KIND_NAMES, KIND_COUNT),
        .permission = (Permission)column_choice(query, 6, PERMISSION_NAMES, PERMISSION_COUNT),
        .span = {column_bounded(query, 7, FIRST_DAY, LAST_DAY),
                 column_bounded(query, 8, FIRST_DAY, LAST_DAY)},
        .value_count = column_bounded(query, 9, 1, span_length(ALL_DAYS)),
        .revision = (Fingerprint)column_integer(query, 10),
        .basis = (Fingerprint)column_integer(query, 12),
        .is_linked = column_integer(query, 11) != 0,
    };
    if (!element_find(column_text(query, 2), &info.element))
        query_reject(query);
    PUSH(station->series, info);
    station->elements |= ELEMENT_BIT(info.element);
    station->span = span_union(station->span, info.span);
}

static int compare_series(const void *left, const void *right)
{
    const SeriesInfo *a = left, *b = right;
    if (a->element != b->element)
        return COMPARE(a->element, b->element);
    if (a->kind != b->kind)
        return COMPARE(a->kind, b->kind);
    return a->is_linked != b->is_linked ? COMPARE(a->is_linked, b->is_linked)
                                        : strcmp(a->source, b->source);
}

static bool load_series(Store *store, StationList *stations, Error *error)
{
    Query query = query_start(store,
                              "SELECT station, series, element, source, provider, kind, "
                              "permission, first_day, last_day, value_count, revision, "
                              "home != station, basis FROM series "
                              "WHERE value_count > 0 ORDER BY station",
                              NULL);
    size_t at = 0;
    while (query_row(&query)) {
        while (at < stations->count && strcmp(stations->items[at].id, column_text(&query, 0)) != 0)
            at++;
        if (at < stations->count)
            add_series(&stations->items[at], &query);
        else
            query_reject(&query);
    }
    FOR_EACH (Station, station, *stations)
        SORT(station->series, compare_series);
    return query_finish(&query, error);
}

static int compare_id(const void *id, const void *station)
{
    return strcmp(id, ((const Station *)station)->id);
}

static bool load_aliases(Store *store, StationList *stations, Error *error)
{
    Query query = query_start(store, "SELECT target, station FROM alias ORDER BY station", NULL);
    while (stations->count && query_row(&query)) {
        Station *station = bsearch(column_text(&query, 0), stations->items, stations->count,
                                   sizeof(Station), compare_id);
        if (station)
            PUSH(station->aliases, copy_text(column_text(&query, 1)));
    }
    return query_finish(&query, error);
}

static Fingerprint add_station_print(Fingerprint print, const Station *station)
{
    print = fingerprint_text(fingerprint_text(fingerprint_text(print, station->id), station->name),
                             station->country);
    print = FINGERPRINT_OF(print, station->place.latitude, station->place.longitude,
                           station->place.height, (double)station->aliases.count);
    FOR_EACH (const SeriesInfo, series, station->series)
        print = FINGERPRINT_OF(
            fingerprint_text(fingerprint_text(print, series->source), series->provider),
            (double)series->id, series->element, series->kind, series->permission,
            series->span.first, series->span.last, series->value_count, series->is_linked);
    return print;
}

static bool load_lists(Store *store, StationList *stations, Fingerprint *print, Error *error)
{
    *stations = (StationList){0};
    *print = 0;
    bool ok = load_stations(store, stations, error) && load_series(store, stations, error) &&
              load_aliases(store, stations, error);
    FOR_EACH (const Station, station, *stations)
        *print = add_station_print(*print, station);
    return ok;
}

bool catalogue_load(Store *store, StationList *stations, Error *error)
{
    Fingerprint print;
    int64_t sealed;
    if (load_lists(store, stations, &print, error) &&
        sql_select_integer(store, &sealed, error,
                           "SELECT digest FROM seal WHERE name = 'catalogue'", NULL) &&
        ((Fingerprint)sealed == print || store_fail_damaged(store, error)))
        return true;
    station_list_free(stations);
    return false;
}

bool catalogue_revision(Store *store, SeriesId series, Fingerprint *revision, Error *error)
{
    Prints prints;
    int64_t stored = 0;
    bool ok = find_prints(store, series, &prints, error) &&
              (prints.revision || sql_select_integer(store, &stored, error,
                                                     "SELECT revision FROM series WHERE series = ?",
                                                     ARGUMENTS(sql_integer(series))));
    *revision = prints.revision;
    return ok &&
           ((prints.stored == prints.revision && !stored) || store_fail_damaged(store, error));
}

bool catalogue_basis(Store *store, SeriesId series, Fingerprint *basis, Error *error)
{
    Prints prints;
    bool ok = find_prints(store, series, &prints, error);
    *basis = prints.basis;
    return ok;
}
