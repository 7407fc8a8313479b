/* What a view is asked to show. */
#ifndef VIEWS_QUERY_H
#define VIEWS_QUERY_H

#include "engine/gridding/lattice.h"
#include "engine/pipeline/analysis.h"
#include "engine/stats/measure.h"
#include "storage/model/progress.h"
#include "views/description/table.h"

typedef LIST(const IndexDefinition *) IndexRefs;

enum { NOT_CHOSEN = -1 };

typedef enum { SCALE_VALUE, SCALE_ANOMALY, SCALE_PERCENTILE, SCALE_COUNT } DayScale;

extern const char *const SCALE_NAMES[SCALE_COUNT];

/* An empty list, set or span does not narrow anything. */
typedef struct Query {
    Workspace *workspace;
    StationRefs stations;
    ElementSet elements;
    IndexRefs indices;
    PeriodSet periods;
    YearSpan years;
    DaySpan days;
    bool blended;
    bool adjusted;     /* for breaks; only blends are */
    bool is_brief;     /* a view leaves out its lesser parts */
    bool by_harmonics; /* the method of a daily climatology */
    int lead;          /* of the forecasts to use, or NOT_CHOSEN */
    int hour;          /* at which the SYNOP rain totals to use end, or NOT_CHOSEN */
    DayScale scale;
    Audience audience;
    bool by_class, gridded; /* of a map */
    const char *event;      /* an extreme event or its hazard; borrowed */
    bool has_area;
    Area area;
    const Measure *measure;
    const char *sources; /* the series to compare, with commas; borrowed */
    int editions[2];
    uint32_t checks;      /* a CheckSet */
    bool with_non_public; /* in a file too */
    bool only_open;       /* of the queue's items */
    /* What takes a look at every station is left to the caller: the summaries of a list, or the
     * colours of a map. */
    bool defers;
    int64_t first_entry; /* of the journal */
    const Progress *progress;
} Query;

Query query_new(Workspace *workspace);
Query query_copy(const Query *query);
void query_free(Query *query);

/* Each takes a comma-separated list, in any letter case. */
bool query_add_stations(Query *query, const char *list, Error *error);
bool query_add_elements(Query *query, const char *list, Error *error);
bool query_add_indices(Query *query, const char *list, Error *error);
bool query_add_periods(Query *query, const char *list, Error *error);

/* The chosen stations, or all. The caller frees the list. */
StationRefs query_stations(const Query *query);
/* The chosen indices, or all by category, that use the chosen elements. Likewise. */
IndexRefs query_indices(const Query *query);
ElementSet query_elements(const Query *query, ElementSet available);
/* The part of `span` within the chosen years and days. */
DaySpan query_days(const Query *query, DaySpan span);
YearSpan query_years(const Query *query, YearSpan years);
/* The chosen years, or else the standard spans. */
YearSpans query_spans(const Query *query, const YearSpans *standard);

static inline Analysis *query_analysis(const Query *query, Analysis *analysis)
{
    return analysis && query->adjusted ? analysis_adjusted(analysis) : analysis;
}

/* One yearly series of a station. */
typedef struct {
    const IndexDefinition *index;
    const IndexSeries *series;
    Period period;
} Subject;

typedef LIST(Subject) SubjectList;

typedef struct {
    bool extremes_only; /* those that have return values */
    bool for_chart;     /* where none is chosen, only the first index and the annual period */
} SubjectFilter;

/* The chosen indices and periods that the station can have. Adds a line to `notes` for each index
 * that was asked for by name and has no value. The caller frees the list, also after a failure. */
bool query_subjects(const Query *query, Analysis *analysis, SubjectFilter filter,
                    SubjectList *subjects, Buffer *notes, Error *error);

static inline Yearly subject_yearly(const Subject *subject)
{
    return index_yearly(subject->series, subject->period);
}

#endif
