#include "tests/support/terminal.h"

#include <unistd.h>

/* One day of 31.0 was typed as 3.1. */
static double with_slip(Day day)
{
    return day == on("2005-07-14") ? 3.1 : mild(day) + 4;
}

static double nights(Day day)
{
    return mild(day) - 6;
}

static void import_hillcrest(void)
{
    import_series("H", "TX", "1990-01-01", "2012-12-31", with_slip,
                  "--name Hillcrest --lat 50 --lon 5 --height 100");
    import_series("M", "TX", "1990-01-01", "2012-12-31", mild,
                  "--name 'Mill Lane' --lat 50.3 --lon 5 --height 112");
    import_series("M", "TN", "1990-01-01", "2012-12-31", nights, "");
}

static void command(const char *line)
{
    type(text(":%s", line));
    press("Enter");
}

TEST(find_a_flag_correct_it_see_the_index_change_undo_resize_and_reopen)
{
    import_hillcrest();
    workbench_open("");
    press("2");
    assert_contains(see("TX, 14 Jul 2005: 3.1 °C"), "1 open, 0 decided");
    see("SD below the 14 Jul mean");
    see("Mill Lane  33    12");
    press("5 / T X x Enter");
    see("TXx: Hottest day");
    const char *before = text(
        "2005: %.1f °C",
        number(show("indices --station H --index TXx --period annual --years 2005"), 0, "value"));
    see(before);

    press("2 e");
    type("31,0");
    press("Enter");
    type("decimal sl");
    see("Reason to correct: decimal sl");
    workbench_resize(60, 20);
    see("too small");
    workbench_resize(110, 35);
    assert_contains(see("Reason to correct: decimal sl"), "14 Jul 2005");
    type("ip");
    press("Enter");
    see("0 open, 1 decided");
    assert_string_equal(columns(show("history --station H"), "reason"), "decimal slip;");
    press("5");
    see("2005: 31.0 °C");
    press("Enter");
    see("1 day had been corrected: 14 Jul.");
    press("Escape");
    see("TXx: Hottest day");
    press("u");
    assert_contains(see("Undone: Corrected Hillcrest"), before);
    workbench_quit();

    workbench_open("");
    press("C-r");
    see("Redone: Corrected Hillcrest");
    press("2 x");
    see("Enter repeats the last reason");
    press("Enter");
    see("Rejected Hillcrest");
    workbench_quit();
    assert_string_equal(
        columns(show("daily --station H --date 2005-07-14"), "value flag decision original"),
        "31,1,rejected,3.1;");
}

TEST(every_screen_and_pane_shows_at_80_by_24_in_ascii_and_without_colour)
{
    import_hillcrest();
    climdesk("set base 1991-2010");
    workbench_open("LANG=C NO_COLOR=1");
    const char *const tour[][2] = {
        {"j", "50.300N"},
        {"2", "Expected 23.9 +- 0.1"},
        {"']'", "14 Jul 2005"},
        {"Enter", "its own series"},
        {"b", "blended"},
        {"Tab", "has gaps"},
        {"4", "no donor within 25 km"},
        {"']' 5", "LOWESS"},
        {"Tab", "anomaly"},
        {"Tab", "comes from"},
        {"6", "SNHT"},
        {"Tab", "too few neighbours"},
        {"Tab", "0 of 2 stations reviewed"},
        {"7", "normals of"},
        {"Tab", "trends a decade"},
        {"Tab", "return values of"},
        {"Tab h", "With the days of 2004"},
        {"9", "Journal"},
        {"Tab", "series.csv"},
        {"Tab", "Messages"},
        {"?", "To clear a flag"},
    };
    for (size_t i = 0; i < COUNT_OF(tour); i++) {
        press(tour[i][0]);
        for (const char *at = see(tour[i][1]); *at; at++)
            assert_in_range(*at, '\n', '~');
        assert_lacks(coloured_screen(), "\x1b[38;");
    }
    press("Escape");
    workbench_quit();
}

TEST(an_empty_workbench_imports_runs_and_says_what_is_lacking)
{
    shell("climdesk-sample --stations 3 --years 15 sample");
    workbench_open("");
    see("Press i to import");
    press("2 3 4 5 6 7 t y r p s a m Enter Tab 9 1 i");
    type("sam\tnet\t");
    see("Path: sample/network/");
    press("Enter");
    see("Would import 5 files");
    press("Enter");
    see("3 stations: Hillcrest");
    press("Enter R");
    see("Updated 3 of 3");
    press("5 / T X 9 0 p Enter");
    see("`set base 2011-2025`");
    command("set base 2011-2025");
    see("LOWESS");
    press("d");
    type("HOT days with TX >= 22");
    press("Enter");
    see("HOT: days with TX >= 22");
    press("r j j j Enter");
    see("HOT, annual, 2011-2025: least-squares");
    command("show settings");
    see("blend-distance");
    press("Escape");
    workbench_quit();
}

TEST(a_range_is_one_decision_and_lists_filter_sort_and_search)
{
    import_hillcrest();
    workbench_open("");
    press("s j j j Enter");
    see("flags▼");
    press("f m i l l Enter");
    see("1 with \"mill\"");
    press("3 / 2 0 0 1 - 0 3 Enter l v j j x");
    type("stuck");
    press("Enter");
    see("Rejected Mill Lane TN 2001-03-01..2001-03-03");
    press("2 g v G a Enter");
    see("0 open, 2 decided");
    press("u");
    see("1 open, 1 decided");
    press("w q . c s v Enter");
    see("Wrote 2 rows");
    press("p");
    see("Rules: atbd");
    press("Escape");
    workbench_quit();
    assert_string_equal(columns(sheet_of(read_file("q.csv", NULL)), "station days status"),
                        "H,1,open;M,3,rejected;");
}

TEST(a_long_import_shows_progress_and_can_be_cancelled)
{
    shell("mkfifo slow.csv");
    workbench_open("");
    command("import slow.csv");
    see("Esc cancel");
    press("Escape");
    see("Cancelling");
    write_file("slow.csv", "station,date,TX\nA,2001-01-01,5\n");
    see("Nothing was imported");
    workbench_quit();
    assert_int_not_equal(access("climdesk.db", F_OK), 0);
}

TEST(a_hostile_name_cannot_steer_the_terminal)
{
    import_hillcrest();
    write_file("list.csv", "station,name\nH,\"\"\"a\"\" `b` 5%n\x1b[2J\xe2\x80\xae東京\"\n");
    climdesk("import list.csv");
    workbench_open("");
    assert_contains(see("\"a\" `b` 5%n [2J 東京"), "Mill Lane");
    press("3 p");
    assert_contains(see("Rules: atbd"), "\"a\" `b` 5%n [2J 東京");
    press("Escape");
    workbench_quit();
}

TEST(another_programs_change_appears_and_a_signal_restores_the_terminal)
{
    import_hillcrest();
    workbench_open("");
    press("2");
    see("1 open");
    climdesk("override --station H --element TX --date 2005-07-14 --accept --reason fine");
    see("0 open, 1 decided");
    press("e");
    see("New value");
    signal_workbench("TERM");
    see("exit 143, sane");
    see_no("Review");
}

TEST(a_large_network_is_looked_up_as_it_comes_in_sight_and_filtered_whole)
{
    FILE *file = fopen("many.csv", "w");
    fputs("station,date,TX\n", file);
    for (int i = 100; i < 400; i++)
        fprintf(file, "s%d,2001-01-01,%d\n", i, i == 250 ? 70 : 7);
    fclose(file);
    climdesk("import many.csv");
    workbench_open("");
    assert_contains(see("300 stations"), "0 missing");
    press("G");
    assert_contains(see("s399"), "0 missing");
    press("f");
    type("s25 missing");
    press("Enter");
    assert_contains(see("10 with"), "1 missing");
    workbench_quit();
}

TEST(a_large_networks_map_is_coloured_while_keys_are_answered)
{
    Buffer table = {0};
    buffer_add(&table, "station,date,TX,lat,lon\n");
    for (int i = 100; i < 700; i++)
        buffer_printf(&table, "S%d,2001-01-01,%.1f,%d,%d\n", i, i / 20.0, 40 + i / 30, i % 30);
    write_file("many.csv", keep(table.data));
    climdesk("import many.csv");
    workbench_open("");
    see("600 stations");
    press("8 G");
    see("S699");
    see("35.0");
    see_no("% read");
    press("l");
    see("TX on 2 Jan 2001");
    see_no("35.0");
    press("9");
    see("[9 History]");
    workbench_quit();
}
