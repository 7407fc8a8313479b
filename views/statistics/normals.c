/* The mean of an index over the normal periods. */
#include "views/indices/subject.h"

#include <math.h>

static void add_normals(Table *table, const Subject *subject)
{
    add_span_keys(table, subject, &STANDARD_NORMAL_SPANS, 0);
}

static bool build_normals(Table *table, Error *error)
{
    return add_subject_keys(table, (SubjectFilter){0}, add_normals, error);
}

static void fill_normal(const Table *table, const void *pointer, Row *row)
{
    const SubjectKey *key = pointer;
    Yearly yearly = subject_yearly(&key->subject);
    Sample sample;
    sample_take(yearly, key->span, &sample);
    double normal = yearly_normal(yearly, key->span);
    int decimals = statistic_decimals(key->subject.index);
    row_subject(row, table, &key->subject);
    row_years(row, key->span);
    row_number(row, normal, decimals);
    row_number(row, normal - yearly_normal(yearly, table->query->workspace->rules.base), decimals);
    row_integer(row, sample.count)->tone = isnan(normal) ? TONE_BAD : TONE_PLAIN;
    row_integer(row, years_needed(key->span));
    row_terms(row, table, &key->subject);
}

static void draw_normals(Chart *chart, const Query *query, const Subject *subject, Buffer *notes)
{
    (void)notes;
    Yearly yearly = subject_yearly(subject);
    YearSpans spans = query_spans(query, &STANDARD_NORMAL_SPANS);
    Panel *years = subject_panel(chart, query, subject, AXIS_YEARS);
    Panel *months = index_periods(subject->index) == ALL_PERIODS
                        ? subject_panel(chart, query, subject, AXIS_MONTHS)
                        : NULL;
    add_yearly_layer(years, STYLE_DOTS, TONE_FAINT, "", yearly, yearly.years);
    for (int i = 0; i < spans.count; i++) {
        YearSpan span = spans.spans[i];
        Layer *level =
            panel_add_layer(years, STYLE_BOLD_LINE, series_tone(i), years_text(span).text);
        double normal = yearly_normal(yearly, span);
        if (!isnan(normal)) {
            layer_add(level, span.from, normal);
            layer_add(level, span.to, normal);
        }
        Layer *cycle =
            months ? panel_add_layer(months, STYLE_LINE, series_tone(i), years_text(span).text)
                   : NULL;
        for (Period period = PERIOD_JANUARY; cycle && period < PERIOD_COUNT; period++)
            layer_add(cycle, period - PERIOD_JANUARY + 1,
                      yearly_normal(index_yearly(subject->series, period), span));
    }
}

static bool chart_normals(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    return chart_subjects(chart, query, analysis, false, draw_normals, notes, error);
}

const View NORMALS_VIEW = {
    "normals",
    "The mean over each normal period or the chosen years, and its anomaly against the base period",
    "station index period from to value anomaly n needed | unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .has_no_days = true,
    .build = build_normals,
    .fill = fill_normal,
    .chart = chart_normals,
};
