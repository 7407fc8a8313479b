/* Station upkeep. Each action is one journal entry, reloads the workspace, and says in `summary`
 * what it did. `reason` may be NULL. */
#ifndef ENGINE_PIPELINE_UPKEEP_H
#define ENGINE_PIPELINE_UPKEEP_H

#include "engine/pipeline/workspace.h"
#include "storage/facts.h"

typedef struct {
    Workspace *workspace;
    const char *reason;
    Buffer *summary;
} Upkeep;

/* In these two, what the fact leaves open stays as it is; its rank is ignored. */
bool upkeep_add_station(const Upkeep *upkeep, const StationFact *fact, Error *error);
bool upkeep_edit_station(const Upkeep *upkeep, const Station *station, const StationFact *fact,
                         Error *error);

/* Makes `other` one more id of `station`, which gets its series and its history. */
bool upkeep_link(const Upkeep *upkeep, const Station *station, const Station *other, Error *error);
/* `id` may lack its prefix. */
bool upkeep_unlink(const Upkeep *upkeep, const char *id, Error *error);

/* Sets the fact's provider, kind and permission on the station's series of these elements; on those
 * of the fact's source only, if it has one. */
bool upkeep_edit_series(const Upkeep *upkeep, const Station *station, ElementSet elements,
                        const SourceFact *fact, Error *error);

#define EVENT_MOVE "move"
#define EVENT_INSTRUMENT "instrument"

/* The known parts of `place` become the station's, unless its history has a later move. */
bool upkeep_add_event(const Upkeep *upkeep, const Station *station, Day day, const char *kind,
                      const char *note, Place place, Error *error);

#endif
