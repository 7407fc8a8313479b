/* Import options that are saved under a provider's name. What they mean is the importer's business.
 */
#ifndef STORAGE_PROFILES_H
#define STORAGE_PROFILES_H

#include "storage/journal.h"

typedef struct {
    char *name, *options;
} Profile;

typedef LIST(Profile) ProfileList;

bool profiles_add(Store *store, EntryNumber entry, const char *name, const char *options,
                  Error *error);
/* The latest profile in force of each name, by name. */
bool profiles_load(Store *store, ProfileList *profiles, Error *error);
void profile_list_free(ProfileList *profiles);

#endif
