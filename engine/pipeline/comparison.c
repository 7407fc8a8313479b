#include "engine/pipeline/comparison.h"

#include <stdlib.h>

typedef LIST(Side) SideList;

static void add_sides(const Station *station, Element element, const char *source, SideList *sides)
{
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (series->element == element && (!source || text_is(source, series->source)))
            PUSH(*sides, (Side){station, series, -1, INT64_MAX});
    }
}

static bool compare_editions(Store *store, const int wanted[2], Side side,
                             SidePairList *comparisons, Error *error)
{
    EditionList editions;
    if (!observations_list_editions(store, side.series->id, &editions, error))
        return false;
    int count = (int)editions.count;
    SidePair pair = {side, side};
    pair.b.edition = wanted[1] ? wanted[1] : wanted[0] ? wanted[0] : count;
    pair.a.edition = wanted[1] ? wanted[0] : pair.b.edition - 1;
    if (pair.a.edition <= count && pair.b.edition >= 1 && pair.b.edition <= count &&
        (wanted[0] || count > 1)) {
        pair.a.last = pair.a.edition ? editions.items[pair.a.edition - 1].last : 0;
        pair.b.last = editions.items[pair.b.edition - 1].last;
        PUSH(*comparisons, pair);
    }
    edition_list_free(&editions);
    return true;
}

static bool compare_within(Store *store, const ComparisonChoice *choice, const Station *station,
                           Element element, SidePairList *comparisons, Error *error)
{
    SideList sides = {0};
    add_sides(station, element, choice->sources, &sides);
    bool ok = true;
    for (size_t i = 0; ok && i < sides.count; i++) {
        if (sides.count == 1 || choice->editions[0])
            ok = compare_editions(store, choice->editions, sides.items[i], comparisons, error);
        else if (i > 0)
            PUSH(*comparisons, (SidePair){sides.items[0], sides.items[i]});
    }
    free(sides.items);
    return ok;
}

/* The first series that fits each side, among its stations. */
static void compare_across(const StationRefs stations[2], char *const sources[2],
                           ElementSet elements, SidePairList *comparisons)
{
    FOR_EACH_ELEMENT (element, elements) {
        SideList sides[2] = {{0}, {0}};
        for (int i = 0; i < 2; i++) {
            FOR_EACH (const Station *, station, stations[i])
                add_sides(*station, element, sources[i], &sides[i]);
        }
        if (sides[0].count && sides[1].count)
            PUSH(*comparisons, (SidePair){sides[0].items[0], sides[1].items[0]});
        free(sides[0].items);
        free(sides[1].items);
    }
}

static bool check_source(const StationRefs *stations, const char *source, Error *error)
{
    FOR_EACH (const Station *, station, *stations) {
        FOR_EACH (const SeriesInfo, series, (*station)->series) {
            if (text_is(series->source, source))
                return true;
        }
    }
    return FAIL(error, "There is no series \"%.60s\" here. `show series` lists them.", source);
}

bool comparisons_choose(Store *store, const ComparisonChoice *choice, SidePairList *comparisons,
                        Error *error)
{
    const StationRefs *stations = &choice->stations;
    TextList sources = text_split(choice->sources ? choice->sources : "", ',');
    *comparisons = (SidePairList){0};
    bool ok = sources.count <= (choice->editions[0] ? 1 : 2) ||
              FAIL_USAGE(error, "--series takes two series to compare, or one with --edition.");
    FOR_EACH (char *, source, sources)
        ok = ok && check_source(stations, *source, error);
    if (ok && sources.count == 2)
        compare_across((StationRefs[]){*stations, *stations}, sources.items, choice->elements,
                       comparisons);
    for (size_t i = 0; ok && sources.count < 2 && i < stations->count; i++) {
        FOR_EACH_ELEMENT (element, choice->elements)
            ok = ok &&
                 compare_within(store, choice, stations->items[i], element, comparisons, error);
    }
    if (ok && !comparisons->count && stations->count == 2 && !sources.count && !choice->editions[0])
        compare_across((StationRefs[]){{stations->items, 1, 1}, {stations->items + 1, 1, 1}},
                       (char *[]){NULL, NULL}, choice->elements, comparisons);
    text_list_free(&sources);
    return ok;
}

bool side_load(Store *store, const Side *side, Series *series, Error *error)
{
    return observations_load_editions(store, side->series->id, (EditionRange){0, side->last},
                                      ALL_DAYS, series, error);
}
