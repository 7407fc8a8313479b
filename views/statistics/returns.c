/* Return values of the extremes. A key's `extra` is its return period. */
#include "engine/stats/robust.h"
#include "views/indices/subject.h"

#include <math.h>

static bool is_wanted(const Query *query, const Subject *subject)
{
    return query->periods || subject->period < PERIOD_JANUARY; /* by year or season */
}

static void add_returns(Table *table, const Subject *subject)
{
    YearSpans spans = query_spans(table->query, &STANDARD_RETURN_SPANS);
    for (int i = 0; is_wanted(table->query, subject) && i < spans.count; i++) {
        for (int j = 0; j < RETURN_PERIOD_COUNT; j++)
            add_span_keys(table, subject, &(YearSpans){{spans.spans[i]}, 1}, RETURN_PERIODS[j]);
    }
}

static bool build_returns(Table *table, Error *error)
{
    return add_subject_keys(table, (SubjectFilter){.extremes_only = true}, add_returns, error);
}

static void fill_return(const Table *table, const void *pointer, Row *row)
{
    const SubjectKey *key = pointer;
    const Subject *subject = &key->subject;
    Gumbel fit = gumbel_fit(subject_yearly(subject), key->span, index_tail(subject->index));
    ReturnValue level = gumbel_return_value(&fit, key->extra);
    row_subject(row, table, subject);
    row_years(row, key->span);
    row_integer(row, fit.count);
    row_number(row, fit.location, 2);
    row_number(row, fit.scale, 2);
    row_number(row, fit.anderson_darling, 3);
    row_integer(row, key->extra);
    row_number(row, level.value, 1);
    row_number(row, level.low, 1);
    row_number(row, level.high, 1);
    if (isnan(fit.scale))
        row_text(row, "missing")->tone = TONE_FAINT;
    else
        row_text(row, gumbel_fits(&fit) ? "fits" : "rejected")->tone =
            gumbel_fits(&fit) ? TONE_GOOD : TONE_BAD;
    row_number(row, gumbel_rejection_level(&fit), 1);
    row_terms(row, table, subject);
}

static void add_observed(Panel *panel, Yearly yearly, const Gumbel *fit, Tone tone,
                         const char *label)
{
    Sample sample;
    sample_take(yearly, fit->span, &sample);
    sort_numbers(sample.values, (size_t)sample.count);
    Layer *observed = panel_add_layer(panel, STYLE_RINGS, tone, label);
    for (int rank = 1; rank <= sample.count; rank++)
        layer_add(observed, plotting_period(rank, sample.count),
                  sample.values[fit->tail == TAIL_HIGH ? sample.count - rank : rank - 1]);
}

static void draw_returns(Chart *chart, const Query *query, const Subject *subject, Buffer *notes)
{
    enum { POINTS = 48 };
    const double shortest = 1.02, longest = 100;
    YearSpans spans = query_spans(query, &STANDARD_RETURN_SPANS);
    Panel *panel = subject_panel(chart, query, subject, AXIS_RETURN_PERIODS);
    buffer_add(&panel->x_label, "return period in years");
    for (int i = 0; i < spans.count; i++) {
        Gumbel fit =
            gumbel_fit(subject_yearly(subject), spans.spans[i], index_tail(subject->index));
        if (isnan(fit.scale)) {
            buffer_separate(notes, "\n");
            explain_too_few(fit.count, fit.span, notes);
            continue;
        }
        Layer *band = panel_add_layer(panel, STYLE_BAND, series_tone(i),
                                      spans.count == 1 ? "95% interval" : "");
        Layer *curve =
            panel_add_layer(panel, STYLE_BOLD_LINE, series_tone(i), years_text(fit.span).text);
        buffer_add(&curve->label, gumbel_fits(&fit) ? "" : ", rejected at 5%");
        for (int step = 0; step <= POINTS; step++) {
            double years =
                1 + (shortest - 1) * pow((longest - 1) / (shortest - 1), (double)step / POINTS);
            ReturnValue level = gumbel_return_value(&fit, years);
            layer_add(curve, years, level.value);
            layer_add_far(band, years, level.low, level.high);
        }
        add_observed(panel, subject_yearly(subject), &fit, series_tone(i),
                     spans.count == 1 ? "observed" : "");
    }
}

static bool chart_returns(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                          Error *error)
{
    return chart_subjects(chart, query, analysis, true, draw_returns, notes, error);
}

const View RETURNS_VIEW = {
    "returns",
    "Gumbel return values with 95% intervals, and whether Anderson-Darling rejects the fit at 5%",
    "station index period from to n location scale anderson_darling return_period value low high "
    "verdict | rejected_at unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .build = build_returns,
    .fill = fill_return,
    .chart = chart_returns,
};
