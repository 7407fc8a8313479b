/* A station's own series, loaded, decided and checked, an element at a time. */
#ifndef ENGINE_PIPELINE_RECORD_H
#define ENGINE_PIPELINE_RECORD_H

#include "engine/pipeline/workspace.h"
#include "engine/qc/qc.h"
#include "engine/screening/hints.h"

typedef struct {
    const SeriesInfo *info;
    Checked checked;
    DecisionList decisions;
} RecordSeries;

/* A decision that is not made yet. */
typedef struct {
    const SeriesInfo *series;
    Decision decision;
} Proposal;

typedef LIST(Proposal) Proposals;

typedef struct {
    const Workspace *workspace;
    const Station *station;
    const Proposals *proposals; /* if set before loading, they count as made */
    HintList hints;             /* loaded only if a setting promotes them */
    ElementSet loaded;
    RecordSeries *series; /* as the station's; those not loaded yet are empty */
} Record;

void proposals_free(Proposals *proposals);

Record record_new(const Workspace *workspace, const Station *station);
void record_free(Record *record);

bool record_load(Record *record, ElementSet elements, Error *error);

/* Its element must be loaded. */
const RecordSeries *record_series(const Record *record, const SeriesInfo *info);
/* The first series of a loaded element with a value on `day`; else its first; else NULL. */
const RecordSeries *record_series_on(const Record *record, Element element, Day day);

/* Adds a line for each rule that a value fails. */
void record_explain(const Record *record, const RecordSeries *series, Day day, Buffer *out);

/* The value as it was imported, before any correction. */
Value record_original(const RecordSeries *series, Day day);

/* As imported, with bulk corrections and the blacklist's marks: what the screening works on. */
bool record_load_basis(Store *store, const SeriesInfo *info, DaySpan span, Series *series,
                       Error *error);
/* A few days of a series with its decisions, but without the automatic checks. */
bool record_peek(Store *store, const SeriesInfo *info, DaySpan span, Checked *checked,
                 Error *error);

#endif
