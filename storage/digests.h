/* Checksums in SQL: digest(...) of any values, digest_plus(a, b), and the aggregate digest_sum(x).
 */
#ifndef STORAGE_DIGESTS_H
#define STORAGE_DIGESTS_H

#include "storage/model/fingerprint.h"
#include "storage/store.h"

bool digests_register(Store *store);
/* What digest() gives with one more argument. */
Fingerprint digest_add_integer(Fingerprint digest, int64_t number);

#endif
