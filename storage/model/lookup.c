/* Finding the station that a user means. */
#include "storage/model/buffer.h"
#include "storage/model/station.h"

#include <string.h>

typedef enum { MATCH_ID, MATCH_BARE_ID, MATCH_NAME, MATCH_BARE_NAME, MATCH_COUNT } Match;

static bool matches(const Station *station, const char *wanted, Match match)
{
    const char *colon = strchr(station->id, ':');
    if (match == MATCH_BARE_NAME) /* "Orchard" for "Orchard (old site)" */
        return text_find(station->name, wanted) == station->name &&
               text_starts(station->name + strlen(wanted), " (");
    if (match != MATCH_NAME && station_alias(station, wanted, match == MATCH_BARE_ID))
        return true;
    if (match == MATCH_BARE_ID)
        return colon && text_is(colon + 1, wanted);
    return text_is(match == MATCH_ID ? station->id : station->name, wanted);
}

static void add_candidate(Buffer *candidates, const Station *station, int count)
{
    enum { MOST_NAMED = 5 };
    if (count < MOST_NAMED)
        buffer_printf(candidates, "%s%s (%s)", count ? ", " : "", station->id, station->name);
    else if (count == MOST_NAMED)
        buffer_add(candidates, " and more");
}

static void report_no_station(const StationList *stations, const char *wanted, Error *error)
{
    Buffer similar = {0};
    int count = 0;
    FOR_EACH (const Station, station, *stations) {
        if (text_find(station->name, wanted) || text_find(station->id, wanted))
            add_candidate(&similar, station, count++);
    }
    if (count)
        error_set(error, ERROR_FAILURE, "There is no station \"%s\". Did you mean %s?", wanted,
                  similar.data);
    else
        error_set(error, ERROR_FAILURE, "There is no station \"%s\". `show stations` lists them.",
                  wanted);
    buffer_free(&similar);
}

const Station *station_list_search(const StationList *stations, const char *wanted, Error *error)
{
    const Station *found = station_list_find(stations, wanted);
    for (Match match = 0; match < MATCH_COUNT && !found; match++) {
        Buffer candidates = {0};
        int count = 0;
        FOR_EACH (const Station, station, *stations) {
            if (matches(station, wanted, match)) {
                add_candidate(&candidates, station, count++);
                found = station;
            }
        }
        if (count > 1)
            error_set(error, ERROR_FAILURE, "\"%s\" could be %s. Give the whole id.", wanted,
                      candidates.data);
        buffer_free(&candidates);
        if (count > 1)
            return NULL;
    }
    if (!found)
        report_no_station(stations, wanted, error);
    return found;
}
