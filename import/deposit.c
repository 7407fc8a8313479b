#include "import/deposit.h"

#include "storage/observations.h"

/* Returns whether anything differs, be it only a provider's flag. */
static bool compare_edition(const Series *edition, const Series *stored, Changes *changes)
{
    bool differs = false;
    for (int i = 0; i < edition->count; i++) {
        Day day = edition->first + i;
        Value before = series_at(stored, day), after = edition->values[i];
        if (!(edition->marks[i] & MARK_STATED))
            continue;
        if (before == after &&
            (after == VALUE_MISSING || edition->marks[i] == stored->marks[day - stored->first]))
            continue;
        differs = true;
        changes->added += before == VALUE_MISSING;
        changes->withdrawn += after == VALUE_MISSING;
        changes->changed += before != VALUE_MISSING && after != VALUE_MISSING;
    }
    return differs;
}

static bool deposit_series(Store *store, const FileReading *reading, const Crop *crop,
                           Element element, Changes *changes, Error *error)
{
    Series edition = crop_edition(crop, element), stored = {0};
    if (!edition.count)
        return true;
    changes->series++;
    changes->elements |= ELEMENT_BIT(element);
    changes->span = span_union(changes->span, series_value_span(&edition));
    SeriesId id;
    bool ok = observations_series(store, crop->source, element, &id, error) &&
              observations_load(store, id, series_span(&edition), &stored, error);
    if (ok && compare_edition(&edition, &stored, changes))
        ok = observations_add_edition(store, reading->entry, reading->file, id, &edition, error);
    series_free(&edition);
    series_free(&stored);
    return ok;
}

static void tie_to_station(const Intake *intake, const Crop *crop)
{
    const ImportOptions *options = intake->options;
    facts_add_source(
        intake->facts,
        &(SourceFact){.source = crop->source, .rank = crop->rank, .station = crop->station});
    facts_add_source(intake->facts, &(SourceFact){.source = crop->source,
                                                  .rank = RANK_GUESS,
                                                  .provider = crop->provider,
                                                  .kind = KIND_NAMES[crop->kind]});
    if (options->provider || options->kind || options->permission)
        facts_add_source(intake->facts, &(SourceFact){.source = crop->source,
                                                      .rank = RANK_USER,
                                                      .provider = options->provider,
                                                      .kind = options->kind,
                                                      .permission = options->permission});
}

bool deposit_harvest(Store *store, const FileReading *reading, const Intake *intake,
                     Changes *changes, Error *error)
{
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        tie_to_station(intake, *crop);
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
            if (!deposit_series(store, reading, *crop, element, changes, error))
                return false;
        }
    }
    return true;
}
