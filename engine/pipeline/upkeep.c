#include "engine/pipeline/upkeep.h"

#include <math.h>
#include <string.h>

static FactWriter *begin(const Upkeep *upkeep, Error *error)
{
    Store *store = upkeep->workspace->store;
    EntryNumber entry;
    if (!store_begin(store, error))
        return NULL;
    if (journal_next(store, &entry, error))
        return facts_open(store, entry);
    store_end(store, false, error);
    return NULL;
}

static bool finish(const Upkeep *upkeep, FactWriter *facts, Error *error)
{
    Store *store = upkeep->workspace->store;
    bool ok = facts_close(facts, error) &&
              journal_append(store, ACTION_STATION, buffer_text(upkeep->summary),
                             upkeep->reason ? upkeep->reason : "", error);
    return store_end(store, ok, error) && workspace_reload(upkeep->workspace, error);
}

static void describe_text(Buffer *out, const char *field, const char *before, const char *after)
{
    if (!after || strcmp(before, after) == 0)
        return;
    buffer_separate(out, ", ");
    buffer_printf(out, "%s %s%s%s", field, before, *before ? " → " : "", after);
}

static void describe_number(Buffer *out, const char *field, double before, double after)
{
    if (!isnan(after))
        describe_text(out, field, isnan(before) ? "" : trimmed_number_text(before, 5).text,
                      trimmed_number_text(after, 5).text);
}

static void describe_place(Buffer *out, Place before, Place after)
{
    describe_number(out, "latitude", before.latitude, after.latitude);
    describe_number(out, "longitude", before.longitude, after.longitude);
    describe_number(out, "height", before.height, after.height);
}

static bool write_station(const Upkeep *upkeep, StationFact fact, Error *error)
{
    FactWriter *facts = begin(upkeep, error);
    if (!facts)
        return false;
    fact.rank = RANK_USER;
    facts_add_station(facts, &fact);
    return finish(upkeep, facts, error);
}

bool upkeep_add_station(const Upkeep *upkeep, const StationFact *fact, Error *error)
{
    const Station *known = workspace_station(upkeep->workspace, fact->station);
    FOR_EACH (const Station, station, upkeep->workspace->stations)
        known = station_alias(station, fact->station, false) ? station : known;
    if (known)
        return FAIL(error, "There is a station %s already: %s. `station edit` changes it.",
                    fact->station, known->name);
    Buffer details = {0};
    describe_text(&details, "name", "", fact->name);
    describe_text(&details, "country", "", fact->country);
    describe_place(&details, UNKNOWN_PLACE, fact->place);
    buffer_printf(upkeep->summary, "Added the station %s%s%s", fact->station,
                  details.length ? ": " : "", buffer_text(&details));
    buffer_free(&details);
    return write_station(upkeep, *fact, error);
}

bool upkeep_edit_station(const Upkeep *upkeep, const Station *station, const StationFact *fact,
                         Error *error)
{
    Buffer changes = {0};
    describe_text(&changes, "name", station->name, fact->name);
    describe_text(&changes, "country", station->country, fact->country);
    describe_place(&changes, station->place, fact->place);
    bool differs = changes.length > 0;
    if (differs)
        buffer_printf(upkeep->summary, "Edited %s: %s", station->id, changes.data);
    else
        buffer_printf(upkeep->summary, "%s is so already", station->id);
    buffer_free(&changes);
    StationFact own = *fact;
    own.station = station->id;
    return !differs || write_station(upkeep, own, error);
}

bool upkeep_link(const Upkeep *upkeep, const Station *station, const Station *other, Error *error)
{
    if (station == other)
        return FAIL(error, "Both ids are of one station already: %s.", station->id);
    FactWriter *facts = begin(upkeep, error);
    if (!facts)
        return false;
    facts_add_link(facts, other->id, station->id);
    buffer_printf(upkeep->summary, "Linked %s to %s", other->id, station->id);
    if (place_has_position(station->place) && place_has_position(other->place))
        buffer_printf(upkeep->summary, ", which lies %.1f km from it",
                      distance_between(station->place, other->place));
    return finish(upkeep, facts, error);
}

bool upkeep_unlink(const Upkeep *upkeep, const char *id, Error *error)
{
    const Station *station = workspace_find_station(upkeep->workspace, id, error);
    if (!station)
        return false;
    const char *alias = station_alias(station, id, true);
    if (!alias)
        return station->aliases.count
                   ? FAIL(error,
                          "%s is the id that stays. Name one that is linked to it, such as %s.",
                          station->id, station->aliases.items[0])
                   : FAIL(error, "%s is not linked to any station.", station->id);
    FactWriter *facts = begin(upkeep, error);
    if (!facts)
        return false;
    facts_add_link(facts, alias, NULL);
    buffer_printf(upkeep->summary, "Unlinked %s from %s", alias, station->id);
    return finish(upkeep, facts, error);
}

static bool is_meant(const SeriesInfo *series, ElementSet elements, const char *source)
{
    return (elements & ELEMENT_BIT(series->element)) &&
           (!source || text_is(source, series->source));
}

/* With all elements, the fact also holds for those that the source brings later. */
bool upkeep_edit_series(const Upkeep *upkeep, const Station *station, ElementSet elements,
                        const SourceFact *fact, Error *error)
{
    ElementSet found = 0;
    FOR_EACH (const SeriesInfo, series, station->series)
        found |= is_meant(series, elements, fact->source) ? ELEMENT_BIT(series->element) : 0;
    if (!found)
        return FAIL(error, "%s has no such series. `show series` lists what it has.",
                    station->name);
    FactWriter *facts = begin(upkeep, error);
    if (!facts)
        return false;
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (is_meant(series, elements, fact->source))
            facts_add_source(
                facts,
                &(SourceFact){series->source, RANK_USER, NULL, fact->provider, fact->kind,
                              fact->permission,
                              elements == ALL_ELEMENTS ? NULL : ELEMENTS[series->element].code});
    }
    Buffer changes = {0};
    describe_text(&changes, "provider", "", fact->provider);
    describe_text(&changes, "kind", "", fact->kind);
    describe_text(&changes, "permission", "", fact->permission);
    buffer_printf(upkeep->summary, "Set %s %s%s%s: %s", station->name, element_set_text(found).text,
                  fact->source ? " of " : "", fact->source ? fact->source : "",
                  buffer_text(&changes));
    buffer_free(&changes);
    return finish(upkeep, facts, error);
}

static bool find_later_move(Store *store, const Station *station, Day day, bool *found,
                            Error *error)
{
    StationEvents events;
    if (!facts_load_events(store, station->id, &events, error))
        return false;
    *found = false;
    FOR_EACH (const StationEvent, event, events)
        *found |= event->day > day && text_is(event->kind, EVENT_MOVE);
    station_events_free(&events);
    return true;
}

bool upkeep_add_event(const Upkeep *upkeep, const Station *station, Day day, const char *kind,
                      const char *note, Place place, Error *error)
{
    bool is_past;
    FactWriter *facts = find_later_move(upkeep->workspace->store, station, day, &is_past, error)
                            ? begin(upkeep, error)
                            : NULL;
    if (!facts)
        return false;
    Buffer text = {0};
    buffer_add(&text, note);
    size_t noted = text.length;
    describe_place(&text, is_past ? UNKNOWN_PLACE : station->place, place);
    facts_add_event(facts, station->id, day, kind, buffer_text(&text));
    if (!is_past && text.length > noted)
        facts_add_station(
            facts, &(StationFact){.station = station->id, .rank = RANK_USER, .place = place});
    buffer_printf(upkeep->summary, "Recorded %s of %s on %s%s%s",
                  text_is(kind, EVENT_MOVE) ? "a move" : "an instrument change", station->name,
                  iso_date(day).text, text.length ? ": " : "", buffer_text(&text));
    buffer_free(&text);
    return finish(upkeep, facts, error);
}
