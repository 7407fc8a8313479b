#include "tests/support/program.h"

TEST(the_dutch_heat_of_july_2019_is_not_hinted)
{
    climdesk("import %s/data/knmi", reference_folder());
    Sheet hottest = show("background --element TX --date 2019-07-25");
    size_t over_forty = 0;
    for (size_t i = 0; i < hottest.rows; i++)
        over_forty +=
            number(hottest, i, "value") >= 40 && !strcmp(cell(hottest, i, "status"), "passed");
    assert_true(over_forty >= 2);
    assert_int_equal(show("hints --element TX,TN,TG --date 2019-07-23..2019-07-27").rows, 0);
}

TEST(heathrow_agrees_with_era5)
{
    climdesk("import %s/data/ecad/uk-blended", reference_folder());
    climdesk("station edit Heathrow --lat 51.479 --lon -0.449");
    climdesk("import %s/data/grids/era5-2mt-2019-03-uk.grib", reference_folder());
    Sheet months = show("departures --station Heathrow --element TG --years 2019");
    assert_string_equal(cell(months, 1, "status"), "not checked");
    assert_same(number(months, 2, "checked"), 31);
    assert_same(number(months, 2, "rejected"), 0);
    assert_true(number(months, 2, "rms") < 1);
}
