#include "engine/homogeneity/adjustment.h"
#include "tests/support/terminal.h"
#include "tests/support/valley.h"

/* A's screen gets 1.5 °C warmer, and later cooler again; B's nights and C's gauge change once. */
static double with_moves(int station, const char *element, Day day, double truth)
{
    if (station == 0 && element[1] == 'X')
        return truth + (day >= on("1990-05-01") ? 1.5 : 0) - (day >= on("2001-11-01") ? 0.7 : 0);
    if (station == 1 && element[1] == 'X')
        return day >= on("1990-08-01") ? truth - 1 : truth;
    if (station == 1 && element[1] == 'N' && day < on("1995-03-01"))
        return truth + 1 + 0.5 * cos(day * 2 * M_PI / 365.2425);
    if (station == 2 && element[0] == 'R' && day < on("1998-01-01"))
        return truth * 0.8;
    return station == 3 && day < on("1993-01-01") ? NAN : truth;
}

static void import_moves(const char *elements)
{
    climdesk("set blending off");
    import_valley(5, elements, "1981-01-01", "2010-12-31", with_moves);
}

static double mean_miss(const char *options, int station, const char *element)
{
    Sheet days = show("daily --station %c --element %s %s", 'A' + station, element, options);
    double sum = 0;
    for (size_t i = 0; i < days.rows; i++)
        sum += number(days, i, "value") - valley_value(station, element, on(cell(days, i, "date")));
    return sum / (double)days.rows;
}

TEST(breaks_are_dated_sized_and_given_to_the_right_station)
{
    climdesk("set blending off");
    import_valley(6, "TX,TN,RR", "1981-01-01", "2010-12-31", with_moves);
    Sheet breaks = show("breaks");
    assert_string_equal(
        columns(breaks, "station element date"),
        "A,TX,1990-05-01;A,TX,2001-11-01;B,TX,1990-08-01;B,TN,1995-03-01;C,RR,1998-01-01;");
    const double sizes[] = {1.5, -0.7, -1, -1, 1.25};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_near(number(breaks, i, "size"), sizes[i], 0.04);
        assert_near(number(breaks, i, "error"), 0.011, 0.01);
    }
    assert_near(number(breaks, 3, "seasonal"), 0.5, 0.06);
    Sheet tests = show("homogeneity --station A,E --index DTR --years 1981-2010");
    assert_string_equal(columns(tests, "relative"), "suspect;useful;");
    assert_near(number(tests, 0, "relative_snht_year"), 1989.5, 0.5);
}

TEST(adjustment_reaches_the_latest_level_and_leaves_the_observations)
{
    import_moves("TX,TN,RR");
    assert_near(mean_miss("--adjusted --years 1981-1989", 0, "TX"), 0.8, 0.04);
    assert_near(mean_miss("--adjusted --years 2002-2010", 0, "TX"), 0.8, 1e-6);
    assert_near(mean_miss("--blended --years 1981-1989", 0, "TX"), 0, 1e-6);
    assert_near(mean_miss("--adjusted --date 1985-01-01..1985-01-31", 1, "TN"), 0, 0.08);
    assert_near(mean_miss("--adjusted --date 1985-07-01..1985-07-31", 1, "TN"), 0, 0.08);
    Sheet wet = show("daily --station C --element RR --years 1985"),
          adjusted = show("daily --station C --element RR --years 1985 --adjusted");
    for (size_t i = 0; i < wet.rows; i++)
        assert_near(number(adjusted, i, "value"), 1.25 * number(wet, i, "value"),
                    0.06 * number(wet, i, "value"));
    const char *trend = "trends --index TG --period annual --years 1981-2010 --station";
    double truth = number(show("%s E", trend), 0, "slope");
    assert_true(number(show("%s B", trend), 0, "slope") < truth - 0.3);
    assert_near(number(show("%s B --adjusted", trend), 0, "slope"), truth, 0.03);
    assert_same(
        number(show("adjustments --station B --element TG --years 1981-2010"), 0, "adjusted"),
        number(show("%s B --adjusted", trend), 0, "slope"));
}

TEST(adjusted_temperatures_keep_their_order)
{
    Series all[TEMPERATURE_COUNT], *series[TEMPERATURE_COUNT];
    Break shifts[TEMPERATURE_COUNT];
    Breaks breaks[TEMPERATURE_COUNT] = {{0}};
    FOR_EACH_ELEMENT (element, TEMPERATURES) {
        all[element] = series_new((DaySpan){0, 999});
        series[element] = &all[element];
        shifts[element] =
            (Break){month_of(900), .size = element == ELEMENT_TN ? 1 : -1, .cosine = gaussian()};
        breaks[element].list.items = &shifts[element];
        breaks[element].list.count = 1;
    }
    for (int i = 0; i < 1000; i++) {
        all[ELEMENT_TN].values[i] = (Value)(500 * gaussian());
        all[ELEMENT_TG].values[i] = all[ELEMENT_TN].values[i] + (Value)(200 * uniform());
        all[ELEMENT_TX].values[i] = all[ELEMENT_TG].values[i] + (Value)(200 * uniform());
    }
    adjust_temperatures(series, breaks);
    for (int i = 0; i < 1000; i++)
        assert_true(all[ELEMENT_TN].values[i] <= all[ELEMENT_TG].values[i] &&
                    all[ELEMENT_TG].values[i] <= all[ELEMENT_TX].values[i]);
    FOR_EACH_ELEMENT (element, TEMPERATURES)
        series_free(&all[element]);
}

static double warming(int station, const char *element, Day day, double truth)
{
    (void)station, (void)element;
    return truth + day / 3652.5 + (day >= on("1995-01-01") ? 2 : 0);
}

TEST(a_change_of_climate_is_no_break)
{
    import_valley(5, "TX,PP", "1981-01-01", "2010-12-31", warming);
    assert_int_equal(show("breaks").rows, 0);
    const char *trend = "trends --station C --index TX --period annual --years 1981-2010";
    assert_same(number(show("%s --adjusted", trend), 0, "slope"),
                number(show("%s", trend), 0, "slope"));
}

static double copy_of_a(int station, const char *element, Day day, double truth)
{
    return station == 2 ? truth : with_moves(0, element, day, valley_value(0, element, day));
}

TEST(one_neighbour_is_too_few_even_if_it_is_there_twice)
{
    import_valley(3, "TX", "1981-01-01", "2010-12-31", copy_of_a);
    assert_int_equal(show("breaks").rows, 0);
    assert_contains(shell("climdesk show breaks --station C").err, "too few neighbours");
    assert_contains(climdesk("report homogeneity --station C"), "too few neighbours");
}

TEST(a_blacklisted_series_is_no_reference_for_breaks)
{
    import_moves("TX");
    climdesk("blacklist --station C --reason drifts");
    climdesk("blacklist --station A --reason drifts");
    assert_string_equal(columns(show("adjustments"), "neighbours"), "3;2;3;2;2;");
}

TEST(verdicts_on_breaks_steer_the_adjustment_and_can_be_undone)
{
    import_moves("TX");
    const char *of_a = "--station A --element TX --reason 'station file' --date";
    climdesk("break reject %s 2001-11", of_a);
    assert_near(mean_miss("--adjusted --years 1995-1999", 0, "TX"), 1.5, 1e-6);
    climdesk("break move %s 1990-05 --to 1990-07", of_a);
    climdesk("break add %s 1985-01", of_a);
    climdesk("break accept --station B --element TX --date 1990-08-01 --reason seen");
    Sheet breaks = show("breaks");
    assert_string_equal(columns(breaks, "date status"),
                        "1985-01-01,added;1990-05-01,moved;1990-07-01,added;2001-11-01,rejected;"
                        "1990-08-01,accepted;");
    assert_near(number(breaks, 0, "size"), 0, 0.1);
    assert_near(number(breaks, 3, "size"), -0.7, 0.04);
    climdesk("break clear %s 2001-11", of_a);
    assert_near(mean_miss("--adjusted --years 1995-1999", 0, "TX"), 0.8, 0.04);
    for (int i = 0; i < 5; i++)
        climdesk("undo");
    assert_string_equal(columns(show("breaks"), "status"), "detected;detected;detected;");
    assert_contains(refused(1, "break accept %s 1984-01", of_a), "no break of TX in 1984-01");
    assert_contains(refused(1, "break add %s 1950-01", of_a), "not inside the record");
    assert_contains(refused(1, "break move %s 1990-05 --to 2001-11", of_a), "already");
    assert_contains(refused(2, "break add %s 1990-13", of_a), "not a month");
}

TEST(the_reviewers_class_wins_and_asks_for_another_look_when_data_changes)
{
    import_moves("TX,TN");
    const char *trend = "trends --station A --index TX --period annual --years 1981-2010";
    assert_string_equal(columns(show("%s", trend), "class"), "suspect;");
    climdesk("class useful --station A --reason '<b>known</b>'");
    assert_string_equal(columns(show("%s", trend), "class"), "useful;");
    assert_string_equal(columns(show("stations --station A"), "class"), "useful;");
    assert_string_equal(
        columns(show("homogeneity --station A --index DTR --years 1981-2010"), "class reviewed"),
        "suspect,useful;");
    assert_string_equal(columns(show("reviews --station A,B"), "status"), "reviewed;unreviewed;");
    climdesk("override --station A --element TX --date 1999-01-01 --reject --reason odd");
    assert_string_equal(columns(show("reviews --station A"), "reviewed status"),
                        "useful,look again;");
    climdesk("undo");
    assert_string_equal(columns(show("reviews --station A"), "status"), "reviewed;");
    climdesk("report homogeneity --station A --out page.html");
    const char *page = read_file("page.html", NULL);
    assert_contains(page, "1990-05-01");
    assert_contains(page, "<img");
    assert_lacks(page, "<b>");
    climdesk("class clear --station A --reason unsure");
    assert_string_equal(columns(show("%s", trend), "class"), "suspect;");
}

TEST(a_station_is_reviewed_on_screen_6)
{
    import_moves("TX,TN");
    climdesk("station move A --date 1990-04-20 --lat 52.001 to the yard");
    workbench_open("");
    press("6 l l l l");
    see("DTR less the neighbours");
    press("Tab");
    assert_contains(see("TX against 4 neighbours"), "move 1990-04-20");
    press("a");
    type("as recorded");
    press("Enter");
    see("accepted");
    press("j e");
    type("2001-1x");
    press("Enter");
    see("is not a month");
    press("BSpace 2 Enter Enter");
    see("Moved the break of Farm A TX in 2001-11 to 2001-12");
    press("C");
    see("> suspect");
    press("k Enter Enter");
    see("Classed Farm A as doubtful");
    press(".");
    see("Breaks of Farm B. Not reviewed");
    press("Tab");
    see("1 of 5 stations reviewed");
    press("k 5 A");
    see("ADJUSTED · Farm A");
    press("3");
    see("ADJUSTED · Farm A");
    press("A");
    see_no("ADJUSTED");
    workbench_quit();
    assert_string_equal(columns(show("breaks --station A"), "status"), "accepted;moved;added;");
}
