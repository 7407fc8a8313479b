/* The fast ways against plain ones, on seeded random records. */
#include "engine/indices/account.h"
#include "engine/indices/formula.h"
#include "engine/indices/table.h"
#include "engine/stats/robust.h"
#include "tests/support/lab.h"

enum { BASE_FROM = 1991, BASE_YEARS = 6 };

/* Coarse values, so that ties are common. */
static Lab *random_lab(double share_missing)
{
    static const double MEANS[ELEMENT_COUNT] = {20, 3, 9, 0, 1010, 3, 4, 80, 5, 8, 20, 180};
    Lab *lab = lab_new(BASE_FROM, 2002);
    lab_set(lab, "base", "1991-1996");
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        double weather = 0;
        for (Day day = lab->span.first; day <= lab->span.last; day++) {
            weather = 0.8 * weather + 2.5 * gaussian();
            double value = round(MEANS[element] + weather * (element == ELEMENT_DD ? 10 : 1));
            lab_put(lab, element, day,
                    uniform() < share_missing ? NAN
                    : element > ELEMENT_TG    ? fmax(value, 0)
                                              : value);
        }
    }
    return lab;
}

static double type_8(double *values, int count, double probability)
{
    sort_numbers(values, count);
    double position = (count + 1.0 / 3) * probability + 1.0 / 3;
    int rank = (int)floor(position + 1e-9);
    return rank < 1 ? values[0]
           : rank >= count
               ? values[count - 1]
               : values[rank - 1] + (position - rank) * (values[rank] - values[rank - 1]);
}

/* From the base period with the year `left_out` replaced by `twice`. */
static double plain_threshold(const Lab *lab, int calendar, int left_out, int twice,
                              double probability)
{
    double sample[5 * BASE_YEARS];
    int count = 0;
    for (int year = BASE_FROM; year < BASE_FROM + BASE_YEARS; year++) {
        for (int offset = -2; offset <= 2; offset++) {
            Date date = date_of(day_of(2001, 1, 1) + (calendar + offset + 365) % 365);
            double value = value_number(
                series_at(&lab->series[ELEMENT_TX],
                          day_of(year == left_out ? twice : year, date.month, date.day)));
            if (!isnan(value))
                sample[count++] = value;
        }
    }
    return type_8(sample, count, probability);
}

static double plain_count(const Lab *lab, int year, double probability)
{
    bool in_base = year < BASE_FROM + BASE_YEARS;
    double count = 0, sign = probability > 0.5 ? 1 : -1;
    for (Day day = day_of(year, 1, 1); day <= day_of(year, 12, 31); day++) {
        Date date = date_of(day);
        int calendar = calendar_day(date.month, date.month == 2 ? MIN(date.day, 28) : date.day);
        double value = value_number(series_at(&lab->series[ELEMENT_TX], day));
        for (int twice = BASE_FROM; twice < BASE_FROM + (in_base ? BASE_YEARS : 1); twice++) {
            if (twice != year &&
                sign * (value - plain_threshold(lab, calendar, year, twice, probability)) > 1e-9)
                count += in_base ? 1.0 / (BASE_YEARS - 1) : 1;
        }
    }
    return count;
}

TEST(the_bootstrap_equals_a_brute_force_one)
{
    Lab *lab = random_lab(0.03);
    lab_set(lab, "valid-days", "off");
    lab_set(lab, "base-share", "10");
    for (int year = BASE_FROM; year <= 2000; year++) {
        assert_near(lab_index(lab, "TX90p", "annual", year), plain_count(lab, year, 0.9), 1e-6);
        assert_near(lab_index(lab, "TX10p", "annual", year), plain_count(lab, year, 0.1), 1e-6);
    }
}

TEST(runs_equal_a_day_by_day_count_in_every_period)
{
    Lab *lab = random_lab(0.01);
    lab_set(lab, "valid-days", "off");
    for (Period period = 0; period < PERIOD_COUNT; period++) {
        int year = 1992 + (int)period % 10, run = 0, longest = 0, in_spells = 0;
        DaySpan span = period_days(&PERIODS[period], year);
        for (Day day = span.first; day <= span.last; day++) {
            run = value_number(series_at(&lab->series[ELEMENT_TX], day)) > 17 ? run + 1 : 0;
            longest = MAX(longest, run);
            in_spells += run == 4 ? 4 : run > 4;
        }
        assert_same(lab_index(lab, "longest run with TX > 17", PERIODS[period].name, year),
                    longest);
        assert_same(lab_index(lab, "days in runs of 4 with TX > 17", PERIODS[period].name, year),
                    in_spells);
    }
}

static void check_accounts(Climate *climate, const IndexDefinition *index)
{
    IndexSeries series = index_compute(climate, index), unpacked;
    Buffer packed = {0}, words = {0};
    index_series_pack(&series, &packed);
    assert_true(index_series_unpack(&packed, &unpacked));
    index_describe(index, climate->rules, &words);
    assert_lacks(words.data, "$");
    bool counts_days =
        strcmp(index_unit(index), "days") == 0 && index->reduce != REDUCE_LONGEST_WAVE;
    for (int year = 1992; year <= 2001; year++) {
        Period period = index_periods(index) == ALL_PERIODS ? (Period)(uniform() * PERIOD_COUNT)
                                                            : PERIOD_ANNUAL;
        Account account = index_account(climate, index, &series, period, year);
        double counted = 0;
        FOR_EACH (const AccountedDay, day, account.days)
            counted += day->weight;
        assert_near(yearly_at(index_yearly(&unpacked, period), year), account.value, 0);
        if (isnan(account.value) != (account.why_missing.length > 0) ||
            (counts_days && fabs(counted - account.value) > 1e-6))
            FAIL_TEST("%s %s %d is %g, from %g days: %s", index->name, PERIODS[period].name, year,
                      account.value, counted, buffer_text(&account.why_missing));
        account_free(&account);
    }
    buffer_free(&packed);
    buffer_free(&words);
    index_series_free(&series);
    index_series_free(&unpacked);
}

TEST(every_index_accounts_for_its_days_or_says_why_it_is_missing)
{
    Lab *lab = random_lab(0.004);
    assert_int_equal(ATBD_INDEX_COUNT, 61);
    for (RuleSet set = 0; set < RULE_SET_COUNT; set++) {
        lab_set(lab, "rules", RULE_SET_NAMES[set]);
        Climate *climate = lab_climate(lab);
        TextList names = {0};
        for (size_t i = 0; i < ATBD_INDEX_COUNT + FURTHER_INDEX_COUNT; i++)
            PUSH(names,
                 copy_text(i < ATBD_INDEX_COUNT ? ATBD_INDICES[i].name
                                                : FURTHER_INDICES[i - ATBD_INDEX_COUNT].name));
        for (size_t i = 0; i < INDEX_FAMILY_COUNT; i++)
            PUSH(names, copy_text(family_member(&INDEX_FAMILIES[i], 2).name));
        for (const FormulaForm *form = FORMULA_FORMS; form->pattern; form++)
            PUSH(names, copy_text(form->example));
        FOR_EACH (char *, name, names) {
            IndexDefinition index = lab_definition(lab, *name);
            check_accounts(climate, &index);
        }
        text_list_free(&names);
        climate_free(climate);
    }
}
