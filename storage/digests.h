/* Checksums in SQL: digest(...) of any values, digest_plus(a, b), and the aggregate digest_sum(x).
 */
#ifndef STORAGE_DIGESTS_H
#define STORAGE_DIGESTS_H

#include "storage/store.h"

bool digests_register(Store *store);

#endif
