#include "views/statistics/trends.h"

#include "views/stations/stations.h"

#include <math.h>

YearSpan leading_trend_span(const Query *query, const Subject *subject)
{
    if (year_count(query->years))
        return query->years;
    YearSpans spans = standard_trend_spans(query->workspace->last_year);
    YearSpan best = {0, -1};
    for (int i = 0; i < spans.count; i++) {
        Sample sample;
        sample_take(subject_yearly(subject), spans.spans[i], &sample);
        if (sample_suffices(&sample) && year_count(spans.spans[i]) > year_count(best))
            best = spans.spans[i];
    }
    return year_count(best) ? best : yearly_value_span(subject_yearly(subject));
}

static void add_signed(Buffer *out, const char *before, double number, const IndexDefinition *index)
{
    ShortText text = number_text(number, statistic_decimals(index) + (index_decimals(index) < 2));
    buffer_printf(out, "%s%s%s", before, number > 0 ? "+" : "", text.text);
}

static void add_probability(Buffer *out, const char *before, double p)
{
    if (p < 0.001)
        buffer_printf(out, "%sp < 0.001", before);
    else if (!isnan(p))
        buffer_printf(out, "%sp = %.3f", before, p);
}

static void describe_slope(const Trend *trend, const IndexDefinition *index, Buffer *out)
{
    const char *unit = index_unit(index);
    add_signed(out, ": ", trend->slope, index);
    buffer_printf(out, "%s%s a decade", *unit ? " " : "", unit);
    add_signed(out, " (", trend->low, index);
    add_signed(out, " to ", trend->high, index);
    add_probability(out, "), ", trend->p);
    buffer_add(out, isnan(trend->p) ? ")" : "");
}

bool describe_trend(Analysis *analysis, const Subject *subject, YearSpan span, Buffer *out,
                    Error *error)
{
    Trend trend = trend_of(subject_yearly(subject), span);
    if (isnan(trend.slope)) {
        buffer_add(out, "No trend: ");
        explain_too_few(trend.count, span, out);
        buffer_add(out, "\n");
        return true;
    }
    Classes classes;
    if (!analysis_classes(analysis, span, &classes, error))
        return false;
    buffer_printf(out, "Trend %s", years_text(span).text);
    describe_slope(&trend, subject->index, out);
    if (!isnan(trend.effective_count))
        buffer_printf(out, " on %.0f independent years of %d", trend.effective_count, trend.count);
    add_signed(out, ". Sen ", trend.sen_slope, subject->index);
    add_probability(out, ", Mann-Kendall ", trend.kendall_p);
    buffer_add(out, ".\n");
    if (combined_class(classes.classes, index_class_elements(subject->index)) == CLASS_SUSPECT)
        buffer_add(out, "! The series is suspect in these years.\n");
    return true;
}

Layer *add_trend_layer(Panel *panel, const Trend *trend, Tone tone)
{
    Layer *layer = panel_add_layer(panel, STYLE_DASHED_LINE, tone, "trend");
    if (!isnan(trend->slope)) {
        layer_add(layer, trend->span.from, trend_line(trend, trend->span.from));
        layer_add(layer, trend->span.to, trend_line(trend, trend->span.to));
    }
    return layer;
}

/* The station's classes over each span of the table. */
typedef struct {
    YearSpans spans;
    Classes classes[COUNT_OF(((YearSpans *)NULL)->spans)];
} SpanClasses;

static void add_trends(Table *table, const Subject *subject)
{
    add_span_keys(table, subject, &((const SpanClasses *)table->state)->spans, 0);
}

static bool build_trends(Table *table, Error *error)
{
    SpanClasses *known = table->state = NEW(SpanClasses, 1);
    YearSpans standard = standard_trend_spans(table->query->workspace->last_year);
    known->spans = query_spans(table->query, &standard);
    for (int i = 0; i < known->spans.count; i++) {
        if (!analysis_classes(table->analysis, known->spans.spans[i], &known->classes[i], error))
            return false;
    }
    return add_subject_keys(table, (SubjectFilter){0}, add_trends, error);
}

static HomogeneityClass class_of(const SpanClasses *known, const SubjectKey *key)
{
    const Classes *classes = known->classes;
    while (classes->years.from != key->span.from || classes->years.to != key->span.to)
        classes++;
    return combined_class(classes->classes, index_class_elements(key->subject.index));
}

static void fill_trend(const Table *table, const void *pointer, Row *row)
{
    const SubjectKey *key = pointer;
    Trend trend = trend_of(subject_yearly(&key->subject), key->span);
    HomogeneityClass class = class_of(table->state, key);
    int decimals = statistic_decimals(key->subject.index) + 1;
    row_subject(row, table, &key->subject);
    row_years(row, key->span);
    row_integer(row, trend.count);
    Cell *slope = row_number(row, trend.slope, decimals);
    if (class == CLASS_SUSPECT && !isnan(trend.slope)) {
        slope->mark = "!";
        slope->tone = TONE_BAD;
    }
    row_number(row, trend.p_independent, AS_PROBABILITY);
    row_number(row, trend.effective_count, 1);
    row_number(row, trend.p, AS_PROBABILITY);
    row_number(row, trend.low, decimals);
    row_number(row, trend.high, decimals);
    row_number(row, trend.sen_slope, decimals);
    row_number(row, trend.kendall_p, AS_PROBABILITY);
    row_class(row, class);
    row_number(row, trend.sen_low, decimals);
    row_number(row, trend.sen_high, decimals);
    row_number(row, trend.kendall_tau, 2);
    row_terms(row, table, &key->subject);
}

static bool draw_trends(Chart *chart, const Query *query, Analysis *analysis,
                        const Subject *subject, Error *error)
{
    Yearly yearly = subject_yearly(subject);
    YearSpans standard = standard_trend_spans(query->workspace->last_year),
              spans = query_spans(query, &standard);
    Panel *panel = subject_panel(chart, query, subject, AXIS_YEARS);
    add_yearly_layer(panel, STYLE_LINE, TONE_FAINT, "", yearly, query_years(query, yearly.years));
    for (int i = 0, drawn = 0; i < spans.count; i++) {
        Trend trend = trend_of(yearly, spans.spans[i]);
        Classes classes;
        if (isnan(trend.slope))
            continue;
        if (!analysis_classes(analysis, trend.span, &classes, error))
            return false;
        Layer *layer = add_trend_layer(panel, &trend, series_tone(drawn++));
        layer->style = STYLE_BOLD_LINE;
        buffer_clear(&layer->label);
        buffer_add(&layer->label, years_text(trend.span).text);
        describe_slope(&trend, subject->index, &layer->label);
        if (combined_class(classes.classes, index_class_elements(subject->index)) == CLASS_SUSPECT)
            buffer_add(&layer->label, "; suspect series");
    }
    return true;
}

static bool chart_trends(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                         Error *error)
{
    SubjectList subjects;
    bool ok = query_subjects(query, analysis, (SubjectFilter){.for_chart = true}, &subjects, notes,
                             error);
    FOR_EACH (const Subject, subject, subjects)
        ok = ok && draw_trends(chart, query, analysis, subject, error);
    free(subjects.items);
    return ok;
}

const View TRENDS_VIEW = {
    "trends",
    "Slopes per decade with 95% intervals, by least squares and by Sen, and the series' class",
    "station index period from to n slope p_independent n_eff p low high sen p_mann_kendall class "
    "| sen_low sen_high tau unit rules",
    FILTERS_OF_INDICES,
    .by_station = true,
    .uses_rules = true,
    .steps = STEP_BIT(STEP_INDICES),
    .has_no_days = true,
    .build = build_trends,
    .fill = fill_trend,
    .chart = chart_trends,
};
