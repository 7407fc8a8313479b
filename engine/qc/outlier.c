/* Five or more standard deviations from the mean of all years' values within two calendar days.
 * 29 February and values out of range are neither pooled nor tested. */
#include "engine/qc/rules.h"
#include "storage/model/vectorised.h"

#include <math.h>

enum { HALF_WINDOW = 2, FEWEST_ON_THE_DAY = 10, FEWEST_IN_THE_POOL = 25, DEVIATIONS = 5 };

/* Values in range are small enough for these sums to be exact. */
typedef struct {
    int64_t count, sum, squares;
} Moments;

typedef struct {
    int32_t counts[CALENDAR_DAYS], sums[CALENDAR_DAYS];
    int64_t squares[CALENDAR_DAYS];
} DayMoments;

/* Consecutive days of the series that are consecutive calendar days too. */
typedef struct {
    int position, calendar_day, count;
} Stretch;

static bool next_stretch(const Series *series, Stretch *stretch)
{
    stretch->position += stretch->count;
    Date date = date_of(series->first + stretch->position);
    if (calendar_day(date.month, date.day) == LEAP_DAY) {
        stretch->position++;
        date = (Date){date.year, 3, 1};
    }
    stretch->calendar_day = calendar_day(date.month, date.day);
    int end = date.month <= 2 ? calendar_day(3, 1) : CALENDAR_DAYS;
    stretch->count = MIN(end - stretch->calendar_day, series->count - stretch->position);
    return stretch->count > 0;
}

static void sum_calendar_days(const QcInput *input, DayMoments *restrict days)
{
    ValueRange range = allowed_range(input->element, input->height);
    for (Stretch stretch = {0}; next_stretch(input->series, &stretch);) {
        const Value *values = input->series->values + stretch.position;
        for (int i = 0, day = stretch.calendar_day, count = stretch.count; i < count; i++, day++) {
            int counts = is_within(values[i], range);
            Value value = values[i] & -counts;
            days->counts[day] += counts;
            days->sums[day] += value;
            days->squares[day] += (int64_t)(value * value);
        }
    }
}

typedef struct {
    int count;
    double mean, deviation; /* in hundredths; no deviation means no test */
} Pool;

static Pool pool_around(const DayMoments *days, int centre)
{
    Moments pool = {0};
    for (int offset = -HALF_WINDOW; offset <= HALF_WINDOW; offset++) {
        int day = (centre + offset + CALENDAR_DAYS) % CALENDAR_DAYS;
        pool.count += days->counts[day];
        pool.sum += days->sums[day];
        pool.squares += days->squares[day];
    }
    if (days->counts[centre] < FEWEST_ON_THE_DAY || pool.count < FEWEST_IN_THE_POOL)
        return (Pool){0};
    double variance = (double)(pool.count * pool.squares - pool.sum * pool.sum) /
                      (double)(pool.count * (pool.count - 1));
    return (Pool){(int)pool.count, (double)pool.sum / (double)pool.count, sqrt(variance)};
}

VECTORISED static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    DayMoments days = {.counts = {0}};
    sum_calendar_days(input, &days);
    ValueRange range = allowed_range(input->element, input->height);
    ValueRange usual[CALENDAR_DAYS];
    for (int day = 0; day < CALENDAR_DAYS; day++) {
        Pool pool = pool_around(&days, day);
        double reach = DEVIATIONS * pool.deviation - 1e-9; /* exactly five is flagged */
        usual[day] = pool.deviation > 0 ? (ValueRange){(Value)floor(pool.mean - reach) + 1,
                                                       (Value)ceil(pool.mean + reach) - 1}
                                        : range;
    }
    for (Stretch stretch = {0}; next_stretch(input->series, &stretch);) {
        const Value *values = input->series->values + stretch.position;
        const ValueRange *limits = usual + stretch.calendar_day;
        ReasonSet *flagged = reasons + stretch.position;
        for (int i = 0, count = stretch.count; i < count; i++)
            flagged[i] |= reason_if(
                (is_within(values[i], limits[i]) == 0) & is_within(values[i], range), bit);
    }
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    DayMoments days = {.counts = {0}};
    sum_calendar_days(input, &days);
    Date date = date_of(input->series->first + position);
    Pool pool = pool_around(&days, calendar_day(date.month, date.day));
    double score = (input->series->values[position] - pool.mean) / pool.deviation;
    buffer_printf(out, "%.1f SD %s the %d %s mean of %s °C (SD %.1f, %d values)", fabs(score),
                  score < 0 ? "below" : "above", date.day, month_name(date.month),
                  number_text(pool.mean / VALUE_SCALE, 1).text, pool.deviation / VALUE_SCALE,
                  pool.count);
}

/* An outlier that the background does not object to is mostly real weather. */
const QcRule OUTLIER_RULE = {"outlier", TEMPERATURES, check, explain, 0.3F};
