#include "tests/support/program.h"

#include <unistd.h>

static const char *imported(const void *bytes, size_t length)
{
    unlink("climdesk.db");
    write_bytes("t.csv", bytes, length);
    climdesk("import t.csv");
    return columns(show("daily"), "station element date value");
}

TEST(a_table_reads_the_same_however_it_was_saved)
{
    const char *expected = "Öst,TX,2001-01-01,-1.5;Öst,TX,2001-01-02,;Öst,TX,2001-01-03,2;";
    const char *const forms[] = {
        "station,date,TX\nÖst,2001-01-01,-1.5\nÖst,2001-01-03,2",
        "\xef\xbb\xbfStation,Date,tx\r\nÖst,2001-01-03,2.0\r\n\r\n,,\r\nStation,Date,tx\r\nÖst,"
        "2001-01-01,−1.5\r\n",
        "Daily "
        "values\rstation;date;TX;remark\r\xd6st;2001/1/"
        "1;-1,5;\"a;\rb\"\r\xd6st;20010102;NA;\r\xd6st;2001-01-03 00:00:00;2;5\" of snow\r",
        "date\tTX\tstation\n2001-01-01\t -1.5 \t\"Öst\"\n2001-01-02\t-99.9\tÖst\n# "
        "checked\n2001-01-03\t2\tÖst\n2001-01-03\t2\tÖst\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(imported(forms[i], strlen(forms[i])), expected);
    static const uint16_t WIDE[] =
        u"\ufeffstation,date,TX\r\nÖst,2001-01-01,-1.5\r\nÖst,2001-01-03,2\r\n";
    assert_string_equal(imported(WIDE, sizeof WIDE - 2), expected);
}

TEST(a_malformed_file_names_line_and_cause_and_changes_nothing)
{
    const char *const cases[][2] = {
        {"A,1987-02-31,5",
         "t.csv:3: 1987-02-31 is not a date. Correct it, or pass --skip-bad-rows."},
        {"A,2001-01-02,warm", "t.csv:3: TX \"warm\" is not a number"},
        {"A,2001-01-02,1e99", "too large"},
        {"A,2001-01-02,5,5", "4 cells, and the header has 3"},
        {"A,2001-01-02", "2 cells"},
        {"A,2001-01-01,6", "given twice, as 5.0 °C and as 6.0 °C"},
        {"A,2001-01-02 noon,6", "is not a date"},
        {"\"A,2001-01-02,5\nA,2001-01-03,5", "t.csv:3: A quote is opened and never closed"},
        {",2001-01-02,5", "id is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("t.csv", text("station,date,TX\nA,2001-01-01,5\n%s\n", cases[i][0]));
        assert_contains(refused(1, "import t.csv"), cases[i][1]);
        assert_int_not_equal(access("climdesk.db", F_OK), 0);
    }
    import_series("A", "TX", "2000-01-01", "2000-12-31", mild, "");
    size_t length, after;
    const char *before = read_file("climdesk.db", &length);
    refused(1, "import t.csv");
    assert_memory_equal(read_file("climdesk.db", &after), before, length);
    assert_int_equal(after, length);
    assert_contains(climdesk("import t.csv --skip-bad-rows"), "Skipped: t.csv:3");
    assert_int_equal(show("daily").rows, 367);
}

TEST(what_is_no_daily_data_is_refused_with_the_reason)
{
    write_file("empty.csv", "");
    write_file("letter.txt", "Dear colleague,\n");
    write_file("header.csv", "station,date,TX\n");
    write_file("bare.csv", "date,TX\n2001-01-01,5\n");
    write_file("list.csv", "station,name,lat,lon,height\nA,Nowhere,95,5,1\n");
    assert_contains(refused(1, "import empty.csv"), "empty.csv is empty");
    assert_contains(refused(1, "import letter.txt"), "no format that climdesk reads");
    assert_contains(refused(1, "import header.csv"), "no rows");
    assert_contains(refused(1, "import bare.csv"), "--station");
    assert_contains(refused(1, "import list.csv"), "no place on Earth");
    assert_contains(refused(1, "import nowhere.csv"), "No such file");
    shell("{ echo station,date,RR; for m in $(seq 12); do echo A,2001-$m-1,6$m; done; } > "
          "months.csv");
    assert_contains(refused(1, "import months.csv"), "monthly");
    climdesk(
        "import bare.csv --station mine --name 'My garden' --lat -33.9 --lon 18.4 --height 12");
    assert_string_equal(columns(show("stations"), "station name lat lon height"),
                        "mine,My garden,-33.9,18.4,12;");
}

TEST(in_a_folder_or_archive_the_good_files_still_go_in)
{
    shell("mkdir -p data/more && cp %s/sample-data/templates/* data/more && echo hello > "
          "data/notes.txt && gzip data/more/daily.csv && tar czf data.tgz data",
          project_folder());
    write_file("data/bad.csv", "station,date,TX\nB,2001-13-01,5\n");
    Outcome outcome = shell("climdesk import data");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "data/bad.csv:2");
    assert_contains(outcome.out, "Passed over: data/notes.txt");
    assert_string_equal(columns(show("stations"), "station height elements"),
                        "example,35,TX TN RR;");
    assert_string_equal(columns(show("daily --element RR --date 2024-01-03"), "value mark"),
                        "0,trace;");
    assert_int_equal(show("events").rows, 1);
    assert_contains(climdesk("import data.tgz"), "3 files had been imported already");
    assert_int_equal(show("history").rows, 1);
    shell("head -c 300 data.tgz > cut.tgz");
    assert_contains(refused(1, "import cut.tgz"), "damaged or cut short");
}

TEST(a_later_edition_reports_what_it_changes_and_can_be_undone)
{
    write_file("1.csv",
               "station,date,RR\nA,2001-01-01,1\nA,2001-01-02,2\nA,2001-01-03,3\nA,2001-01-04,4\n");
    write_file("2.csv", "station,date,RR\nA,2001-01-02,2.5\nA,2001-01-04,\nA,2001-01-05,5\n");
    climdesk("import 1.csv");
    assert_contains(climdesk("import 2.csv"), "1 value added, 1 changed, 1 withdrawn");
    climdesk("import 1.csv");
    assert_string_equal(columns(show("daily"), "value"), "1;2.5;3;;5;");
    climdesk("undo");
    assert_string_equal(columns(show("daily"), "value"), "1;2;3;4;");
}

TEST(the_sample_is_seeded_and_its_gross_errors_are_found)
{
    shell("climdesk-sample --stations 6 --years 30 a; climdesk-sample --stations 6 --years 30 b; "
          "climdesk-sample --stations 6 --years 30 --seed 2 c");
    assert_int_equal(shell("diff -r a b").status, 0);
    assert_int_equal(shell("diff -r a c").status, 1);
    climdesk("import a/network %s/sample-data/noaa", project_folder());
    const char *flags = columns(show("flags"), "station element date");
    Sheet key = sheet_of(read_file("a/answer-key/errors.csv", NULL));
    size_t found = 0;
    for (size_t i = 0; i < key.rows; i++)
        found += strstr(flags, text("%s,%s,%s;", cell(key, i, "station"), cell(key, i, "element"),
                                    cell(key, i, "day"))) != NULL;
    assert_true(key.rows >= 12 && found >= key.rows * 2 / 3);
    assert_string_equal(
        columns(show("homogeneity --station synthetic:01 --index DTR --years 1996-2025"), "class"),
        "suspect;");
    assert_int_equal(show("daily --station seattle --element TX").rows, 1461);
}
