/* Two laptops and more. */
#include "tests/support/inside.h"
#include "tests/support/program.h"
#include "tests/support/terminal.h"
#include "tests/support/valley.h"

#include <string.h>
#include <unistd.h>

static void set_out(const char *last)
{
    import_valley(3, "TX,RR", "2001-01-01", last, NULL);
    copy_file("climdesk.db", "ann.db");
    copy_file("climdesk.db", "bo.db");
}

static const char *all_of(const char *path)
{
    static const char *const VIEWS[] = {"daily",    "stations", "series", "history",  "conflicts",
                                        "settings", "files",    "events", "decisions"};
    const char *all = surely("-d %s check", path) ? "" : NULL;
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++)
        all = text("%s%s", all, surely("-d %s show %s --format csv", path, VIEWS[i]));
    return all;
}

#define ON(day) "override --station A --element TX --reason why --date 2001-01-0" #day

TEST(a_disagreement_goes_to_the_queue_and_only_a_later_decision_settles_it)
{
    set_out("2001-03-31");
    surely("-d ann.db " ON(1) " --value 5");
    surely("-d ann.db " ON(1) " --accept");
    surely("-d bo.db " ON(1) " --accept");
    surely("-d ann.db " ON(2) " --reject");
    surely("-d bo.db " ON(2) " --accept");
    surely("-d bo.db " ON(2) " --reject");
    surely("-d bo.db " ON(4) " --value 7");
    surely("-d ann.db enter --station B --date 2001-04-01 RR=3 --force");
    surely("-d bo.db enter --station B --date 2001-04-01 RR=8 --force");
    size_t length;
    const char *before = read_file("ann.db", &length);
    assert_contains(surely("-d ann.db merge bo.db --dry-run"), "2 conflicts");
    assert_memory_equal(read_file("ann.db", NULL), before, length);
    surely("merge ann.db");
    surely("merge bo.db");
    assert_string_equal(
        columns(show("daily --station A --element TX --date 2001-01-01..2001-01-04"),
                "flag decision"),
        "1,conflict;1,rejected;0,;0,corrected;");
    assert_string_equal(columns(show("conflicts"), "kind station first"),
                        "value,A,2001-01-01;value,B,2001-04-01;");
    assert_string_equal(cell(show("queue"), 0, "status"), "conflict");
    workbench_open("");
    press("2");
    assert_contains(see("accept (why)"), "Two reviewers");
    press("f");
    type("nothing");
    press("Enter 1 2");
    see("The filter hides 2 conflicts");
    workbench_quit();
    assert_contains(surely("merge bo.db"), "has all of it already");
    assert_string_equal(shell("ls climdesk.*.before-merge.db | wc -l").out, "2\n");
    surely(ON(1) " --accept");
    surely("override --station B --element RR --date 2001-04-01 --value 3 --reason notebook");
    assert_near(number(show("daily --station A --element TX --date 2001-01-01"), 0, "value"),
                valley_value(0, "TX", on("2001-01-01")), 1e-9);
    surely("-d ann.db merge climdesk.db");
    assert_string_equal(all_of("ann.db"), all_of("climdesk.db"));
    assert_int_equal(show("conflicts").rows, 0);
    surely("undo");
    assert_int_equal(show("conflicts").rows, 1);
}

TEST(verdicts_on_a_break_or_a_class_that_differ_count_for_neither)
{
    set_out("2003-12-31");
    surely("break add --station A --element TX --date 2002-03 --reason moved");
    surely("-d ann.db merge climdesk.db");
    surely("break move --station A --element TX --date 2002-03 --to 2002-05 --reason logbook");
    surely("-d ann.db break move --station A --element TX --date 2002-03 --to 2002-07 --reason "
           "photograph");
    surely("class useful --station B --reason good");
    surely("-d ann.db class suspect --station B --reason bad");
    surely("set base 1971-2000");
    surely("-d ann.db set base 1981-2010");
    surely("merge ann.db");
    assert_string_equal(columns(show("conflicts"), "kind station"), "break,A;class,B;setting,;");
    assert_string_equal(columns(show("breaks --station A"), "date"), "2002-03-01;");
    assert_string_equal(cell(show("reviews"), 1, "status"), "unreviewed");
    workbench_open("");
    press("2");
    assert_contains(see("conflict about a break"), "photograph");
    workbench_quit();
    surely("break move --station A --element TX --date 2002-03 --to 2002-06 --reason agreed");
    surely("class doubtful --station B --reason agreed");
    assert_string_equal(columns(show("breaks --station A"), "date"), "2002-06-01;");
    assert_string_equal(columns(show("conflicts"), "kind"), "setting;");
}

TEST(a_subset_goes_into_the_field_and_its_journal_comes_home)
{
    set_out("2001-03-31");
    surely("station series C --permission non-public");
    surely("override --station C --element TX --date 2001-01-05 --value 23.87 --reason secret");
    surely("export field.db --station A,C");
    assert_string_equal(
        columns(sheet_of(surely("-d field.db show series --format csv")), "station"), "A;A;");
    assert_string_equal(shell("grep -ac '23.87' field.db").out, "0\n");
    surely("-d field.db " ON(3) " --value 1");
    surely("-d field.db enter --station A --date 2001-04-01 RR=3 --force");
    write_file("found.csv", "station,date,TX\nA,2000-12-31,2\n");
    surely("-d field.db import found.csv");
    surely("-d field.db export home.db --format journal");
    assert_contains(surely("merge home.db"), "The data of 1 import is in neither file");
    assert_string_equal(columns(show("days --station A --date 2001-04-01"), "RR"), "3;");
    surely("merge field.db");
    surely("-d field.db merge climdesk.db");
    assert_string_equal(all_of("field.db"), all_of("climdesk.db"));
    assert_contains(refused(1, "-d ann.db backup field.db"), "Merge it first");
}

static void act_at_random(const char *path, int step)
{
    static const char *const VERDICTS[] = {"--accept", "--reject",   "--value 7", "--value 8",
                                           "--clear",  "--offset 1", "--shift 1"};
    const char *day = text("2001-02-0%d", 1 + (int)(3 * uniform()));
    char station = "AB"[uniform() < 0.3];
    double kind = uniform();
    write_file("edition.csv", text("station,date,TX\n%c,%s,%d\n", station, day, step % 30));
    inside(text("-d %s %s", path,
                kind < 0.5
                    ? text("override --station %c --element TX --date %s..2001-02-04 --reason r %s",
                           station, day, VERDICTS[(int)(7 * uniform())])
                : kind < 0.62 ? "import edition.csv"
                : kind < 0.76 ? "undo"
                : kind < 0.82 ? "redo"
                : kind < 0.88 ? text("station edit %c --height %d", station, step)
                : kind < 0.94 ? text("set blend-distance %d", step % 30)
                              : "run"));
}

TEST(the_order_of_merges_never_matters)
{
    const char *const laptops[] = {"climdesk.db", "ann.db", "bo.db"};
    set_out("2001-03-31");
    for (int step = 0; step < 60; step++) {
        int own = (int)(3 * uniform());
        if (step % 15 == 14)
            surely("-d %s merge %s", laptops[own], laptops[(own + 1) % 3]);
        else
            act_at_random(laptops[own], step);
    }
    for (int i = 0; i < 3; i++) {
        surely("-d forward.db merge %s", laptops[i]);
        surely("-d backward.db merge %s", laptops[2 - i]);
    }
    surely("-d ann.db merge backward.db");
    assert_contains(all_of("forward.db"), "conflict");
    assert_string_equal(all_of("forward.db"), all_of("backward.db"));
    assert_string_equal(all_of("forward.db"), all_of("ann.db"));
}

TEST(any_sequence_of_actions_leaves_the_results_of_a_run_from_scratch)
{
    static const char *const RESULTS[] = {"indices --index TXx,SU,RR --period feb,annual", "queue",
                                          "blend", "stations", "breaks"};
    set_out("2001-12-31");
    surely("set shortest-record 0");
    for (int round = 0; round < 4; round++) {
        for (int step = 0; step < 12; step++)
            act_at_random("climdesk.db", 12 * round + step);
        surely("run");
        unlink("scratch.db");
        surely("-d scratch.db merge climdesk.db");
        for (size_t i = 0; i < COUNT_OF(RESULTS); i++)
            assert_string_equal(surely("show %s --format csv", RESULTS[i]),
                                surely("-d scratch.db show %s --format csv", RESULTS[i]));
    }
}
