/* Where the user left off. It is no decision, so it is outside the journal. */
#ifndef STORAGE_BOOKMARKS_H
#define STORAGE_BOOKMARKS_H

#include "storage/model/buffer.h"
#include "storage/store.h"

/* Does nothing if the file is read-only, busy, or has that place already. */
void bookmarks_save(Store *store, const char *name, const char *place);
/* Adds nothing if there is none. */
void bookmarks_load(Store *store, const char *name, Buffer *place);

#endif
