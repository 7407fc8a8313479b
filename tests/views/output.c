#include "tests/support/program.h"
#include "views/view.h"

#include <sys/stat.h>
#include <unistd.h>

static void import_sample(void)
{
    shell("climdesk-sample --stations 5 --years 22 sample");
    climdesk("import sample/network");
    climdesk("set base 2006-2020");
}

static const char *filters_for(const View *view)
{
    return text(
        "%s %s %s",
        view == &VALIDATION_VIEW                             ? "--years 2010"
        : view->filters & FILTER_STATION && view->by_station ? "--station synthetic:04"
                                                             : "",
        view == &NEIGHBOURS_VIEW || view == &EVIDENCE_VIEW ? "--element TX --date 2010-07-01" : "",
        !(view->filters & FILTER_PERIOD)    ? ""
        : view->chart == EXPLAIN_VIEW.chart ? "--index TXx --period annual --years 2010"
                                            : "--index TXx --period annual --years 2004-2025");
}

TEST(released_columns_keep_their_names_and_order)
{
    const char *const promised[][2] = {
        {"stations", "station,name,lat,lon,height"},
        {"daily", "station,element,date,value,flag,reason,source"},
        {"flags", "station,element,date,value,reason"},
        {"blend", "station,element,source,days"},
        {"indices", "station,index,period,year,value,smooth,anomaly"},
        {"homogeneity", "station,variable,from,to,n,snht,snht_year,buishand,buishand_year,pettitt,"
                        "pettitt_year,von_neumann,rejections,class"},
        {"normals", "station,index,period,from,to,value"},
        {"trends", "station,index,period,from,to,n,slope,p_independent,n_eff,p"},
        {"returns",
         "station,index,period,from,to,n,location,scale,anderson_darling,return_period,value"},
    };
    climdesk("set base 1971-2000");
    for (size_t i = 0; i < COUNT_OF(promised); i++)
        assert_true(text_starts(climdesk("show %s --format csv", promised[i][0]), promised[i][1]));
}

TEST(every_view_has_rows_in_every_format_and_every_chart_draws)
{
    import_sample();
    climdesk("note --station synthetic:04 hello");
    climdesk("break add --station synthetic:04 --element TX --date 2015-01 --reason moved");
    climdesk("blacklist --station synthetic:04 --element PP --reason drifts");
    climdesk(
        "override --station synthetic:04 --element TN --date 2012-03-04 --reject --reason odd");
    climdesk("backup other.db");
    climdesk("-d other.db override --station synthetic:04 --element TX --date 2012-03-05 --reject "
             "--reason odd");
    climdesk(
        "override --station synthetic:04 --element TX --date 2012-03-05 --accept --reason fine");
    climdesk("merge other.db");
    write_file("later.csv", "station,date,TX\nsynthetic:04,2015-07-01,21.7\n");
    climdesk("import later.csv --save-profile Synthetic");
    assert_int_equal(shell("{ echo station,date,lead,TX; seq -f synthetic:04,2015-07-%%02g,1,21 "
                           "31; } | tee forecast.csv")
                         .status,
                     0);
    write_file("synop.txt", "SMZZ01 ZZZZ 011200\nAAXX 01121\n01999 12/// ///// 333 70055=\n");
    climdesk("import forecast.csv synop.txt --month 2015-07");
    climdesk("station link synthetic:04 wmo:01999");

    for (const View *const *each = VIEWS; *each; each++) {
        const char *line = text("%s %s", (*each)->name, filters_for(*each));
        Sheet sheet = show("%s", line);
        if (!sheet.rows)
            FAIL_TEST("%s has no rows", line);
        assert_contains(climdesk("show %s", line), sheet.cells[0]);
        assert_int_equal(
            number(
                sheet_of(
                    shell("echo n; climdesk show %s --format json | grep -c '^{.*},*$'", line).out),
                0, "n"),
            sheet.rows);
        if ((*each)->chart) {
            climdesk("chart %s --out chart.svg", line);
            assert_contains(read_file("chart.svg", NULL), "Rules: atbd, base 2006-2020");
        }
    }
}

TEST(charts_are_saved_in_three_formats_or_shown_as_text)
{
    import_sample();
    const char *chart = "chart indices --station synthetic:01 --index SU";
    climdesk("%s --out c.png", chart);
    climdesk("%s --out c.PDF", chart);
    assert_true(text_starts(read_file("c.png", NULL), "\x89PNG") &&
                text_starts(read_file("c.PDF", NULL), "%PDF"));
    assert_contains(climdesk("%s", chart), "Days with TX > 25 °C");
    assert_contains(refused(2, "%s --out c.gif", chart), ".png");
    assert_contains(refused(2, "chart indices"), "--station");
    assert_contains(refused(1, "%s --out no/such/c.png", chart), "cannot be written");
    climdesk("set base 1961-1990");
    assert_contains(refused(1, "chart indices --station synthetic:01 --index TX90p"),
                    "Try `set base");
}

TEST(without_gnuplot_there_is_a_plain_message_and_all_else_works)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", mild, "");
    Outcome outcome = shell("PATH=%s; climdesk show stations && climdesk chart daily --out c.png",
                            build_folder());
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "TX");
    assert_contains(outcome.err, "gnuplot, which is not installed");
    assert_int_not_equal(access("c.png", F_OK), 0);
}

TEST(a_window_is_used_where_gnuplot_has_one_and_its_failures_are_noticed)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", mild, "");
    write_file("gnuplot",
               "#!/bin/sh\ncat > script\necho 'dumb x11 wxt '\necho \"$COMPLAINT\" >&2\n");
    chmod("gnuplot", 0755);
    assert_contains(shell("DISPLAY=mock PATH=.:$PATH climdesk chart daily").err, "in a window");
    assert_contains(read_file("script", NULL), "set terminal wxt");
    assert_contains(
        shell("COMPLAINT='line 3: no ink' PATH=.:$PATH climdesk chart daily --out c.png").err,
        "could not draw the chart: line 3: no ink");
    assert_contains(shell("PATH=.:$PATH climdesk chart daily --out c.png").err, "cut short");
}

TEST(a_hostile_name_stays_text_everywhere)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", mild, "");
    write_file("list.csv",
               "station,name\nA,\"=\"\"it's\"\" `touch hit` 5%s \x1b[31m@x \\n_<b>\"\n");
    climdesk("import list.csv");
    const char *shown = "=\"it's\" `touch hit` 5%s  [31m@x \\n_<b>";
    assert_contains(climdesk("show stations"), shown);
    assert_string_equal(cell(show("stations"), 0, "name"), text("'%s", shown));
    assert_contains(climdesk("show stations --format json"),
                    "\"=\\\"it's\\\" `touch hit` 5%s \\u001b[31m@x \\\\n_<b>\"");
    assert_contains(climdesk("chart daily"), shown);
    assert_contains(climdesk("chart blend"), "=\"it's\" `touch hit` 5%s");
    climdesk("chart daily --out c.svg");
    assert_contains(read_file("c.svg", NULL), "`touch hit` 5%s  [31m@x \\n_&lt;b>");
    assert_lacks(climdesk("override --station A --element TX --date 2001-01-01 --reject --reason "
                          "\"'); DROP TABLE journal; --\""),
                 "\x1b");
    assert_string_equal(cell(show("history"), 2, "reason"), "'); DROP TABLE journal; --");
    assert_int_not_equal(access("hit", F_OK), 0);
}

TEST(a_missing_value_says_why)
{
    import_series("A", "TX", "2001-01-01", "2012-06-30", mild, "");
    assert_contains(climdesk("show explain --index SU --period annual --years 2012"),
                    "Only 182 of its 366 days are valid");
    assert_contains(cell(show("explain --index TX90p --period jan --years 2005"), 0, "why_missing"),
                    "needs 80% of the days of 1961-1990");
    assert_contains(shell("climdesk show indices --index RR").err, "RR is made from RR");
    climdesk(
        "override --station A --element TX --date 2005-01-03..2005-01-09 --reject --reason test");
    assert_contains(cell(show("explain --index TXx --period jan --years 2005"), 0, "explanation"),
                    "7 days were left out as suspect: 3-9 Jan.");
}

TEST(a_ranking_is_in_order_and_agrees_with_the_trends)
{
    import_sample();
    Sheet ranking = show("ranking --index TN --by trend --years 2004-2025");
    for (size_t row = 0; row < 3; row++) {
        assert_true(!row || number(ranking, row, "value") <= number(ranking, row - 1, "value"));
        assert_same(number(ranking, row, "value"),
                    number(show("trends --index TN --period annual --years 2004-2025 --station %s",
                                cell(ranking, row, "station")),
                           0, "slope"));
    }
    assert_contains(refused(2, "show ranking --index TN --by return50"), "no return values");
}

TEST(output_never_replaces_the_database_and_a_full_disk_is_an_error)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", mild, "");
    assert_contains(refused(1, "show daily --out climdesk.db"), "the database itself");
    assert_contains(refused(1, "show daily > /dev/full"), "could not be written");
    climdesk("show daily --out d.csv");
    assert_int_equal(sheet_of(read_file("d.csv", NULL)).rows, 365);
    refused(2, "show neighbours --out d.csv");
    assert_int_equal(sheet_of(read_file("d.csv", NULL)).rows, 365);
}
