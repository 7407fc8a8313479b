/* Against what ECA&D and Climpact have published. docs/validation.md gives the cause of each
 * difference that is allowed for here. */
#include "engine/climatology/seeps.h"
#include "engine/indices/period.h"
#include "tests/support/program.h"

#include <unistd.h>

enum { FIRST = 1850, YEARS = 200 };

typedef double Values[PERIOD_COUNT][YEARS];

static Values *ours(const char *index)
{
    Values *values = keep(NEW(Values, 1));
    for (int i = 0; i < PERIOD_COUNT * YEARS; i++)
        (*values)[i / YEARS][i % YEARS] = NAN;
    Sheet sheet = show("indices --index %s", index);
    for (size_t row = 0; row < sheet.rows; row++) {
        Period period;
        assert_true(period_find(cell(sheet, row, "period"), &period));
        (*values)[period][(int)number(sheet, row, "year") - FIRST] = number(sheet, row, "value");
    }
    return values;
}

static int differences_from_eca(const char *series, int station, int expected_count)
{
    unlink("climdesk.db");
    climdesk("import %s", series);
    climdesk("set rules ecad");
    Values *values = ours("TG");
    TextList lines = text_split(
        read_file(text("%s/data/ecad/published/indexTG%06d.txt", reference_folder(), station),
                  NULL),
        '\n');
    int count = 0, differences = 0;
    FOR_EACH (char *, line, lines) {
        char *at = *line;
        long year = strtol(at, &at, 10) == station ? strtol(at, &at, 10) : 0;
        for (Period period = 0; year > FIRST && year <= 2016 && period < PERIOD_COUNT;
             period++, count++) {
            double published = strtod(at, &at), value = (*values)[period][year - FIRST];
            differences +=
                published == -999999 ? !isnan(value) : !(fabs(100 * value - published) <= 0.5001);
        }
    }
    text_list_free(&lines);
    assert_int_equal(count, expected_count);
    return differences;
}

TEST(reference_tg_equals_what_eca_publishes)
{
    const char *data = text("%s/data/ecad", reference_folder());
    shell("tar xf %s/debilt.tar.xz", data);
    assert_int_equal(differences_from_eca("debilt/TG_STAID000162.txt", 162, 2204), 0);
    assert_int_equal(
        differences_from_eca(text("%s/uk-blended/TG_STAID001818.txt", data), 1818, 1083), 0);
    assert_in_range(
        differences_from_eca(text("%s/uk-blended/TG_STAID001860.txt", data), 1860, 1083), 0, 50);
}

typedef struct {
    int differing, only_theirs, only_ours;
    double largest;
} Agreement;

/* Values that Climpact has beyond ±3.09 are compared as clamped, if `clamps`. */
static Agreement agreement(const char *index, const char *file, int column, bool clamps)
{
    Values *values = ours(index);
    Agreement found = {0};
    int count = 0;
    TextList lines = text_split(
        read_file(text("%s/data/rclimdex/sydney-climpact/sydney_%s.csv", reference_folder(), file),
                  NULL),
        '\n');
    FOR_EACH (char *, line, lines) {
        char *at = *line;
        long year = strtol(at, &at, 10), month = *at == '-' ? strtol(at + 1, &at, 10) : 0;
        double theirs = NAN;
        for (int i = 0; year && i < column; i++)
            theirs = strtod(at + 1, &at);
        if (!year)
            continue;
        double value = (*values)[month ? PERIOD_JANUARY + month - 1 : PERIOD_ANNUAL][year - FIRST];
        double gap =
            theirs == -99.9 ? NAN : fabs(value - (clamps ? CLAMP(theirs, -3.09, 3.09) : theirs));
        found.only_ours += theirs == -99.9 && !isnan(value);
        found.only_theirs += theirs != -99.9 && isnan(value);
        found.differing += gap > 1e-4;
        found.largest = fmax(found.largest, gap);
        count++;
    }
    text_list_free(&lines);
    assert_true(count >= 80);
    printf("%s: %d of %d differ, by up to %.3f; %d only theirs, %d only ours\n", file,
           found.differing, count, found.largest, found.only_theirs, found.only_ours);
    return found;
}

static void assert_exact(Agreement found)
{
    assert_int_equal(found.differing + found.only_theirs + found.only_ours, 0);
}

static void import_sydney(void)
{
    climdesk("import %s/data/rclimdex/sydney_observatory_hill_1936-2015.txt --lat 0 --lon 0",
             reference_folder());
    climdesk("set rules etccdi");
    climdesk("set base 1971-2000");
}

static void compare_exactly(const char *names, bool by_month)
{
    TextList list = text_split(names, ' ');
    FOR_EACH (char *, name, list) {
        assert_exact(agreement(*name, text("%s_ANN", *name), 1, false));
        if (by_month)
            assert_exact(agreement(*name, text("%s_MON", *name), 1, false));
    }
    text_list_free(&list);
}

TEST(reference_the_27_etccdi_indices_equal_climpacts)
{
    import_sydney();
    compare_exactly(
        "fd su id tr txx tnx txn tnn dtr rx1day rx5day r10mm r20mm r30mm cdd cwd prcptot", true);
    compare_exactly("gsl wsdi csdi sdii r95p r99p", false);
    const char *const percentiles[] = {"tx10p", "tx90p", "tn10p", "tn90p"};
    for (size_t i = 0; i < COUNT_OF(percentiles); i++) {
        Agreement found = agreement(percentiles[i], text("%s_ANN", percentiles[i]), 1, false);
        assert_true(found.largest <= 0.34 && !found.only_theirs && !found.only_ours);
    }
}

TEST(reference_the_further_indices_equal_climpacts)
{
    import_sydney();
    compare_exactly(
        "TNgt0 tnlt2 tnltm2 tnltm20 txge30 txge35 tmge5 tmge10 tmlt5 tmlt10 tmm txm tnm rx3day",
        true);
    compare_exactly("r95ptot r99ptot hddheat18 cddcold18 gddgrow18 tx2tn2 txb2tnb2", false);
    assert_int_equal(agreement("wsdi1", "wsdi1_ANN", 1, false).differing, 0);
    assert_true(agreement("csdi1", "csdi1_ANN", 1, false).largest <= 1);
    assert_true(agreement("txgt50p", "txgt50p_ANN", 1, false).largest <= 0.56);
    for (int months = 3; months <= 24; months *= 2) {
        assert_exact(agreement(text("spi%d", months), text("%dmonth_spi_MON", months), 1, true));
        Agreement found =
            agreement(text("spei%d", months), text("%dmonth_spei_MON", months), 1, true);
        assert_true(found.largest <= 0.12 && found.only_theirs == months && !found.only_ours);
    }
    for (int column = 1; column <= 5; column++) {
        char aspect = "MANDF"[column - 1];
        assert_exact(agreement(text("HW%c_TX90", aspect), "tx90_heatwave_ANN", column, false));
        assert_exact(agreement(text("HW%c_TN90", aspect), "tn90_heatwave_ANN", column, false));
        assert_in_range(
            agreement(text("HW%c_EHF", aspect), "ehf_heatwave_ANN", column, false).differing, 0,
            aspect == 'M' ? 3 : 0);
        assert_in_range(
            agreement(text("CW%c_ECF", aspect), "ecf_heatwave_ANN", column, false).differing, 0,
            14);
    }
    Sheet thresholds = show("thresholds --index TX95p");
    TextList lines = text_split(
        read_file(text("%s/data/rclimdex/sydney-climpact/sydney_tx95t_DAY.csv", reference_folder()),
                  NULL),
        '\n');
    for (size_t day = 0; day < CALENDAR_DAYS; day++)
        assert_near(number(thresholds, day, "threshold"),
                    strtod(lines.items[lines.count - CALENDAR_DAYS + day] + strlen("NA,"), NULL),
                    1e-4);
    text_list_free(&lines);
}

TEST(reference_seeps_weights_follow_from_ecmwfs_dry_shares)
{
    Sheet sheet = sheet_of(
        shell("tr '\\t' , < %s/data/seeps/seepsweights-block06.tsv", reference_folder()).out);
    size_t scored = 0;
    for (size_t row = 0; row < sheet.rows; row++) {
        double dry = number(sheet, row, "p1");
        for (int i = 0; seeps_is_scored(dry) && i < RAIN_KINDS * RAIN_KINDS; i++) {
            double low = seeps_weight(dry - 0.0005, i / RAIN_KINDS, i % RAIN_KINDS),
                   high = seeps_weight(dry + 0.0005, i / RAIN_KINDS, i % RAIN_KINDS);
            assert_near(number(sheet, row, text("m%d", i)), (low + high) / 2,
                        fabs(high - low) / 2 + 0.00051);
        }
        scored += seeps_is_scored(dry);
    }
    assert_true(scored > 1000);
}
