#include "engine/pipeline/screening.h"

#include "engine/pipeline/inputs.h"
#include "engine/pipeline/reanalysis.h"
#include "engine/pipeline/record.h"
#include "engine/qc/qc.h"
#include "storage/results.h"

#include <stdlib.h>
#include <string.h>

/* A neighbour's series. */
typedef struct {
    const Station *station;
    const SeriesInfo *info;
    Series values;
    bool is_loaded;
} Witness;

typedef LIST(Witness) Witnesses;

/* The reduction to sea level is too unsure on high ground. */
static bool can_testify(const Neighbour *neighbour, Element element)
{
    enum { HIGH_TERRAIN = 1500 };
    return !(element == ELEMENT_PP && neighbour->station->place.height > HIGH_TERRAIN);
}

static size_t enlist(Witnesses *witnesses, const Station *station, const SeriesInfo *info)
{
    for (size_t i = 0; i < witnesses->count; i++) {
        if (witnesses->items[i].info == info)
            return i;
    }
    PUSH(*witnesses, (Witness){.station = station, .info = info});
    return witnesses->count - 1;
}

enum { MOST_CANDIDATES = BLOCK_NEIGHBOURS + 4 };

/* The nearest stations' series that cover most of a block's days; those that cover few do not use
 * up the places. Returns how many places in `witnesses` it puts into `chosen`. */
static size_t choose_witnesses(Vicinity *neighbours, Element element, DaySpan days,
                               Witnesses *witnesses, size_t chosen[MOST_CANDIDATES])
{
    enum { FEWEST_DAYS = 25, MOST_BRIEF = 4 };
    size_t count = 0, brief = 0;
    for (size_t i = 0; span_length(days) >= FEWEST_DAYS && count < MOST_CANDIDATES; i++) {
        const Neighbour *neighbour = vicinity_at(neighbours, i);
        if (!neighbour || neighbour->distance > TOLERANCES[element].reach)
            break;
        const SeriesInfo *best = NULL;
        int most = FEWEST_DAYS - 1;
        FOR_EACH (const SeriesInfo, info, neighbour->station->series) {
            int shared = info->element == element ? span_length(span_overlap(info->span, days)) : 0;
            best = shared > most ? info : best;
            most = MAX(most, shared);
        }
        if (best && can_testify(neighbour, element) &&
            (3 * most >= span_length(days) || brief++ < MOST_BRIEF))
            chosen[count++] = enlist(witnesses, neighbour->station, best);
    }
    return count;
}

static bool load_witness(Store *store, Witness *witness, DaySpan span, Error *error)
{
    Series *values = &witness->values;
    if (witness->is_loaded)
        return true;
    witness->is_loaded = true;
    if (!record_load_basis(store, witness->info, span_overlap(span, witness->info->span), values,
                           error))
        return false;
    ReasonSet *reasons = NEW(ReasonSet, values->count);
    QC_RULES[REASON_RANGE]->check(&(QcInput){.element = witness->info->element,
                                             .series = values,
                                             .height = witness->station->place.height},
                                  reasons, 1);
    for (int i = 0; i < values->count; i++)
        values->values[i] = reasons[i] || (values->marks[i] & (MARK_SUSPECT | MARK_BLACKLISTED))
                                ? VALUE_MISSING
                                : values->values[i];
    free(reasons);
    return true;
}

/* A station's series of another element: of the same source if there is one, else its first of the
 * same kind. */
static const Screened *companion_of(const Backgrounds *backgrounds, const SeriesInfo *info,
                                    Element element)
{
    const Station *station = backgrounds->station;
    const Screened *found = NULL;
    for (size_t i = 0; i < station->series.count; i++) {
        const SeriesInfo *other = &station->series.items[i];
        bool fits = other->element == element && other->kind == info->kind &&
                    span_length(span_overlap(other->span, info->span));
        if (fits && (!found || strcmp(other->source, info->source) == 0))
            found = &backgrounds->series[i];
    }
    return found;
}

typedef struct {
    const Workspace *workspace;
    Backgrounds *backgrounds;
    Vicinity *neighbours;
    DaySpan span; /* of whole blocks */
} Loader;

static DaySpan block_of_series(const Loader *loader, const SeriesInfo *info, int block)
{
    return span_overlap(
        span_overlap(block_span(loader->backgrounds->station->span, block), info->span),
        loader->span);
}

static bool estimate_series(const Loader *loader, const SeriesInfo *info, Screened *screened,
                            Error *error)
{
    Store *store = loader->workspace->store;
    Witnesses witnesses = {0};
    bool ok = record_load_basis(store, info, info->span, &screened->values, error);
    screened->background = background_new(
        TOLERANCES[info->element].reach ? span_overlap(loader->span, info->span) : NO_DAYS);
    for (int block = 0; ok && block < block_count(loader->backgrounds->station->span); block++) {
        DaySpan days = block_of_series(loader, info, block);
        size_t chosen[MOST_CANDIDATES],
            count =
                span_length(days) && screened->background.count
                    ? choose_witnesses(loader->neighbours, info->element, days, &witnesses, chosen)
                    : 0;
        const Series *values[MOST_CANDIDATES];
        for (size_t i = 0; i < count; i++) {
            ok =
                ok && load_witness(store, &witnesses.items[chosen[i]],
                                   (DaySpan){loader->span.first - 1, loader->span.last + 1}, error);
            values[i] = &witnesses.items[chosen[i]].values;
        }
        if (ok)
            background_from_neighbours(&screened->background, info->element, &screened->values,
                                       values, count, days);
    }
    FOR_EACH (Witness, witness, witnesses)
        series_free(&witness->values);
    free(witnesses.items);
    return ok;
}

static void refine_series(const Loader *loader, const SeriesInfo *info, Screened *screened)
{
    Companion companions[TEMPERATURE_COUNT] = {{NULL, NULL}};
    FOR_EACH_ELEMENT (element, element_group(info->element) & TEMPERATURES) {
        const Screened *other = companion_of(loader->backgrounds, info, element);
        if (other)
            companions[element] = (Companion){&other->values, &other->background};
    }
    for (int block = 0; screened->background.count && vicinity_at(loader->neighbours, 0) &&
                        block < block_count(loader->backgrounds->station->span);
         block++) {
        DaySpan days = block_of_series(loader, info, block);
        if (span_length(days))
            background_refine(&screened->background, info->element, &screened->values, companions,
                              days);
    }
}

static bool finish_series(const Loader *loader, const SeriesInfo *info, Screened *screened,
                          Error *error)
{
    Series reanalysis;
    bool ok = reanalysis_load(loader->workspace, loader->backgrounds->station->place, info->element,
                              &reanalysis, error);
    if (ok && reanalysis.count)
        background_from_reanalysis(&screened->background, info->element, &screened->values,
                                   &reanalysis);
    if (info->element == ELEMENT_PP)
        background_follow_bias(&screened->background, &screened->values);
    series_free(&reanalysis);
    return ok;
}

static Vicinity neighbours_for(const Workspace *workspace, const Station *station,
                               ElementSet elements)
{
    double reach = 0;
    FOR_EACH_ELEMENT (element, elements & station->elements)
        reach = fmax(reach, TOLERANCES[element].reach);
    return (Vicinity){&workspace->map, station, reach, .searched = 0};
}

bool backgrounds_load(const Workspace *workspace, const Station *station, ElementSet elements,
                      DaySpan span, Backgrounds *backgrounds, Error *error)
{
    elements |= elements & TEMPERATURES ? TEMPERATURES : 0;
    *backgrounds = (Backgrounds){station, NEW(Screened, station->series.count), elements, NO_DAYS};
    Vicinity neighbours = neighbours_for(workspace, station, elements);
    Loader loader = {workspace, backgrounds, &neighbours, NO_DAYS};
    int lead = elements & ELEMENT_BIT(ELEMENT_PP) ? 31 : 0; /* days that the bias needs */
    span.first -= lead;
    for (int block = 0; block < block_count(station->span); block++) {
        if (span_length(span_overlap(span, block_span(station->span, block))))
            loader.span = span_union(loader.span, block_span(station->span, block));
    }
    backgrounds->span = (DaySpan){
        loader.span.first + (loader.span.first > station->span.first ? lead : 0), loader.span.last};
    bool ok = true;
    for (int stage = 0; stage < 3; stage++) { /* each needs the one before it of all the series */
        for (size_t i = 0; ok && i < station->series.count; i++) {
            const SeriesInfo *info = &station->series.items[i];
            if (!(elements & ELEMENT_BIT(info->element)))
                continue;
            if (stage == 1)
                refine_series(&loader, info, &backgrounds->series[i]);
            else
                ok = (stage ? finish_series : estimate_series)(&loader, info,
                                                               &backgrounds->series[i], error);
        }
    }
    free(neighbours.found.items);
    return ok;
}

void backgrounds_free(Backgrounds *backgrounds)
{
    for (size_t i = 0; backgrounds->series && i < backgrounds->station->series.count; i++) {
        series_free(&backgrounds->series[i].values);
        background_free(&backgrounds->series[i].background);
    }
    free(backgrounds->series);
    *backgrounds = (Backgrounds){0};
}

bool screening_has_background(const Workspace *workspace, const Station *station, Element element)
{
    Vicinity neighbours = neighbours_for(workspace, station, ELEMENT_BIT(element));
    Witnesses witnesses = {0};
    size_t chosen[MOST_CANDIDATES];
    FOR_EACH (const SeriesInfo, info, station->series) {
        if (info->element == element)
            choose_witnesses(&neighbours, element, info->span, &witnesses, chosen);
    }
    free(witnesses.items);
    free(neighbours.found.items);
    return witnesses.count || reanalysis_fingerprint(workspace, station->place, element);
}

static Fingerprint print_series(Fingerprint print, const Station *station, const SeriesInfo *info)
{
    print = fingerprint_join(fingerprint_text(print, info->source), info->basis);
    return FINGERPRINT_OF(print, info->element, info->kind, station->place.latitude,
                          station->place.longitude, station->place.height);
}

Fingerprint hints_fingerprint(const Workspace *workspace, const Station *station)
{
    Fingerprint print = engine_checksum();
    Vicinity neighbours = neighbours_for(workspace, station, ALL_ELEMENTS);
    Witnesses witnesses = {0};
    size_t chosen[MOST_CANDIDATES];
    FOR_EACH (const SeriesInfo, info, station->series) {
        print = fingerprint_join(print_series(print, station, info),
                                 reanalysis_fingerprint(workspace, station->place, info->element));
        witnesses.count = 0;
        for (int block = 0; TOLERANCES[info->element].reach && block < block_count(station->span);
             block++)
            choose_witnesses(&neighbours, info->element,
                             span_overlap(block_span(station->span, block), info->span), &witnesses,
                             chosen);
        FOR_EACH (const Witness, witness, witnesses)
            print = print_series(print, witness->station, witness->info);
    }
    free(witnesses.items);
    free(neighbours.found.items);
    return print;
}

bool hints_compute(const Workspace *workspace, const Station *station, Buffer *packed, Error *error)
{
    Backgrounds backgrounds;
    HintList hints = {0};
    bool ok = backgrounds_load(workspace, station, ALL_ELEMENTS, ALL_DAYS, &backgrounds, error);
    for (size_t i = 0; ok && i < station->series.count; i++) {
        const SeriesInfo *info = &station->series.items[i];
        const Screened *screened = &backgrounds.series[i];
        Screening screening = {.element = info->element,
                               .series = &screened->values,
                               .background = &screened->background,
                               .place = station->place,
                               .number = (int)i,
                               .hints = &hints};
        FOR_EACH_ELEMENT (element, station->elements) {
            const Screened *other = companion_of(&backgrounds, info, element);
            screening.others[element] = other ? &other->values : NULL;
        }
        screening_run(&screening);
    }
    hints_sort(&hints);
    hints_pack(&hints, packed);
    free(hints.items);
    backgrounds_free(&backgrounds);
    return ok;
}

bool hints_obtain(const Workspace *workspace, const Station *station, HintList *hints, Error *error)
{
    Result result = {station->id, HINTS_RESULT, hints_fingerprint(workspace, station), {0}};
    bool found = false, ok = results_load(workspace->store, &result, &found, error);
    *hints = (HintList){0};
    if (ok && !(found && hints_unpack(&result.data, (int)station->series.count, hints))) {
        buffer_clear(&result.data);
        ok = hints_compute(workspace, station, &result.data, error);
        hints_unpack(&result.data, (int)station->series.count, hints);
    }
    buffer_free(&result.data);
    return ok;
}
