/* Editions and their differences, station upkeep, and typed readings. */
#include "tests/support/program.h"

static void import_rain(const char *station, const char *first, const char *second,
                        const char *third)
{
    write_file("t.csv",
               text("station,date,RR\n%s,2001-01-01,%s\n%s,2001-01-02,%s\n%s,2001-01-03,%s\n",
                    station, first, station, second, station, third));
    climdesk("import t.csv");
}

TEST(a_later_edition_sends_changed_decisions_back_to_the_queue)
{
    import_rain("A", "400", "500", "");
    climdesk(
        "override --station A --element RR --date 2001-01-01..2001-01-02 --accept --reason seen");
    write_file("u.csv", "station,date,RR\nA,2001-01-01,400\nA,2001-01-02,50\nA,2001-01-03,1\n");
    assert_contains(climdesk("import u.csv"), "Back in the review queue: 1 decided day");
    assert_string_equal(columns(show("daily"), "value decision"), "400,accepted;50,outdated;1,;");
    import_rain("A", "", "50", "1");
    assert_string_equal(columns(show("editions"), "edition added changed withdrawn"),
                        "1,2,0,0;2,1,1,0;3,0,0,1;");
    assert_string_equal(columns(show("differences"), "date a b change"),
                        "2001-01-01,400,,withdrawn;");
    assert_string_equal(columns(show("differences --edition 2"), "a b difference change"),
                        "500,50,-450,changed;,1,,added;");
    assert_int_equal(show("differences --edition 1,3").rows, 3);
    climdesk("undo");
    climdesk("undo");
    assert_string_equal(columns(show("daily"), "decision"), "accepted;accepted;");
    assert_contains(shell("climdesk show differences").err, "nothing to compare");
}

TEST(linked_ids_are_one_station_until_they_are_unlinked)
{
    import_rain("x:1", "1", "", "3");
    import_rain("a:2", "1.5", "2", "3");
    import_rain("c:3", "9", "9", "9");
    climdesk("station edit 2 --lat 52 --lon 5 --name Port");
    climdesk("station instrument 2 --date 1990-01-01 new gauge");
    const char *expected = "2001-01-01,0.5,differs;2001-01-02,,only b;";
    assert_string_equal(columns(show("differences --station 1,2"), "date difference change"),
                        expected);
    climdesk("station link 2 3");
    climdesk("station link 1 2 --reason 'one site'");
    assert_string_equal(columns(show("stations"), "station name lat linked"),
                        "x:1,Port,52,a:2 c:3;");
    assert_string_equal(columns(show("days --station a:2"), "RR"), "1;2;3;");
    assert_string_equal(columns(show("events"), "station event note"), "x:1,instrument,new gauge;");
    assert_string_equal(
        columns(show("differences --series table:x:1,table:a:2"), "date difference change"),
        expected);
    assert_contains(refused(1, "station link 3 1"), "one station already");
    assert_contains(refused(1, "station add c:3"), "already");
    import_rain("c:3", "8", "9", "9");
    assert_int_equal(show("stations").rows, 1);
    climdesk("station unlink 2");
    assert_string_equal(columns(show("stations"), "station linked"), "a:2,c:3;x:1,;");
    climdesk("undo");
    assert_int_equal(show("stations").rows, 1);
}

TEST(upkeep_is_in_the_journal_and_outlasts_later_imports)
{
    climdesk("station add f:1 --name Field --lat 52:06:00 --lon 5 --height 2");
    climdesk("station move f:1 --date 2005-01-01 --height 30 to the roof");
    climdesk("station move f:1 --date 1995-01-01 --height 1");
    assert_string_equal(columns(show("stations"), "lat height"), "52.1,30;");
    assert_string_equal(columns(show("events"), "note"), "height 1;to the roof, height 2 → 30;");
    write_file("t.csv", "station,name,date,TX,RR\nf:1,Other,2001-01-01,5,1\n");
    climdesk("import t.csv");
    climdesk("station series Field --element RR --permission non-public --provider Farm");
    write_file("t.csv", "station,date,TX,RR\nf:1,2001-01-02,5,1\n");
    climdesk("import t.csv");
    assert_string_equal(columns(show("series"), "element permission provider"),
                        "TX,public,;RR,non-public,Farm;");
    assert_int_equal(show("daily --public --element RR").rows, 0);
    assert_string_equal(columns(show("history --station f:1"), "action"),
                        "station;station;station;station;");
    assert_contains(refused(2, "station edit f:1"), "Usage: station edit");
    assert_contains(refused(2, "station edit f:1 --lat 95"), "no place on Earth");
    assert_contains(refused(1, "station series f:1 --element SD --kind synop"), "no such series");
}

TEST(typed_readings_are_checked_against_the_whole_record)
{
    import_series("A", "TX", "1990-01-01", "2000-12-31", mild, "");
    assert_contains(refused(1, "enter --station A --date 2001-01-01 TX=45"), "--force");
    assert_contains(refused(1, "enter --station A --date 2001-01-01 TX=6 TN=7"), "doubtful");
    import_series("B", "TX", "2000-01-01", "2000-12-31", mild, "");
    assert_contains(refused(1, "enter --station B --date 2001-01-01 TX=55"),
                    "break the station's record");
    climdesk("undo");
    assert_contains(refused(1, "enter --station A --date 2000-12-31 TX=6"), "override");
    assert_contains(refused(1, "enter --station A --date 2299-01-01 TX=6"), "future");
    assert_contains(refused(2, "enter --station A TX=warm"), "not a number");
    climdesk("enter --station A --date 2001-01-01 TX=45 RR=T --force");
    assert_contains(climdesk("enter --station A --date 2001-01-01 TX=6,5"),
                    "TX 6.5 °C (was 45.0 °C)");
    assert_string_equal(columns(show("daily --date 2001-01-01"), "value mark series"),
                        "6.5,,typed:A;0,trace,typed:A;");
    assert_string_equal(cell(show("history"), 3, "reason"), "Confirmed after a warning");
    climdesk("undo");
    climdesk("undo");
    assert_int_equal(show("series").rows, 1);
}
