#include "engine/pipeline/inputs.h"

#include "engine/blend/donors.h"
#include "engine/pipeline/screening.h"

/* The build passes a checksum of the engine's source, so that no result of another version of the
 * science is ever taken for current. */
#ifndef ENGINE_CHECKSUM
#define ENGINE_CHECKSUM 0
#endif

Fingerprint engine_checksum(void)
{
    return ENGINE_CHECKSUM;
}

static Fingerprint add_series(const Workspace *workspace, Fingerprint print, const Station *station,
                              ElementSet elements)
{
    if (workspace->rules.promoted)
        print = fingerprint_number(fingerprint_join(print, hints_fingerprint(workspace, station)),
                                   workspace->rules.promoted);
    print = fingerprint_number(fingerprint_text(print, station->id), station->place.height);
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (elements & ELEMENT_BIT(series->element))
            print = FINGERPRINT_OF(
                fingerprint_join(fingerprint_text(print, series->source), series->revision),
                series->element, series->kind);
    }
    return print;
}

static Fingerprint of_blends(const Workspace *workspace, const Station *station,
                             const NeighbourList *partners, ElementSet group)
{
    const Rules *rules = &workspace->rules;
    Fingerprint print = FINGERPRINT_OF(ENGINE_CHECKSUM, rules->flags_advise,
                                       group == TEMPERATURES ? rules->mean_temperature : 0);
    print = add_series(workspace, print, station, group);
    FOR_EACH (const Neighbour, partner, *partners) {
        if (partner->station->elements & station->elements & group)
            print = add_series(workspace, print, partner->station, group);
    }
    FOR_EACH_ELEMENT (element, group & station->elements) {
        DonorList donors = donors_of(station, partners, element, AUDIENCE_MIXED);
        DaySpan span = donors_span(&donors, workspace->this_year);
        print = FINGERPRINT_OF(print, span.first, span.last);
        free(donors.items);
    }
    return print;
}

Inputs inputs_of(const Workspace *workspace, const Station *station)
{
    Inputs inputs = {.series = add_series(workspace, ENGINE_CHECKSUM, station, ALL_ELEMENTS)};
    NeighbourList partners = blending_partners(&workspace->map, station, &workspace->rules);
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        ElementSet group = element_group(element);
        Element first = next_element(group, 0);
        if (group & station->elements)
            inputs.blends[element] = element == first
                                         ? of_blends(workspace, station, &partners, group)
                                         : inputs.blends[first];
    }
    free(partners.items);
    return inputs;
}

Fingerprint inputs_add_reviews(Fingerprint print, const StationReview *review)
{
    FOR_EACH (const BreakReview, each, review->breaks)
        print = FINGERPRINT_OF(print, each->element, each->day, each->status);
    return print;
}

Fingerprint inputs_of_footing(const Workspace *workspace)
{
    Fingerprint print = fingerprint_text(FINGERPRINT_OF(ENGINE_CHECKSUM, workspace->this_year),
                                         buffer_text(&workspace->rules_name));
    FOR_EACH (const Field, field, workspace->fields)
        print = fingerprint_join(print, field->print);
    FOR_EACH (const Station, station, workspace->stations) {
        print = FINGERPRINT_OF(fingerprint_text(print, station->id), station->place.latitude,
                               station->place.longitude, station->place.height);

        FOR_EACH (const SeriesInfo, series, station->series)
            print = fingerprint_join(
                fingerprint_text(print, series->source),
                series->basis + (Fingerprint)(series->element * KIND_COUNT + series->kind));
    }
    return print;
}

Fingerprint inputs_of_all(const Workspace *workspace)
{
    Fingerprint print = inputs_of_footing(workspace);
    FOR_EACH (const Station, station, workspace->stations) {
        print = inputs_add_reviews(print, review_of(workspace, station));
        FOR_EACH (const SeriesInfo, series, station->series)
            print = fingerprint_join(print, series->revision);
    }
    return print;
}

Fingerprint inputs_of_index(const Workspace *workspace, const Station *station,
                            const Inputs *inputs, const IndexDefinition *index)
{
    Fingerprint print = index_fingerprint(index, &workspace->rules, station->place);
    FOR_EACH_ELEMENT (element, index_elements(index))
        print = fingerprint_join(print, inputs->blends[element]);
    return print;
}
