#include "tests/support/lab.h"

#define ONLY(reason) REASON_BIT(REASON_##reason)

static bool passes_alone(Element element, double value, double height)
{
    Lab *lab = lab_new(2001, 2001);
    lab->place.height = height;
    lab_fill(lab, element, "2001-06-01", value);
    ReasonSet reasons = lab_reasons(lab, element, "2001-06-01");
    assert_true(!reasons || reasons == ONLY(RANGE));
    return !reasons;
}

TEST(each_range_ends_where_the_atbd_says)
{
    static const struct {
        Element element;
        double lowest, highest; /* that pass */
    } RANGES[] = {
        {ELEMENT_TX, -89.99, 59.99}, {ELEMENT_TN, -89.99, 59.99},   {ELEMENT_TG, -89.99, 59.99},
        {ELEMENT_RR, 0, 299.99},     {ELEMENT_PP, 900.01, 1079.99}, {ELEMENT_SD, 0, 299.99},
        {ELEMENT_CC, 0, 8},          {ELEMENT_HU, 0, 100},          {ELEMENT_SS, 0, 23.99},
        {ELEMENT_FG, 0, 46},         {ELEMENT_FX, 0, 76},           {ELEMENT_DD, 0, 360},
    };
    for (size_t i = 0; i < COUNT_OF(RANGES); i++) {
        assert_true(passes_alone(RANGES[i].element, RANGES[i].lowest, 2) &&
                    passes_alone(RANGES[i].element, RANGES[i].highest, 2));
        assert_false(passes_alone(RANGES[i].element, RANGES[i].lowest - 0.01, 2) ||
                     passes_alone(RANGES[i].element, RANGES[i].highest + 0.01, 2));
    }
}

TEST(the_snow_limit_rises_with_height)
{
    const double limits[][2] = {{400, 300}, {401, 800}, {1999, 800}, {2000, 1500}, {NAN, 1500}};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        assert_true(passes_alone(ELEMENT_SD, limits[i][1] - 1, limits[i][0]));
        assert_false(passes_alone(ELEMENT_SD, limits[i][1], limits[i][0]));
    }
}

static int flagged_of_run(Element element, double value, int days)
{
    Lab *lab = lab_new(2001, 2001);
    for (int i = 0; i < days; i++)
        lab_put(lab, element, on("2001-02-26") + i, value);
    return lab_flag_count(lab, element);
}

TEST(a_run_is_flagged_whole_from_its_shortest_length)
{
    static const struct {
        Element element;
        int days;
        double value;
    } RUNS[] = {{ELEMENT_TX, 5, 3},    {ELEMENT_TN, 5, 0},    {ELEMENT_TG, 5, -3},
                {ELEMENT_PP, 5, 1000}, {ELEMENT_RR, 10, 1.1}, {ELEMENT_RR, 10, 5},
                {ELEMENT_RR, 5, 5.1},  {ELEMENT_FG, 6, 2},    {ELEMENT_FX, 5, 4},
                {ELEMENT_DD, 6, 1}};
    for (size_t i = 0; i < COUNT_OF(RUNS); i++) {
        assert_int_equal(flagged_of_run(RUNS[i].element, RUNS[i].value, RUNS[i].days),
                         RUNS[i].days);
        assert_int_equal(flagged_of_run(RUNS[i].element, RUNS[i].value, RUNS[i].days - 1), 0);
    }
}

TEST(small_values_and_some_elements_may_repeat)
{
    const double runs[][2] = {{ELEMENT_RR, 1},   {ELEMENT_FG, 1.9}, {ELEMENT_FX, 3.9},
                              {ELEMENT_DD, 0.5}, {ELEMENT_SD, 20},  {ELEMENT_CC, 8},
                              {ELEMENT_HU, 90},  {ELEMENT_SS, 5}};
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        assert_int_equal(flagged_of_run((Element)runs[i][0], runs[i][1], 40), 0);
}

TEST(a_missing_day_ends_a_run)
{
    Lab *lab = lab_new(2001, 2001);
    lab_fill(lab, ELEMENT_TX, "2001-01-01..2001-01-09", 7);
    lab_fill(lab, ELEMENT_TX, "2001-01-05", NAN);
    assert_int_equal(lab_flag_count(lab, ELEMENT_TX), 0);
}

TEST(inconsistent_temperatures_flag_both_and_keep_other_reasons)
{
    const double cases[][6] = {
        {5, 5, 5, 0, 0, 0}, {5, 5.1, NAN, 1, 1, 0}, {9, 5, 4.9, 0, 1, 1}, {9, 5, 9.1, 1, 0, 1}};
    Lab *lab = lab_new(2001, 2001);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        FOR_EACH_ELEMENT (element, TEMPERATURES)
            lab_fill(lab, element, "2001-03-01", cases[i][element]);
        FOR_EACH_ELEMENT (element, TEMPERATURES)
            assert_int_equal(lab_reasons(lab, element, "2001-03-01"),
                             cases[i][3 + element] ? ONLY(CONSISTENCY) : 0);
    }
    lab_fill(lab, ELEMENT_TN, "2001-03-01", 61);
    assert_string_equal(reason_text(lab_reasons(lab, ELEMENT_TN, "2001-03-01")).text,
                        "consistency+range");
    assert_int_equal(lab_reasons(lab, ELEMENT_TX, "2001-03-01"), ONLY(CONSISTENCY));
}

static Lab *alternating(int first_year, int last_year)
{
    Lab *lab = lab_new(first_year, last_year);
    for (Day day = lab->span.first; day <= lab->span.last; day++)
        lab_put(lab, ELEMENT_TX, day, day % 2 ? 11 : 9);
    return lab;
}

/* Beside 99 values of mean about 10 and variance 1, one at 10 + d has z = 0.99 d / √(1 + d²/100),
 * which reaches 5 at d = 5.85. */
TEST(an_outlier_lies_five_deviations_from_its_five_days)
{
    Lab *lab = alternating(1981, 2000);
    lab_fill(lab, ELEMENT_TX, "1990-01-01", 15.7);
    assert_int_equal(lab_flag_count(lab, ELEMENT_TX), 0);
    lab_fill(lab, ELEMENT_TX, "1990-01-01", 16);
    assert_int_equal(lab_reasons(lab, ELEMENT_TX, "1990-01-01"), ONLY(OUTLIER));
    lab_fill(lab, ELEMENT_TX, "1985-12-30", 30); /* the window wraps round the year */
    assert_int_equal(lab_reasons(lab, ELEMENT_TX, "1990-01-01"), 0);
    lab_fill(lab, ELEMENT_TX, "1985-12-30", 70); /* but leaves out what is out of range */
    assert_int_equal(lab_reasons(lab, ELEMENT_TX, "1990-01-01"), ONLY(OUTLIER));
}

TEST(outliers_need_ten_years_and_spare_the_leap_day)
{
    Lab *lab = alternating(1991, 2000);
    lab_fill(lab, ELEMENT_TX, "1995-07-01", 50);
    lab_fill(lab, ELEMENT_TX, "1996-02-29", 50);
    assert_int_equal(lab_flag_count(lab, ELEMENT_TX), 1);
    lab_fill(lab, ELEMENT_TX, "1991-07-01", NAN);
    assert_int_equal(lab_flag_count(lab, ELEMENT_TX), 0);
}

/* Every year's longest spell is 9 days, so the deviation is its least, 1, and the limit 9 + 14. */
TEST(a_dry_spell_is_flagged_beyond_fourteen_deviations)
{
    Lab *lab = lab_new(1981, 2000);
    for (Day day = lab->span.first; day <= lab->span.last; day++)
        lab_put(lab, ELEMENT_RR, day, day % 10 ? 0 : 2);
    lab_fill(lab, ELEMENT_RR, "1990-05-31..1990-06-30", 0.5);
    lab_fill(lab, ELEMENT_RR, "1990-06-01..1990-06-23", 0);
    assert_int_equal(lab_flag_count(lab, ELEMENT_RR), 0);
    lab_fill(lab, ELEMENT_RR, "1990-06-24", 0);
    assert_int_equal(lab_flag_count(lab, ELEMENT_RR), 24);
    assert_int_equal(lab_reasons(lab, ELEMENT_RR, "1990-06-01"), ONLY(DRY_SPELL));
}
