#include "engine/indices/selection.h"

#include "engine/indices/reducers.h"
#include "engine/indices/windows.h"
#include "storage/model/vectorised.h"

/* A condition as the whole numbers that pass on each day of each month of the year. */
typedef struct {
    int32_t lowest[12][MASK_DAYS], highest[12][MASK_DAYS];
    DayMask has_threshold[12];
} Sieve;

static int32_t round_down(Exact threshold)
{
    Exact whole = threshold / QUANTILE_SCALE - (threshold % QUANTILE_SCALE < 0);
    return (int32_t)CLAMP(whole, INT32_MIN + 2, INT32_MAX - 2);
}

static void make_sieve(Climate *climate, Quantity quantity, const Condition *condition,
                       Sieve *sieve)
{
    Exact thresholds[CALENDAR_DAYS];
    condition_thresholds(climate, quantity, condition, thresholds);
    Comparison comparison = condition->comparison;
    bool upward = comparison == IS_ABOVE || comparison == IS_AT_LEAST;
    int32_t least = condition->wet_only ? (int32_t)(WET_DAY * ELEMENT_PER_UNIT) : INT32_MIN;
    *sieve = (Sieve){0};
    for (int month = 0; month < 12; month++) {
        int length = days_in_month(2000, month + 1), first = threshold_day(month, 0),
            last = threshold_day(month, length - 1);
        for (int day = 0; day < length; day++) {
            Exact threshold = thresholds[MIN(first + day, last)];
            if (threshold == NO_THRESHOLD)
                continue;
            int32_t edge = round_down(threshold);
            int32_t step = passes(edge, comparison, threshold) ? 0 : 1;
            sieve->lowest[month][day] = upward ? MAX(edge + step, least) : least;
            sieve->highest[month][day] = upward ? INT32_MAX : edge - step;
            sieve->has_threshold[month] |= DAY_BITS[day];
        }
    }
}

static DayMask sift_sector(const int32_t *directions, int32_t middle)
{
    enum { CIRCLE = 360 * ELEMENT_PER_UNIT, SECTOR = CIRCLE / 4 };
    DayMask passed = 0;
    for (int day = 0; day < MASK_DAYS; day++) {
        int32_t past_the_edge = (directions[day] - middle + SECTOR / 2 + CIRCLE) % CIRCLE;
        if (directions[day] > 0 && past_the_edge > 0 && past_the_edge <= SECTOR) /* 0 is calm */
            passed |= DAY_BITS[day];
    }
    return passed;
}

/* Removes days without a threshold from `valid`, and days that fail from `chosen`. */
VECTORISED static void apply_condition(Climate *climate, Quantity quantity,
                                       const Condition *condition, DayMask *valid, DayMask *chosen)
{
    if (condition->comparison == ANY_DAY)
        return;
    const Calendar *calendar = &climate->calendar;
    const Daily *daily = climate_daily(climate, quantity);
    Sieve sieve;
    make_sieve(climate, quantity, condition, &sieve);
    for (int month = 0, count = calendar->month_count; month < count; month += 12) {
        for (int i = 0; i < 12; i++) {
            const int32_t *values = daily->values + calendar->month_starts[month + i];
            DayMask passed =
                condition->comparison == IS_IN_SECTOR
                    ? sift_sector(values, (int32_t)(condition->level * daily->per_unit))
                    : days_within(values, sieve.lowest[i], sieve.highest[i]);
            valid[month + i] &= sieve.has_threshold[i];
            chosen[month + i] &= valid[month + i] & passed;
        }
    }
}

static DayMask *copy_masks(const Calendar *calendar, const DayMask *masks)
{
    return copy_items(masks, (size_t)calendar->month_count, sizeof *masks);
}

DayMask *days_meeting(Climate *climate, Quantity quantity, const Condition *condition)
{
    DayMask *days = copy_masks(&climate->calendar, climate_daily(climate, quantity)->valid);
    apply_condition(climate, quantity, condition, days, days);
    return days;
}

static void require(const DaySelection *selection, Quantity quantity)
{
    const DayMask *valid = climate_daily(selection->climate, quantity)->valid;
    for (int month = 0; month < selection->calendar->month_count; month++)
        selection->present[month] &= valid[month];
}

DaySelection select_days(Climate *climate, const IndexDefinition *index)
{
    const Calendar *calendar = &climate->calendar;
    DaySelection selection = {.climate = climate,
                              .index = index,
                              .calendar = calendar,
                              .input = climate_daily(climate, index->input)};
    selection.present = copy_masks(calendar, selection.input->valid);
    if (index->also.comparison)
        require(&selection, index->also_input);
    if (index->reduce == REDUCE_SHARE_OF_DAYLIGHT)
        require(&selection, QUANTITY_DAYLIGHT);
    selection.valid = copy_masks(calendar, selection.present);
    for (int month = 0; month < calendar->month_count; month++)
        selection.valid[month] &= ~selection.input->lacks_threshold[month % 12];
    selection.eligible = copy_masks(calendar, selection.valid);
    apply_condition(climate, index->also_input, &index->also, selection.valid, selection.eligible);
    selection.chosen = copy_masks(calendar, selection.eligible);
    apply_condition(climate, index->input, &index->days, selection.valid, selection.chosen);
    return selection;
}

void day_selection_free(DaySelection *selection)
{
    free(selection->present);
    free(selection->valid);
    free(selection->eligible);
    free(selection->chosen);
}

const WeighedDays *selection_bootstrap(const DaySelection *selection)
{
    static const WeighedDays NONE = {0};
    const IndexDefinition *index = selection->index;
    if (!REDUCERS[index->reduce].bootstraps || index->days.threshold != THRESHOLD_CALENDAR)
        return &NONE;
    return condition_bootstrap(selection->climate, index->input, &index->days);
}
