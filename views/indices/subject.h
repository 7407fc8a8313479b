/* What the views of indices and of their statistics share. */
#ifndef VIEWS_INDICES_SUBJECT_H
#define VIEWS_INDICES_SUBJECT_H

#include "views/view.h"

/* The key of a row of these views. A row about one year has that as its span. */
typedef struct {
    Subject subject;
    YearSpan span;
    int extra; /* the view's own */
} SubjectKey;

/* Calls `add` for each subject of the table's query. */
bool add_subject_keys(Table *table, SubjectFilter filter,
                      void (*add)(Table *table, const Subject *subject), Error *error);
/* For `add`: a key for each chosen year of the record. */
void add_year_keys(Table *table, const Subject *subject);
/* A key for the chosen years, or for each standard span in which the subject has any value. */
void add_span_keys(Table *table, const Subject *subject, const YearSpans *standard, int extra);

/* Station, index and period. */
void row_subject(Row *row, const Table *table, const Subject *subject);
/* Unit and rules. */
void row_terms(Row *row, const Table *table, const Subject *subject);
void row_rules(Row *row, const Table *table);

/* For a mean or another statistic of the index. */
int statistic_decimals(const IndexDefinition *index);
/* "21 days" */
ShortText amount_text(const IndexDefinition *index, double value, int decimals);
/* "1961-1990", or "1987" */
ShortText years_text(YearSpan years);
/* Why a statistic of these years is missing. */
void explain_too_few(int count, YearSpan span, Buffer *out);

typedef void DrawSubject(Chart *chart, const Query *query, const Subject *subject, Buffer *notes);

/* Calls `draw` for each subject that a chart of the query shows. */
bool chart_subjects(Chart *chart, const Query *query, Analysis *analysis, bool extremes_only,
                    DrawSubject *draw, Buffer *notes, Error *error);
/* An empty panel, titled with the index, its period and its definition. */
Panel *subject_panel(Chart *chart, const Query *query, const Subject *subject, Axis axis);
Layer *add_yearly_layer(Panel *panel, Style style, Tone tone, const char *label, Yearly yearly,
                        YearSpan years);

#endif
