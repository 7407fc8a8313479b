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
    NeighbourList neighbours = neighbours_within(&workspace->map, station, NEARBY_REACH);
    size_t enough = nearby->count + wanted->most;
    bool ok = true;
    for (size_t i = 0; ok && i < neighbours.count && nearby->count < enough; i++)
        ok = add_first_with_value(workspace->store, &neighbours.items[i], wanted, nearby, error);
    free(neighbours.items);
    return ok;
}

void nearby_free(NearbyList *nearby)
{
    FOR_EACH (Nearby, one, *nearby)
        checked_free(&one->checked);
    free(nearby->items);
    *nearby = (NearbyList){0};
}
