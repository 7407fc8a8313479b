#include "views/homogeneity/tests.h"

#include "engine/pipeline/relative.h"
#include "views/homogeneity/curves.h"
#include "views/indices/subject.h"
#include "views/stations/stations.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

typedef struct {
    Yearly variables[VARIABLE_COUNT];
    Homogeneity result, relative;
} Tested;

static bool is_chosen(const Query *query, const Yearly *variables, TestVariable variable)
{
    bool is_named = !query->indices.count;
    FOR_EACH (const IndexDefinition *, index, query->indices)
        is_named |= text_is((*index)->name, TEST_VARIABLES[variable].index);
    return is_named && year_count(variables[variable].years) &&
           query_elements(query, TEST_VARIABLES[variable].stands_for);
}

static bool check_variables(const Query *query, Error *error)
{
    FOR_EACH (const IndexDefinition *, index, query->indices) {
        bool is_tested = false;
        for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++)
            is_tested |= text_is((*index)->name, TEST_VARIABLES[variable].index);
        if (!is_tested)
            return FAIL_USAGE(
                error,
                "Homogeneity is tested on DTR, vDTR, RR1, SD1, PP, SS, RH and CC, not on %s.",
                (*index)->name);
    }
    return true;
}

static bool build_homogeneity(Table *table, Error *error)
{
    const Query *query = table->query;
    Tested *tested = table->state = NEW(Tested, 1);
    if (!check_variables(query, error) ||
        !analysis_test_variables(table->analysis, tested->variables, error))
        return false;
    int neighbours; /* the first test loads them, so that filling a row cannot fail */
    if (!analysis_relative_test(table->analysis, VARIABLE_DTR, query->years, &tested->relative,
                                &neighbours, error))
        return false;
    YearSpans standard = standard_trend_spans(query->workspace->last_year),
              spans = query_spans(query, &standard);
    for (int i = 0; i < spans.count; i++) {
        for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++) {
            if (is_chosen(query, tested->variables, variable))
                TABLE_ADD(table, HomogeneityKey, variable, spans.spans[i]);
        }
        if (is_chosen(query, tested->variables, VARIABLE_DTR) &&
            is_chosen(query, tested->variables, VARIABLE_VDTR))
            TABLE_ADD(table, HomogeneityKey, VARIABLE_COUNT, spans.spans[i]);
    }
    if (!table->row_count)
        table_note(table,
                   "%s has nothing to test: that takes TX with TN, or RR, SD, PP, SS, HU or CC.",
                   table->analysis->station->name);
    return true;
}

static const int DECIMALS[TEST_COUNT] = {1, 2, 0, 2};

static void fill_tests(const Homogeneity *result, Row *row)
{
    bool is_missing = result->class == CLASS_MISSING;
    for (HomogeneityTest test = 0; test < TEST_COUNT; test++) {
        const TestOutcome *outcome = &result->tests[test];
        Cell *cell = row_number(row, is_missing ? NAN : outcome->statistic, DECIMALS[test]);
        bool rejects = !is_missing && outcome->rejects;
        cell->mark = rejects ? "✕" : NULL;
        cell->tone = rejects ? TONE_BAD : TONE_PLAIN;
        if (test != TEST_VON_NEUMANN)
            row_integer(row, is_missing ? NAN : (double)outcome->year)->tone =
                rejects ? TONE_BAD : TONE_FAINT;
    }
    row_integer(row, is_missing ? NAN : (double)result->rejections);
}

static int test_relative(const Table *table, TestVariable variable, YearSpan years)
{
    int neighbours = 0;
    Error impossible;
    analysis_relative_test(table->analysis, variable, years, &((Tested *)table->state)->relative,
                           &neighbours, &impossible);
    return neighbours;
}

static void fill_temperature(const Table *table, YearSpan years, Row *row)
{
    Tested *tested = table->state;
    Classes relative = {.years = years};
    for (TestVariable variable = VARIABLE_DTR; variable <= VARIABLE_VDTR; variable++) {
        test_relative(table, variable, years);
        relative.classes[variable] = tested->relative.class;
    }
    row_skip(row, table_column(table, "class") - row->count);
    row_class(row, combined_class(classes_on_span(tested->variables, years).classes, TEMPERATURES));
    row_class(row, combined_class(relative.classes, TEMPERATURES));
    row_reviewed_class(row, table->query->workspace, table->analysis->station);
    row_skip(row, table_column(table, "rules") - row->count);
}

static void fill_variable(const Table *table, const HomogeneityKey *key, Row *row)
{
    Tested *tested = table->state;
    const Homogeneity *result = &tested->result;
    homogeneity_test(tested->variables[key->variable], key->years, &tested->result);
    int neighbours = test_relative(table, key->variable, key->years);
    row_integer(row, result->sample.count);
    fill_tests(result, row);
    row_class(row, result->class);
    row_class(row, tested->relative.class);
    row_reviewed_class(row, table->query->workspace, table->analysis->station);
    for (HomogeneityTest test = 0; test < TEST_COUNT; test++)
        row_number(row, result->class == CLASS_MISSING ? NAN : result->tests[test].critical,
                   DECIMALS[test]);
    row_integer(row, neighbours);
    fill_tests(&tested->relative, row);
}

static void fill_homogeneity(const Table *table, const void *pointer, Row *row)
{
    const HomogeneityKey *key = pointer;
    row_text(row, table->analysis->station->id);
    row_text(row,
             key->variable == VARIABLE_COUNT ? "temperature" : TEST_VARIABLES[key->variable].index);
    row_years(row, key->years);
    if (key->variable == VARIABLE_COUNT)
        fill_temperature(table, key->years, row);
    else
        fill_variable(table, key, row);
    row_rules(row, table);
}

/* At the break of the first test that rejects and locates one. */
static void add_means(Panel *panel, const Homogeneity *result, const IndexDefinition *index)
{
    const Sample *sample = &result->sample;
    const TestOutcome *test = result->tests;
    while (test < result->tests + TEST_COUNT && !(test->rejects && test->year))
        test++;
    if (test == result->tests + TEST_COUNT)
        return;
    int before = 0;
    while (before < sample->count - 1 && sample->years[before] <= test->year)
        before++;
    double early = gsl_stats_mean(sample->values, 1, (size_t)before),
           late = gsl_stats_mean(sample->values + before, 1, (size_t)(sample->count - before));
    Layer *means = panel_add_layer(panel, STYLE_BOLD_LINE, TONE_BAD, "");
    buffer_printf(&means->label, "%s%s after %d", late > early ? "+" : "",
                  amount_text(index, late - early, statistic_decimals(index)).text, test->year);
    add_level(means, sample->years[0], test->year, early);
    add_level(means, sample->years[before], sample->years[sample->count - 1], late);
}

static void explain_missing(const Homogeneity *result, const char *name, Buffer *notes)
{
    const Sample *sample = &result->sample;
    buffer_separate(notes, "\n");
    buffer_printf(notes, "%s is not tested: ", name);
    if (sample_suffices(sample) && sample->count < FEWEST_TESTED_YEARS)
        buffer_printf(notes, "it has %d years with a value, and the tests need %d.", sample->count,
                      FEWEST_TESTED_YEARS);
    else
        explain_too_few(sample->count, sample->span, notes);
}

bool homogeneity_panels(Chart *chart, const Query *query, Analysis *analysis, HomogeneityKey key,
                        bool is_relative, Buffer *notes, Error *error)
{
    Subject subject = {.index =
                           workspace_index(query->workspace, TEST_VARIABLES[key.variable].index)};
    subject.series = analysis_index(analysis, subject.index, error);
    if (!subject.series)
        return false;
    Homogeneity *result = NEW(Homogeneity, 1);
    int neighbours = 0;
    bool ok = !is_relative ||
              analysis_relative_test(analysis, key.variable, key.years, result, &neighbours, error);
    if (!is_relative)
        homogeneity_test(subject_yearly(&subject), key.years, result);
    if (ok && is_relative && !neighbours) {
        buffer_printf(notes, "%s has too few neighbours that correlate with it over these years.",
                      subject.index->name);
    } else if (ok && result->class == CLASS_MISSING) {
        explain_missing(result, subject.index->name, notes);
    } else if (ok) {
        Panel *panel = subject_panel(chart, query, &subject, AXIS_YEARS);
        if (is_relative)
            buffer_printf(&panel->title, ", less %d neighbours", neighbours);
        buffer_printf(&panel->title, ". Class in %s: %s", years_text(key.years).text,
                      CLASS_NAMES[result->class]);
        add_sample(panel_add_layer(panel, STYLE_LINE, TONE_BLUE, subject.index->name),
                   &result->sample, result->sample.values);
        add_means(panel, result, subject.index);
        ok = add_event_layer(panel, analysis, error);
        add_test_curves(chart, result);
    }
    free(result);
    return ok;
}

bool homogeneity_span(const Query *query, Analysis *analysis, YearSpan *years, Error *error)
{
    Yearly variables[VARIABLE_COUNT];
    if (!analysis_test_variables(analysis, variables, error))
        return false;
    *years = year_count(query->years)
                 ? query->years
                 : classes_on_best_span(variables, query->workspace->last_year).years;
    return true;
}

static bool chart_homogeneity(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                              Error *error)
{
    Yearly variables[VARIABLE_COUNT];
    YearSpan years;
    bool ok = check_variables(query, error) &&
              analysis_test_variables(analysis, variables, error) &&
              homogeneity_span(query, analysis, &years, error);
    size_t before = chart->panels.count;
    for (TestVariable variable = 0;
         ok && variable < VARIABLE_COUNT && (query->indices.count || chart->panels.count == before);
         variable++) {
        if (is_chosen(query, variables, variable))
            ok = homogeneity_panels(chart, query, analysis, (HomogeneityKey){variable, years},
                                    false, notes, error);
    }
    return ok;
}

const View HOMOGENEITY_VIEW = {
    "homogeneity",
    "The four tests and the class, for the ATBD's periods or the chosen years; the variable "
    "temperature combines DTR and vDTR, and relative is the same on the difference from the "
    "neighbours",
    "station variable from to n snht snht_year buishand buishand_year pettitt pettitt_year "
    "von_neumann rejections class relative reviewed | snht_critical buishand_critical "
    "pettitt_critical "
    "von_neumann_critical neighbours relative_snht relative_snht_year relative_buishand "
    "relative_buishand_year "
    "relative_pettitt relative_pettitt_year relative_von_neumann relative_rejections rules",
    FILTER_STATION | FILTER_ELEMENT | FILTER_INDEX | FILTER_YEARS | FILTER_ADJUSTED,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .has_no_days = true,
    .build = build_homogeneity,
    .fill = fill_homogeneity,
    .chart = chart_homogeneity,
};
