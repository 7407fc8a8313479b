#include "engine/pipeline/provenance.h"

#include "engine/pipeline/steps.h"
#include "storage/model/packing.h"

/* Days in a row that fare alike. */
typedef struct {
    DaySpan span;
    int source;
    bool is_valid;
} Stretch;

static int state_on(const Blend *blend, int position)
{
    return 2 * (blend->sources[position] - NO_SOURCE) +
           (checked_flag(&blend->checked, position) == FLAG_VALID);
}

/* The first day, and then the length and state of each stretch. A length of 0 ends them. */
static void pack_stretches(const Blend *blend, Buffer *out)
{
    const Series *series = &blend->checked.series;
    pack_integer(out, series->count ? series->first : 0);
    for (int start = 0, end = 0; start < series->count; start = end) {
        int state = state_on(blend, start);
        while (end < series->count && state_on(blend, end) == state)
            end++;
        pack_integer(out, end - start);
        pack_integer(out, state);
    }
    pack_integer(out, 0);
}

static Stretch before_stretches(Unpacker *in)
{
    Day first = unpack_integer(in, FIRST_DAY, LAST_DAY);
    return (Stretch){{first, first - 1}, NO_SOURCE, false};
}

static bool next_stretch(Unpacker *in, Stretch *stretch)
{
    int days = unpack_integer(in, 0, LAST_DAY - stretch->span.last),
        state = days ? unpack_integer(in, 0, INT32_MAX) : 0;
    *stretch = (Stretch){
        {stretch->span.last + 1, stretch->span.last + days}, state / 2 + NO_SOURCE, state % 2};
    return days;
}

/* Whether TG is derived, and then each element's stretches. */
static bool trace_blends(Analysis *analysis, Audience audience, Buffer *out, Error *error)
{
    const Blends *blends = analysis_blends(analysis, audience, analysis->station->elements, error);
    if (!blends)
        return false;
    pack_integer(out, blends->derived_mean.derived);
    FOR_EACH_ELEMENT (element, analysis->station->elements)
        pack_stretches(&blends->blends[element], out);
    return true;
}

bool provenance_compute(Analysis *analysis, Buffer *out, Error *error)
{
    return trace_blends(analysis, AUDIENCE_MIXED, out, error);
}

/* Leaves `data` empty if there is no current result. */
static bool load_stored(Analysis *analysis, Audience audience, Buffer *data, Error *error)
{
    Result result = step_result(STEP_BLEND, analysis);
    bool found = false,
         ok = audience != AUDIENCE_MIXED || analysis_stored(analysis, &result, &found, error);
    *data = result.data;
    if (!found)
        buffer_clear(data);
    return ok;
}

static DonorList donors_for(const Analysis *analysis, Audience audience, Element element)
{
    const Workspace *workspace = analysis->workspace;
    NeighbourList partners =
        blending_partners(&workspace->map, analysis->station, &workspace->rules);
    DonorList donors = donors_of(analysis->station, &partners, element, audience);
    free(partners.items);
    return donors;
}

bool analysis_supplies(Analysis *analysis, Audience audience, DaySpan span, SupplyList *supplies,
                       Error *error)
{
    Buffer data;
    bool ok = load_stored(analysis, audience, &data, error) &&
              (data.length || trace_blends(analysis, audience, &data, error));
    *supplies = (SupplyList){0};
    Unpacker in = unpacker_on(data.data, data.length);
    unpack_integer(&in, 0, 1);
    FOR_EACH_ELEMENT (element, ok ? analysis->station->elements : 0) {
        DonorList donors = donors_for(analysis, audience, element);
        size_t first = supplies->count;
        FOR_EACH (const Donor, donor, donors)
            PUSH(*supplies, (Supply){*donor, 0, NO_DAYS});
        for (Stretch stretch = before_stretches(&in); next_stretch(&in, &stretch);) {
            DaySpan days = span_overlap(stretch.span, span);
            if (stretch.source == NO_SOURCE || (size_t)stretch.source >= donors.count ||
                !span_length(days))
                continue;
            Supply *supply = &supplies->items[first + (size_t)stretch.source];
            supply->days += span_length(days);
            supply->span = span_union(supply->span, days);
        }
        free(donors.items);
    }
    buffer_free(&data);
    return ok;
}

/* Returns whether the data can tell. The source is NO_SOURCE unless the day is valid. */
static bool find_source(const Buffer *data, ElementSet elements, Element wanted, Day day,
                        int *source)
{
    Unpacker in = unpacker_on(data->data, data->length);
    bool has_derived_mean = unpack_integer(&in, 0, 1);
    *source = NO_SOURCE;
    FOR_EACH_ELEMENT (element, elements) {
        for (Stretch stretch = before_stretches(&in); next_stretch(&in, &stretch);)
            *source = element == wanted && stretch.is_valid && span_has(stretch.span, day)
                          ? stretch.source
                          : *source;
    }
    return unpacker_done(&in) && !(wanted == ELEMENT_TG && has_derived_mean);
}

static bool peek_donor(Analysis *analysis, Element element, int source, Day day, double *value,
                       Error *error)
{
    DonorList donors = donors_for(analysis, AUDIENCE_MIXED, element);
    Checked checked = {0};
    bool ok = source == NO_SOURCE || (size_t)source >= donors.count ||
              record_peek(analysis->workspace->store, donors.items[source].series,
                          (DaySpan){day, day}, &checked, error);
    *value = value_number(series_at(&checked.series, day));
    checked_free(&checked);
    free(donors.items);
    return ok;
}

bool analysis_valid_value(Analysis *analysis, Audience audience, Element element, Day day,
                          double *value, Error *error)
{
    Buffer data;
    int source;
    bool ok = load_stored(analysis, audience, &data, error),
         can_tell = ok && find_source(&data, analysis->station->elements, element, day, &source);
    buffer_free(&data);
    if (can_tell)
        return peek_donor(analysis, element, source, day, value, error);
    const Blends *blends =
        ok ? analysis_blends(analysis, audience, ELEMENT_BIT(element), error) : NULL;
    const Blend *blend = blends ? blends_get(blends, element) : NULL;
    int position = blend ? day - blend->checked.series.first : -1;
    *value = blend && span_has(series_span(&blend->checked.series), day) &&
                     checked_flag(&blend->checked, position) == FLAG_VALID
                 ? blend_number(blend, position)
                 : NAN;
    return blends;
}
