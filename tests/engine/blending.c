/* Blends and decisions, through the real program. */
#include "tests/support/program.h"

static double gappy(Day day)
{
    return day >= on("2001-03-01") && day <= on("2001-03-10") ? NAN
           : day == on("2001-06-01")                          ? 99
                                                              : mild(day);
}

static double warmer(Day day)
{
    return mild(day) + 1;
}

static double holed(Day day)
{
    return day == on("2001-03-05") ? NAN : mild(day) + 2;
}

/* A tenth of a degree of latitude is 11.1 km. */
static void import_network(void)
{
    import_series("A", "TX", "2001-01-01", "2001-12-31", gappy, "--lat 50 --lon 5 --height 100");
    import_series("near", "TX", "2001-01-01", "2002-01-31", holed,
                  "--lat 50.1 --lon 5 --height 150 --permission non-public");
    import_series("far", "TX", "2001-01-01", "2001-12-31", warmer,
                  "--lat 49.8 --lon 5 --height 100");
    import_series("high", "TX", "2000-01-01", "2001-12-31", warmer,
                  "--lat 50.01 --lon 5 --height 150.1");
    import_series("beyond", "TX", "2000-01-01", "2001-12-31", warmer,
                  "--lat 50.23 --lon 5 --height 100");
}

TEST(the_nearest_donor_within_the_limits_fills_gaps_and_extends_the_record)
{
    import_network();
    assert_string_equal(columns(show("blend --station A"), "source days"), "A,354;near,41;far,1;");
    assert_string_equal(columns(show("blend --station A --public"), "source days"),
                        "A,354;far,11;");
    assert_string_equal(columns(show("blend --station A --years 2002"), "source days"), "near,31;");
    Sheet day = show("daily --blended --station A --date 2001-06-01");
    assert_string_equal(columns(day, "flag source"), "0,near;");
    assert_same(number(day, 0, "value"), mild(on("2001-06-01")) + 2);
    climdesk("set rules ecad");
    assert_string_equal(
        columns(show("daily --blended --station A --date 2001-06-01"), "value flag reason source"),
        "99,1,range,A;");
}

TEST(a_days_map_is_the_same_from_stored_results_as_from_the_blends)
{
    import_network();
    climdesk("override --station A --element TX --date 2001-07-01 --value 12.3 --reason slip");
    climdesk("override --station high --element TX --date 2000-07-01 --reject --reason slip");
    const char *const days[] = {"1999-12-31", "2000-07-01", "2001-03-02", "2001-03-05",
                                "2001-06-01", "2001-07-01", "2002-01-31"},
                      *fresh[COUNT_OF(days)];
    for (size_t i = 0; i < COUNT_OF(days); i++)
        fresh[i] = columns(show("map --element TX --date %s", days[i]), "station value");
    assert_contains(fresh[5], "A,12.3;");
    assert_contains(fresh[1], "high,;");
    climdesk("run blend");
    for (size_t i = 0; i < COUNT_OF(days); i++)
        assert_string_equal(columns(show("map --element TX --date %s", days[i]), "station value"),
                            fresh[i]);
}

TEST(a_run_is_not_taken_for_current_after_other_results_were_stored)
{
    import_network();
    climdesk("run");
    climdesk("override --station A --element TX --date 2001-07-01 --reject --reason slip");
    climdesk("run qc");
    climdesk("undo");
    assert_contains(climdesk("run"), "qc 1,");
    assert_contains(climdesk("run"), "All is current");
    climdesk("station edit far --lat 50.05");
    assert_contains(climdesk("run"), "Updated");
}

TEST(a_station_without_a_height_is_not_blended_and_says_so)
{
    import_network();
    import_series("B", "TX", "2001-01-01", "2001-12-31", gappy, "--lat 50 --lon 5");
    assert_string_equal(columns(show("blend --station B"), "source days"), "B,355;");
    assert_contains(shell("climdesk show donors --station B").err,
                    "B is not blended: it has no height");
}

TEST(synop_comes_last_and_does_not_extend_an_old_record)
{
    import_network();
    import_series("synop", "TX", "2000-01-01", "2003-12-31", mild,
                  "--lat 50 --lon 5 --height 100 --kind synop");
    assert_string_equal(columns(show("blend --station A"), "source days"), "A,354;near,41;far,1;");
    climdesk("set blend-distance 5");
    assert_string_equal(columns(show("blend --station A"), "source days"), "A,354;synop,11;");
}

static double stuck_late(Day day)
{
    return day >= on("2001-03-01") && day <= on("2001-03-03") ? 7 : mild(day);
}

static double stuck_early(Day day)
{
    return day >= on("2001-02-26") && day <= on("2001-02-28") ? 7 : gappy(day);
}

TEST(the_blend_is_checked_again)
{
    import_series("A", "TX", "2001-01-01", "2001-05-31", stuck_early,
                  "--lat 50 --lon 5 --height 1");
    import_series("B", "TX", "2001-01-01", "2001-05-31", stuck_late,
                  "--lat 50.1 --lon 5 --height 1");
    assert_int_equal(show("flags").rows, 0);
    Sheet flags = show("flags --blended --station A");
    assert_int_equal(flags.rows, 6);
    assert_contains(cell(flags, 5, "explanation"), "6 days in a row");
}

TEST(a_decision_reaches_the_neighbours_stored_results_and_undo_takes_it_back)
{
    import_network();
    climdesk("set shortest-record 0");
    climdesk("run");
    const char *query = "indices --station A --index TXx --period mar --years 2001",
               *before = cell(show("%s", query), 0, "value");
    climdesk(
        "override --station near --element TX --date 2001-03-02 --value 33.3 --reason logbook");
    assert_string_equal(cell(show("%s", query), 0, "value"), "33.3");
    assert_contains(climdesk("run"), "qc 1,");
    assert_string_equal(columns(show("explain --station A --index TXx --period mar --years 2001"),
                                "counted corrected blended_days"),
                        "2001-03-02,2001-03-02,10;");
    climdesk("undo");
    assert_string_equal(cell(show("%s", query), 0, "value"), before);
    climdesk("redo");
    assert_string_equal(cell(show("%s", query), 0, "value"), "33.3");
    climdesk("override --station near --element TX --date 2001-03-01..2001-03-10 --reject --reason "
             "'screen open'");
    assert_string_equal(columns(show("blend --station A"), "source days"), "A,354;near,32;far,10;");
}

TEST(mean_temperature_is_derived_unrounded_where_it_is_scarce)
{
    write_file("t.csv", "station,date,TX,TN,TG\nA,2001-01-01,5.1,0,\nA,2001-01-02,6,2,3\n");
    climdesk("import t.csv");
    assert_string_equal(columns(show("daily --blended --element TG"), "value source"),
                        "2.55,derived;4,derived;");
    climdesk("set tg observed");
    assert_string_equal(columns(show("daily --blended --element TG"), "value source"), "3,A;");
}

TEST(a_run_redoes_only_what_a_change_touches_and_is_the_same_on_any_threads)
{
    assert_int_equal(shell("climdesk-sample --stations 5 --years 22 sample").status, 0);
    climdesk("import sample/network");
    climdesk("set base 2006-2020");
    assert_contains(climdesk("run --jobs 1"), "Updated 5 of 5");
    const char *query = "show indices --index TX90p,SPI3,PET --format csv",
               *alone = climdesk("%s", query);
    assert_contains(climdesk("run"), "All is current");
    climdesk("run --jobs 4 --force");
    assert_string_equal(climdesk("%s", query), alone);
    climdesk("set frost below");
    assert_contains(climdesk("run"), "qc 0, blend 0, indices 5, homogeneity 0");
    climdesk(
        "override --station synthetic:02 --element PP --date 2010-01-01 --reject --reason test");
    assert_contains(climdesk("run"), "qc 1,");
}
