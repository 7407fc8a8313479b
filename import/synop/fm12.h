/* Decoding the groups of one FM-12 report (WMO-No. 306, volume I.1). */
#ifndef IMPORT_SYNOP_FM12_H
#define IMPORT_SYNOP_FM12_H

#include "import/synop/report.h"

/* `groups` start with the one after the station's number. Fills the report's values. */
bool fm12_decode(char *const *groups, size_t count, bool in_knots, SynopReport *report,
                 Error *error);

#endif
