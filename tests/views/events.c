/* Extreme events and maps, on a synthetic valley. */
#include "tests/support/program.h"
#include "tests/support/terminal.h"
#include "tests/support/valley.h"

static double with_events(int station, const char *element, Day day, double truth)
{
    if (element[1] == 'X' && is_between(day, "2012-07-10", "2012-07-16"))
        return 35 + 0.1 * (day % 7) + station;
    return element[0] == 'R' && is_between(day, "2008-03-01", "2008-07-20") ? 0.1 * (day % 9 == 0)
                                                                            : truth;
}

static void import_events(void)
{
    import_valley(3, "TX,RR", "2001-01-01", "2012-12-31", with_events);
    climdesk("set flags advise");
}

TEST(planted_events_rank_first_and_keep_their_names_when_the_data_changes)
{
    import_events();
    Sheet heat = show("extremes --event heat"), drought = show("extremes --event drought");
    assert_true(is_between(on(cell(heat, 0, "peak_date")), "2012-07-10", "2012-07-16"));
    assert_string_equal(text("%s %s %s", cell(heat, 0, "stations"), cell(heat, 0, "records"),
                             cell(heat, 0, "peak")),
                        "3 3 37.6");
    assert_true(number(heat, 0, "return_period") > 20);
    assert_true(is_between(on(cell(drought, 0, "peak_date")), "2008-05-01", "2008-08-15"));
    climdesk("event heat-2012-07-13 --name Scorcher crops failed");
    climdesk(
        "override --station A --element TX --date 2012-07-01..2012-07-11 --reject --reason test");
    assert_string_equal(columns(show("extremes --event scorcher"), "rank name notes"),
                        "1,Scorcher,crops failed;");
    assert_true(number(show("extreme --event Scorcher"), 1, "anomaly") > 4);
    for (const char *station = "ABC"; *station; station++)
        climdesk("override --station %c --element TX --date 2012-07-01..2012-07-31 --reject "
                 "--reason test",
                 *station);
    assert_contains(shell("climdesk show extremes").err, "wrote: Scorcher crops failed");
    assert_contains(refused(1, "event heat-1900-01-01 note"), "There is no event");
}

TEST(the_map_colours_pans_zooms_and_selects_for_all_screens)
{
    import_events();
    assert_near(number(show("map --date 2012-07-12 --element TX"), 2, "value"),
                with_events(2, "TX", on("2012-07-12"), 0), 1e-9);
    assert_string_equal(
        columns(show("map --index TXx --by trend"), "value"),
        columns(show("trends --index TXx --period annual --years 2001-2012"), "slope"));
    workbench_open("");
    press("8 /");
    type("2012-07-12");
    press("Enter");
    assert_contains(see("TX on 12 Jul 2012"), "9 History");
    press("b");
    see("▒");
    press("j + L - 0 r Down Enter");
    see("Homogeneity class");
    press("3");
    see("Farm B: its own series");
    press("8 Tab");
    see("Heat wave");
    press("e");
    type("Scorcher");
    press("Enter");
    see("Scorcher: Heat wave");
    workbench_quit();
}
