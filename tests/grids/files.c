/* The grid command, on a synthetic valley. */
#include "tests/support/netcdf.h"
#include "tests/support/program.h"
#include "tests/support/valley.h"

static const char AREA[] = "--area 4.9,5.3,51.9,52.3 --step 0.2";

static double with_gaps(int station, const char *element, Day day, double truth)
{
    (void)element;
    return day == on("2003-02-10") || (station == 1 && day % 3 == 0) ? NAN : truth;
}

TEST(three_stations_two_of_them_coincident_and_a_day_without_any_give_an_ordered_grid)
{
    import_valley(3, "TX,TN,RR,PP", "2003-01-01", "2003-03-31", with_gaps);
    Sheet stations = show("stations");
    climdesk("station edit %s --lat %s --lon %s", cell(stations, 2, "station"),
             cell(stations, 0, "lat"), cell(stations, 0, "lon"));
    assert_contains(shell("climdesk grid %s --out all.nc", AREA).err, "Warning: the elevation");
    Dump tx = dump("all.nc", "tx"), tn = dump("all.nc", "tn"), tg = dump("all.nc", "tg"),
         rr = dump("all.nc", "rr"), error = dump("all.nc", "tx_stderr");
    assert_int_equal(tx.count, 90 * 4);
    for (size_t i = 0; i < tx.count; i++) {
        Day day = on("2003-01-01") + (int)i / 4;
        assert_int_equal(isnan(tx.items[i]) != 0, day == on("2003-02-10"));
        assert_int_equal(isnan(error.items[i]) != 0, isnan(tx.items[i]) != 0);
        assert_false(tn.items[i] > tg.items[i] || tg.items[i] > tx.items[i] || rr.items[i] < 0 ||
                     fabs(tx.items[i] / 100 - valley_value(0, "TX", day)) > 3);
    }
    climdesk("set grid-stations 4");
    assert_contains(refused(1, "grid %s --out none.nc", AREA), "No cell has 4 stations");
    assert_contains(refused(2, "grid --area 5,4,1,2 --out none.nc"), "WEST,EAST,SOUTH,NORTH");
}

TEST(an_update_and_chunks_equal_a_grid_made_at_once_on_any_number_of_threads)
{
    import_valley(4, "TX,RR", "1994-11-01", "1995-01-20", NULL);
    climdesk("grid %s --chunks --jobs 1 --out part.nc", AREA);
    import_valley(4, "TX,RR", "1994-11-01", "1995-03-10", NULL);
    assert_lacks(climdesk("grid %s --chunks --append --out part.nc", AREA), "1980-1994");
    climdesk("grid %s --out all.nc", AREA);
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "rr" : "tx";
        Dump all = dump("all.nc", name), early = dump("part_1980-1994.nc", name),
             late = dump("part_1995-2009.nc", name);
        assert_int_equal(early.count + late.count, all.count);
        assert_memory_equal(all.items, early.items, early.count * sizeof(double));
        assert_memory_equal(all.items + early.count, late.items, late.count * sizeof(double));
    }
    assert_near(dump("part_1995-2009.nc", "time").items[68], on("1995-03-10") - on("1950-01-01"),
                0);
    assert_contains(refused(1, "grid --append --out all.nc"), "made in another way");
}

TEST(elevation_cools_a_cell_and_a_rotated_grid_says_where_its_pole_is)
{
    import_valley(4, "TX", "2003-01-01", "2003-01-31", NULL);
    write_file("land.cdl", "netcdf land { dimensions: y = 2; x = 2; variables: float y(y); y:units "
                           "= \"degrees_north\"; float x(x); x:units = \"degrees_east\"; "
                           "float h(y, x); h:units = \"m\"; data: y = 60, 40; x = 0, 10; h = 1000, "
                           "1000, 1000, 1000; }");
    assert_int_equal(shell("ncgen -o land.nc land.cdl").status, 0);
    climdesk("grid %s --out low.nc", AREA);
    assert_string_equal(shell("climdesk grid %s --elevation land.nc --out high.nc", AREA).err, "");
    assert_near(dump("high.nc", "elevation").items[0], 1000, 1e-3);
    assert_near(dump("high.nc", "tx").items[0] - dump("low.nc", "tx").items[0], -650, 100);
    climdesk("grid --grid 0.22 --area 5,5.1,52,52.1 --out turned.nc");
    assert_contains(shell("ncdump -h turned.nc").out, "grid_north_pole_latitude = 39.25");
    assert_near(dump("turned.nc", "latitude").items[0], 52.05, 0.2);
    climdesk("grid analysis %s --out analysis.nc", AREA);
    assert_near(dump("analysis.nc", "tx").items[0], dump("low.nc", "tx").items[0], 100);
}

static double one_station_off(int station, const char *element, Day day, double truth)
{
    (void)element, (void)day;
    return truth + 3 * (station == 2);
}

TEST(cross_validation_does_not_see_the_station_that_it_leaves_out)
{
    import_valley(6, "TX", "2003-01-01", "2003-02-28", NULL);
    double bias = number(show("cross-validation --element TX"), 2, "bias");
    import_valley(6, "TX", "2003-01-01", "2003-02-28", one_station_off);
    assert_near(number(show("cross-validation --element TX"), 2, "bias"), bias - 3, 1e-4);
}

TEST(reference_the_dutch_network_is_predicted_within_its_limits_and_has_july_2019)
{
    climdesk("import %s/data/knmi/network.tar.xz %s/data/knmi/stations.csv", reference_folder(),
             reference_folder());
    const struct {
        const char *element;
        double most;
    } limits[] = {{"TX", 0.85}, {"TN", 1.29}, {"RR", 2.72}};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Sheet sheet = show("cross-validation --years 2005-2014 --element %s", limits[i].element);
        double squares = 0, count = 0;
        for (size_t row = 0; row < sheet.rows; row++) {
            squares += number(sheet, row, "n") * pow(number(sheet, row, "rmse"), 2);
            count += number(sheet, row, "n");
        }
        assert_true(count > 45000 && sqrt(squares / count) <= limits[i].most);
    }
    Sheet event = show("extremes --event heat-2019-07-25");
    assert_true(number(event, 0, "rank") <= 10 && number(event, 0, "records") >= 10);
}
