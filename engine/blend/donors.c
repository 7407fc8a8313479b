#include "engine/blend/donors.h"

#include <math.h>

const char *blending_obstacle(const Station *station, const Rules *rules)
{
    if (!rules->blending)
        return "blending is off under these rules";
    if (!place_has_position(station->place))
        return "it has no position";
    return isnan(station->place.height) ? "it has no height" : NULL;
}

NeighbourList blending_partners(const StationMap *map, const Station *station, const Rules *rules)
{
    if (blending_obstacle(station, rules))
        return (NeighbourList){0};
    NeighbourList partners = neighbours_within(map, station, rules->blend_distance);
    size_t kept = 0;
    FOR_EACH (const Neighbour, neighbour, partners) {
        if (fabs(neighbour->rise) <= rules->blend_height + 1e-9)
            partners.items[kept++] = *neighbour;
    }
    partners.count = kept;
    return partners;
}

static void add_donors(DonorList *donors, Donor donor, Element element, SeriesKind kind,
                       Audience audience)
{
    FOR_EACH (const SeriesInfo, series, donor.station->series) {
        donor.series = series;
        if (series->element == element && series->kind == kind &&
            (audience == AUDIENCE_MIXED || series->permission == PERMISSION_PUBLIC))
            PUSH(*donors, donor);
    }
}

DonorList donors_of(const Station *station, const NeighbourList *partners, Element element,
                    Audience audience)
{
    DonorList donors = {0};
    for (SeriesKind kind = 0; kind < KIND_COUNT && (station->elements & ELEMENT_BIT(element));
         kind++) {
        add_donors(&donors, (Donor){.station = station, .own = true}, element, kind, audience);
        FOR_EACH (const Neighbour, partner, *partners)
            add_donors(&donors,
                       (Donor){.station = partner->station,
                               .distance = partner->distance,
                               .rise = partner->rise},
                       element, kind, audience);
    }
    return donors;
}

DaySpan donors_span(const DonorList *donors, int this_year)
{
    enum { SYNOP_EXTENDS_YEARS = 10 };
    DaySpan record = NO_DAYS, synop = NO_DAYS;
    bool has_own_participant = false;
    FOR_EACH (const Donor, donor, *donors) {
        bool participant = donor->series->kind == KIND_PARTICIPANT;
        has_own_participant |= donor->own && participant;
        if (participant || (donor->own && !has_own_participant))
            record = span_union(record, donor->series->span);
        else
            synop = span_union(synop, donor->series->span);
    }
    if (span_length(record) && span_length(synop) &&
        this_year - year_of(record.last) < SYNOP_EXTENDS_YEARS)
        record.last = MAX(record.last, synop.last);
    return record;
}
