#include "tests/support/terminal.h"
#include "tests/support/valley.h"

static const char *days(void)
{
    return columns(show("days"), "TX TN");
}

TEST(bulk_corrections_are_previewed_and_undone_as_one)
{
    const char *imported = "50,5;59,6;68,7;77,8;";
    write_file("days.csv", "station,date,TX,TN\nA,2001-01-01,50,5\nA,2001-01-02,59,6\n"
                           "A,2001-01-03,68,7\nA,2001-01-04,77,8\n");
    climdesk("import days.csv --unit C");
    const char *const cases[][2] = {
        {"--element TX --unit F", "50,5;15,6;20,7;77,8;"},
        {"--element TX --scale 0.1 --offset 1", "50,5;6.9,6;7.8,7;77,8;"},
        {"--element TN --shift 1", "50,5;59,;68,6;77,7;"},
        {"--element TN --shift -1", "50,6;59,7;68,;77,8;"},
        {"--swap", "50,5;6,59;7,68;77,8;"},
        {"--element TN --set-missing", "50,5;59,;68,;77,8;"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *line =
            text("override --station A --date 2001-01-02..2001-01-03 %s", cases[i][0]);
        assert_contains(climdesk("%s --dry-run", line), "2001-01-02");
        assert_string_equal(days(), imported);
        climdesk("%s --reason 'as in the register'", line);
        assert_string_equal(days(), cases[i][1]);
        climdesk("undo");
        assert_string_equal(days(), imported);
    }
    assert_contains(
        refused(2, "override --station A --element TX --date 2001-01-02 --unit knots --reason r"),
        "knots");
    assert_contains(
        refused(2,
                "override --station A --element TX --date 2001-01-02 --swap --accept --reason r"),
        "--swap");
}

static double slips(int station, const char *element, Day day, double truth)
{
    if (element[1] != 'X')
        return truth;
    if (station == 1 && day == on("2004-07-14"))
        return truth + 10;
    if (station == 2 && day == on("2002-04-02"))
        return truth + 4.5;
    return station == 3 && is_between(day, "2005-01-01", "2005-01-31") ? truth * 1.8 + 32 : truth;
}

TEST(the_what_if_line_is_what_the_decision_then_does)
{
    import_valley(6, "TX,TN", "2001-01-01", "2006-12-31", slips);
    climdesk("set shortest-record 0");
    const char *mean = "indices --station B --index TX --period annual --years 2004";
    const char *evidence =
        climdesk("show evidence --station B --element TX --date 2004-07-14 --format csv");
    double before = number(show("%s", mean), 0, "value");
    climdesk("override --station B --element TX --date 2004-07-14 --reject --reason wrong");
    assert_contains(evidence, text("TX %.2f → %.2f", before, number(show("%s", mean), 0, "value")));
    assert_string_equal(columns(show("queue --station B,C"), "station status"),
                        "B,rejected;C,open;");
}

TEST(the_qc_report_says_who_decided_what_and_why)
{
    import_valley(6, "TX,TN", "2001-01-01", "2006-12-31", slips);
    climdesk("override --station C --element TX --date 2002-04-02 --accept --reason 'an old one'");
    climdesk("override --station B --element TX --date 2004-07-14 --value 20 --reason '<script>&'");
    const char *author = cell(show("decisions"), 0, "author"),
               *report = climdesk("report qc --station B");
    assert_true(*author);
    assert_contains(report, author);
    assert_contains(report, "<script>&");
    assert_lacks(report, "an old one");
    assert_contains(climdesk("report qc --session"), "an old one");
    assert_lacks(climdesk("report qc --since 3"), "an old one");
    climdesk("report qc --out qc.html");
    assert_contains(read_file("qc.html", NULL), "&#60;script&#62;&#38;");
    assert_lacks(read_file("qc.html", NULL), "<script");
    assert_contains(read_file("qc.html", NULL), "2005-01-01");
}

TEST(the_desk_fixes_on_one_key_and_resumes_where_it_was_left)
{
    import_valley(6, "TX,TN", "2001-01-01", "2006-12-31", slips);
    climdesk("set shortest-record 0");
    workbench_open("");
    press("2 f");
    type("unit");
    press("Enter");
    assert_contains(see("1 with \"unit\""), "1 open");
    see("Convert: in °F? Press =");
    press("=");
    see("TX changes on 31 days");
    press("Enter");
    see("Reason");
    press("Enter");
    see_no("Reason");
    assert_near(number(show("daily --station D --element TX --date 2005-01-09"), 0, "value"),
                valley_value(3, "TX", on("2005-01-09")), 0.051);
    press("f C-u");
    type("background");
    press("Enter g");
    assert_contains(see("Off by ten for"), "If so: vDTR 2004");
    press("j");
    see("TX, 2 Apr 2002");
    workbench_quit();

    workbench_open("");
    press("2");
    assert_contains(see("TX, 2 Apr 2002"), "2 with \"backg");
    press("k = Enter");
    assert_contains(see("1 open"), "50%");
    workbench_quit();
    assert_same(number(show("daily --station B --element TX --date 2004-07-14"), 0, "value"),
                valley_value(1, "TX", on("2004-07-14")));
    assert_string_equal(columns(show("decisions --station B"), "reason"), "off by ten;");
}
