/* Bringing another database's record into this one. Afterwards the entries stand in an order that
 * depends on the entries alone, so the order of transfers does not matter. */
#ifndef STORAGE_FIELDWORK_TRANSFER_H
#define STORAGE_FIELDWORK_TRANSFER_H

#include "storage/model/station.h"
#include "storage/store.h"

/* What to take. The whole journal always comes along. A zeroed Portion is everything. */
typedef struct {
    const TextList *stations; /* ids; NULL for all */
    bool only_public;
    bool without_imports;
} Portion;

typedef struct {
    size_t entries, imports, readings, decisions; /* the last three are among the first */
    size_t rows;                                  /* also for entries that were known */
    size_t hollow_imports;                        /* whose data is in neither file */
} Transfer;

/* One transaction. The other file must be sound, and of the current format. */
bool store_transfer(Store *store, const char *other, const Portion *portion, Transfer *transfer,
                    Error *error);

/* Derives again all that follows from the record, but for the results. Needs an open transaction.
 */
bool store_rederive(Store *store, Error *error);
/* Numbers the entries from 1, by their logical clocks and ids, leaving room for those of the table
 * `more` if that is not NULL. Fills temp.numbering(id, entry). */
bool store_renumber(Store *store, const char *more, Error *error);

#endif
