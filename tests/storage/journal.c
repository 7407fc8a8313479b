/* Decisions, and the journal that keeps them. */
#include "tests/support/program.h"

static void import_days(const char *rows)
{
    write_file("t.csv", text("station,date,TX,TN\n%s", rows));
    climdesk("import t.csv");
}

static const char *decide(const char *date, const char *verdict)
{
    return climdesk("override --station A --element TX --date %s %s --reason 'it''s so'", date,
                    verdict);
}

static const char *state(void)
{
    return columns(show("daily --element TX"), "value flag reason decision original");
}

TEST(accept_reject_correct_and_clear)
{
    import_days("A,2001-01-01,99,1\nA,2001-01-02,3.1,16\nA,2001-01-03,5,1\n");
    assert_string_equal(state(), "99,1,range,,;3.1,1,consistency,,;5,0,,,;");
    decide("2001-01-01", "--accept");
    assert_contains(decide("2001-01-02", "--value 31"), "3.1 °C → 31.0 °C");
    decide("2001-01-03", "--reject");
    assert_string_equal(state(), "99,0,,accepted,;31,0,,corrected,3.1;5,1,manual,rejected,;");
    assert_string_equal(columns(show("flags"), "element date"),
                        "TX,2001-01-03;"); /* TN is consistent now */
    assert_string_equal(cell(show("daily --element TX"), 0, "overruled"), "range");
    decide("2001-01-01..2001-01-03", "--clear");
    assert_string_equal(state(), "99,1,range,,;3.1,1,consistency,,;5,0,,,;");
}

TEST(undo_and_redo_are_entries_and_a_new_action_ends_redo)
{
    import_days("A,2001-01-01,5,1\n");
    decide("2001-01-01", "--value 6");
    decide("2001-01-01", "--value 7");
    assert_contains(climdesk("undo"), "7.0");
    climdesk("undo");
    climdesk("redo");
    assert_string_equal(state(), "6,0,,corrected,5;");
    decide("2001-01-01", "--value 8");
    assert_contains(refused(1, "redo"), "nothing to redo");
    assert_string_equal(columns(show("history"), "action status"),
                        "import,;override,;override,undone;undo,;undo,;redo,;override,;");
    assert_string_equal(columns(show("history --station A"), "author") + strlen("tester;") * 5,
                        "tester;");
    for (int i = 0; i < 3; i++)
        climdesk("undo");
    assert_int_equal(show("stations").rows, 0);
    assert_contains(refused(1, "undo"), "nothing to undo");
    climdesk("redo");
    assert_string_equal(state(), "5,0,,,;");
}

TEST(a_decision_outlives_imports_until_its_value_changes)
{
    import_days("A,2001-01-01,99,1\nA,2001-01-02,98,2\n");
    decide("2001-01-01", "--value 9.9");
    decide("2001-01-02", "--accept");
    import_days("A,2001-01-01,99,1\nA,2001-01-02,8,2\nA,2001-01-03,7,3\n");
    climdesk("run --force");
    assert_string_equal(state(), "9.9,0,,corrected,99;8,0,,outdated,;7,0,,,;");
    assert_string_equal(columns(show("queue"), "date status"),
                        "2001-01-02,outdated;2001-01-01,corrected;");
    assert_string_equal(cell(show("stations"), 0, "open"), "1");
    climdesk("undo");
    assert_string_equal(state(), "9.9,0,,corrected,99;98,0,,accepted,;");
}

TEST(a_wrong_decision_is_refused_and_leaves_no_entry)
{
    import_days("A,2001-01-01,5,1\nA,2001-01-03,5,1\n");
    const char *start = "override --station A --element TX";
    assert_contains(refused(2, "%s --date 2001-01-01 --accept", start), "--reason");
    assert_contains(refused(2, "%s --date 2001-01-01 --accept --reason ' '", start),
                    "needs a reason");
    assert_contains(refused(2, "%s --date 2001-01-01 --accept --reject --reason x", start),
                    "exactly one");
    assert_contains(refused(2, "%s --date 2001-02-30 --accept --reason x", start), "no date");
    assert_contains(refused(2, "%s --date 2001-01-01 --value warm --reason x", start),
                    "not a number");
    assert_contains(refused(1, "%s --date 2001-01-02 --accept --reason x", start), "no TX value");
    assert_contains(refused(1, "%s --date 1999-01-01 --value 3 --reason x", start),
                    "record runs from 2001-01-01");
    assert_contains(refused(1, "%s,RR --date 2001-01-01 --reject --reason x", start),
                    "no RR series");
    assert_int_equal(show("history").rows, 1);
    assert_string_equal(state(), "5,0,,,;,9,,,;5,0,,,;");
    assert_contains(shell("climdesk %s --date 2001-01-02 --value 310 --reason x", start).err,
                    "Out of range");
}

TEST(settings_and_own_indices_live_in_the_file_and_can_be_undone)
{
    import_series("A", "TX", "2001-01-01", "2012-12-31", mild, "");
    climdesk("set rules ecad");
    climdesk("set frost at-or-below");
    assert_string_equal(cell(show("indices --index TXx"), 0, "rules"), "ecad, frost at-or-below");
    assert_contains(refused(2, "set frost maybe"), "at-or-below or below");
    climdesk("define Warm days with TX '>=' 18 --title 'Warm days'");
    assert_string_equal(columns(show("trends --index warm --years 2001-2012"), "period slope"),
                        columns(show("trends --index TXge18 --years 2001-2012"), "period slope"));
    assert_contains(refused(1, "define su days with TX '>' 1"), "built-in");
    assert_contains(refused(2, "define X days with TX = 3"),
                    "one of >, >=, < and <= should come where it has \"=\"");
    climdesk("define warm --remove");
    refused(2, "show indices --index Warm");
    climdesk("undo");
    assert_string_equal(columns(show("definitions --index WARM"), "title definition"),
                        "Warm days,Days with TX ≥ 18 °C;");
    climdesk("note --station A --date 2005-05-05 new fence");
    assert_string_equal(columns(show("events"), "date event note"), "2005-05-05,note,new fence;");
}
