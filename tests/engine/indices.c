/* Each kind of index, on cases small enough to work by hand. */
#include "engine/indices/evaporation.h"
#include "tests/support/lab.h"

#define ANNUAL(name) lab_index(lab, name, "annual", 2001)

TEST(counts_keep_strict_and_inclusive_bounds_apart)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_TX, 25);
    lab_fill_all(lab, ELEMENT_TN, 5);
    lab_fill(lab, ELEMENT_TX, "2001-07-30..2001-08-03", 25.1);
    lab_fill(lab, ELEMENT_TN, "2001-01-01..2001-01-03", 0);
    lab_fill(lab, ELEMENT_TN, "2001-01-04", -0.1);
    assert_same(ANNUAL("SU"), 5);
    assert_same(ANNUAL("CSU"), 5);
    assert_same(lab_index(lab, "CSU", "aug", 2001), 3);
    assert_same(ANNUAL("FD"), 4);
    assert_same(ANNUAL("TXge25"), 365);
    lab_set(lab, "rules", "ecad");
    assert_same(ANNUAL("FD"), 1);
}

TEST(means_extremes_and_ranges)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_TX, 10);
    lab_fill_all(lab, ELEMENT_TN, 4);
    lab_fill(lab, ELEMENT_TX, "2001-04-10", 25);
    lab_fill(lab, ELEMENT_TN, "2001-04-20", -2);
    assert_same(lab_index(lab, "TX", "apr", 2001), 10.5);
    assert_same(lab_index(lab, "DTR", "apr", 2001), 6.7);
    assert_same(ANNUAL("TXx"), 25);
    assert_same(ANNUAL("TNn"), -2);
    assert_same(ANNUAL("ETR"), 27);
    assert_same(lab_index(lab, "vDTR", "apr", 2001), 42.0 / 30);
    lab_set(lab, "vdtr", "pairs");
    assert_same(lab_index(lab, "vDTR", "apr", 2001), 42.0 / 29);
}

TEST(hd17_is_not_clipped_but_climpacts_degree_days_are)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_TG, 16);
    lab_fill(lab, ELEMENT_TG, "2001-07-01..2001-07-10", 20);
    lab_fill(lab, ELEMENT_TG, "2001-01-01", 3);
    assert_same(ANNUAL("HD17"), 354 - 30 + 14);
    assert_same(ANNUAL("HDDheat17"), 354 + 14);
    assert_same(ANNUAL("CDDcold18.5"), 15);
    assert_same(ANNUAL("GD4"), 354 * 12 + 160);
}

TEST(a_period_needs_its_valid_days_and_is_never_zero_for_want_of_them)
{
    Lab *lab = lab_new(2000, 2002);
    lab_fill_all(lab, ELEMENT_TX, 10);
    lab_fill(lab, ELEMENT_TX, "2001-03-01..2001-03-03", NAN);
    assert_same(ANNUAL("SU"), 0);
    lab_fill(lab, ELEMENT_TX, "2001-03-04..2001-03-06", NAN);
    assert_same(ANNUAL("SU"), NAN);
    assert_same(lab_index(lab, "SU", "mar", 2001), 0);
    assert_same(lab_index(lab, "SU", "mam", 2001), 0);
    lab_fill(lab, ELEMENT_TX, "2001-03-07", NAN);
    assert_same(lab_index(lab, "SU", "mar", 2001), NAN);
    assert_same(lab_index(lab, "SU", "mam", 2001), NAN);
    lab_set(lab, "rules", "ecad");
    assert_same(ANNUAL("SU"), 0);
    lab_set(lab, "rules", "etccdi"); /* one month lacks more than three days */
    assert_same(ANNUAL("SU"), NAN);
}

TEST(an_all_missing_year_has_no_index_and_spoils_only_the_winters_it_touches)
{
    Lab *lab = lab_new(2000, 2003);
    lab_fill_all(lab, ELEMENT_RR, 2);
    lab_fill(lab, ELEMENT_RR, "2001-01-01..2001-12-31", NAN);
    const char *const names[] = {"RR", "RR1", "CDD", "SDII", "RX5day", "RX1day"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_same(ANNUAL(names[i]), NAN);
    assert_same(lab_index(lab, "RR", "djf", 2002), NAN);
    assert_same(lab_index(lab, "RR", "djf", 2003), 180);
    assert_same(lab_index(lab, "RR", "annual", 2002), 730);
}

TEST(winter_carries_the_year_of_its_january_and_holds_the_leap_day)
{
    Lab *lab = lab_new(1999, 2001);
    lab_fill_all(lab, ELEMENT_TN, -1);
    lab_fill(lab, ELEMENT_TN, "1999-12-31", -20);
    assert_same(lab_index(lab, "TNn", "djf", 2000), -20);
    assert_same(lab_index(lab, "FD", "djf", 2000), 91);
    assert_same(lab_index(lab, "FD", "djf", 2001), 90);
    assert_same(lab_index(lab, "CFD", "ondjfm", 2000), 183);
    assert_same(lab_index(lab, "FD", "annual", 2000), 366);
}

TEST(a_record_under_ten_years_has_no_index)
{
    Lab *lab = lab_new(1992, 2001);
    lab_set(lab, "shortest-record", "3650");
    lab_fill_all(lab, ELEMENT_PP, 1000);
    lab_fill(lab, ELEMENT_PP, "1992-01-01..1992-01-03", NAN);
    assert_same(ANNUAL("PP"), 1000);
    lab_fill(lab, ELEMENT_PP, "1992-01-04", NAN);
    assert_same(ANNUAL("PP"), NAN);
}

TEST(rain_sums_spells_and_windows)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_RR, 0);
    lab_fill(lab, ELEMENT_RR, "2001-01-29..2001-01-31", 10);
    lab_fill(lab, ELEMENT_RR, "2001-02-01", 1);
    lab_fill(lab, ELEMENT_RR, "2001-02-02", 0.9);
    assert_same(ANNUAL("RR"), 31.9);
    assert_same(ANNUAL("PRCPTOT"), 31);
    assert_same(ANNUAL("SDII"), 7.75);
    assert_same(ANNUAL("CWD"), 4);
    assert_same(ANNUAL("R10mm"), 3);
    assert_same(lab_index(lab, "RX5day", "feb", 2001), 31.9); /* it reaches back into January */
    assert_same(lab_index(lab, "RX5day", "jan", 2001), 30);
    assert_same(lab_index(lab, "CDD", "feb", 2001), 27);
    lab_fill(lab, ELEMENT_RR, "2001-07-01", NAN);
    assert_same(ANNUAL("CDD"), 183);
    lab_set(lab, "rules", "etccdi");
    assert_same(lab_index(lab, "RX5day", "jan", 2001), 31.9);
    assert_same(lab_index(lab, "CDD", "jun", 2001), 149);
    assert_same(lab_index(lab, "CDD", "may", 2001), NAN);
}

/* The base period's wet days are 1 to 100 mm, so the 95th percentile is 95.65. */
TEST(wet_day_percentiles_and_a_year_without_rain)
{
    Lab *lab = lab_new(1999, 2002);
    lab_set(lab, "base", "1999-2000");
    lab_fill_all(lab, ELEMENT_RR, 0);
    for (int i = 1; i <= 100; i++)
        lab_put(lab, ELEMENT_RR, lab->span.first + 5 * i, i);
    lab_fill(lab, ELEMENT_RR, "2001-05-01", 95.65);
    lab_fill(lab, ELEMENT_RR, "2001-05-02", 95.7);
    lab_fill(lab, ELEMENT_RR, "2001-05-03", 0.65);
    assert_same(ANNUAL("R95p"), 1);
    assert_same(ANNUAL("R95pTOT"), 100 * 95.7 / 192);
    const char *const zero[] = {"RR", "SDII", "R95p", "R95pTOT", "CWD", "RX1day"};
    for (size_t i = 0; i < COUNT_OF(zero); i++)
        assert_same(lab_index(lab, zero[i], "annual", 2002), 0);
    assert_same(lab_index(lab, "CDD", "annual", 2002), 365);
    lab_set(lab, "heavy-rain", "mm");
    assert_same(ANNUAL("R95p"), 95.7);
    assert_same(ANNUAL("R95pTOT"), 100 * 95.7 / 191.35);
}

static Lab *with_flat_base(Element element)
{
    Lab *lab = lab_new(1997, 2002);
    lab_set(lab, "base", "1997-1999");
    lab_fill_all(lab, element, 10);
    return lab;
}

TEST(a_value_on_its_percentile_does_not_pass_and_spells_need_six_days)
{
    Lab *lab = with_flat_base(ELEMENT_TX);
    lab_fill(lab, ELEMENT_TX, "2001-03-01..2001-03-05", 10.1);
    lab_fill(lab, ELEMENT_TX, "2001-06-28..2001-07-04", 10.1);
    assert_same(ANNUAL("TX90p"), 12);
    assert_same(ANNUAL("WSDI"), 7);
    assert_same(ANNUAL("WSDI5"), 12);
    assert_same(lab_index(lab, "WSDI", "jul", 2001), 0);
    lab_set(lab, "percentile-unit", "percent");
    assert_same(ANNUAL("TX90p"), 1200.0 / 365);
}

TEST(the_leap_day_takes_the_threshold_of_28_february)
{
    Lab *lab = with_flat_base(ELEMENT_TX);
    for (int year = 1997; year <= 1999; year++)
        lab_put(lab, ELEMENT_TX, day_of(year, 2, 26),
                20); /* in the window of the 28th, not of 1 March */
    lab_fill(lab, ELEMENT_TX, "2000-02-29..2000-03-01", 15);
    assert_same(lab_index(lab, "TX90p", "feb", 2000), 0);
    assert_same(lab_index(lab, "TX90p", "mar", 2000), 1);
}

TEST(compound_indices_need_both_conditions)
{
    Lab *lab = with_flat_base(ELEMENT_TG);
    lab_fill_all(lab, ELEMENT_RR, 5);
    lab_fill(lab, ELEMENT_TG, "2001-01-01..2001-01-04", 0);
    lab_fill(lab, ELEMENT_RR, "2001-01-01", 0);
    lab_fill(lab, ELEMENT_RR, "2001-01-02", 2);
    lab_fill(lab, ELEMENT_RR, "2001-01-04..2001-01-05", 9);
    assert_same(ANNUAL("CD"), 1);
    assert_same(ANNUAL("CW"), 1);
    assert_same(ANNUAL("WW"), 0);
    lab_set(lab, "compound-dry", "all-days");
    assert_same(ANNUAL("CD"), 2);
}

TEST(the_growing_season_in_both_hemispheres)
{
    Lab *lab = lab_new(2001, 2002);
    lab_fill_all(lab, ELEMENT_TG, 0);
    assert_same(ANNUAL("GSL"), 0);
    lab_fill(lab, ELEMENT_TG, "2001-03-01..2001-03-05", 9);
    lab_fill(lab, ELEMENT_TG, "2001-04-01..2001-10-31", 9);
    assert_same(ANNUAL("GSL"), 214);
    lab->place.latitude = -35;
    lab_fill_all(lab, ELEMENT_TG, 0);
    lab_fill(lab, ELEMENT_TG, "2001-10-01..2002-04-30", 9);
    assert_same(ANNUAL("GSL"), 212);
    lab_fill(lab, ELEMENT_TG, "2002-05-01..2002-12-31", 9);
    assert_same(ANNUAL("GSL"), 273); /* to the end of June */
    assert_same(lab_index(lab, "GSL", "annual", 2002), NAN);
}

TEST(heatwaves_have_five_aspects_and_a_season_for_each_hemisphere)
{
    Lab *lab = with_flat_base(ELEMENT_TX);
    lab_fill(lab, ELEMENT_TX, "2001-04-29..2001-05-01", 12); /* counts from 1 May */
    lab_fill(lab, ELEMENT_TX, "2001-06-01..2001-06-02", 40); /* too short */
    lab_fill(lab, ELEMENT_TX, "2001-07-01..2001-07-04", 20);
    lab_fill(lab, ELEMENT_TX, "2001-07-02", 24);
    lab_fill(lab, ELEMENT_TX, "2001-09-30..2001-10-20", 15); /* counts up to 14 October */
    lab_fill(lab, ELEMENT_TX, "2002-01-10..2002-01-15", 30);
    assert_same(ANNUAL("HWN_TX90"), 3);
    assert_same(ANNUAL("HWF_TX90"), 1 + 4 + 15);
    assert_same(ANNUAL("HWD_TX90"), 15);
    assert_same(ANNUAL("HWM_TX90"), (12 + 21 + 15) / 3.0);
    assert_same(ANNUAL("HWA_TX90"), 24);
    assert_same(lab_index(lab, "HWN_TX90", "annual", 2000), 0);
    assert_same(lab_index(lab, "HWD_TX90", "annual", 2000), NAN);
    lab->place.latitude = -35;
    assert_same(ANNUAL("HWF_TX90"), 6);
}

/* Three days of 16 after 10s give three-day excesses of 2, 4, 6, 4 and 2. */
TEST(the_excess_heat_factor_multiplies_two_excesses)
{
    Lab *lab = with_flat_base(ELEMENT_TG);
    lab_fill(lab, ELEMENT_TG, "2001-07-01..2001-07-03", 16);
    assert_same(ANNUAL("HWF_EHF"), 5);
    assert_near(ANNUAL("HWA_EHF"), 36, 1e-5);
    assert_near(ANNUAL("HWM_EHF"), (4 + 16 + 36 + 4 * 3.8 + 2 * 1.6) / 5, 1e-5);
    lab_fill(lab, ELEMENT_TG, "2001-02-01..2001-02-03", 4);
    assert_near(ANNUAL("CWA_ECF"), -36, 1e-5);
    lab_set(lab, "base", "1961-1990");
    assert_same(ANNUAL("HWN_EHF"), NAN);
}

TEST(wind_sectors_include_their_upper_bound_and_zero_is_calm)
{
    Lab *lab = lab_new(2001, 2001);
    const double directions[] = {45, 46, 135, 136, 225, 226, 315, 316, 360};
    lab_fill_all(lab, ELEMENT_DD, 0);
    lab_fill_all(lab, ELEMENT_FG, 2);
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        lab_put(lab, ELEMENT_DD, lab->span.first + (int)i, directions[i]);
    lab_fill(lab, ELEMENT_FG, "2001-01-01", 10.8);
    assert_same(ANNUAL("DDnorth"), 3);
    assert_same(ANNUAL("DDeast"), 2);
    assert_same(ANNUAL("DDsouth"), 2);
    assert_same(ANNUAL("DDwest"), 2);
    assert_same(ANNUAL("FG6Bft"), 1);
    assert_same(ANNUAL("FGcalm"), 364);
}

TEST(sunshine_is_a_share_of_daylight_even_at_the_pole)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_SS, 6);
    lab->place.latitude = 0;
    assert_near(ANNUAL("SSp"), 50, 1e-6);
    lab->place.latitude = 85;
    assert_near(lab_index(lab, "SSp", "jun", 2001), 25, 1e-6);
    assert_same(lab_index(lab, "SSp", "dec", 2001), NAN);
}

TEST(evaporation_follows_the_examples_of_fao_56)
{
    assert_near(penman_monteith(&(PenmanTerms){16.9, 2.078, 13.28, 0, 0.122, 0.0666, 1.997, 1.409}),
                3.88, 0.005);
    Sun sun = sun_on_day(-20, 246); /* examples 8 and 9 */
    assert_near(sun.radiation, 32.2, 0.05);
    assert_near(sun.daylight, 11.7, 0.05);
}

TEST(drought_indices_are_standard_normal_and_clamped)
{
    Lab *lab = lab_new(1901, 2001);
    for (Day day = lab->span.first; day <= lab->span.last; day++) {
        lab_put(lab, ELEMENT_RR, day, uniform() < 0.4 ? -6 * log(1 - uniform()) : 0);
        lab_put(lab, ELEMENT_TX, day, 20 + gaussian());
        lab_put(lab, ELEMENT_TN, day, 8 + gaussian());
    }
    const char *const names[] = {"SPI3", "SPEI2"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        IndexDefinition index = lab_definition(lab, names[i]);
        Climate *climate = lab_climate(lab);
        IndexSeries series = index_compute(climate, &index);
        double sum = 0, squares = 0;
        for (int year = 1901; year <= 2000; year++) {
            double value = yearly_at(index_yearly(&series, PERIOD_JANUARY + 5), year);
            sum += value;
            squares += value * value;
        }
        assert_near(sum / 100, 0, 0.05);
        assert_near(squares / 100, 1, 0.1);
        index_series_free(&series);
        climate_free(climate);
    }
    lab_fill(lab, ELEMENT_RR, "2001-04-01..2001-06-30", 0.01);
    lab_set(lab, "spi-distribution", "gamma");
    assert_same(lab_index(lab, "SPI3", "jun", 2001), -3.09);
    assert_same(lab_index(lab, "SPI3", "feb", 1901), NAN);
}

TEST(formulas_mean_what_they_say)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill_all(lab, ELEMENT_TX, 10);
    lab_fill_all(lab, ELEMENT_TG, 8);
    lab_fill_all(lab, ELEMENT_RR, 0.5);
    lab_fill(lab, ELEMENT_TX, "2001-07-01..2001-07-03", 30);
    lab_fill(lab, ELEMENT_TX, "2001-07-05", 34);
    lab_fill(lab, ELEMENT_TG, "2001-07-01..2001-07-02", 22.5);
    lab_fill(lab, ELEMENT_RR, "2001-07-02..2001-07-08", 0.4);
    const struct {
        const char *formula;
        double value;
    } cases[] = {
        {"days with TX >= 30", 4},
        {"Days with tx≥30 °C and RR<0.5", 3},
        {"the longest run with RR < 0.5", 7},
        {"degree days above 10", 25},
        {"degree days of TX below 11", 361},
        {"runs of 3 with TX >= 30", 1},
        {"runs of 1 with TX >= 30", 2},
        {"days in runs of 2 with TX > 10", 3},
        {"mean of TX with RR < 0.5", 134.0 / 7},
        {"sum of RR with TX > 20 and RR < 0.5", 1.2},
        {"lowest TX with TG > 20", 30},
        {"highest sum of TX over 5 days", 134},
        {"percent of days with TX > 33", 100.0 / 365},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_same(ANNUAL(cases[i].formula), cases[i].value);
}
