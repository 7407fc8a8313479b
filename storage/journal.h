/* The append-only account of who did what, when and why. Writing needs an open transaction. */
#ifndef STORAGE_JOURNAL_H
#define STORAGE_JOURNAL_H

#include "storage/model/memory.h"
#include "storage/store.h"

#include <stdint.h>

/* An entry's place in this file's journal, from 1. */
typedef int64_t EntryNumber;

typedef enum {
    ACTION_IMPORT,
    ACTION_OVERRIDE,
    ACTION_SET,
    ACTION_DEFINE,
    ACTION_NOTE,
    ACTION_STATION,
    ACTION_ENTER,
    ACTION_BLACKLIST,
    ACTION_REVIEW,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_COUNT
} Action;

extern const char *const ACTION_NAMES[ACTION_COUNT];

typedef struct {
    EntryNumber number;
    Action action;
    bool undone;
    bool quotes_non_public; /* its texts may give values of such a series */
    char *id, *time, *author, *summary, *reason;
    char *station, *element; /* that the action, or the one undone or redone, was about */
} Entry;

typedef LIST(Entry) EntryList;

/* The number that the next entry gets, for the rows that belong to it. */
bool journal_next(Store *store, EntryNumber *number, Error *error);

/* Closes an action whose rows are written: signs its entry, and brings the catalogue in line. */
bool journal_append(Store *store, Action action, const char *summary, const char *reason,
                    Error *error);

/* ACTION_UNDO takes back the latest action in force. ACTION_REDO restores the action that was
 * taken back last, unless something new was done since. `target` receives that action's entry. */
bool journal_step(Store *store, Action direction, EntryNumber *target, Error *error);

/* The first entry made on or after an ISO date, in UTC; past the last if there is none. */
bool journal_first_since(Store *store, const char *date, EntryNumber *entry, Error *error);
/* The latest entry that follows a pause of three hours, or another author. */
bool journal_session_start(Store *store, EntryNumber *entry, Error *error);

/* The entries from `first` to `last`, oldest first. */
bool journal_load(Store *store, EntryNumber first, EntryNumber last, EntryList *entries,
                  Error *error);
void entry_list_free(EntryList *entries);

#endif
