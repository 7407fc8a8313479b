/* The checks of a value against its background, and against the days and years around it. */
#include "engine/screening/hints.h"

#include <stdlib.h>

static void check_background(const Screening *screening)
{
    const Series *series = screening->series;
    for (int i = 0; i < series->count; i++) {
        Day day = series->first + i;
        const Estimate *estimate = background_on(screening->background, day);
        if (background_rejects(estimate, screening->element, series->values[i]))
            screening_add(
                screening, CHECK_BACKGROUND, (DaySpan){day, day},
                fabs(background_departure(screening->background, screening->element, series, day)),
                estimate->used);
    }
}

static void explain_background(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "%.1f expected errors %s the background from ", hint->score,
                  value_number(hint->value) < hint->expected ? "below" : "above");
    if (hint->detail)
        buffer_printf(out, "%d neighbour%s", hint->detail, plural((size_t)hint->detail));
    else
        buffer_add(out, "the reanalysis");
}

const CheckInfo BACKGROUND_CHECK = {
    "background",     "far from what the neighbours or a reanalysis give",
    ALL_ELEMENTS,     0.6,
    check_background, explain_background};

static float applied_bias(const Background *background, int position)
{
    return position < background->count && background->days[position].bias_applies
               ? background->days[position].bias
               : 0;
}

/* One hint for each time that the bias grows large, on the day when it does. */
static void check_bias(const Screening *screening)
{
    enum { PAUSE = 60 };
    const float large = 1;
    const Background *background = screening->background;
    for (int i = 0; i < background->count; i++) {
        Day day = background->first + i;
        float largest = applied_bias(background, i);
        if (fabsf(largest) < large || series_at(screening->series, day) == VALUE_MISSING)
            continue;
        for (int last = i; i < background->count && i - last < PAUSE; i++) {
            float bias = applied_bias(background, i);
            last = bias * largest > 0 && fabsf(bias) > large / 2 ? i : last;
            largest = bias / largest > 1 ? bias : largest;
        }
        screening_add(screening, CHECK_BIAS, (DaySpan){day, day}, 4 + fabsf(largest),
                      (int)lroundf(largest * VALUE_SCALE));
    }
}

static void explain_bias(const Hint *hint, Element element, Buffer *out)
{
    buffer_printf(out,
                  "From about here, the barometer's 30-day bias reaches %s, which the neighbours "
                  "do not share",
                  value_text(element, hint->detail / 10 * 10).text);
}

const CheckInfo BIAS_CHECK = {"bias",
                              "a barometer that drifts from its background",
                              ELEMENT_BIT(ELEMENT_PP),
                              0.5,
                              check_bias,
                              explain_bias};

static void check_spikes(const Screening *screening)
{
    const double usual_steps = 6, least = screening->element == ELEMENT_PP ? 25 : 10;
    const Series *series = screening->series;
    for (int i = 1; !isnan(screening->usual.step) && i + 1 < series->count; i++) {
        const Value *at = &series->values[i];
        if (at[-1] == VALUE_MISSING || at[0] == VALUE_MISSING || at[1] == VALUE_MISSING)
            continue;
        Value jump = at[0] - CLAMP(at[0], MIN(at[-1], at[1]), MAX(at[-1], at[1]));
        double size = abs(jump) * 0.01;
        Day day = series->first + i;
        if (size > least && size > usual_steps * screening->usual.step &&
            !screening_confirms(screening, day))
            screening_add(screening, CHECK_SPIKE, (DaySpan){day, day}, size / screening->usual.step,
                          jump);
    }
}

static void explain_spike(const Hint *hint, Element element, Buffer *out)
{
    buffer_printf(out, "A spike: at least %s %s both the day before and the day after",
                  value_text(element, abs(hint->detail)).text,
                  hint->detail < 0 ? "below" : "above");
}

const CheckInfo SPIKE_CHECK = {"spike",
                               "far above or below both adjacent days",
                               TEMPERATURES | ELEMENT_BIT(ELEMENT_PP),
                               0.6,
                               check_spikes,
                               explain_spike};

static void check_gaps(const Screening *screening)
{
    const Usual *usual = &screening->usual;
    const Series *series = screening->series;
    Value low = -VALUE_LIMIT - 1, high = VALUE_LIMIT + 1;
    for (int month = 0; month < 12; month++) {
        low = MAX(low, usual->gap_below[month]);
        high = MIN(high, usual->gap_above[month]);
    }
    for (int i = 0; i < series->count; i++) {
        Value value = series->values[i];
        if (value == VALUE_MISSING || (value > low && value < high))
            continue;
        Day day = series->first + i;
        int month = date_of(day).month - 1;
        if ((value <= usual->gap_below[month] || value >= usual->gap_above[month]) &&
            !screening_confirms(screening, day))
            screening_add(screening, CHECK_GAP, (DaySpan){day, day}, 8, 0);
    }
}

static void explain_gap(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "A wide gap parts it from the station's other values of %s",
                  month_name(date_of(hint->span.first).month));
}

const CheckInfo GAP_CHECK = {"gap",        "cut off from the rest of its calendar month's values",
                             ALL_ELEMENTS, 0.7,
                             check_gaps,   explain_gap};
