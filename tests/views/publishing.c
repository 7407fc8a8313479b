/* What leaves the database: exports, files of views, and the website. */
#include "tests/support/program.h"
#include "tests/support/valley.h"

#include <unistd.h>

static const char VALUES[] = "date TX TN RR";

TEST(an_export_for_eca_or_rclimdex_imports_as_the_same_values)
{
    import_valley(2, "TX,TN,RR,PP", "2001-01-01", "2001-12-31", NULL);
    climdesk("override --station A --element TX --date 2001-05-05 --value 3.3 --reason odd");
    climdesk("station edit A --name '=SUM(1), \"A\"'");
    const char *values = columns(show("days"), VALUES),
               *flags = columns(show("daily"), "element date value flag"),
               *places = columns(show("stations"), "lat lon");
    climdesk("export eca --format eca");
    climdesk("export rclimdex --format rclimdex");
    climdesk("export csv --stage original,station");
    assert_contains(read_file("csv/station/stations.csv", NULL), "\"'=SUM(1)");
    assert_lacks(read_file("eca/station/stations.txt", NULL), ",=SUM");
    assert_int_equal(shell("cmp csv/original/1/valley.csv valley.csv").status, 0);
    unlink("climdesk.db");
    climdesk("import eca");
    assert_string_equal(columns(show("daily"), "element date value flag"), flags);
    assert_string_equal(columns(show("stations"), "lat lon"), places);
    unlink("climdesk.db");
    climdesk("import rclimdex");
    assert_string_equal(columns(show("days"), VALUES), values);
    assert_string_equal(columns(show("stations"), "lat lon"), places);
}

static double with_a_gap(Day day)
{
    return day == on("2003-07-14") ? NAN : mild(day);
}

TEST(a_non_public_value_is_in_no_file_unless_it_is_asked_for)
{
    import_series("Open", "TX", "1998-01-01", "2003-12-31", with_a_gap,
                  "--lat 52 --lon 5 --height 3");
    import_series("Closed", "TX", "1998-01-01", "2003-12-31", with_a_gap,
                  "--lat 52.01 --lon 5 --height 3 --permission non-public");
    write_file("later.csv", "station,date,TX\nClosed,2003-07-14,23.87\n");
    climdesk("import later.csv");
    climdesk("override --station Closed --element TX --date 2003-07-14 --accept --reason 'really "
             "23.87'");
    assert_contains(climdesk("show daily --station Open --blended --date 2003-07-14"), "23.87");
    const char *const lines[] = {
        "export out/csv",
        "export out/eca --format eca --stage station,blended,adjusted,results",
        "export out/rclimdex --format rclimdex --stage station,blended",
        "report out/site",
        "report qc --out out/qc.html",
        "show daily --blended --out out/daily.csv",
        "show indices --index TXx --out out/indices.json",
        "show history --out out/history.txt"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_contains(shell("climdesk %s", lines[i]).err, "--non-public includes them");
    assert_string_equal(shell("grep -rlE '(^|[^0-9.])(23\\.87|2387)([^0-9]|$)' out "
                              "--exclude=*.svg; grep -rl '20030714,  239' out")
                            .out,
                        "");
    assert_contains(refused(1, "chart daily --station Closed --out closed.svg"), "nothing to draw");
    climdesk("export all --non-public --stage blended");
    assert_contains(read_file("all/blended/daily.csv", NULL), "Open,TX,2003-07-14,23.87");
    assert_contains(refused(1, "export all"), "holds non-public data");

    assert_string_equal(
        shell(
            "cd out/site && for page in *.html */*.html; do grep -oE '(href|src)=\"[^\"]*' $page | "
            "cut -d'\"' -f2 | "
            "while read -r link; do test -f $(dirname $page)/$link || echo $page $link; done; done")
            .out,
        "");
    assert_contains(read_file("out/site/index.html", NULL), "stations/Open.html");
}
