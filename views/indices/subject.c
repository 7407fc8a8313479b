#include "views/indices/subject.h"

#include <stdio.h>

bool add_subject_keys(Table *table, SubjectFilter filter, void (*add)(Table *, const Subject *),
                      Error *error)
{
    SubjectList subjects;
    bool ok =
        query_subjects(table->query, table->analysis, filter, &subjects, &table->notes, error);
    FOR_EACH (const Subject, subject, subjects)
        add(table, subject);
    free(subjects.items);
    return ok;
}

void add_year_keys(Table *table, const Subject *subject)
{
    YearSpan years = query_years(table->query, subject->series->years);
    for (int year = years.from; year <= years.to; year++)
        TABLE_ADD(table, SubjectKey, *subject, {year, year}, 0);
}

void add_span_keys(Table *table, const Subject *subject, const YearSpans *standard, int extra)
{
    YearSpans spans = query_spans(table->query, standard);
    YearSpan filled = yearly_value_span(subject_yearly(subject));
    for (const YearSpan *span = spans.spans; span < spans.spans + spans.count; span++) {
        if (year_count(table->query->years) ||
            (year_count(filled) && span->from <= filled.to && span->to >= filled.from))
            TABLE_ADD(table, SubjectKey, *subject, *span, extra);
    }
}

void row_subject(Row *row, const Table *table, const Subject *subject)
{
    row_text(row, table->analysis->station->id);
    row_text(row, subject->index->name);
    row_text(row, PERIODS[subject->period].name);
}

void row_rules(Row *row, const Table *table)
{
    row_text(row, buffer_text(&table->query->workspace->rules_name));
}

void row_terms(Row *row, const Table *table, const Subject *subject)
{
    row_text(row, index_unit(subject->index));
    row_rules(row, table);
}

int statistic_decimals(const IndexDefinition *index)
{
    return MAX(index_decimals(index), 1);
}

ShortText amount_text(const IndexDefinition *index, double value, int decimals)
{
    ShortText text;
    const char *unit = index_unit(index);
    snprintf(text.text, sizeof text.text, "%.24s%s%.12s", number_text(value, decimals).text,
             *unit ? " " : "", unit);
    return text;
}

ShortText years_text(YearSpan years)
{
    ShortText text;
    if (years.from == years.to)
        snprintf(text.text, sizeof text.text, "%d", years.from);
    else
        snprintf(text.text, sizeof text.text, "%d-%d", years.from, years.to);
    return text;
}

void explain_too_few(int count, YearSpan span, Buffer *out)
{
    if (count < years_needed(span))
        buffer_printf(out, "%s has %d year%s with a value, and needs %d.", years_text(span).text,
                      count, plural((size_t)count), years_needed(span));
    else
        buffer_printf(out, "%s is too short, or its values do not vary.", years_text(span).text);
}

bool chart_subjects(Chart *chart, const Query *query, Analysis *analysis, bool extremes_only,
                    DrawSubject *draw, Buffer *notes, Error *error)
{
    SubjectList subjects;
    bool ok = query_subjects(query, analysis, (SubjectFilter){extremes_only, true}, &subjects,
                             notes, error);
    FOR_EACH (const Subject, subject, subjects)
        draw(chart, query, subject, notes);
    free(subjects.items);
    return ok;
}

Panel *subject_panel(Chart *chart, const Query *query, const Subject *subject, Axis axis)
{
    const IndexDefinition *index = subject->index;
    Panel *panel = chart_add_panel(chart, axis, index_unit(index));
    buffer_printf(&panel->title, "%s, %s: ", index->name,
                  axis == AXIS_MONTHS ? "by month" : PERIODS[subject->period].name);
    index_describe(index, &query->workspace->rules, &panel->title);
    return panel;
}

Layer *add_yearly_layer(Panel *panel, Style style, Tone tone, const char *label, Yearly yearly,
                        YearSpan years)
{
    Layer *layer = panel_add_layer(panel, style, tone, label);
    for (int year = years.from; year <= years.to; year++)
        layer_add(layer, year, yearly_at(yearly, year));
    return layer;
}
