/* The providers' formats, on small synthetic files. */
#include "tests/support/program.h"

#include <unistd.h>

static void write_eca_files(void)
{
    write_file("tx.txt", "Synthetic\r\nThis is the series of ATLANTIS, NEW TOWN, EAST (SOUID: "
                         "100777)\r\n\r\n# SOUID,    DATE,   TX, Q_TX\r\n"
                         "100777,20010101,  -15,    0\r\n100777,20010102,-9999,    "
                         "9\r\n100777,20010103,  123,    1\r\n");
    write_file(
        "sources.txt",
        "STAID, SOUID,SOUNAME,CN,LAT,LON,HGHT,ELEI,BEGIN,END,PARID,PARNAME\n"
        "   70,100777,NEW TOWN, EAST   ,AT,-10:30:00,-000:41:24,-999, TX1,20010101,20010103,  "
        "-,Weather, Inc.\n"
        "   71,100778,ELSEWHERE,AT,+10:00:00,+001:00:00,  5, TX1,20010101,20010103,  1,Other\n");
}

TEST(eca_series_and_their_lists_go_in_either_order)
{
    write_eca_files();
    const char *const orders[][2] = {{"tx.txt", "sources.txt"}, {"sources.txt", "tx.txt"}};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        unlink("climdesk.db");
        climdesk("import %s", orders[i][0]);
        climdesk("import %s", orders[i][1]);
        assert_string_equal(columns(show("stations"), "station name lat lon height"),
                            "eca:70,NEW TOWN, EAST,-10.5,-0.69,;");
        assert_string_equal(columns(show("daily --station 70"), "value flag reason"),
                            "-1.5,0,;,9,;12.3,1,provider;");
        assert_string_equal(cell(show("series"), 0, "provider"), "Weather, Inc.");
    }
}

TEST(eca_rows_read_alike_with_commas_and_with_semicolons)
{
    static const char *const CELLS[][6] = {
        {"100777", "100777", "777", "100778", "-1", "x"},
        {"200101%02d", "200102%02d", "200113%02d", "1001%02d", "-200103%02d", "0200104%02d"},
        {"  -15", "-9999", "99999999", "123456789", "-", "7 "},
        {"0", "    1", "9", "2", "-0", "00"}};
    FILE *file = fopen("commas.txt", "w");
    fputs("SOUID,DATE,TX,Q_TX\n100777,20001231,5,0\n", file);
    for (int row = 0; row < 93; row++) {
        for (int i = 0; i < 4; i++) {
            const char *cell = CELLS[i][i == 1 && row < 62 ? row / 31
                                        : uniform() < 0.7  ? 0 + 2 * (i == 1)
                                                           : (int)(6 * uniform())];
            fprintf(file, "%s%c", text(cell, 1 + row % 31), ",,,\n"[i]);
        }
    }
    fclose(file);
    Outcome outcomes[2];
    for (int i = 0; i < 2; i++)
        outcomes[i] = shell("rm -f climdesk.db; tr , '%c' < commas.txt > rows.txt; climdesk import "
                            "rows.txt --skip-bad-rows; climdesk show daily --format csv",
                            ",;"[i]);
    assert_contains(outcomes[0].out, "-1.5");
    assert_contains(text("%s%s", outcomes[0].out, outcomes[0].err), "rows.txt:");
    assert_string_equal(outcomes[0].out, outcomes[1].out);
    assert_string_equal(outcomes[0].err, outcomes[1].err);
}

TEST(a_decision_follows_its_series_when_a_list_names_the_station)
{
    write_eca_files();
    climdesk("import tx.txt");
    climdesk("override --station 'new town, east' --element TX --date 2001-01-03 --accept --reason "
             "fine");
    climdesk("import sources.txt");
    assert_string_equal(columns(show("queue"), "station status"), "eca:70,accepted;");
}

TEST(blended_eca_files_have_either_title_and_whole_units_for_some_elements)
{
    write_file("a.txt", "This is the blended series of station ATLANTIS, PORT (STAID: 5).\n SOUID, "
                        "DATE, SD, Q_SD\n100001,20010101,12,0\n900001,20010102,13,0\n");
    write_file("b.txt", "This is the blended series of station CAPE, ATLANTIS (STAID: 6)\nSTAID, "
                        "SOUID, DATE, PP, Q_PP\n6,521,20010101,10132,0\n");
    write_file("c.txt", "This is the blended series of station CAPE, ATLANTIS (STAID: 6)\nSTAID, "
                        "SOUID, DATE, QQ, Q_QQ\n6,522,20010101,99,0\n");
    assert_contains(climdesk("import a.txt b.txt c.txt"), "ignored: QQ");
    assert_string_equal(columns(show("stations"), "name country"), "PORT,ATLANTIS;CAPE,ATLANTIS;");
    assert_string_equal(columns(show("daily"), "value mark"), "12,;13,synop;1013.2,;");
}

static const char *dly_line(const char *start, const char *cells)
{
    Buffer line = {0};
    buffer_printf(&line, "ZZ000000001%s%s", start, cells);
    while (line.length < 269)
        buffer_add(&line, "-9999   ");
    return text("%s\n", (char *)keep(line.data));
}

TEST(ghcn_files_keep_their_flags_and_units)
{
    write_file("s.dly",
               text("%s%s%s", dly_line("200102PRCP", "    0T 0  254 O0    0P 0"),
                    dly_line("200102SNWD", "   25  0"), dly_line("200102WT01", "    1  0")));
    write_file("list.txt", "ZZ000000001  34.5000  -83.2500 -999.9 XX SYNTHETIC 2 NE                "
                           "     HCN\nZZ000000002  35.0000  -83.0000  100.0    UNUSED\n");
    climdesk("import list.txt s.dly");
    assert_string_equal(columns(show("stations"), "station name height"),
                        "ghcn:ZZ000000001,SYNTHETIC 2 NE,;");
    assert_string_equal(columns(show("daily"), "element value reason mark"),
                        "RR,0,,trace;RR,25.4,provider,;RR,0,,presumed;SD,2.5,,;");
    write_file("cut.dly",
               text("%s%.100s\n", dly_line("200103PRCP", ""), dly_line("200104PRCP", "")));
    assert_contains(refused(1, "import cut.dly"), "cut.dly:2: The line is cut short");
}

TEST(rclimdex_files_are_named_after_themselves)
{
    write_file("hill.top.txt", "2001\t1\t1\t0.3\t23.7\t-99.9\n2001 01 02 -99.9 24 18.5\n");
    write_file("other.csv", "year,month,day,prcp,tmax,tmin\n2001,1,1,0,20,10\n");
    climdesk("import hill.top.txt other.csv");
    assert_string_equal(columns(show("days"), "station RR TX TN"),
                        "hill.top,0.3,23.7,;hill.top,,24,18.5;other,0,20,10;");
}
