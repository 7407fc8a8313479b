/* Damaged and hostile files, and files of the released formats. */
#include "tests/support/inside.h"
#include "tests/support/program.h"
#include "tests/support/valley.h"

#include <sqlite3.h>
#include <string.h>

static const char SHOWN[] = "show daily --blended --format csv";

static const char *prepare(void)
{
    import_valley(2, "TX,RR", "2001-01-01", "2001-06-30", NULL);
    write_file("b.txt", "SMZZ01 ZZZZ 011800\nAAXX 01181\n01999 12/// ///// 333 10214=\n");
    surely("import b.txt --month 2001-07");
    surely("enter --station A --date 2001-07-01 TX=20 --force");
    surely("set blend-distance 20");
    surely("override --station A --element TX --date 2001-02-02 --value 1.5 --reason misread");
    surely("run");
    surely("backup sound.db");
    return surely(SHOWN);
}

static void spoil(const char *sql)
{
    sqlite3 *db;
    copy_file("sound.db", "climdesk.db");
    assert_int_equal(sqlite3_open("climdesk.db", &db), SQLITE_OK);
    assert_int_equal(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static const char *findings(const char *options)
{
    Outcome outcome = shell("climdesk check %s", options);
    assert_int_equal(outcome.status, 1);
    return outcome.out;
}

TEST(check_names_damage_and_a_repair_rebuilds_it_from_the_kept_files)
{
    const char *truth = prepare();
    const char *const cases[][2] = {
        {"UPDATE block SET data = substr(data, 1, length(data) - 3)",
         "The values of TX of table:A, 2001-01-01..2001-06-30: the block is damaged"},
        {"UPDATE block SET last_day = last_day + 5", "the block is damaged"},
        {"DELETE FROM edition WHERE edition = 2", "fails its checksum in the table edition"},
        {"UPDATE edition SET series = 3 - series WHERE series < 3",
         "fails its checksum in the table edition"},
        {"UPDATE roster SET data = substr(data, 1, length(data) - 1)", "lists of stations"},
        {"INSERT INTO alias VALUES ('X', 'A')", "lists of stations"},
        {"UPDATE station_fact SET latitude = 0; DELETE FROM roster", "in the table station_fact"},
        {"INSERT INTO undone SELECT max(entry) FROM journal", "choices"},
        {"DROP TABLE alias", "The table alias is lacking"},
        {"CREATE VIEW v AS SELECT 1", "The view v is not as climdesk makes it"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spoil(cases[i][0]);
        if (inside(SHOWN))
            FAIL_TEST("%s passes unnoticed", cases[i][0]);
        assert_contains(findings(""), cases[i][1]);
        assert_null(inside("backup no.db"));
        assert_null(inside("-d sound.db merge climdesk.db"));
        surely("check --repair");
        assert_string_equal(surely(SHOWN), truth);
    }
}

TEST(check_finds_a_changed_catalogue_although_it_is_not_read)
{
    const char *truth = prepare();
    spoil("UPDATE station SET latitude = 0");
    assert_string_equal(surely(SHOWN), truth);
    assert_contains(findings(""), "lists of stations");
}

TEST(a_damaged_decision_is_never_believed_and_comes_back_from_a_backup)
{
    const char *truth = prepare();
    const char *const cases[][2] = {
        {"UPDATE decision SET value = 250", "Corrected Farm A TX 2001-02-02"},
        {"UPDATE setting SET value = '1'", "blend-distance"},
        {"UPDATE block SET data = x'00' WHERE edition = 1; UPDATE file_part SET data = x'00'",
         "An edition of TX of table:A"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spoil(cases[i][0]);
        assert_null(inside(SHOWN));
        assert_contains(findings("--repair"), cases[i][1]);
        surely("merge sound.db");
        assert_string_equal(surely(SHOWN), truth);
    }
}

TEST(values_with_a_damaged_label_are_refused_on_reading)
{
    prepare();
    write_file("f.csv",
               "station,valid date,lead time (days),TX\nA,2001-03-01,1,7\nA,2001-03-01,2,9\n");
    write_file(
        "g.cdl",
        "netcdf g { dimensions: time = 1; lat = 2; lon = 2; variables: int time(time); "
        "time:units = \"days since 2001-03-01\"; float lat(lat); float lon(lon); float tx(time, "
        "lat, lon); "
        "tx:units = \"Celsius\"; data: time = 0; lat = 51, 53; lon = 4, 6; tx = 1, 2, 3, _; }");
    write_file("c.txt", "SMZZ01 ZZZZ 020600\nAAXX 02061\n01999 12/// ///// 333 20114=\n");
    assert_int_equal(shell("ncgen -o g.nc g.cdl").status, 0);
    surely("import f.csv g.nc");
    surely("note --station A --date 2001-04-01 moved");
    surely("backup sound.db --force");
    const char *const forecasts = "show forecasts --station A",
                      *const grid = "show background --station A --element TX --date 2001-03-01";
    const char *const cases[][2] = {
        {"UPDATE sideline SET number = 3 - number WHERE kind = 'forecast'", forecasts},
        {"UPDATE sideline SET station = station || 'x' WHERE number = 2", forecasts},
        {"DELETE FROM shelf", forecasts},
        {"UPDATE station_event SET day = day + 64", "show events --station A"},
        {"UPDATE report SET hour = hour + 6", "import c.txt --month 2001-07"},
        {"UPDATE field SET longitudes = latitudes", grid},
        {"UPDATE field_point SET point = -1 - point; UPDATE field_point SET point = point + 4",
         grid},
        {"DELETE FROM field_point WHERE point = 0", grid}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spoil("");
        const char *truth = surely("%s", cases[i][1]);
        spoil(cases[i][0]);
        if (inside(cases[i][1]))
            FAIL_TEST("%s passes unnoticed", cases[i][0]);
        assert_contains(inside_error(), "is damaged");
        assert_null(inside("check"));
        inside("check --repair");
        surely("merge sound.db");
        assert_string_equal(surely("%s", cases[i][1]), truth);
    }
}

TEST(random_damage_gives_an_error_or_the_right_numbers)
{
    const char *truth = prepare();
    size_t length;
    const char *sound = read_file("sound.db", &length);
    int rounds = 40, noticed = 0;
    if (getenv("FAULTS"))
        parse_integer(getenv("FAULTS"), &rounds);
    for (int round = 0; round < rounds; round++) {
        char *bytes = copy_items(sound, length, 1);
        size_t at = (size_t)(uniform() * (double)length);
        for (int flips = 0; flips < 8 && round % 8; flips++) {
            while (!bytes[at = (size_t)(uniform() * (double)length)])
                continue;
            bytes[at] = (char)(bytes[at] ^ (1 << (int)(8 * uniform())));
        }
        if (round % 16 == 8)
            memset(bytes + at / 4096 * 4096, 0, 4096);
        write_bytes("climdesk.db", bytes, round % 16 ? length : at);
        free(bytes);
        const char *shown = inside(SHOWN);
        if (shown && strcmp(shown, truth) != 0)
            FAIL_TEST("Round %d gives wrong numbers", round);
        noticed += !inside("check");
        if (inside("check --repair") && (shown = inside(SHOWN)) && strcmp(shown, truth) != 0)
            FAIL_TEST("Round %d, at %zu of %zu, gives wrong numbers after a repair that lost "
                      "nothing:\n%.300s",
                      round, at, length, shown);
    }
    assert_true(2 * noticed > rounds);
}

TEST(a_repair_of_a_file_that_is_cut_short_says_if_something_is_lost)
{
    const char *truth = prepare();
    size_t length;
    const char *sound = read_file("sound.db", &length);
    for (size_t kept = 3000; kept < length; kept += 13001) {
        write_bytes("climdesk.db", sound, kept);
        assert_null(inside("check"));
        if (inside("check --repair"))
            assert_string_equal(surely(SHOWN), truth);
    }
}

TEST(a_database_of_each_format_opens_whole)
{
    assert_int_equal(
        shell("gzip -dc %s/tests/compatibility/format-1.db.gz > climdesk.db", project_folder())
            .status,
        0);
    surely("check");
    Outcome outcome = shell("%s/tests/compatibility/show", project_folder());
    assert_string_equal(
        outcome.out,
        read_file(text("%s/tests/compatibility/format-1.txt", project_folder()), NULL));
    surely("undo");
    surely("check --repair --force");
    surely("run");
}
