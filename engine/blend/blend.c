#include "engine/blend/blend.h"
#include "storage/model/vectorised.h"

VECTORISED Blend blend_new(Element element, DaySpan span)
{
    int count = span_length(span);
    Blend blend = {checked_new(element, series_new(span)),
                   reallocate(NULL, (size_t)count, sizeof(int)), false};
    for (int i = 0; i < count; i++)
        blend.sources[i] = NO_SOURCE;
    return blend;
}

void blend_free(Blend *blend)
{
    checked_free(&blend->checked);
    free(blend->sources);
    *blend = (Blend){0};
}

bool blend_has_gap(const Blend *blend, DaySpan span)
{
    const Series *series = &blend->checked.series;
    span = span_overlap(span, series_span(series));
    for (Day day = span.first; day <= span.last; day++) {
        if (blend->sources[day - series->first] == NO_SOURCE)
            return true;
    }
    return false;
}

typedef struct {
    int source;
    Marks barred;
    bool flags_advise, suspect_too;
} Terms;

/* From the positions `i` and `j` on. */
static int take_days(const Checked *to, int *sources, int i, const Checked *from, int j, int count,
                     Terms terms)
{
    int taken = 0;
    INDEPENDENT
    for (; count > 0; count--, i++, j++) {
        int takes = (sources[i] == NO_SOURCE) & (from->series.values[j] != VALUE_MISSING) &
                    !(from->series.marks[j] & terms.barred) &
                    (terms.suspect_too | checked_is_usable(from, j, terms.flags_advise));
        to->series.values[i] = PICK(takes, from->series.values[j], to->series.values[i]);
        to->series.marks[i] = (Marks)PICK(takes, from->series.marks[j], to->series.marks[i]);
        to->reasons[i] = (ReasonSet)PICK(takes, from->reasons[j], to->reasons[i]);
        to->standings[i] = (Standing)PICK(takes, from->standings[j], to->standings[i]);
        sources[i] = PICK(takes, terms.source, sources[i]);
        taken += takes;
    }
    return taken;
}

VECTORISED static int take(Blend *blend, const Checked *donor, Terms terms)
{
    enum { STRIDE = 512 }; /* of days, most of which have no gap after the first donor */
    const Checked to = blend->checked, from = *donor;
    int *sources = blend->sources;
    DaySpan shared = span_overlap(series_span(&to.series), series_span(&from.series));
    int taken = 0, i = shared.first - to.series.first, j = shared.first - from.series.first;
    for (int end = i + span_length(shared); i < end; i += STRIDE, j += STRIDE) {
        int count = MIN(end - i, STRIDE), gaps = 0;
        for (int k = 0; k < count; k++)
            gaps |= sources[i + k] == NO_SOURCE;
        taken += gaps ? take_days(&to, sources, i, &from, j, count, terms) : 0;
    }
    return taken;
}

int blend_take_usable(Blend *blend, const Checked *donor, int source, bool is_own,
                      const Rules *rules)
{
    return take(blend, donor,
                (Terms){source, is_own ? 0 : MARK_BLACKLISTED, rules->flags_advise, false});
}

int blend_take_suspect(Blend *blend, const Checked *donor, int source)
{
    return take(blend, donor, (Terms){source, .suspect_too = true});
}

static inline bool usable_on(const Blend *blend, Day day, const Rules *rules)
{
    const Checked *checked = &blend->checked;
    return span_has(series_span(&checked->series), day) &&
           checked_is_usable(checked, day - checked->series.first, rules->flags_advise);
}

static DaySpan shared_span(const Blend *a, const Blend *b)
{
    return span_overlap(series_span(&a->checked.series), series_span(&b->checked.series));
}

VECTORISED bool blend_needs_derived_mean(const Blend *tx, const Blend *tn, const Blend *tg,
                                         const Rules *rules)
{
    if (rules->mean_temperature != TG_AUTOMATIC)
        return rules->mean_temperature == TG_DERIVED;
    DaySpan span = shared_span(tx, tn);
    if (!tg->checked.series.count)
        return span_length(span) > 0;
    int pairs = 0, observed = 0;
    const Checked highs = tx->checked, lows = tn->checked, means = tg->checked;
    DaySpan all_three = span_overlap(span, series_span(&means.series));
    bool advise = rules->flags_advise;
    for (Day day = span.first; day <= span.last; day++)
        pairs += checked_is_usable(&highs, day - highs.series.first, advise) &
                 checked_is_usable(&lows, day - lows.series.first, advise);
    for (Day day = all_three.first; day <= all_three.last; day++)
        observed += checked_is_usable(&highs, day - highs.series.first, advise) &
                    checked_is_usable(&lows, day - lows.series.first, advise) &
                    checked_is_usable(&means, day - means.series.first, advise);
    return observed * 5 < pairs * 4;
}

Blend blend_derive_mean(const Blend *tx, const Blend *tn, const Rules *rules)
{
    DaySpan span = shared_span(tx, tn);
    Blend mean = blend_new(ELEMENT_TG, span);
    mean.derived = true;
    const Checked high = tx->checked, low = tn->checked;
    int h = span.first - high.series.first, l = span.first - low.series.first;
    for (int i = 0; i < mean.checked.series.count; i++, h++, l++) {
        if (checked_is_usable(&high, h, rules->flags_advise) &&
            checked_is_usable(&low, l, rules->flags_advise)) {
            mean.checked.series.values[i] = high.series.values[h] + low.series.values[l];
            mean.checked.standings[i] = (high.standings[h] | low.standings[l]) & STANDING_CORRECTED;
        }
    }
    return mean;
}

double blend_number(const Blend *blend, int position)
{
    return value_number(blend->checked.series.values[position]) / (blend->derived ? 2 : 1);
}
