#include "engine/pipeline/nearby.h"

static bool add_first_with_value(Store *store, const Neighbour *neighbour,
                                 const NearbyWanted *wanted, NearbyList *nearby, Error *error)
{
    FOR_EACH (const SeriesInfo, series, neighbour->station->series) {
        if (series->element != wanted->element || !span_has(series->span, wanted->day))
            continue;
        Checked checked;
        if (!record_peek(store, series, wanted->span, &checked, error))
            return false;
        if (series_at(&checked.series, wanted->day) != VALUE_MISSING &&
            !(checked.series.marks[wanted->day - checked.series.first] & MARK_BLACKLISTED)) {
            PUSH(*nearby, (Nearby){*neighbour, checked});
            return true;
        }
        checked_free(&checked);
    }
    return true;
}

bool nearby_load(const Workspace *workspace, const Station *station, const NearbyWanted *wanted,
                 NearbyList *nearby, Error *error)
{
    Vicinity vicinity = {&workspace->map, station, NEARBY_REACH, .searched = 0};
    size_t enough = nearby->count + wanted->most;
    bool ok = true;
    for (size_t i = 0; ok && nearby->count < enough && vicinity_at(&vicinity, i); i++)
        ok = add_first_with_value(workspace->store, vicinity_at(&vicinity, i), wanted, nearby,
                                  error);
    free(vicinity.found.items);
    return ok;
}

void nearby_free(NearbyList *nearby)
{
    FOR_EACH (Nearby, one, *nearby)
        checked_free(&one->checked);
    free(nearby->items);
    *nearby = (NearbyList){0};
}
