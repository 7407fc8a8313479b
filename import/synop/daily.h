/* Daily values from the reports of 00, 06, 12 and 18 UTC, by section 2.1 of the ATBD. */
#ifndef IMPORT_SYNOP_DAILY_H
#define IMPORT_SYNOP_DAILY_H

#include "import/report.h"

/* Derives again each day that the entry's reports bear on, from all reports in force. */
bool synop_derive(Store *store, EntryNumber entry, ImportReport *report, Error *error);

#endif
