/* Storing values as a new edition of a series, and counting how they differ from what was there. */
#ifndef IMPORT_EDITION_H
#define IMPORT_EDITION_H

#include "import/report.h"

/* Stores the days that have MARK_STATED, if any of them differs or if `always`. The origin's tally
 * is filled in here. */
bool edition_store(Store *store, EditionOrigin origin, const Series *edition, bool always,
                   Changes *changes, Error *error);
/* Counts a series among those that an import holds. */
void changes_count_series(Changes *changes, Element element, const Series *edition, bool is_new);

/* Adds to the tally. True also if only a provider's flag differs. */
bool edition_differs(const Series *edition, const Series *stored, Tally *tally);

#endif
