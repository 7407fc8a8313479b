#include "engine/pipeline/blending.h"

#include "engine/pipeline/inputs.h"

typedef struct {
    Blends *blends;
    const Workspace *workspace;
    Record *own;
    LIST(Record) partners; /* loaded only when they can fill a gap */
    bool is_mixed; /* some blend of the group is more than one whole series of the station */
} Blender;

static const Checked *load_donor(Blender *blender, const Donor *donor, Error *error)
{
    Record *record = donor->own ? blender->own : NULL;
    FOR_EACH (Record, partner, blender->partners) {
        if (partner->station == donor->station)
            record = partner;
    }
    if (!record) {
        PUSH(blender->partners, record_new(blender->workspace, donor->station));
        record = &blender->partners.items[blender->partners.count - 1];
    }
    return record_load(record, ELEMENT_BIT(donor->series->element), error)
               ? &record_series(record, donor->series)->checked
               : NULL;
}

static bool fill(Blender *blender, Element element, Error *error)
{
    const DonorList *donors = &blender->blends->donors[element];
    Blend *blend = &blender->blends->blends[element];
    blend_free(blend);
    *blend = blend_new(element, donors_span(donors, blender->workspace->this_year));
    for (size_t i = 0; i < donors->count; i++) {
        const Donor *donor = &donors->items[i];
        blender->is_mixed |=
            i == 0 ? !donor->own || donor->series->kind != KIND_PARTICIPANT : donor->own;
        if (!blend_has_gap(blend, donor->series->span))
            continue;
        const Checked *values = load_donor(blender, donor, error);
        if (!values)
            return false;
        int taken =
            blend_take_usable(blend, values, (int)i, donor->own, &blender->workspace->rules);
        blender->is_mixed |= i > 0 && taken > 0;
    }
    for (size_t i = 0; i < donors->count; i++) {
        if (donors->items[i].own)
            blend_take_suspect(
                blend, &record_series(blender->own, donors->items[i].series)->checked, (int)i);
    }
    return true;
}

static QcInput qc_input(const Blends *blends, const Station *station, Element element)
{
    QcInput input = {.element = element,
                     .series = &blends->blends[element].checked.series,
                     .height = station->place.height};
    FOR_EACH_ELEMENT (temperature, TEMPERATURES)
        input.temperatures[temperature] = &blends->blends[temperature].checked.series;
    return input;
}

static bool make_group(Blender *blender, ElementSet group, Error *error)
{
    Blends *blends = blender->blends;
    bool ok = record_load(blender->own, group, error);
    FOR_EACH_ELEMENT (element, group)
        ok = ok && fill(blender, element, error);
    FOR_EACH (Record, partner, blender->partners)
        record_free(partner);
    free(blender->partners.items);
    if (!ok)
        return false;

    /* Blends that are the station's own series carry their flags already. */
    FOR_EACH_ELEMENT (element, blender->is_mixed ? group : 0) {
        QcInput input = qc_input(blends, blender->own->station, element);
        qc_check(&input, blends->blends[element].checked.reasons);
    }
    const Blend *all = blends->blends;
    const Rules *rules = &blender->workspace->rules;
    if (group == TEMPERATURES &&
        blend_needs_derived_mean(&all[ELEMENT_TX], &all[ELEMENT_TN], &all[ELEMENT_TG], rules))
        blends->derived_mean = blend_derive_mean(&all[ELEMENT_TX], &all[ELEMENT_TN], rules);
    blends->made |= group;
    return true;
}

bool blends_make(Blends *blends, const Workspace *workspace, Record *record, Audience audience,
                 ElementSet elements, Error *error)
{
    if (!(elements & ~blends->made))
        return true;
    NeighbourList partners = blending_partners(&workspace->map, record->station, &workspace->rules);
    bool ok = true;
    FOR_EACH_ELEMENT (element, elements) {
        if (!ok || (blends->made & ELEMENT_BIT(element)))
            continue;
        FOR_EACH_ELEMENT (member, element_group(element)) {
            free(blends->donors[member].items);
            blends->donors[member] = donors_of(record->station, &partners, member, audience);
        }
        ok = make_group(&(Blender){.blends = blends, .workspace = workspace, .own = record},
                        element_group(element), error);
    }
    free(partners.items);
    return ok;
}

void blends_free(Blends *blends)
{
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        free(blends->donors[element].items);
        blend_free(&blends->blends[element]);
    }
    blend_free(&blends->derived_mean);
    *blends = (Blends){0};
}

const Blend *blends_get(const Blends *blends, Element element)
{
    return element == ELEMENT_TG && blends->derived_mean.derived ? &blends->derived_mean
                                                                 : &blends->blends[element];
}

void blends_explain(const Blends *blends, const Station *station, Element element, Day day,
                    ReasonSet reasons, Buffer *out)
{
    QcInput input = qc_input(blends, station, element);
    if (!reasons || series_at(input.series, day) == VALUE_MISSING)
        return;
    ReasonSet *found = NEW(ReasonSet, input.series->count);
    qc_check(&input, found);
    qc_explain(&input, day, reasons & found[day - input.series->first], out);
    free(found);
}
