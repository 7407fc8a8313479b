#include "tests/support/netcdf.h"
#include "tests/support/program.h"

static double wave(int day, int hour, int level, int point)
{
    return 250 + 10 * level + hour / 2.0 + point + 8 * cos(2 * M_PI * day / 365);
}

TEST(a_grids_climatology_is_made_point_by_point_level_by_level_and_hour_by_hour)
{
    Buffer times = {0}, values = {0};
    for (int step = 0; step < 2 * 365; step++) {
        buffer_printf(&times, "%s%d", step ? "," : "", 12 * step);
        for (int i = 0; i < 4; i++)
            buffer_printf(&values, "%s%.4f", step + i ? "," : "",
                          wave(step / 2, step % 2 * 12, i / 2, i % 2));
    }
    write_file("in.cdl", text("netcdf in { dimensions: time = 730; plev = 2; lat = 1; lon = 2; "
                              "variables: int time(time); "
                              "time:units = \"hours since 2003-01-01\"; float plev(plev); float "
                              "lat(lat); float lon(lon); float ta(time, plev, lat, lon); "
                              "data: time = %s; plev = 500, 850; lat = 50; lon = 4, 6; ta = %s; }",
                              (char *)keep(times.data), (char *)keep(values.data)));
    assert_int_equal(shell("ncgen -o in.nc in.cdl").status, 0);
    assert_contains(climdesk("grid cycle in.nc --method harmonic --out out.nc"), "2 times of day");
    Dump mean = dump("out.nc", "ta");
    assert_int_equal(mean.count, 366 * 8);
    for (int i = 0; i < 59 * 8; i++)
        assert_near(mean.items[i], wave(i / 8, i / 4 % 2 * 12, i / 2 % 2, i % 2), 1e-3);

    assert_int_equal(shell("head -c 9000 in.nc > cut.nc").status, 0);
    assert_contains(refused(1, "grid cycle cut.nc --out out.nc"), "cut short");
    assert_contains(refused(1, "grid cycle in.cdl --out out.nc"), "neither NetCDF nor GRIB");
    assert_int_equal(dump("out.nc", "ta").count, mean.count);
    assert_string_equal(shell("ls | tr '\\n' ' '").out, "cut.nc in.cdl in.nc out.nc ");
}

TEST(reference_a_grid_points_window_climatology_is_that_of_its_series)
{
    const char *path = text("%s/data/grids/tx_0.25deg_reg_1950-2016.nc", reference_folder());
    Dump packed = dump(path, "tx");
    Buffer table = {0};
    buffer_add(&table, "station,date,TX\n");
    for (Day day = on("1989-01-01"); day <= on("2008-12-31"); day++)
        buffer_printf(&table, "P,%s,%.2f\n", iso_date(day).text,
                      packed.items[(day - on("1950-01-01")) * 16 + 6] / 100);
    write_file("point.csv", keep(table.data));
    climdesk("import point.csv");
    climdesk("set flags advise");
    climdesk("grid cycle %s --years 1989-2008 --out out.nc", path);
    Sheet station = show("cycle --years 1989-2008");
    const char *const pairs[][2] = {
        {"tx", "mean"}, {"tx_sd", "sd"}, {"tx_q98", "q98"}, {"tx_tercile1", "tercile1"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        Dump grid = dump("out.nc", pairs[i][0]);
        for (size_t day = 0; day < station.rows; day++)
            assert_near(grid.items[day * 16 + 6], number(station, day, pairs[i][1]), 1e-3);
    }
}
