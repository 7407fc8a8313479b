#include "storage/model/station.h"

#include <math.h>
#include <string.h>

const char *const KIND_NAMES[KIND_COUNT] = {"participant", "synop"};
const char *const PERMISSION_NAMES[PERMISSION_COUNT] = {"public", "non-public"};

bool series_is_from_reports(const SeriesInfo *series)
{
    return text_starts(series->source, "synop:");
}

bool place_has_position(Place place)
{
    return !isnan(place.latitude) && !isnan(place.longitude);
}

bool place_is_possible(Place place)
{
    return !(fabs(place.latitude) > 90 || place.longitude < -180 || place.longitude > 360 ||
             place.height < -500 || place.height > 9000);
}

const char *station_alias(const Station *station, const char *wanted, bool or_bare)
{
    FOR_EACH (char *, alias, station->aliases) {
        const char *colon = or_bare ? strchr(*alias, ':') : NULL;
        if (text_is(*alias, wanted) || (colon && text_is(colon + 1, wanted)))
            return *alias;
    }
    return NULL;
}

static int compare_id(const void *id, const void *station)
{
    return strcmp(id, ((const Station *)station)->id);
}

const Station *station_list_find(const StationList *stations, const char *id)
{
    return stations->count
               ? bsearch(id, stations->items, stations->count, sizeof(Station), compare_id)
               : NULL;
}

void station_list_free(StationList *stations)
{
    FOR_EACH (Station, station, *stations) {
        free(station->series.items);
        text_list_free(&station->aliases);
    }
    free(stations->texts);
    free(stations->items);
    *stations = (StationList){0};
}

void station_events_free(StationEvents *events)
{
    FOR_EACH (StationEvent, event, *events) {
        free(event->kind);
        free(event->note);
    }
    free(events->items);
    *events = (StationEvents){0};
}
