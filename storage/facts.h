/* What files and users say about stations and sources. A source is a provider's set of series,
 * such as one GHCN station or one ECA&D SOUID.
 *
 * Facts are never overwritten. For each field, the catalogue takes the fact of the highest rank,
 * and among those the latest. That is why lists and series can be imported in any order. */
#ifndef STORAGE_FACTS_H
#define STORAGE_FACTS_H

#include "storage/journal.h"
#include "storage/model/station.h"

/* Stored in the file: never renumber. */
typedef enum {
    RANK_GUESS = 10,   /* a stand-in until a list says better */
    RANK_MENTION = 20, /* a source list names it for a station that only borrows it */
    RANK_SOURCE_LIST = 30,
    RANK_DATA_FILE = 40,    /* stated in the file that holds the values */
    RANK_STATION_LIST = 50, /* a provider's list; its stations appear once they have data */
    RANK_USER = 60,         /* the user's own list or option; its stations always appear */
} FactRank;

/* In both kinds of fact, NULL or NaN says nothing about a field. */
typedef struct {
    const char *station;
    FactRank rank;
    const char *name, *country;
    Place place;
} StationFact;

typedef struct {
    const char *source;
    FactRank rank;
    const char *station, *provider;
    const char *kind, *permission; /* from KIND_NAMES and PERMISSION_NAMES */
    const char *element;           /* the code of the one series that is meant, or NULL for all */
} SourceFact;

/* Writes the facts of one journal entry. The first failure is reported at the close. */
typedef struct FactWriter FactWriter;

FactWriter *facts_open(Store *store, EntryNumber entry);
void facts_add_station(FactWriter *writer, const StationFact *fact);
void facts_add_source(FactWriter *writer, const SourceFact *fact);
void facts_add_event(FactWriter *writer, const char *station, Day day, const char *kind,
                     const char *note);
/* Makes `station` another id of `target`, or with NULL its own station again. */
void facts_add_link(FactWriter *writer, const char *station, const char *target);
bool facts_close(FactWriter *writer, Error *error);

/* The station's history under all its ids, oldest first. */
bool facts_load_events(Store *store, const char *station, StationEvents *events, Error *error);

#endif
