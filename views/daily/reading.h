/* One day of one element, from a station's own series or from its blend. */
#ifndef VIEWS_DAILY_READING_H
#define VIEWS_DAILY_READING_H

#include "views/view.h"

typedef struct {
    Element element;
    Day day;
    double number; /* NaN if missing */
    Flag flag;
    ReasonSet reasons;
    Standing standing;
    Marks marks;
    const Station *source;    /* NULL if missing or derived */
    const SeriesInfo *series; /* likewise */
    const RecordSeries *own;  /* NULL in a blend */
    bool derived;
} Reading;

/* Loads what the query's readings of these elements come from. */
bool readings_load(const Query *query, Analysis *analysis, ElementSet elements, Error *error);
/* The elements that have readings: blends can have a derived TG. */
ElementSet readings_elements(const Query *query, const Analysis *analysis);
DaySpan readings_span(const Query *query, const Analysis *analysis, Element element);

Reading reading_of_series(const Analysis *analysis, const RecordSeries *series, Day day);
Reading reading_of_blend(const Blends *blends, Element element, Day day);
/* From the blend if the query asks for it, and else from the first series that has a value. */
Reading reading_on(const Query *query, const Analysis *analysis, Element element, Day day);

/* The value with a sign for its flag or decision. */
Cell *row_reading(Row *row, const Reading *reading);
extern const char READING_LEGEND[];

/* What the two sides say of a day that is in conflict. */
void explain_conflict(const RecordSeries *series, Day day, Buffer *out);

/* A line for each reason, for the decision, and for a source other than the station. */
void reading_explain(const Query *query, const Analysis *analysis, const Reading *reading,
                     Buffer *out);

/* A panel of the days of `span`, with suspect and corrected values marked. `series` may be NULL. */
Panel *readings_panel(Chart *chart, const Query *query, const Analysis *analysis, Element element,
                      const RecordSeries *series, DaySpan span);

#endif
