#include "tests/support/valley.h"

#define HOT_DAY "2004-07-14"

static double one_too_warm(int station, const char *element, Day day, double truth)
{
    return station == 2 && element[1] == 'X' && day == on(HOT_DAY) ? truth + 5 : truth;
}

TEST(a_wrong_value_is_hinted_and_accuses_no_neighbour)
{
    import_valley(6, "TX,TN", "2001-01-01", "2006-12-31", one_too_warm);
    Sheet hints = show("hints");
    assert_string_equal(columns(hints, "station element date check"),
                        "C,TX," HOT_DAY ",background;");
    assert_near(number(hints, 0, "expected"), valley_value(2, "TX", on(HOT_DAY)), 1.2);
    assert_int_equal(show("flags").rows, 0);
    Sheet beside = show("background --station B --element TX --date " HOT_DAY);
    assert_string_equal(columns(beside, "status dismissed"), "passed,1;");
    assert_near(number(beside, 0, "expected"), valley_value(1, "TX", on(HOT_DAY)), 1.2);
    assert_string_equal(
        columns(show("departures --station C --element TX --years 2004"), "rejected"),
        "0;0;0;0;0;0;1;0;0;0;0;0;");
}

TEST(the_expected_error_is_the_real_one)
{
    import_valley(5, "TX,TN,PP", "2001-01-01", "2004-12-31", NULL);
    Sheet days = show("background --station B");
    double squares = 0;
    for (size_t i = 0; i < days.rows; i++)
        squares += pow(number(days, i, "score"), 2);
    assert_int_equal(days.rows, 3 * 1461);
    assert_near(sqrt(squares / (double)days.rows), 1, 0.15);
}

static double heat_everywhere(int station, const char *element, Day day, double truth)
{
    (void)station;
    return day == on(HOT_DAY) ? truth + (element[1] == 'X' ? 25 : 8) : truth;
}

TEST(an_extreme_that_the_neighbours_confirm_is_not_hinted)
{
    import_valley(5, "TX,TN", "2001-01-01", "2006-12-31", heat_everywhere);
    assert_int_equal(show("hints").rows, 0);
    climdesk("station edit C --lat 10");
    assert_contains(columns(show("hints"), "station date check"), "C," HOT_DAY ",spike;");
}

TEST(an_isolated_station_is_not_checked)
{
    import_valley(4, "TX", "2001-01-01", "2003-12-31", NULL);
    climdesk("station edit D --lat 40");
    assert_string_equal(columns(show("screened"), "station status"),
                        "A,checked;B,checked;C,checked;D,not checked;");
    assert_string_equal(cell(show("background --station D --date 2002-02-02"), 0, "status"),
                        "not checked");
    assert_contains(climdesk("show evidence --station D --date 2002-02-02"), "Not checked");
    assert_contains(shell("climdesk show hints --station D").err, "not checked");
}

TEST(a_promoted_hint_is_a_flag_until_it_is_accepted)
{
    import_valley(6, "TX,TN", "2001-01-01", "2006-12-31", one_too_warm);
    assert_contains(refused(2, "set promote backdrop"), "backdrop");
    climdesk("set promote background");
    assert_string_equal(columns(show("flags"), "station date reason"), "C," HOT_DAY ",hint;");
    climdesk("override --station C --element TX --date " HOT_DAY " --accept --reason föhn");
    assert_int_equal(show("flags").rows + show("hints").rows, 0);
    assert_string_equal(columns(show("queue"), "status check"), "accepted,background;");
}

static double with_gap(int station, const char *element, Day day, double truth)
{
    return station == 0 && is_between(day, "2003-01-01", "2003-01-10") ? NAN
           : station == 1 ? one_too_warm(2, element, day, truth)
                          : truth;
}

TEST(a_blacklisted_series_is_checked_and_stands_in_for_nobody)
{
    import_valley(5, "TX", "2001-01-01", "2006-12-31", with_gap);
    const char *gap = "daily --station A --blended --date 2003-01-05..2003-01-06",
               *beside = "background --station C --date 2003-01-05..2003-01-06";
    assert_string_equal(columns(show("%s", gap), "source"), "B;B;");
    assert_string_equal(columns(show("%s", beside), "neighbours"), "3;3;");
    climdesk("blacklist --station B --date 2003-01-06..2004-12-31 --reason 'screen broken'");
    assert_string_equal(columns(show("%s", gap), "source"), "B;C;");
    assert_string_equal(columns(show("%s", beside), "neighbours"), "3;2;");
    assert_string_equal(columns(show("hints"), "station date"), "B," HOT_DAY ";");
    climdesk("blacklist --station B --date 2003-01-01..2003-12-31 --remove --reason mended");
    assert_string_equal(columns(show("%s", gap), "source"), "B;B;");
    assert_string_equal(columns(show("blacklist"), "first last"), "2004-01-01,2004-12-31;");
    climdesk("undo");
    assert_string_equal(columns(show("%s", gap), "source"), "B;C;");
}

static double drifting(int station, const char *element, Day day, double truth)
{
    (void)element;
    return station == 2 && is_between(day, "2003-03-01", "2003-06-30") ? truth + 2 : truth;
}

TEST(a_barometers_bias_is_followed_over_thirty_days)
{
    import_valley(6, "PP", "2001-01-01", "2008-12-31", drifting);
    Sheet day = show("background --station C --date 2003-05-01");
    assert_near(number(day, 0, "bias"), 2, 0.3);
    assert_string_equal(columns(day, "bias_status status"), "applied,passed;");
    assert_near(number(show("background --station C --date 2003-03-15"), 0, "bias"), 2 * 14 / 30.0,
                0.3);
    assert_string_equal(columns(show("hints --check bias"), "station"), "C;");
}

/* The first three farms are much alike, and rise together. */
static double shared_drift(int station, const char *element, Day day, double truth)
{
    double common = valley_value(0, element, day);
    truth = station < 3 ? common + (truth - common) / 2 : truth;
    return drifting(station < 3 ? 2 : 0, element, day, truth);
}

TEST(a_bias_that_the_nearest_neighbours_share_is_not_applied)
{
    import_valley(9, "PP", "2001-01-01", "2008-12-31", shared_drift);
    const char *statuses =
        columns(show("background --station A,B,C --date 2003-04-01..2003-06-30"), "bias_status");
    assert_contains(statuses, "withheld");
    assert_lacks(statuses, "applied");
}

/* Three-hourly kelvins at four points, whose highest of each day is Farm A's TX less 1 °C. */
static void write_reanalysis(void)
{
    enum { DAYS = 59, STEPS = 8 };
    Buffer times = {0}, values = {0};
    for (int step = 0; step < DAYS * STEPS; step++) {
        double highest = 273.15 + valley_value(1, "TX", on("2003-01-01") + step / STEPS) - 1.3;
        buffer_printf(&times, "%s%d", step ? "," : "", 3 * step);
        for (int point = 0; point < 4; point++)
            buffer_printf(&values, "%s%.2f", step + point ? "," : "",
                          highest - fabs(step % STEPS - 5.0) + (point % 2 ? 4 : -4));
    }
    write_file("grid.cdl",
               text("netcdf grid { dimensions: time = %d; latitude = 2; longitude = 2; variables: "
                    "int time(time); time:units = \"hours since 2003-01-01 00:00:00\"; "
                    "float latitude(latitude); float longitude(longitude); "
                    "float t2m(time, latitude, longitude); t2m:units = \"K\"; data: time = %s; "
                    "latitude = 53, 51; longitude = 4, 6; t2m = %s; }",
                    DAYS * STEPS, (char *)keep(times.data), (char *)keep(values.data)));
    assert_int_equal(shell("ncgen -o grid.nc grid.cdl").status, 0);
}

static double slip_in_february(int station, const char *element, Day day, double truth)
{
    (void)station, (void)element;
    return day == on("2003-02-10") ? truth + 7 : truth;
}

TEST(a_reanalysis_is_the_background_of_a_lone_station)
{
    import_valley(1, "TX", "2003-01-01", "2003-12-31", slip_in_february);
    assert_int_equal(show("hints").rows, 0);
    write_reanalysis();
    climdesk("import grid.nc");
    Sheet hints = show("hints");
    assert_string_equal(columns(hints, "date check"), "2003-02-10,background;");
    assert_near(number(hints, 0, "expected"), valley_value(0, "TX", on("2003-02-10")), 1.5);
    assert_string_equal(columns(show("background --date 2003-02-28..2003-03-01"), "status from"),
                        "passed,reanalysis;not checked,;");
    climdesk("undo");
    assert_int_equal(show("hints").rows, 0);
    shell("head -c 3000 grid.nc > cut.nc");
    assert_contains(refused(1, "import cut.nc"), "cut.nc");
}
