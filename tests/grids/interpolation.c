/* The gridding's mathematics, on synthetic fields. */
#include "engine/gridding/lattice.h"
#include "engine/gridding/month.h"
#include "tests/support/harness.h"

static Sites scattered(int count, double degrees, double highest)
{
    Sites sites = {0};
    for (int i = 0; i < count; i++)
        PUSH(sites,
             site_of((Place){45 + degrees * i / count, degrees * uniform(), highest * uniform()}));
    keep(sites.items);
    return sites;
}

static double hills(const Site *site)
{
    return 3 * sin(site->y / 400) + site->z / 300 - site->height / 200;
}

TEST(patches_of_splines_follow_a_smooth_field_without_seams_and_smooth_noise_away)
{
    Sites sites = scattered(400, 15, 1000);
    double values[400], variance, squares = 0, last = NAN;
    for (int i = 0; i < 400; i++)
        values[i] = hills(&sites.items[i]) + 0.5 * gaussian();
    Surface surface = {0};
    surface_fit(&surface, &sites, values);
    assert_true(surface.patches.count > 3);
    for (int i = 0; i < 2000; i++) {
        Site site = site_of((Place){47 + i * 0.005, 2 + i * 0.005, 500});
        double value = surface_at(&surface, &site, &variance);
        squares += pow(value - hills(&site), 2) / 2000;
        assert_false(fabs(value - last) > 0.03);
        last = value;
    }
    assert_true(sqrt(squares) < 0.3);
    assert_near(sqrt(variance), 0.55, 0.15);
    surface_free(&surface);
}

TEST(kriging_around_missing_stations_equals_kriging_without_them)
{
    Sites sites = scattered(12, 3, 800), fewer = {sites.items + 3, 9, 9};
    float days[12][MONTH_DAYS];
    for (int i = 0; i < 12; i++)
        days[i][0] = i < 3 ? NAN : (float)gaussian();
    Variogram variogram = {SHAPE_EXPONENTIAL, 120, 0.05, true, false};
    const Scatter scatters[] = {{&sites, 1, days, variogram}, {&fewer, 1, days + 3, variogram}};
    Site site = site_of((Place){45.4, 1, 0});
    Kriged kriged[2][MONTH_DAYS];
    double sills[2][MONTH_DAYS];
    for (int i = 0; i < 2; i++) {
        Kriging *kriging = keep(NEW(Kriging, 1));
        Nearest nearest;
        sites_nearest(scatters[i].sites, &site, KRIGING_STATIONS, INFINITY, &nearest);
        kriging_prepare(kriging, &scatters[i], &nearest);
        kriging_predict(kriging, &scatters[i], &site, kriged[i]);
        kriging_sills(kriging, &scatters[i], 1, sills[i]);
    }
    assert_int_equal(kriged[0][0].stations, 9);
    assert_near(kriged[0][0].value, kriged[1][0].value, 1e-9);
    assert_near(kriged[0][0].variance, kriged[1][0].variance, 1e-9);
    assert_near(sills[0][0], sills[1][0], 1e-9);
}

/* Of one day at stations along the equator, at the origin. */
static Guess analyse(Element element, Interpolation interpolation, int count,
                     const double (*stations)[3])
{
    Rules rules = rules_default();
    Gauges gauges = {.span = {0, 0}};
    for (int i = 0; i < count; i++) {
        PUSH(gauges.sites,
             site_of((Place){0, 360 / M_PI * asin(stations[i][0] / 2 / 6371), stations[i][1]}));
        PUSH(gauges.days, keep(copy_items(&(float){(float)stations[i][2]}, 1, sizeof(float))));
    }
    keep(gauges.sites.items);
    keep(gauges.days.items);
    MonthModel model = {element, interpolation, .rules = &rules};
    Guess days[MONTH_DAYS];
    Site site = site_of((Place){0, 0, 0});
    month_fit(&model, &gauges, gauges.span);
    month_predict(&model, keep(NEW(MonthCache, 1)), &site, days);
    month_free(&model);
    return days[0];
}

TEST(the_surface_analyses_weigh_as_their_formulas_say)
{
    double gain = exp(-0.5) * 1.5 * 1.5 / (1.5 * 1.5 + 2 * 2);
    Guess one = analyse(ELEMENT_TG, BY_INCREMENTS, 2, (const double[][3]){{300, 0, 2}, {10, 0, 8}});
    assert_near(one.value, 2 * gain, 1e-6); /* the second is too far off to be believed */
    assert_near(one.error, 1.5 * sqrt(1 - gain * exp(-0.5)), 1e-6);
    const double snow[][3] = {
        {0, 0, 10}, {125, 0, 30}, {125, 150, 50}, {10, 400, 200}, {260, 0, 200}};
    assert_near(analyse(ELEMENT_SD, BY_CRESSMAN, 5, snow).value, (10 + 0.6 * 30 + 0.36 * 50) / 1.96,
                1e-6);
    assert_near(analyse(ELEMENT_SD, BY_CRESSMAN, 2, snow + 3).value, NAN, 0);
}

TEST(the_european_grids_have_their_size_and_the_rotated_origin_its_place)
{
    Lattice lattice;
    Error error;
    assert_true(lattice_over(&LATTICE_KINDS[0], EOBS_AREA, &lattice, &error));
    assert_near(lattice.first_x, -40.375, 0);
    assert_int_equal(lattice.across, 464);
    Place origin = lattice_place(&(Lattice){true, 1, 0, 0, 1, 1}, 0),
          corner = lattice_place(&(Lattice){true, 0.44, -28.21, -23.21, 1, 1}, 0);
    assert_near(origin.latitude, 50.75, 1e-9);
    assert_near(origin.longitude, 18, 1e-9);
    assert_near(corner.latitude, 22.2, 0.01); /* EURO-CORDEX's south-western cell */
    assert_near(corner.longitude, -9.98, 0.01);
    Area area;
    assert_true(area_around((Place[]){{-17, 178, 0}, {-18, -179, 0}}, 2, &area));
    assert_near(area.east - area.west, 3, 1e-9);
}
