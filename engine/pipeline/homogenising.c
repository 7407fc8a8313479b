#include "engine/pipeline/homogenising.h"

#include "engine/homogeneity/adjustment.h"
#include "engine/homogeneity/network.h"
#include "engine/pipeline/steps.h"

typedef LIST(bool) Choices; /* for each neighbour, as far as any was asked about */

/* Beyond the nearest, only those that cover years which have few. */
static void add_peers(const Workspace *workspace, Element element, Vicinity *vicinity,
                      Choices *is_chosen)
{
    enum { FREELY = 20, MOST = 32, WELL_COVERED = 8, FEWEST_YEARS = FEWEST_SHARED_MONTHS / 12 };
    const Station *station = vicinity->station;
    YearSpan own = years_of_span(station->span);
    int *covers = NEW(int, year_count(own)), count = 0, well_covered = 0;
    for (size_t i = 0;
         count < MOST && year_count(own) - (count < FREELY ? 0 : well_covered) >= FEWEST_YEARS;
         i++) {
        const Neighbour *neighbour = vicinity_at(vicinity, i);
        if (!neighbour || neighbour->distance > BREAK_RULES[element].reach)
            break;
        if (i == is_chosen->count)
            PUSH(*is_chosen, false);
        DaySpan days = span_overlap(neighbour->station->span, station->span);
        if (!span_length(days) ||
            !(blended_elements(workspace, neighbour->station) & ELEMENT_BIT(element)))
            continue;
        YearSpan shared = years_of_span(days);
        int help = 0;
        for (int year = shared.from; year <= shared.to; year++)
            help += count < FREELY || covers[year - own.from] < WELL_COVERED;
        for (int year = shared.from; help >= FEWEST_YEARS && year <= shared.to; year++)
            well_covered += ++covers[year - own.from] == WELL_COVERED;
        is_chosen->items[i] |= help >= FEWEST_YEARS;
        count += help >= FEWEST_YEARS;
    }
    free(covers);
}

StationRefs peers_of(const Workspace *workspace, const Station *station, ElementSet elements)
{
    Vicinity vicinity = {&workspace->map, station, .reach = 0};
    elements &= station->elements & BREAK_ELEMENTS;
    FOR_EACH_ELEMENT (element, elements)
        vicinity.reach = fmax(vicinity.reach, BREAK_RULES[element].reach);
    Choices is_chosen = {0};
    FOR_EACH_ELEMENT (element, elements)
        add_peers(workspace, element, &vicinity, &is_chosen);
    StationRefs peers = {0};
    for (size_t i = 0; i < is_chosen.count; i++) {
        if (is_chosen.items[i])
            PUSH(peers, vicinity_at(&vicinity, i)->station);
    }
    free(is_chosen.items);
    free(vicinity.found.items);
    return peers;
}

Fingerprint monthly_fingerprint(Workspace *workspace, const Station *station, const Inputs *inputs)
{
    (void)workspace, (void)station;
    Fingerprint print = 0;
    FOR_EACH_ELEMENT (element, BREAK_ELEMENTS)
        print = fingerprint_join(print, inputs->blends[element]);
    return print;
}

/* Whether TG is derived, and then each element's months. */
bool monthly_compute(Analysis *analysis, Buffer *out, Error *error)
{
    const Blends *blends = analysis_blends(analysis, AUDIENCE_MIXED,
                                           analysis->station->elements & BREAK_ELEMENTS, error);
    if (!blends)
        return false;
    pack_integer(out, blends->derived_mean.derived);
    FOR_EACH_ELEMENT (element, BREAK_ELEMENTS) {
        Monthly monthly =
            monthly_of_blend(blends_get(blends, element), &analysis->workspace->rules);
        monthly_pack(&monthly, out);
        monthly_free(&monthly);
    }
    return true;
}

typedef struct {
    const Station *station;
    bool has_derived_mean;
    Monthly series[ELEMENT_COUNT];
} Peer;

static bool load_peer(Analysis *analysis, Peer *peer, Error *error)
{
    Buffer packed = {0};
    bool ok = step_obtain(STEP_MONTHLY, analysis, &packed, error);
    Unpacker in = unpacker_on(packed.data, packed.length);
    peer->station = analysis->station;
    peer->has_derived_mean = unpack_integer(&in, 0, 1);
    FOR_EACH_ELEMENT (element, BREAK_ELEMENTS)
        peer->series[element] = monthly_unpack(&in);
    buffer_free(&packed);
    return ok && (unpacker_done(&in) ||
                  FAIL(error, "A stored result is damaged. `run --force` makes it again."));
}

static Fingerprint peer_fingerprint(Workspace *workspace, const Station *peer)
{
    Fingerprint unknown = 0, *print = workspace->peer_prints
                                          ? &workspace->peer_prints[station_number(workspace, peer)]
                                          : &unknown;
    if (!*print) {
        Inputs inputs = inputs_of(workspace, peer);
        *print = monthly_fingerprint(workspace, peer, &inputs);
    }
    return *print;
}

Fingerprint breaks_fingerprint(Workspace *workspace, const Station *station, const Inputs *inputs)
{
    Fingerprint print = inputs_add_reviews(monthly_fingerprint(workspace, station, inputs),
                                           review_of(workspace, station));
    StationRefs peers = peers_of(workspace, station, ALL_ELEMENTS);
    FOR_EACH (const Station *, peer, peers) {
        print = inputs_add_reviews(fingerprint_join(print, peer_fingerprint(workspace, *peer)),
                                   review_of(workspace, *peer));
        print = fingerprint_number(print, distance_between(station->place, (*peer)->place));
    }
    free(peers.items);
    return print;
}

/* `loaded` starts with the station. A derived TG follows its extremes, and has no breaks of its
 * own. */
static Breaks find_among(const Workspace *workspace, const Peer *loaded, size_t count,
                         Element element)
{
    if (!loaded->series[element].count || (element == ELEMENT_TG && loaded->has_derived_mean))
        return (Breaks){0};
    StationRefs peers = peers_of(workspace, loaded->station, ELEMENT_BIT(element));
    LIST(const Monthly *) series = {0};
    LIST(const StationReview *) reviews = {0};
    for (size_t i = 0; i < count; i++) {
        if (i && (series.count > peers.count || peers.items[series.count - 1] != loaded[i].station))
            continue;
        PUSH(series, &loaded[i].series[element]);
        PUSH(reviews, review_of(workspace, loaded[i].station));
    }
    Breaks breaks = breaks_find(element, series.items, reviews.items, series.count);
    free(series.items);
    free(reviews.items);
    free(peers.items);
    return breaks;
}

bool breaks_compute(Analysis *analysis, Buffer *out, Error *error)
{
    Workspace *workspace = analysis->workspace;
    StationRefs peers = peers_of(workspace, analysis->station, ALL_ELEMENTS);
    size_t count = peers.count + 1;
    Peer *loaded = NEW(Peer, count);
    bool ok = load_peer(analysis, loaded, error);
    for (size_t i = 0; ok && i < peers.count; i++) {
        Analysis *other = analysis_new(workspace, peers.items[i]);
        ok = load_peer(other, &loaded[i + 1], error);
        analysis_free(other);
    }
    FOR_EACH_ELEMENT (element, ok ? BREAK_ELEMENTS : 0) {
        Breaks breaks = find_among(workspace, loaded, count, element);
        breaks_pack(&breaks, out);
        breaks_free(&breaks);
    }
    for (size_t i = 0; i < count; i++) {
        FOR_EACH_ELEMENT (element, BREAK_ELEMENTS)
            monthly_free(&loaded[i].series[element]);
    }
    free(loaded);
    free(peers.items);
    return ok;
}

const Breaks *analysis_breaks(Analysis *analysis, Error *error)
{
    analysis = analysis_unadjusted(analysis);
    Buffer packed = {0};
    if (!analysis->breaks && step_obtain(STEP_BREAKS, analysis, &packed, error)) {
        Unpacker in = unpacker_on(packed.data, packed.length);
        analysis->breaks = NEW(Breaks, ELEMENT_COUNT);
        FOR_EACH_ELEMENT (element, BREAK_ELEMENTS)
            analysis->breaks[element] = breaks_unpack(&in);
    }
    buffer_free(&packed);
    return analysis->breaks;
}

void blends_adjust(Blends *blends, ElementSet elements, const Breaks *breaks, const Rules *rules)
{
    Blend *all = blends->blends;
    FOR_EACH_ELEMENT (element, elements & BREAK_ELEMENTS & ~TEMPERATURES)
        adjust_series(&all[element].checked.series, element, &breaks[element]);
    if (!(elements & TEMPERATURES))
        return;
    Series *series[TEMPERATURE_COUNT];
    FOR_EACH_ELEMENT (element, TEMPERATURES)
        series[element] = &all[element].checked.series;
    adjust_temperatures(series, breaks);
    if (blends->derived_mean.derived) {
        blend_free(&blends->derived_mean);
        blends->derived_mean = blend_derive_mean(&all[ELEMENT_TX], &all[ELEMENT_TN], rules);
    }
}
