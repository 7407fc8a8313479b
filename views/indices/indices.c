/* The yearly values of indices, with their smoother and anomalies. */
#include "engine/stats/lowess.h"
#include "views/indices/subject.h"

#include <math.h>

/* Of the subject whose rows were last asked for. */
typedef struct {
    Subject subject;
    double normal;
    double smooth[MOST_YEARS];
} Derived;

static const Derived *derive(const Table *table, const Subject *subject)
{
    Derived *derived = table->state;
    if (derived->subject.series != subject->series || derived->subject.period != subject->period) {
        derived->subject = *subject;
        derived->normal =
            yearly_normal(subject_yearly(subject), table->query->workspace->rules.base);
        yearly_smooth(subject_yearly(subject), derived->smooth);
    }
    return derived;
}

static bool build_years(Table *table, Error *error)
{
    table->state = NEW(Derived, 1);
    return add_subject_keys(table, (SubjectFilter){0}, add_year_keys, error);
}

static void fill_year(const Table *table, const SubjectKey *key, bool with_smooth, Row *row)
{
    const Subject *subject = &key->subject;
    const Derived *derived = derive(table, subject);
    int year = key->span.from, decimals = statistic_decimals(subject->index);
    double value = yearly_at(subject_yearly(subject), year);
    row_subject(row, table, subject);
    row_integer(row, year);
    row_number(row, value, index_decimals(subject->index));
    row_number(row,
               with_smooth ? yearly_at((Yearly){subject->series->years, derived->smooth}, year)
                           : derived->normal,
               decimals);
    row_number(row, value - derived->normal, decimals);
    row_terms(row, table, subject);
}

static void fill_index(const Table *table, const void *key, Row *row)
{
    fill_year(table, key, true, row);
}

static void draw_index(Chart *chart, const Query *query, const Subject *subject, Buffer *notes)
{
    (void)notes;
    Yearly yearly = subject_yearly(subject);
    YearSpan years = query_years(query, yearly.years);
    double smooth[MOST_YEARS];
    yearly_smooth(yearly, smooth);
    Panel *panel = subject_panel(chart, query, subject, AXIS_YEARS);
    add_yearly_layer(panel, STYLE_LINE, TONE_BLUE, subject->index->name, yearly, years);
    add_yearly_layer(panel, STYLE_BOLD_LINE, TONE_BAD, "LOWESS", (Yearly){yearly.years, smooth},
                     years);
}

static bool chart_indices(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    return chart_subjects(chart, query, analysis, false, draw_index, notes, error);
}

const View INDICES_VIEW = {
    "indices",
    "Each index by period and year, with its LOWESS and its anomaly against the base period",
    "station index period year value smooth anomaly | unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .build = build_years,
    .fill = fill_index,
    .chart = chart_indices,
};

static void fill_anomaly(const Table *table, const void *key, Row *row)
{
    fill_year(table, key, false, row);
}

static void draw_anomalies(Chart *chart, const Query *query, const Subject *subject, Buffer *notes)
{
    Yearly yearly = subject_yearly(subject);
    YearSpan years = query_years(query, yearly.years), base = query->workspace->rules.base;
    double normal = yearly_normal(yearly, base);
    if (isnan(normal)) {
        Sample sample;
        sample_take(yearly, base, &sample);
        buffer_separate(notes, "\n");
        buffer_add(notes, "The base period ");
        explain_too_few(sample.count, base, notes);
        buffer_add(notes, " `set base` chooses another.");
        return;
    }
    Panel *panel = subject_panel(chart, query, subject, AXIS_YEARS);
    Layer *above = panel_add_layer(panel, STYLE_BARS, TONE_BAD, ""),
          *below = panel_add_layer(panel, STYLE_BARS, TONE_BLUE, "below");
    buffer_printf(&above->label, "above %s (%s)", years_text(base).text,
                  amount_text(subject->index, normal, statistic_decimals(subject->index)).text);
    for (int year = years.from; year <= years.to; year++) {
        double anomaly = yearly_at(yearly, year) - normal;
        layer_add(anomaly < 0 ? below : above, year, anomaly);
    }
}

static bool chart_anomalies(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                            Error *error)
{
    return chart_subjects(chart, query, analysis, false, draw_anomalies, notes, error);
}

const View ANOMALIES_VIEW = {
    "anomalies",
    "Each year against the mean of the base period",
    "station index period year value normal anomaly | unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .build = build_years,
    .fill = fill_anomaly,
    .chart = chart_anomalies,
};
