#include "storage/schema.h"

#include "storage/fieldwork/backup.h"
#include "storage/model/memory.h"
#include "storage/query.h"
#include "storage/tables.h"

#include <stdio.h>
#include <string.h>

/* An import writes its journal entry last, when it can say what it did. */
#define ENTRY "entry INTEGER NOT NULL REFERENCES journal DEFERRABLE INITIALLY DEFERRED"

/* The record: what people imported and decided. Each row belongs to a journal entry, and is in
 * force while that entry is not in `undone`. Days count from 1970-01-01. */
static const char RECORD[] =
    "CREATE TABLE journal (\n"
    "  entry INTEGER PRIMARY KEY,\n"
    "  id TEXT NOT NULL UNIQUE, -- random, so unique across laptops\n"
    "  time TEXT NOT NULL, author TEXT NOT NULL, action TEXT NOT NULL,\n"
    "  target INTEGER REFERENCES journal, -- what an undo or redo is about\n"
    "  summary TEXT NOT NULL, reason TEXT NOT NULL,\n"
    "  clock INTEGER NOT NULL, -- one more than any entry that it knew; with the id, the order\n"
    "  parents TEXT NOT NULL -- the ids of the last entries that it knew\n"
    ") STRICT;\n"
    "CREATE INDEX journal_by_target ON journal (target) WHERE target IS NOT NULL;\n"
    "CREATE TABLE file (\n"
    "  file INTEGER PRIMARY KEY, hash TEXT NOT NULL UNIQUE, size INTEGER NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE file_part (\n"
    "  file INTEGER NOT NULL REFERENCES file DEFERRABLE INITIALLY DEFERRED,\n"
    "  part INTEGER NOT NULL, data BLOB NOT NULL, -- one zstd frame\n"
    "  PRIMARY KEY (file, part)\n"
    ") STRICT;\n"
    "CREATE TABLE reading (\n"
    "  " ENTRY ",\n"
    "  file INTEGER NOT NULL REFERENCES file, name TEXT NOT NULL,\n"
    "  format TEXT NOT NULL, options TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE INDEX reading_by_file ON reading (file);\n"
    "CREATE TABLE station_fact (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, rank INTEGER NOT NULL,\n"
    "  name TEXT, country TEXT, latitude REAL, longitude REAL, height REAL\n"
    ") STRICT;\n"
    "CREATE INDEX station_fact_by_station ON station_fact (station, rank);\n"
    "CREATE TABLE source_fact (\n"
    "  " ENTRY ",\n"
    "  source TEXT NOT NULL, rank INTEGER NOT NULL,\n"
    "  station TEXT, provider TEXT, kind TEXT, permission TEXT,\n"
    "  element TEXT -- NULL for all of the source's series\n"
    ") STRICT;\n"
    "CREATE INDEX source_fact_by_source ON source_fact (source, rank);\n"
    "CREATE INDEX source_fact_by_entry ON source_fact (entry);\n"
    "CREATE TABLE station_event (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, day INTEGER NOT NULL, kind TEXT NOT NULL, note TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE INDEX station_event_by_station ON station_event (station);\n"
    "CREATE TABLE station_link (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, target TEXT -- NULL where the link is cut\n"
    ") STRICT;\n";

static const char VALUES[] =
    "CREATE TABLE edition (\n"
    "  edition INTEGER PRIMARY KEY,\n"
    "  " ENTRY ",\n"
    "  series INTEGER NOT NULL REFERENCES series,\n"
    "  file INTEGER REFERENCES file, -- NULL if typed in, or derived from reports\n"
    "  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL,\n"
    "  added INTEGER NOT NULL, changed INTEGER NOT NULL, withdrawn INTEGER NOT NULL\n"
    ") STRICT;\n"
    "CREATE INDEX edition_by_series ON edition (series);\n"
    "CREATE INDEX edition_by_entry ON edition (entry);\n"
    "CREATE TABLE block (\n"
    "  edition INTEGER NOT NULL REFERENCES edition,\n"
    "  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, data BLOB NOT NULL,\n"
    "  PRIMARY KEY (edition, first_day)\n"
    ") STRICT;\n"
    "CREATE TABLE report (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, hour INTEGER NOT NULL, -- from 1970-01-01 00 UTC\n"
    "  correction INTEGER NOT NULL, data BLOB NOT NULL,\n"
    "  PRIMARY KEY (station, hour, correction, data, entry)\n"
    ") STRICT, WITHOUT ROWID;\n"
    "CREATE INDEX report_by_entry ON report (entry);\n"
    "CREATE TABLE profile (\n"
    "  " ENTRY ",\n"
    "  name TEXT NOT NULL COLLATE NOCASE, options TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE decision (\n"
    "  " ENTRY ",\n"
    "  series INTEGER NOT NULL REFERENCES series,\n"
    "  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL,\n"
    "  verdict TEXT NOT NULL, value INTEGER, seen BLOB NOT NULL,\n"
    "  replacement BLOB, -- a bulk correction's values\n"
    "  PRIMARY KEY (entry, series, first_day)\n"
    ") STRICT;\n"
    "CREATE INDEX decision_by_series ON decision (series);\n"
    "CREATE TABLE blacklist (\n"
    "  " ENTRY ",\n"
    "  series INTEGER NOT NULL REFERENCES series,\n"
    "  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, listed INTEGER NOT NULL\n"
    ") STRICT;\n"
    "CREATE INDEX blacklist_by_series ON blacklist (series);\n"
    "CREATE TABLE field (\n"
    "  field INTEGER PRIMARY KEY,\n"
    "  " ENTRY ",\n"
    "  element TEXT NOT NULL, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL,\n"
    "  longitudes BLOB NOT NULL, latitudes BLOB NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE field_point (\n"
    "  field INTEGER NOT NULL REFERENCES field, point INTEGER NOT NULL,\n"
    "  checksum INTEGER NOT NULL, data BLOB NOT NULL, -- empty if the point has no values\n"
    "  PRIMARY KEY (field, point)\n"
    ") STRICT;\n"
    "CREATE TABLE sideline (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, kind TEXT NOT NULL, element TEXT NOT NULL, number INTEGER NOT NULL,\n"
    "  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, data BLOB NOT NULL\n"
    ") STRICT;\n"
    "CREATE INDEX sideline_by_station ON sideline (station, kind, element, number, entry);\n"
    "CREATE TABLE break_review (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, element TEXT NOT NULL, day INTEGER NOT NULL, status TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE class_review (\n"
    "  " ENTRY ",\n"
    "  station TEXT NOT NULL, class TEXT NOT NULL, seen INTEGER NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE remark (\n"
    "  " ENTRY ",\n"
    "  hazard TEXT NOT NULL, station TEXT NOT NULL, day INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL, note TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE setting (\n"
    "  " ENTRY ",\n"
    "  key TEXT NOT NULL, value TEXT NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE definition (\n"
    "  " ENTRY ",\n"
    "  name TEXT NOT NULL, formula TEXT NOT NULL, title TEXT NOT NULL\n"
    ") STRICT;\n";

#define BY_ENTRY(table) "CREATE INDEX " table "_by_entry ON " table " (entry);\n"

// clang-format off
static const char SEALS[] =
    BY_ENTRY("reading") BY_ENTRY("station_fact") BY_ENTRY("station_event") BY_ENTRY("station_link")
    BY_ENTRY("field") BY_ENTRY("sideline") BY_ENTRY("blacklist") BY_ENTRY("break_review")
    BY_ENTRY("class_review")
    "CREATE TABLE seal ( -- a checksum of an entry's rows in a table\n"
    "  name TEXT NOT NULL, entry INTEGER NOT NULL, digest INTEGER NOT NULL,\n"
    "  PRIMARY KEY (name, entry)\n"
    ") STRICT, WITHOUT ROWID;\n";
// clang-format on

/* What follows from the record, kept so that it need not be worked out again. */
static const char DERIVED[] =
    "CREATE TABLE undone (entry INTEGER PRIMARY KEY REFERENCES journal) STRICT;\n"
    "CREATE TABLE shelf ( -- a checksum of a station's rows in a table\n"
    "  name TEXT NOT NULL, station TEXT NOT NULL, number INTEGER NOT NULL,\n"
    "  digest INTEGER NOT NULL, PRIMARY KEY (name, station, number)\n"
    ") STRICT, WITHOUT ROWID;\n"
    "CREATE TABLE head (entry INTEGER PRIMARY KEY) STRICT; -- that no other entry knew\n"
    "CREATE TABLE rival ( -- entries on one matter, made without knowing of each other\n"
    "  entry INTEGER NOT NULL, earlier INTEGER NOT NULL, PRIMARY KEY (entry, earlier)\n"
    ") STRICT, WITHOUT ROWID;\n"
    "CREATE TABLE dispute (\n"
    "  kind TEXT NOT NULL, station TEXT NOT NULL, element TEXT NOT NULL, day INTEGER NOT NULL,\n"
    "  topic TEXT NOT NULL, first INTEGER NOT NULL, second INTEGER NOT NULL, is_open INTEGER NOT "
    "NULL\n"
    ") STRICT;\n"
    "CREATE TABLE station (\n"
    "  station TEXT PRIMARY KEY,\n"
    "  name TEXT, country TEXT, latitude REAL, longitude REAL, height REAL\n"
    ") STRICT, WITHOUT ROWID;\n"
    "CREATE TABLE alias (station TEXT PRIMARY KEY, target TEXT NOT NULL) STRICT, WITHOUT ROWID;\n"
    "CREATE TABLE series (\n"
    "  series INTEGER PRIMARY KEY, source TEXT NOT NULL, element TEXT NOT NULL,\n"
    "  home TEXT, -- the station that its source names; `station` is where links lead from there\n"
    "  station TEXT, provider TEXT, kind TEXT, permission TEXT,\n"
    "  first_day INTEGER, last_day INTEGER,\n"
    "  value_count INTEGER NOT NULL DEFAULT 0, revision INTEGER NOT NULL DEFAULT 0,\n"
    "  basis INTEGER NOT NULL DEFAULT 0,\n"
    "  UNIQUE (source, element)\n"
    ") STRICT;\n"
    "CREATE INDEX series_by_station ON series (station);\n"
    "CREATE INDEX series_revisions ON series (series, revision, basis);\n"
    "CREATE INDEX series_not_public ON series (source) WHERE permission != 'public';\n"
    "CREATE TABLE roster ( -- the stations and series again, packed in one zstd frame\n"
    "  roster INTEGER PRIMARY KEY, aliases INTEGER NOT NULL, data BLOB NOT NULL\n"
    ") STRICT;\n"
    "CREATE TABLE bookmark (name TEXT PRIMARY KEY, place TEXT NOT NULL) STRICT, WITHOUT ROWID;\n"
    "CREATE TABLE result (\n"
    "  name TEXT NOT NULL, station TEXT NOT NULL, fingerprint INTEGER NOT NULL,\n"
    "  checksum INTEGER NOT NULL, data BLOB NOT NULL,\n"
    "  PRIMARY KEY (station, name)\n"
    ") STRICT;\n";

/* A released step never changes: add one. */
static const char *const FORMAT_1[] = {RECORD, VALUES, SEALS, DERIVED, NULL};
static const char *const *const STEPS[] = {FORMAT_1};

const Migrations MIGRATIONS = {STEPS, COUNT_OF(STEPS)};

bool schema_is_append_only(const char *table)
{
    bool found = strcmp(table, "file") == 0 || strcmp(table, "file_part") == 0;
    for (const RecordTable *known = RECORD_TABLES; known->name; known++)
        found |=
            strcmp(table, known->name) == 0 || (known->part && strcmp(table, known->part) == 0);
    return found;
}

static bool read_version(Store *store, const Migrations *migrations, int64_t *version, Error *error)
{
    if (!sql_select_integer(store, version, error, "PRAGMA user_version", NULL))
        return false;
    if (*version < 0 || *version > migrations->count)
        return FAIL(
            error,
            "%s has file format %lld, and this climdesk reads up to %d. Use a newer climdesk.",
            store->path, (long long)*version, migrations->count);
    return true;
}

static bool apply_steps(Store *store, const Migrations *migrations, Error *error)
{
    int64_t version; /* read again, under the lock: another program may have been first */
    if (!read_version(store, migrations, &version, error))
        return false;
    for (; version < migrations->count; version++) {
        for (const char *const *script = migrations->steps[version]; *script; script++) {
            if (!sql_script(store, *script, error))
                return false;
        }
    }
    char stamp[80];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             APPLICATION_ID, migrations->count);
    return sql_script(store, stamp, error);
}

bool schema_is_current(Store *store, bool *is_current, Error *error)
{
    int64_t version = 0;
    bool ok = read_version(store, &MIGRATIONS, &version, error);
    *is_current = version == MIGRATIONS.count;
    return ok;
}

bool schema_migrate(Store *store, const Migrations *migrations, Error *error)
{
    int64_t version;
    if (!read_version(store, migrations, &version, error))
        return false;
    if (version == migrations->count)
        return true;
    if (version && !store->is_scratch && !store->is_as_it_is &&
        !(store_check_writable(store, error) && store_backup_before_migration(store, error)))
        return false;
    store->may_rewrite = true;
    bool ok =
        store_begin(store, error) && store_end(store, apply_steps(store, migrations, error), error);
    store->may_rewrite = false;
    return ok;
}
