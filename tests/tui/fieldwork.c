/* The import dialog, the station forms and typed readings, in a real terminal. */
#include "tests/support/program.h"
#include "tests/support/terminal.h"

TEST(the_preview_is_changed_before_anything_is_written)
{
    shell("mkdir in; printf 'when;warm\\n01/02/2001;41\\n03/02/2001;50\\n' > in/t.csv");
    workbench_open("");
    see("Press i to import");
    press("i End");
    see("> in/");
    press("Enter Down Down Enter");
    see("could have its day or its month first");
    press("Enter d Down Enter");
    see("01/02/2001 = 1 Feb 2001");
    press("Down r Home Enter");
    see("41 = 41.0 °C");
    press("u Down Enter");
    see("41 = 5.0 °C");
    press("s A Enter");
    see("Would import 1 file");
    assert_int_equal(show("history").rows, 0);
    press("Enter");
    see("Imported 1 file");
    press("Enter");
    workbench_quit();
    assert_string_equal(columns(show("daily"), "station date value"),
                        "A,2001-02-01,5;A,2001-02-02,;A,2001-02-03,10;");
}

static void answer(const char *prompt, const char *words)
{
    see(prompt);
    if (*words)
        type(words);
    press("Enter");
}

TEST(a_station_is_added_and_its_readings_are_typed_in)
{
    workbench_open("");
    see("Press i to import");
    press("S Enter");
    answer("Id:", "f:1");
    answer("Name:", "Orchard");
    answer("Country:", "");
    answer("Latitude:", "95");
    see("no place on Earth");
    press("BSpace Enter");
    answer("Longitude:", "-5");
    answer("Height", "12");
    see("Added the station f:1");
    press("3 o");
    answer("Date:", "2001-01-01");
    answer("TX, maximum", "5");
    answer("TN, minimum", "8");
    see("Enter again to insist");
    press("BSpace 1 Enter");
    answer("RR, precipitation", "T");
    answer("Others", "SD=3");
    see("Date: 2001-01-02");
    press("Enter");
    answer("TX, maximum", "6");
    press("Escape");
    see("Entered Orchard 2001-01-02: TX 6.0 °C");
    press("S Down Enter");
    answer("Date of the move:", "2001-01-02");
    press("Enter Enter C-u 2 0 Enter Enter");
    see("height 12 → 20");
    press("S Down Down Down Enter Down Enter Down Enter Enter");
    see("permission non-public");
    workbench_quit();
    assert_string_equal(columns(show("days"), "TX TN RR SD"), "5,1,0,3;6,,,;");
    assert_string_equal(columns(show("series"), "permission"), "non-public;public;public;public;");
}
