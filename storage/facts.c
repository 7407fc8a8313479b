#include "storage/facts.h"

#include "storage/query.h"
#include "storage/shelves.h"

struct FactWriter {
    EntryNumber entry;
    Query station, source, event, link;
};

FactWriter *facts_open(Store *store, EntryNumber entry)
{
    FactWriter *writer = NEW(FactWriter, 1);
    writer->entry = entry;
    writer->station = query_start(
        store, "INSERT INTO station_fact VALUES (?, ?, ?, nullif(?, ''), nullif(?, ''), ?, ?, ?)",
        NULL);
    writer->source = query_start(
        store, "INSERT INTO source_fact VALUES (?, ?, ?, ?, nullif(?, ''), ?, ?, ?)", NULL);
    writer->link = query_start(store, "INSERT INTO station_link VALUES (?, ?, ?)", NULL);
    writer->event = query_start(store, "INSERT INTO station_event VALUES (?, ?, ?, ?, ?)", NULL);
    return writer;
}

void facts_add_station(FactWriter *writer, const StationFact *fact)
{
    query_repeat(&writer->station,
                 ARGUMENTS(sql_integer(writer->entry), sql_text(fact->station),
                           sql_integer(fact->rank), sql_text(fact->name), sql_text(fact->country),
                           sql_real(fact->place.latitude), sql_real(fact->place.longitude),
                           sql_real(fact->place.height)));
}

void facts_add_source(FactWriter *writer, const SourceFact *fact)
{
    query_repeat(&writer->source, ARGUMENTS(sql_integer(writer->entry), sql_text(fact->source),
                                            sql_integer(fact->rank), sql_text(fact->station),
                                            sql_text(fact->provider), sql_text(fact->kind),
                                            sql_text(fact->permission), sql_text(fact->element)));
}

void facts_add_link(FactWriter *writer, const char *station, const char *target)
{
    query_repeat(&writer->link,
                 ARGUMENTS(sql_integer(writer->entry), sql_text(station), sql_text(target)));
}

void facts_add_event(FactWriter *writer, const char *station, Day day, const char *kind,
                     const char *note)
{
    query_repeat(&writer->event, ARGUMENTS(sql_integer(writer->entry), sql_text(station),
                                           sql_integer(day), sql_text(kind), sql_text(note)));
}

bool facts_close(FactWriter *writer, Error *error)
{
    bool ok = query_finish(&writer->station, error);
    ok &= query_finish(&writer->source, error);
    ok &= query_finish(&writer->event, error);
    ok &= query_finish(&writer->link, error);
    free(writer);
    return ok;
}

bool facts_load_events(Store *store, const char *station, StationEvents *events, Error *error)
{
    *events = (StationEvents){0};
    if (!shelves_verify(store, "station_event", station, 0, 0, error))
        return false;
    Query query = QUERY(store,
                        "SELECT DISTINCT day, kind, note FROM station_event WHERE station IN ("
                        "SELECT ?1 UNION SELECT station FROM alias WHERE target = ?1) AND "
                        "entry NOT IN undone ORDER BY day",
                        sql_text(station));
    while (query_row(&query)) {
        PUSH(*events,
             (StationEvent){column_bounded(&query, 0, FIRST_DAY, LAST_DAY),
                            copy_text(column_text(&query, 1)), copy_text(column_text(&query, 2))});
    }
    if (query_finish(&query, error))
        return true;
    station_events_free(events);
    return false;
}
