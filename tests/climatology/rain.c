/* The rain climatology's filters, totals and files, on synthetic rain. */
#include "engine/climatology/seeps.h"
#include "tests/support/program.h"

#include <string.h>

static double ramp(Day day)
{
    return day % 2 ? 0 : date_of(day).day + (year_of(day) - 1991) / 10.0;
}

static RainFilter filter_with(double amount, double step, int times, double latitude)
{
    Days days = days_new((YearSpan){1991, 2000});
    for (Day day = days.span.first; day <= days.span.last; day++)
        days.numbers[day - days.span.first] = ramp(day) / 10;
    for (int i = 0; i < times; i++)
        days.numbers[i] = amount + step * i;
    RainFilter filter = rain_month(&days, 1, latitude).filter;
    free(days.numbers);
    return filter;
}

TEST(each_percentile_filter_finds_its_case_and_no_other)
{
    assert_int_equal(filter_with(120, 0, 9, 50), RAIN_REPEATED);
    assert_int_equal(filter_with(100, 0, 9, 50), RAIN_PASSED);
    assert_int_equal(filter_with(120, 1, 9, 50), RAIN_PASSED);
    assert_int_equal(filter_with(420, 0, 4, 10), RAIN_FALSE_CODE);
    assert_int_equal(filter_with(819.1, 0, 4, 10), RAIN_FALSE_CODE);
    assert_int_equal(filter_with(819.1, 0, 4, 50), RAIN_PASSED); /* the latitude filter took them */
    assert_int_equal(filter_with(270, 1, 4, 50), RAIN_LEAP);
    assert_int_equal(filter_with(270, 1, 4, 10), RAIN_PASSED);
}

static double with_a_code(Day day)
{
    return date_of(day).month == 3 && date_of(day).day == 9 ? 150 : ramp(day);
}

static TextList words_of_line(const char *path, size_t line)
{
    TextList lines = text_split(read_file(path, NULL), '\n'),
             words = text_split(line < lines.count ? lines.items[line] : "", ' ');
    text_list_free(&lines);
    FOR_EACH (char *, word, words)
        keep(*word);
    keep(words.items);
    return words;
}

TEST(ppt24_files_have_the_papers_columns_and_leave_out_the_non_public_and_the_unreviewed)
{
    import_series("wmo:01001", "RR", "1991-01-01", "2000-12-31", ramp,
                  "--lat 40 --lon 5 --height 12");
    import_series("North", "RR", "1991-01-01", "2000-12-31", with_a_code, "--lat 60 --lon 5");
    import_series("Closed", "RR", "1991-01-01", "2000-12-31", ramp,
                  "--lat 50 --lon 5 --permission non-public");
    climdesk("export out --format ppt24");
    TextList first = words_of_line("out/PPT24_percentiles_01_00", 3),
             weights = words_of_line("out/PPT24_seepsweights_01_12", 3);
    assert_int_equal(first.count, 105);
    assert_int_equal(weights.count, 18);
    assert_string_equal(text("%s %s %s %s %s", first.items[0], first.items[2], first.items[3],
                             first.items[4], first.items[5]),
                        "40.00 01001 20000131 12 310");
    assert_near(strtod(first.items[95], NULL),
                number(show("rain-percentiles --station wmo:01001"), 89, "value"), 0.005);
    assert_near(strtod(weights.items[11], NULL),
                number(show("seeps --station wmo:01001"), 0, "s13"), 1e-4);
    assert_string_equal(words_of_line("out/PPT24_percentiles_01_00", 2).items[2], "North");
    assert_lacks(read_file("out/PPT24_percentiles_01_00", NULL), "Closed");

    assert_lacks(read_file("out/PPT24_percentiles_03_00", NULL), "North");
    assert_contains(cell(show("seeps --station North"), 2, "note"), "to review");
    assert_int_equal(show("hints --check percentile").rows, 10);
    assert_contains(climdesk("show queue --station North"), "1995-03-09");
    for (int year = 1991; year <= 2000; year++)
        climdesk("override --station North --element RR --date %d-03-09 --accept --reason true",
                 year);
    climdesk("export out --format ppt24");
    assert_contains(read_file("out/PPT24_percentiles_03_00", NULL), "North");
}

TEST(totals_at_00_and_12_utc_come_from_6_12_and_24_hour_amounts)
{
    /* Hour, the group of section 1 or 3. The last digit 1 means 6 hours, and 2 means 12. */
    const char *const reports[][2] = {
        {"0106", "60011"}, {"0112", "60021"}, {"0118", "60041"},          {"0200", "60081"},
        {"0212", "60102"}, {"0300", "60202"}, {"0312", "60001 333 70555"}};
    for (size_t i = COUNT_OF(reports); i-- > 0;) {
        write_file("b.txt", text("SMZZ01 ZZZZ %s00\nAAXX %s1\n01999 12/// ///// %s=\n",
                                 reports[i][0], reports[i][0], reports[i][1]));
        climdesk("import b.txt --month 2001-06");
    }
    assert_string_equal(columns(show("rain-totals"), "date hour value"),
                        "2001-06-02,0,15;2001-06-03,0,30;2001-06-02,12,22;2001-06-03,12,55.5;");
    assert_string_equal(cell(show("seeps --hour 12"), 5, "n"), "2");
}
