/* Leaving each station out in turn. All is fitted again without it, on the stations nearest to it.
 */
#include "engine/pipeline/gridding.h"

typedef struct {
    const GaugeChoice *choice;
    const bool *wanted;
    GaugeSet gauges;
    DaySpan span;
    Misses (*misses)[ELEMENT_COUNT];
} Validation;

static int compare_places(const void *left, const void *right)
{
    return COMPARE(*(const size_t *)left, *(const size_t *)right);
}

static bool has_value(const float *values, DaySpan all, DaySpan part)
{
    for (Day day = part.first; day <= part.last; day++) {
        if (!isnan(values[day - all.first]))
            return true;
    }
    return false;
}

/* It borrows the values. */
static Gauges others_near(const Gauges *all, size_t left_out)
{
    Gauges others = {.span = all->span}, near = others;
    for (size_t i = 0; i < all->sites.count; i++) {
        if (i != left_out && has_value(all->days.items[i], all->span, all->span)) {
            PUSH(others.sites, all->sites.items[i]);
            PUSH(others.days, all->days.items[i]);
        }
    }
    Nearest nearest;
    sites_nearest(&others.sites, &all->sites.items[left_out], MOST_NEAREST, INFINITY, &nearest);
    sort_items(nearest.places, (size_t)nearest.count, sizeof(size_t), compare_places);
    for (int i = 0; others.days.items && i < nearest.count; i++) {
        PUSH(near.sites, others.sites.items[nearest.places[i]]);
        PUSH(near.days, others.days.items[nearest.places[i]]);
    }
    free(others.sites.items);
    free(others.days.items);
    return near;
}

static void count_miss(Misses *misses, Guess guess, double truth)
{
    const double resolution = 0.05;
    double miss = guess.value - truth;
    if (isnan(miss))
        return;
    misses->count++;
    misses->errors += miss;
    misses->squared_errors += miss * miss;
    misses->within_one += fabs(miss) <= fmax(guess.error, resolution);
    misses->within_two += fabs(miss) <= fmax(2 * guess.error, resolution);
}

static bool leave_out(void *context, size_t task, Error *error)
{
    (void)error;
    const Validation *validation = context;
    size_t place = task / ELEMENT_COUNT;
    Element element = (Element)(task % ELEMENT_COUNT);
    const Gauges *all = &validation->gauges.of[element];
    if (!validation->wanted[place] || !(validation->choice->elements & ELEMENT_BIT(element)) ||
        !has_value(all->days.items[place], all->span, validation->span))
        return true;
    Gauges others = others_near(all, place);
    MonthModel model = {element, BY_THREE_STEPS, .rules = &validation->choice->workspace->rules};
    MonthCache *cache = NEW(MonthCache, 1);
    const float *truth = all->days.items[place];
    for (Day first = validation->span.first; first <= validation->span.last;
         first = month_around(first).last + 1) {
        DaySpan month = month_around(first), days = span_overlap(month, validation->span);
        Guess guesses[MONTH_DAYS];
        if (!has_value(truth, all->span, days))
            continue;
        month_fit(&model, &others, month);
        cache->is_used = false;
        month_predict(&model, cache, &all->sites.items[place], guesses);
        for (Day day = days.first; day <= days.last; day++)
            count_miss(&validation->misses[place][element], guesses[day - month.first],
                       truth[day - all->span.first]);
    }
    month_free(&model);
    free(cache);
    free(others.sites.items);
    free(others.days.items);
    return true;
}

Misses (*cross_validate(const GaugeChoice *choice, const bool *wanted, DaySpan span,
                        const Effort *effort, Error *error))[ELEMENT_COUNT]
{
    size_t count = choice->workspace->map.count;
    Validation validation = {choice, wanted, .misses = allocate(count, sizeof *validation.misses)};
    bool ok = true;
    for (Day day = span.first; ok && day <= span.last; day = validation.span.last + 1) {
        DaySpan batch = gauges_batch(choice, (DaySpan){day, span.last});
        validation.span = span_overlap(batch, span);
        Effort part = effort_part(effort, (size_t)(day - span.first), (size_t)span_length(span));
        ok = gauges_load(choice, batch, &part, &validation.gauges, error);
        part.to = effort_part(effort, (size_t)(validation.span.last - span.first),
                              (size_t)span_length(span))
                      .to;
        ok = ok && threads_share(&part, count * ELEMENT_COUNT, leave_out, &validation, error);
        gauges_free(&validation.gauges);
    }
    if (!ok)
        free(validation.misses);
    return ok ? validation.misses : NULL;
}
