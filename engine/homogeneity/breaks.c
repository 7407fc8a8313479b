#include "engine/homogeneity/breaks.h"

#include "engine/homogeneity/network.h"

#include <math.h>

static int compare_breaks(const void *left, const void *right)
{
    return COMPARE(((const Break *)left)->month, ((const Break *)right)->month);
}

const Break *breaks_at(const Breaks *breaks, Month month)
{
    FOR_EACH (const Break, found, breaks->list) {
        if (found->month == month)
            return found;
    }
    return NULL;
}

double breaks_sum_after(const Breaks *breaks, Month month)
{
    double sum = 0;
    FOR_EACH (const Break, found, breaks->list)
        sum += found->month > month && break_is_used(found) ? found->size : 0;
    return sum;
}

/* New data can move a detected break by some months, so a review also answers the nearest within a
 * year. An added break takes the place only of one too close to tell apart. */
static void apply_review(Breaks *breaks, const BreakReview *review, bool exactly)
{
    Month month = month_of(review->day);
    int reach = exactly ? 0 : review->status == BREAK_ADDED ? SHORTEST_SEGMENT - 1 : 12;
    const Break *there = breaks_at(breaks, month);
    Break *nearest = NULL;
    if (there && there->status != BREAK_DETECTED)
        return;
    FOR_EACH (Break, found, breaks->list) {
        if (found->status == BREAK_DETECTED && abs(found->month - month) <= reach) {
            nearest = found;
            reach = abs(found->month - month);
        }
    }
    if (nearest) {
        nearest->month = month;
        nearest->status = review->status;
    } else if (!exactly) {
        PUSH(breaks->list, (Break){month, review->status, NAN, NAN, 0, 0});
    }
}

/* Returns whether there was any. */
static bool apply_reviews(Breaks *breaks, Element element, const StationReview *review)
{
    bool has_any = false;
    for (int exactly = 1; review && exactly >= 0; exactly--) {
        FOR_EACH (const BreakReview, each, review->breaks) {
            if (each->element == element)
                apply_review(breaks, each, exactly);
            has_any |= each->element == element;
        }
    }
    SORT(breaks->list, compare_breaks);
    return has_any;
}

static int count_values(const Network *network, const Member *member, int start, int end)
{
    int count = 0;
    for (int i = MAX(start, 0); i < MIN(end, network->length); i++)
        count += !isnan(member->values[i]);
    return count;
}

/* A break without values on both sides cannot be sized. */
static void take_cuts(const Network *network, Member *member, const Breaks *breaks)
{
    member->cuts.count = 0;
    FOR_EACH (const Break, found, breaks->list) {
        int place = found->month - network->first;
        if (found->status < BREAK_REJECTED &&
            count_values(network, member, segment_start(&member->cuts, member->cuts.count),
                         place) &&
            count_values(network, member, place, network->length))
            cuts_add(&member->cuts, place);
    }
}

static Breaks detected_at(const Network *network, const Member *member)
{
    Breaks breaks = {.neighbours = network->count - 1};
    for (int i = 0; i < member->cuts.count; i++)
        PUSH(breaks.list,
             (Break){network->first + member->cuts.at[i], BREAK_DETECTED, NAN, NAN, 0, 0});
    return breaks;
}

/* A rejected break keeps the size that it was detected with. */
static void size_breaks(Network *network, Breaks *breaks)
{
    const double most_deviations = 10;
    const Member *station = &network->members[0];
    double errors[MOST_CUTS];
    network_solve_levels(network, errors);
    FOR_EACH (Break, found, breaks->list) {
        if (found->status >= BREAK_REJECTED)
            continue;
        found->size = found->error = NAN;
        for (int i = 0; i < station->cuts.count; i++) {
            const Effect *before = &station->segments[i], *after = before + 1;
            if (network->first + station->cuts.at[i] == found->month &&
                errors[i] * sqrt(station->weight) < most_deviations)
                *found = (Break){found->month,
                                 found->status,
                                 after->level - before->level,
                                 errors[i],
                                 after->cosine - before->cosine,
                                 after->sine - before->sine};
        }
    }
}

static Monthly difference_of(const Network *network)
{
    const Member *station = &network->members[0];
    Monthly monthly =
        monthly_new((YearSpan){network->first / 12, (network->first + network->length) / 12 - 1});
    Difference difference = difference_new(network->length);
    network_compare(network, station, &difference);
    for (int i = 0; i < network->length; i++) {
        if (difference.weights[i] > 0)
            monthly.values[i] =
                (float)(difference.values[i] - station->segments[station->cuts.count].level);
    }
    difference_free(&difference);
    return monthly;
}

static void refit_reviewed(Network *network, const StationReview *const *reviews, Breaks *own)
{
    bool is_reviewed = false;
    for (int i = 0; i < network->count; i++) {
        Member *member = &network->members[i];
        Breaks other = i ? detected_at(network, member) : (Breaks){0}, *breaks = i ? &other : own;
        if (apply_reviews(breaks, network->element, reviews[member->source])) {
            take_cuts(network, member, breaks);
            is_reviewed = true;
        }
        breaks_free(&other);
    }
    if (is_reviewed) {
        network_fit(network);
        size_breaks(network, own);
    }
}

Breaks breaks_find(Element element, const Monthly *const *series,
                   const StationReview *const *reviews, size_t count)
{
    Network *network = network_new(element, series, count);
    Breaks breaks = {0};
    if (network->count) {
        network_compare_pairs(network);
        network_detect(network);
        breaks = detected_at(network, &network->members[0]);
        size_breaks(network, &breaks);
        refit_reviewed(network, reviews, &breaks);
        breaks.difference = difference_of(network);
    } else {
        apply_reviews(&breaks, element, reviews[0]);
    }
    network_free(network);
    return breaks;
}

void breaks_free(Breaks *breaks)
{
    free(breaks->list.items);
    monthly_free(&breaks->difference);
    *breaks = (Breaks){0};
}

enum { PER_UNIT = 10000, LARGEST = 100000 * PER_UNIT };

static void pack_size(Buffer *out, double size)
{
    pack_integer(out,
                 isnan(size) ? LARGEST : (int)lround(CLAMP(size * PER_UNIT, -LARGEST, LARGEST)));
}

static double unpack_size(Unpacker *in)
{
    int whole = unpack_integer(in, -LARGEST, LARGEST);
    return whole == LARGEST ? NAN : (double)whole / PER_UNIT;
}

void breaks_pack(const Breaks *breaks, Buffer *out)
{
    pack_integer(out, breaks->neighbours);
    pack_integer(out, (int)breaks->list.count);
    FOR_EACH (const Break, found, breaks->list) {
        const double sizes[] = {found->size, found->error, found->cosine, found->sine};
        pack_integer(out, found->month);
        pack_integer(out, found->status);
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            pack_size(out, sizes[i]);
    }
    monthly_pack(&breaks->difference, out);
}

Breaks breaks_unpack(Unpacker *in)
{
    Breaks breaks = {.neighbours = unpack_integer(in, 0, MOST_MEMBERS)};
    for (int count = unpack_integer(in, 0, 12 * LAST_YEAR); count > 0 && !in->damaged; count--) {
        Break found;
        found.month = unpack_integer(in, 12 * FIRST_YEAR, 12 * LAST_YEAR + 11);
        found.status = (BreakStatus)unpack_integer(in, 0, BREAK_STATUS_COUNT - 1);
        found.size = unpack_size(in);
        found.error = unpack_size(in);
        found.cosine = unpack_size(in);
        found.sine = unpack_size(in);
        PUSH(breaks.list, found);
    }
    breaks.difference = monthly_unpack(in);
    return breaks;
}
