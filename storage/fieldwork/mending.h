/* The part of a salvage that puts right what fails its checksum. */
#ifndef STORAGE_FIELDWORK_MENDING_H
#define STORAGE_FIELDWORK_MENDING_H

#include "storage/fieldwork/salvage.h"

/* Makes the rows of imports again from their kept files. Other rows cannot be made again: they are
 * taken out rather than believed, and named as lost. */
bool store_mend(Store *store, Salvage *salvage, Error *error);

#endif
