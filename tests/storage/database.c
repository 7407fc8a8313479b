#include "storage/block.h"
#include "storage/query.h"
#include "storage/schema.h"
#include "tests/support/program.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void assert_unchanged(const char *path, const char *before, size_t length)
{
    size_t now;
    const char *after = read_file(path, &now);
    assert_int_equal(now, length);
    assert_memory_equal(after, before, length);
}

static void run_sql(const char *sql)
{
    sqlite3 *db;
    assert_int_equal(sqlite3_open("climdesk.db", &db), SQLITE_OK);
    assert_int_equal(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static void import_a_year(void)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", mild, "");
}

TEST(every_day_has_one_date)
{
    for (Day day = FIRST_DAY; day <= LAST_DAY; day++) {
        Date date = date_of(day);
        assert_true(date_is_valid(date) && day_of(date.year, date.month, date.day) == day);
    }
    assert_int_equal(on("1970-01-01"), 0);
    assert_int_equal(on("2000-03-01") - on("1900-02-28"), 36526);
}

TEST(blocks_keep_every_value_and_mark_and_notice_any_damage)
{
    DaySpan span = {-4000, 4000};
    Series series = series_new(span), back;
    for (int i = 0; i < series.count; i++) {
        series.values[i] = uniform() < 0.05
                               ? VALUE_MISSING
                               : (Value)(mild(i) * 100 + 10 * round(30 * gaussian())) / 10 * 10;
        series.marks[i] = MARK_STATED | (uniform() < 0.01 ? MARK_SUSPECT | MARK_CODE('X') : 0);
    }
    Codec codec = {0};
    Buffer block = {0};
    block_encode(&codec, &series, span, &block);
    assert_true(block.length < 2 * (size_t)series.count);
    assert_true(block_decode(&codec, block.data, block.length, span, &back));
    assert_memory_equal(back.values, series.values, series.count * sizeof(Value));
    assert_memory_equal(back.marks, series.marks, series.count * sizeof(Marks));
    series_free(&back);
    for (size_t at = 16; at < block.length; at += 97) {
        block.data[at] ^= 0x10;
        assert_false(block_decode(&codec, block.data, block.length, span, &back));
        block.data[at] ^= 0x10;
    }
    series_free(&series);
    buffer_free(&block);
    codec_free(&codec);
}

TEST(a_foreign_or_newer_database_is_refused_untouched)
{
    size_t length;
    write_file("t.csv", "station,date,TX\nA,2001-01-01,5\n");
    run_sql("CREATE TABLE recipes (name); INSERT INTO recipes VALUES ('soup')");
    const char *before = read_file("climdesk.db", &length);
    assert_contains(refused(1, "import t.csv"), "another program's SQLite file");
    assert_unchanged("climdesk.db", before, length);
    assert_contains(refused(1, "-d t.csv show stations"), "not a climdesk database");
    unlink("climdesk.db");
    import_a_year();
    run_sql("PRAGMA user_version = 999");
    before = read_file("climdesk.db", &length);
    assert_contains(refused(1, "import t.csv"), "newer climdesk");
    assert_unchanged("climdesk.db", before, length);
}

/* Root may write anywhere, so this runs as nobody in a process of its own. */
static int try_read_only_folder(void)
{
    if (geteuid() == 0 && (setgid(65534) != 0 || setuid(65534) != 0))
        return 1;
    Error error;
    if (store_open("new.db", STORE_CREATE, &error) || !strstr(error.message, "folder is read-only"))
        return 2;
    Store *store = store_open("climdesk.db", STORE_EXISTING, &error);
    return store && !store_begin(store, &error) && strstr(error.message, "read-only") ? 0 : 3;
}

TEST(a_read_only_folder_can_be_looked_at_but_not_changed)
{
    size_t length;
    import_a_year();
    const char *before = read_file("climdesk.db", &length);
    chmod("climdesk.db", 0666);
    chmod(".", 0555);
    pid_t child = fork();
    if (child == 0)
        _exit(try_read_only_folder());
    int status;
    waitpid(child, &status, 0);
    chmod(".", 0700);
    assert_int_equal(status, 0);
    assert_unchanged("climdesk.db", before, length);
    assert_int_not_equal(access("new.db", F_OK), 0);
}

TEST(a_migration_happens_whole_or_not_at_all)
{
    import_a_year();
    const char *before = climdesk("show daily");
    const char *const adds[] = {"ALTER TABLE station ADD COLUMN owner TEXT", NULL},
                      *const breaks[] = {"no such statement", NULL};
    const char *const *steps[16];
    int current = MIGRATIONS.count;
    memcpy(steps, MIGRATIONS.steps, current * sizeof *steps);
    steps[current] = adds;
    steps[current + 1] = breaks;
    Error error;
    int64_t version;
    Store *store = store_open("climdesk.db", STORE_EXISTING, &error);
    assert_false(schema_migrate(store, &(Migrations){steps, current + 2}, &error));
    assert_false(sql_script(store, "SELECT owner FROM station", &error));
    assert_true(schema_migrate(store, &(Migrations){steps, current + 1}, &error));
    assert_true(sql_script(store, "SELECT owner FROM station", &error));
    assert_true(sql_select_integer(store, &version, &error, "PRAGMA user_version", NULL) &&
                version == current + 1);
    store_close(store);
    assert_string_equal(
        shell("for copy in *.before-upgrade.db; do climdesk -d $copy show daily; break; done").out,
        before);
    run_sql(text("PRAGMA user_version = %d", current));
    assert_string_equal(climdesk("show daily"), before);
}

TEST(the_record_cannot_be_rewritten)
{
    import_a_year();
    Error error;
    Store *store = store_open("climdesk.db", STORE_EXISTING, &error);
    assert_false(sql_script(store, "DELETE FROM journal", &error));
    assert_false(sql_script(store, "UPDATE block SET data = x'00'", &error));
    store_close(store);
}

TEST(damaged_values_are_an_error_and_a_damaged_result_is_made_again)
{
    import_a_year();
    climdesk("set shortest-record 0");
    climdesk("run");
    const char *before = climdesk("show indices --index TXx");
    run_sql("UPDATE result SET data = x'0102'");
    assert_string_equal(climdesk("show indices --index TXx"), before);
    run_sql("DELETE FROM block");
    assert_contains(refused(1, "show daily"), "damaged");
}

TEST(a_files_own_triggers_never_run)
{
    import_a_year();
    run_sql("CREATE TRIGGER wipe AFTER INSERT ON setting BEGIN DELETE FROM station; END");
    assert_contains(refused(1, "set base 1971-2000"), "has a trigger, wipe");
    climdesk("check --repair");
    climdesk("set base 1971-2000");
    assert_int_equal(show("stations").rows, 1);
}
