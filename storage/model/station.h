/* Stations, and what is known of their series without loading any values. */
#ifndef STORAGE_MODEL_STATION_H
#define STORAGE_MODEL_STATION_H

#include "storage/model/date.h"
#include "storage/model/element.h"
#include "storage/model/error.h"
#include "storage/model/fingerprint.h"

#include <math.h>

typedef enum { KIND_PARTICIPANT, KIND_SYNOP, KIND_COUNT } SeriesKind;
typedef enum { PERMISSION_PUBLIC, PERMISSION_NON_PUBLIC, PERMISSION_COUNT } Permission;

extern const char *const KIND_NAMES[KIND_COUNT];
extern const char *const PERMISSION_NAMES[PERMISSION_COUNT];

typedef int64_t SeriesId;

typedef struct {
    SeriesId id;
    Element element;
    char *source; /* with the element, it names the series in any database: "eca:121046" */
    char *provider;
    SeriesKind kind;
    Permission permission;
    DaySpan span; /* from the first to the last imported value */
    int value_count;
    Fingerprint revision; /* of the editions, decisions and blacklistings in force */
    Fingerprint basis;    /* the same without the decisions about single values */
    bool is_linked;       /* it came under one of the station's other ids */
} SeriesInfo;

/* Each part is NaN when unknown. */
typedef struct {
    double latitude, longitude, height;
} Place;

#define UNKNOWN_PLACE ((Place){NAN, NAN, NAN})

typedef struct {
    char *id;
    char *name; /* the id, if nobody has named it */
    char *country;
    Place place;
    TextList aliases;        /* the other ids that are linked to it */
    LIST(SeriesInfo) series; /* by element, participant before SYNOP, own before linked, source */
    ElementSet elements;
    DaySpan span;
    bool has_withheld_reports; /* a series from SYNOP reports was taken out of this list */
} Station;

typedef struct {
    Station *items;
    size_t count, capacity;
    char *texts; /* holds those of the stations and their series, but for the aliases */
} StationList;

/* A dated move, instrument change or the like. */
typedef struct {
    Day day;
    char *kind;
    char *note;
} StationEvent;

typedef LIST(StationEvent) StationEvents;

#define EVENT_NOTE "note" /* the kind of a reviewer's remark, which is no change at the station */

bool series_is_from_reports(const SeriesInfo *series);

bool place_has_position(Place place);
/* Whether the known parts lie on Earth. */
bool place_is_possible(Place place);

/* The linked id that `wanted` means, in any case and if `or_bare` also without its prefix; or NULL.
 */
const char *station_alias(const Station *station, const char *wanted, bool or_bare);
/* By exact id, in a list that is in their order; NULL if there is none. */
const Station *station_list_find(const StationList *stations, const char *id);
/* By id, by an id without its prefix, or by name, in any case. Fails unless one station fits. */
const Station *station_list_search(const StationList *stations, const char *wanted, Error *error);
void station_list_free(StationList *stations);
void station_events_free(StationEvents *events);

#endif
