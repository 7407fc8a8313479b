/* Decisions about values, each belonging to a journal entry. */
#ifndef STORAGE_DECISIONS_H
#define STORAGE_DECISIONS_H

#include "storage/journal.h"
#include "storage/model/decision.h"
#include "storage/model/station.h"

/* Stores the verdict, the correction and the values seen; the journal holds the rest. */
bool decisions_add(Store *store, EntryNumber entry, SeriesId series, const Decision *decision,
                   Error *error);

/* The decisions in force that touch `wanted`. */
bool decisions_load(Store *store, SeriesId series, DaySpan wanted, DecisionList *decisions,
                    Error *error);

/* The days that an entry decided about; empty if it is no override. */
bool decisions_span(Store *store, EntryNumber entry, DaySpan *span, Error *error);

#endif
