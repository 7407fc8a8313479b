#include "engine/climatology/seeps.h"
#include "tests/support/harness.h"

static Days days_by(int from, int to, double (*number)(int place, int year))
{
    Days days = days_new((YearSpan){from, to});
    keep(days.numbers);
    for (Day day = days.span.first; day <= days.span.last; day++) {
        Date date = date_of(day);
        int place = calendar_day(date.month, date.day);
        days.numbers[day - days.span.first] = place == LEAP_DAY ? NAN : number(place, date.year);
    }
    return days;
}

static double new_year_only(int place, int year)
{
    (void)year;
    return place == 0;
}

TEST(the_windows_weights_are_the_papers_and_go_round_the_year)
{
    Days days = days_by(2001, 2003, new_year_only);
    Cycle *cycle = keep(NEW(Cycle, 1));
    cycle_by_window(&days, 30, cycle);
    double sum = 0;
    for (int step = -30; step <= 30; step++) {
        double weight = cycle->days[(step + CYCLE_DAYS) % CYCLE_DAYS].mean;
        assert_same(weight, 3.0 * 31 / (61 * 63) * (1 - pow(step / 31.0, 2)));
        sum += weight;
    }
    assert_same(sum, 1);
    assert_same(cycle->days[31].highest, 0);
}

static double waves(int place)
{
    double angle = 2 * M_PI * place / 365;
    return 10 - 8 * cos(angle) + 2 * sin(2 * angle) + cos(3 * angle + 1) - 0.5 * sin(4 * angle);
}

static double half_of_the_days(int place, int year)
{
    return place % 10 < 5 ? waves(place) + (year % 2 ? 1.5 : -1.5) : NAN;
}

static double winter_only(int place, int year)
{
    return place < 120 ? half_of_the_days(place, year) : NAN;
}

TEST(four_harmonics_are_recovered_from_half_of_the_days_but_not_from_one_season)
{
    Days days = days_by(2001, 2004, half_of_the_days);
    Cycle *cycle = keep(NEW(Cycle, 1));
    cycle_by_harmonics(&days, 4, false, cycle);
    for (int place = 0; place < CALENDAR_DAYS; place++) {
        assert_near(cycle->days[place + (place > 58)].mean, waves(place), 1e-5);
        assert_near(cycle->days[place + (place > 58)].deviation, 1.5, 1e-5);
    }
    assert_near(cycle->days[59].mean, (waves(58) + waves(59)) / 2, 1e-5);
    days = days_by(2001, 2004, winter_only);
    cycle_by_harmonics(&days, 4, false, cycle);
    assert_same(cycle->days[7].mean, (waves(4) + waves(10)) / 2);
    assert_same(cycle->days[200].mean, NAN);
}

static double desert(int place, int year)
{
    (void)year;
    return place >= 200 && place < 250 && uniform() < 0.4 ? 20 * uniform() : 0;
}

TEST(a_deserts_rain_is_never_negative_and_zero_in_its_dry_season)
{
    Days days = days_by(1981, 2010, desert);
    Cycle *cycle = keep(NEW(Cycle, 1));
    cycle_by_harmonics(&days, 4, true, cycle);
    for (int place = 0; place < CYCLE_DAYS; place++) {
        assert_true(cycle->days[place].deviation >= 0);
        assert_true(place > 200 && place <= 250 ? cycle->days[place].mean > 0
                                                : cycle->days[place].mean == 0);
    }
}

TEST(a_perfect_forecast_costs_nothing_and_any_constant_one_costs_one)
{
    const double published[RAIN_KINDS][RAIN_KINDS] = {{0, 1, 4}, {1, 0, 3}, {1.6, 0.6, 0}};
    for (RainKind forecast = RAIN_DRY; forecast < RAIN_KINDS; forecast++) {
        double dry = 0.1 + 0.75 * uniform(), shares[] = {dry, (1 - dry) * 2 / 3, (1 - dry) / 3},
               cost = 0;
        for (RainKind observed = RAIN_DRY; observed < RAIN_KINDS; observed++) {
            assert_same(seeps_weight(0.5, forecast, observed), published[forecast][observed]);
            cost += shares[observed] * seeps_weight(dry, forecast, observed);
        }
        assert_same(cost, 1);
    }
}

static double with_a_flood(int place, int year)
{
    return place == 0 && year == 2001 ? 600 : place % 2;
}

TEST(rain_beyond_its_latitude_is_left_out_and_a_month_needs_150_days)
{
    Days days = days_by(2001, 2005, with_a_flood);
    assert_int_equal(rain_month(&days, 1, 30).count, 155);
    assert_int_equal(rain_month(&days, 1, -60).count, 154);
    assert_same(rain_month(&days, 1, 60).dry_share, 79 / 154.0);
    assert_same(rain_month(&days, 2, 60).dry_share, NAN);
}
