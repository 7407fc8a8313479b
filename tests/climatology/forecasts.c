/* Forecasts and their scores, on synthetic weather. */
#include "engine/climatology/cycle.h"
#include "storage/model/fingerprint.h"
#include "tests/support/program.h"
#include "tests/support/terminal.h"

static double chance(Day day)
{
    return (double)(FINGERPRINT_OF(1, day) % 10007) / 10007;
}

static double showers(Day day)
{
    return chance(day) < 0.5 ? 0 : round(-60 * log(2 - 2 * chance(day))) / 10 + 0.3;
}

static double weather(Day day)
{
    return round(10 * (mild(day) + 4 * chance(day))) / 10;
}

/* Lead 1 is perfect. Lead 2 always gives 1 mm, and is 1.5 °C too warm. */
static void import_forecasts(void)
{
    import_series("Hill", "RR", "1991-01-01", "2000-12-31", showers, "--lat 50 --lon 5");
    import_series("Hill", "TX", "1991-01-01", "2000-12-31", weather, "");
    Buffer table = {0};
    buffer_add(&table, "station,valid date,lead time (days),RR,TX\n");
    for (Day day = on("1991-01-01"); day <= on("2000-12-31"); day++)
        buffer_printf(&table, "hill,%s,1,%.1f,%.1f\nhill,%s,2,1,%.1f\n", iso_date(day).text,
                      showers(day), weather(day), iso_date(day).text, weather(day) + 1.5);
    write_file("forecasts.csv", keep(table.data));
    assert_contains(climdesk("import forecasts.csv"), "kept apart");
}

TEST(a_perfect_forecast_scores_zero_a_constant_one_about_one_and_a_warm_one_drifts)
{
    import_forecasts();
    assert_string_equal(columns(show("series"), "station element"), "Hill,TX;Hill,RR;");
    Sheet rain = show("verification --element RR"),
          warm = show("verification --element TX --lead 2");
    assert_int_equal(rain.rows, 26);
    assert_string_equal(cell(rain, 12, "month"), "all");
    assert_near(number(rain, 12, "seeps"), 0, 0);
    assert_near(number(rain, 12, "acc"), 1, 1e-6);
    assert_near(number(rain, 12, "n11") + number(rain, 12, "n22") + number(rain, 12, "n33"), 3653,
                0);
    assert_near(number(rain, 25, "seeps"), 1, 0.02);
    assert_near(number(rain, 25, "n21"), number(rain, 12, "n11"), 0);
    assert_near(number(warm, 12, "bias"), 1.5, 1e-6);
    assert_near(number(warm, 12, "acc"), 1, 1e-6);
    for (int method = 0; method < 2; method++) {
        Sheet drift =
            show("drift --element TX --lead 2 --method %s", method ? "harmonic" : "window");
        assert_near(number(drift, 100, "drift"), 1.5, 1e-5);
        assert_near(number(drift, 100, "sd_ratio"), 1, 1e-5);
        assert_near(
            number(show("cycle --element TX --lead 2 --method %s", method ? "harmonic" : "window"),
                   100, "mean"),
            number(drift, 100, "mean"), 0);
    }
    climdesk("undo");
    assert_int_equal(show("forecasts").rows, 0);
}

TEST(later_forecasts_replace_earlier_ones_and_doubtful_tables_are_refused)
{
    write_file("a.csv", "station,date,lead,value\nNew,2001-01-01,24h,3\nNew,2001-01-02,24h,4\n");
    assert_contains(refused(1, "import a.csv"), "--element");
    assert_contains(climdesk("import a.csv --element RR"), "did not have");
    write_file("b.csv", "station;date;lead;forecast\nNew;2001-01-02;24;4,5\n");
    assert_contains(climdesk("import b.csv --element RR"), "1 changed");
    assert_string_equal(columns(show("forecasts"), "lead date value"),
                        "24,2001-01-01,3;24,2001-01-02,4.5;");
    write_file("c.csv", "station,init_date,lead,RR\nNew,2001-01-05,24,3\n");
    assert_contains(refused(1, "import c.csv"), "the day that they are for");
    write_file("d.csv", "station,date,lead,RR\nNew,2001-01-05,soon,3\n");
    assert_contains(refused(1, "import d.csv"), "d.csv:2: \"soon\" is no lead time");
    write_file("e.csv", "station,date,lead,RR\nNew,2001-01-05,24,3\nNew,2001-01-05,24,4\n");
    assert_contains(refused(1, "import e.csv"), "twice");
}

TEST(the_percentile_of_a_quantile_is_its_share)
{
    Days days = days_new((YearSpan){1991, 2000});
    for (int i = 0; i < span_length(days.span); i++)
        days.numbers[i] = uniform() < 0.1 ? NAN : round(30 * gaussian()) / 10;
    Cycle *cycle = keep(NEW(Cycle, 1));
    cycle_by_window(&days, 30, cycle);
    for (Day day = on("2004-01-01"); day <= on("2004-12-31"); day += 59) {
        const CycleDay *usual = &cycle->days[cycle_place(day)];
        for (int i = 0; i < CYCLE_QUANTILES; i++)
            assert_near(cycle_judge(&days, 30, day, usual->quantiles[i]).share, CYCLE_SHARES[i],
                        1e-9);
        assert_near(cycle_judge(&days, 30, day, 0).deviation, usual->deviation, 1e-9);
        assert_near(cycle_judge(&days, 30, day, 99).share, 1, 0);
        assert_near(cycle_judge(&days, 30, day, -99).share, 0, 0);
    }
    free(days.numbers);
}

TEST(the_screens_show_anomalies_percentiles_rain_and_scores)
{
    import_forecasts();
    Sheet day = show("unusual --element TX --date 2000-12-31");
    workbench_open("");
    press("3 %");
    assert_contains(see("as anomalies"), number_text(number(day, 0, "anomaly"), 1).text);
    press("%");
    assert_contains(see("as percentiles"), text("percentile %.1f", number(day, 0, "percentile")));
    press("7 Tab Tab Tab Tab");
    see("Percentiles of daily rain");
    press("Tab");
    see("scores of the forecasts");
    workbench_quit();
}
