/* Daily values from the reports of 00, 06, 12 and 18 UTC, by section 2.1 of the ATBD. */
#ifndef IMPORT_SYNOP_DAILY_H
#define IMPORT_SYNOP_DAILY_H

#include "import/report.h"

/* Derives again each day that the entry's reports bear on, from all reports in force. */
bool synop_derive(Store *store, EntryNumber entry, ImportReport *report, Error *error);
/* The same for a repair, as its Rederive. */
bool synop_rederive(Store *store, EntryNumber entry, Error *error);

/* After a merge: derives the days whose SYNOP reports came by two databases from all of them. If
 * that changes any value, it is an entry of the journal. */
bool synop_combine(Store *store, size_t *changed, Error *error);

#endif
