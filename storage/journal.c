#include "storage/journal.h"

#include "storage/catalogue.h"
#include "storage/query.h"
#include "storage/tables.h"

#include <pwd.h>
#include <unistd.h>

const char *const ACTION_NAMES[ACTION_COUNT] = {"import", "override", "set",   "define",
                                                "note",   "station",  "enter", "blacklist",
                                                "review", "undo",     "redo"};

static const char *author(void)
{
    const char *chosen = getenv("CLIMDESK_USER");
    if (chosen && *chosen)
        return chosen;
    const struct passwd *user = getpwuid(getuid());
    return user ? user->pw_name : "unknown";
}

bool journal_next(Store *store, EntryNumber *number, Error *error)
{
    return sql_select_integer(store, number, error,
                              "SELECT coalesce(max(entry), 0) + 1 FROM journal", NULL);
}

/* With a target, the summary is that entry's. */
static bool add_entry(Store *store, Action action, EntryNumber target, const char *summary,
                      const char *reason, EntryNumber *entry, Error *error)
{
    bool ok =
        EXECUTE(store, error,
                "INSERT INTO journal VALUES (NULL, lower(hex(randomblob(16))), "
                "strftime('%Y-%m-%dT%H:%M:%SZ'), ?1, ?2, nullif(?3, 0), "
                "coalesce((SELECT summary FROM journal WHERE entry = ?3), ?4), ?5, 1 + "
                "coalesce((SELECT clock FROM journal ORDER BY entry DESC LIMIT 1), 0), "
                "coalesce((SELECT group_concat(id, ' ') FROM journal WHERE entry IN head), ''))",
                sql_text(author()), sql_text(ACTION_NAMES[action]), sql_integer(target),
                sql_text(summary), sql_text(reason));
    *entry = sqlite3_last_insert_rowid(store->db);
    return ok &&
           sql_script(store, "DELETE FROM head; INSERT INTO head SELECT max(entry) FROM journal",
                      error) &&
           seals_renew(store, *entry, error);
}

bool journal_append(Store *store, Action action, const char *summary, const char *reason,
                    Error *error)
{
    EntryNumber entry;
    return add_entry(store, action, 0, summary, reason, &entry, error) &&
           catalogue_update(store, entry, error);
}

static const char UNDO_TARGET[] =
    "SELECT entry FROM journal WHERE target IS NULL AND entry NOT IN undone "
    "ORDER BY entry DESC LIMIT 1";

/* The latest undo since the last real action whose target is still undone. */
static const char REDO_TARGET[] =
    "SELECT target FROM journal WHERE action = 'undo' AND target IN undone "
    "AND entry > (SELECT max(entry) FROM journal WHERE target IS NULL) "
    "ORDER BY entry DESC LIMIT 1";

bool journal_step(Store *store, Action direction, EntryNumber *target, Error *error)
{
    bool undo = direction == ACTION_UNDO;
    if (!sql_select_integer(store, target, error, undo ? UNDO_TARGET : REDO_TARGET, NULL))
        return false;
    if (!*target)
        return FAIL(error, "There is nothing to %s.", ACTION_NAMES[direction]);
    EntryNumber entry;
    return add_entry(store, direction, *target, "", "", &entry, error) &&
           EXECUTE(store, error,
                   undo ? "INSERT INTO undone VALUES (?)" : "DELETE FROM undone WHERE entry = ?",
                   sql_integer(*target)) &&
           catalogue_update(store, *target, error);
}

bool journal_first_since(Store *store, const char *date, EntryNumber *entry, Error *error)
{
    return sql_select_integer(
        store, entry, error,
        "SELECT coalesce(min(entry) FILTER (WHERE time >= ?), max(entry) + 1) FROM journal",
        ARGUMENTS(sql_text(date)));
}

bool journal_session_start(Store *store, EntryNumber *entry, Error *error)
{
    return sql_select_integer(
        store, entry, error,
        "SELECT max(j.entry) FROM journal j LEFT JOIN journal p ON p.entry = j.entry - 1 "
        "WHERE p.author IS NOT j.author OR julianday(j.time) - julianday(p.time) > 3 / 24.0",
        NULL);
}

/* The station of an entry that is neither an import nor an override, by the rows that it wrote. */
#define OF_ENTRY " WHERE entry = coalesce(j.target, j.entry)"
#define UPKEPT_STATION                                                                             \
    "(SELECT coalesce((SELECT station FROM station_event" OF_ENTRY "), "                           \
    "(SELECT coalesce(target, station) FROM station_link" OF_ENTRY "), "                           \
    "(SELECT s.station FROM source_fact JOIN series s USING (source)" OF_ENTRY "), "               \
    "(SELECT s.station FROM blacklist JOIN series s USING (series)" OF_ENTRY "), "                 \
    "(SELECT station FROM station_fact" OF_ENTRY ")) "                                             \
    "FROM journal" OF_ENTRY " AND action IN ('station', 'enter', 'note', 'blacklist'))"

#define TYPED_NON_PUBLIC                                                                           \
    "EXISTS (SELECT 1 FROM journal CROSS JOIN edition USING (entry) JOIN series t USING "          \
    "(series)" OF_ENTRY " AND action = 'enter' AND t.permission != 'public')"

bool journal_load(Store *store, EntryNumber first, EntryNumber last, EntryList *entries,
                  Error *error)
{
    *entries = (EntryList){0};
    Query query =
        QUERY(store,
              "SELECT j.entry, action, j.entry IN undone, id, time, author, summary, "
              "reason, coalesce(min(station), " UPKEPT_STATION
              "), min(element), max(permission != 'public') OR " TYPED_NON_PUBLIC " FROM journal j "
              "LEFT JOIN decision d ON d.entry = coalesce(j.target, j.entry) "
              "LEFT JOIN series USING (series) "
              "WHERE j.entry BETWEEN ? AND ? GROUP BY j.entry ORDER BY j.entry",
              sql_integer(first), sql_integer(last));
    while (query_row(&query)) {
        PUSH(*entries, (Entry){
                           .number = column_integer(&query, 0),
                           .action = (Action)column_choice(&query, 1, ACTION_NAMES, ACTION_COUNT),
                           .undone = column_integer(&query, 2) != 0,
                           .quotes_non_public = column_integer(&query, 10) != 0,
                           .id = copy_text(column_text(&query, 3)),
                           .time = copy_text(column_text(&query, 4)),
                           .author = copy_text(column_text(&query, 5)),
                           .summary = copy_text(column_text(&query, 6)),
                           .reason = copy_text(column_text(&query, 7)),
                           .station = copy_text(column_text(&query, 8)),
                           .element = copy_text(column_text(&query, 9)),
                       });
    }
    if (query_finish(&query, error))
        return true;
    entry_list_free(entries);
    return false;
}

void entry_list_free(EntryList *entries)
{
    FOR_EACH (Entry, entry, *entries) {
        char *const texts[] = {entry->id,     entry->time,    entry->author, entry->summary,
                               entry->reason, entry->station, entry->element};
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            free(texts[i]);
    }
    free(entries->items);
    *entries = (EntryList){0};
}
