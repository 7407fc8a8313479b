#include "engine/screening/diagnosis.h"
#include "tests/support/valley.h"

static const char *hinted(const char *check)
{
    return columns(show("queue --check %s", check), "station element date days");
}

static double rescued(int station, const char *element, Day day, double truth)
{
    bool is_rain = element[0] == 'R';
    int weekday = (day + 3) % 7; /* 0 is Monday */
    if (station == 0 && element[1] == 'X' && is_between(day, "2004-05-01", "2004-06-30"))
        return valley_value(0, element, day - 366);
    if (station == 1 && element[1] == 'N' && is_between(day, "2002-07-10", "2002-07-12"))
        return 0;
    if (station == 1 && is_rain && is_between(day, "2005-03-01", "2005-03-31"))
        return 0;
    if (station == 2 && element[1] == 'X' && is_between(day, "2003-02-01", "2003-04-30"))
        return valley_value(2, element, day - 1);
    if (station == 3 && element[1] == 'X' && is_between(day, "2005-01-01", "2005-01-31"))
        return truth * 1.8 + 32;
    if (station == 3 && element[1] == 'N' && day >= on("2006-01-01"))
        return round(truth);
    if (station == 4 && is_rain && is_between(day, "2002-01-01", "2002-12-31") && weekday % 6 == 0)
        return weekday ? 0 : truth + valley_value(4, element, day - 1);
    return truth;
}

TEST(the_rescuers_checks_find_their_stretches)
{
    import_valley(7, "TX,TN,RR", "2001-01-01", "2006-12-31", rescued);
    assert_string_equal(hinted("copied"), "A,TX,2004-05-01,61;");
    assert_contains(hinted("zeros"), "B,TN,2002-07-10,3;");
    assert_contains(columns(show("hints --check zeros --element RR"), "station date"),
                    "B,2005-03-15;");
    assert_string_equal(hinted("unit"), "D,TX,2005-01-01,31;");
    assert_string_equal(hinted("rounding"), "D,TN,2006-01-01,1;");
    Sheet shifted = show("hints --check shift --station C");
    assert_near((double)shifted.rows, 89, 6);
    assert_string_equal(cell(shifted, 0, "diagnosis"), "shift a day earlier");
    Sheet mondays = show("hints --check accumulation");
    assert_true(mondays.rows >= 8);
    for (size_t i = 0; i < mondays.rows; i++) {
        assert_string_equal(cell(mondays, i, "station"), "E");
        assert_int_equal((on(cell(mondays, i, "date")) + 3) % 7, 0);
    }
    assert_int_equal(show("hints --station F,G").rows, 0);
}

static double hard_winter(int station, const char *element, Day day, double truth)
{
    (void)station, (void)element;
    return is_between(day, "2003-12-01", "2004-02-29") ? truth - 9 : truth;
}

TEST(a_hard_winter_is_no_change_of_unit)
{
    import_valley(1, "TN", "1991-01-01", "2010-12-31", hard_winter);
    assert_string_equal(hinted("unit"), "");
}

static double lone_slips(int station, const char *element, Day day, double truth)
{
    (void)station, (void)element;
    return day == on("2003-07-07") ? -truth : truth;
}

TEST(spikes_and_gaps_need_no_neighbours)
{
    import_valley(1, "TX", "1998-01-01", "2006-12-31", lone_slips);
    assert_string_equal(columns(show("hints"), "date check"), "2003-07-07,spike;2003-07-07,gap;");
    assert_contains(climdesk("show evidence --station A --date 2003-07-07"), "Lost sign for");
}

TEST(snow_sunshine_and_gusts_must_be_possible)
{
    write_file("day.csv", "station,date,TN,SD,SS,FG,FX\n"
                          "A,2001-12-20,8,0,7.6,5,5\n"
                          "A,2001-12-21,9,4,8.3,5,4.9\n"
                          "A,2001-12-22,8,3,0,5,9\n"
                          "A,2001-12-23,-1,9,0,5,9\n");
    climdesk("import day.csv --lat 52 --lon 5");
    Sheet hints = show("hints");
    assert_string_equal(
        columns(hints, "element date check"),
        "SD,2001-12-21,snow;SS,2001-12-21,sunshine;FG,2001-12-21,gust;FX,2001-12-21,gust;");
    assert_contains(cell(hints, 1, "explanation"), "7.7 h"); /* 7 h 44 min in the almanac */
}

TEST(each_slip_is_named_where_it_fits_and_only_there)
{
    const struct {
        Element element;
        double value, expected, other;
        Slip slip;
        double meant;
    } cases[] = {
        {ELEMENT_TN, 7.4, -7.1, NAN, SLIP_SIGN, -7.4},
        {ELEMENT_TX, 3.1, 30.6, NAN, SLIP_DECIMAL, 31},
        {ELEMENT_TX, 52.3, 25, NAN, SLIP_DIGITS, 25.3},
        {ELEMENT_TX, 9.6, 24.4, 24.7, SLIP_SWAPPED_EXTREMES, 24.7},
        {ELEMENT_TX, 28.4, 18.2, NAN, SLIP_TEN, 18.4},
        {ELEMENT_TX, 68, 20.3, NAN, SLIP_FAHRENHEIT, 20},
        {ELEMENT_PP, 1112.4, 1012, NAN, SLIP_HUNDRED, 1012.4},
        {ELEMENT_TX, 24.4, 18.2, NAN, SLIP_NONE, NAN},
        {ELEMENT_TN, 0.3, -0.3, NAN, SLIP_NONE, NAN},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Symptom symptom = {cases[i].element, 0, cases[i].expected, 0.5, VALUE_MISSING};
        value_from_number(cases[i].value, &symptom.value);
        value_from_number(cases[i].other, &symptom.other_extreme);
        Diagnosis diagnosis = diagnose(&symptom);
        assert_int_equal(diagnosis.slip, cases[i].slip);
        assert_same(diagnosis.slip ? value_number(diagnosis.value) : NAN, cases[i].meant);
    }
}

TEST(a_decimal_slip_is_not_offered_if_it_would_give_the_value_a_new_decimal)
{
    Symptom symptom = {ELEMENT_TN, -2470, -0.4, 4.8, VALUE_MISSING};
    assert_int_not_equal(diagnose(&symptom).slip, SLIP_DECIMAL);
    symptom.value = -2500;
    assert_int_equal(diagnose(&symptom).value, -250);
}
