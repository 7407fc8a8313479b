#include "storage/profiles.h"

#include "storage/query.h"

#include <stdlib.h>

bool profiles_add(Store *store, EntryNumber entry, const char *name, const char *options,
                  Error *error)
{
    return EXECUTE(store, error, "INSERT INTO profile VALUES (?, ?, ?)", sql_integer(entry),
                   sql_text(name), sql_text(options));
}

bool profiles_load(Store *store, ProfileList *profiles, Error *error)
{
    *profiles = (ProfileList){0};
    Query query = query_start(store,
                              "SELECT name, options, max(entry) FROM profile "
                              "WHERE entry NOT IN undone GROUP BY name ORDER BY name",
                              NULL);
    while (query_row(&query))
        PUSH(*profiles,
             (Profile){copy_text(column_text(&query, 0)), copy_text(column_text(&query, 1))});
    if (query_finish(&query, error))
        return true;
    profile_list_free(profiles);
    return false;
}

void profile_list_free(ProfileList *profiles)
{
    FOR_EACH (Profile, profile, *profiles) {
        free(profile->name);
        free(profile->options);
    }
    free(profiles->items);
    *profiles = (ProfileList){0};
}
