/* Values that the station's other elements, or the sun, rule out. */
#include "engine/screening/hints.h"

static Value other_on(const Screening *screening, Element element, Day day)
{
    return screening->others[element] ? series_at(screening->others[element], day) : VALUE_MISSING;
}

/* The lowest of the day and of those beside it, as observing hours differ. */
static Value coldest_around(const Screening *screening, Day day)
{
    Value coldest = other_on(screening, ELEMENT_TN, day);
    for (Day other = day - 1; other <= day + 1; other += 2) {
        Value value = other_on(screening, ELEMENT_TN, other);
        coldest = value == VALUE_MISSING ? coldest : MIN(coldest, value);
    }
    return coldest;
}

/* Deep snow outlasts mild nights, so only growth counts, and a cover of unknown age. */
static void check_snow(const Screening *screening)
{
    enum { TOO_WARM = 7 * VALUE_SCALE, LEAST = VALUE_SCALE };
    const Series *series = screening->series;
    for (int i = 0; i < series->count; i++) {
        Day day = series->first + i;
        Value depth = series->values[i], before = series_at(series, day - 1);
        if (depth < LEAST || (before != VALUE_MISSING && depth < before + LEAST))
            continue;
        Value coldest = coldest_around(screening, day);
        if (coldest >= (before == VALUE_MISSING ? 2 * TOO_WARM : TOO_WARM))
            screening_add(screening, CHECK_SNOW, (DaySpan){day, day}, value_number(coldest),
                          coldest);
    }
}

static void explain_snow(const Hint *hint, Element element, Buffer *out)
{
    (void)element;
    buffer_printf(out, "New snow, though it never got colder than %s",
                  value_text(ELEMENT_TN, hint->detail).text);
}

const CheckInfo SNOW_CHECK = {
    "snow", "new snow in warm weather", ELEMENT_BIT(ELEMENT_SD), 0.7, check_snow, explain_snow};

/* In hours, from the sun's upper edge rising to its setting, with refraction. */
static double day_length(double latitude, int day_of_year)
{
    const double radian = M_PI / 180, horizon = -0.833 * radian;
    double season = 2 * M_PI * day_of_year / 365.2422;
    double declination = asin(-0.39779 * cos(season + 0.1721 + 0.0334 * sin(season - 0.0344)));
    double cosine = (sin(horizon) - sin(latitude * radian) * sin(declination)) /
                    (cos(latitude * radian) * cos(declination));
    return 24 / M_PI * acos(CLAMP(cosine, -1, 1));
}

static void check_sunshine(const Screening *screening)
{
    const double margin = 0.3;
    const Series *series = screening->series;
    if (!place_has_position(screening->place))
        return;
    double lengths[CALENDAR_DAYS + 1];
    for (int i = 0; i <= CALENDAR_DAYS; i++)
        lengths[i] = day_length(screening->place.latitude, i);
    for (int year = year_of(series->first); year <= year_of(series_span(series).last); year++) {
        DaySpan days = span_of_years((YearSpan){year, year});
        for (Day day = days.first; day <= days.last; day++) {
            double length = lengths[day - days.first],
                   excess = value_number(series_at(series, day)) - length;
            if (excess > margin)
                screening_add(screening, CHECK_SUNSHINE, (DaySpan){day, day}, 5 + 2 * excess,
                              (int)lround(length * 10) * 10);
        }
    }
}

static void explain_sunshine(const Hint *hint, Element element, Buffer *out)
{
    buffer_printf(out, "The sun is up for only %s", value_text(element, hint->detail).text);
}

const CheckInfo SUNSHINE_CHECK = {"sunshine",
                                  "more sunshine than the day is long",
                                  ELEMENT_BIT(ELEMENT_SS),
                                  0.9,
                                  check_sunshine,
                                  explain_sunshine};

/* Either may be the wrong one, unless its background speaks for it. */
static void check_gust(const Screening *screening)
{
    const Series *series = screening->series;
    bool is_gust = screening->element == ELEMENT_FX;
    for (int i = 0; i < series->count; i++) {
        Day day = series->first + i;
        Value own = series->values[i],
              other = other_on(screening, is_gust ? ELEMENT_FG : ELEMENT_FX, day);
        if (own != VALUE_MISSING && other != VALUE_MISSING &&
            (is_gust ? own < other : other < own && !screening_confirms(screening, day)))
            screening_add(screening, CHECK_GUST, (DaySpan){day, day}, 6, other);
    }
}

static void explain_gust(const Hint *hint, Element element, Buffer *out)
{
    buffer_printf(out, "%s of %s",
                  element == ELEMENT_FX ? "Below that day's mean wind"
                                        : "Above that day's highest gust",
                  value_text(element, hint->detail).text);
}

const CheckInfo GUST_CHECK = {"gust",
                              "a highest gust below the mean wind",
                              ELEMENT_BIT(ELEMENT_FG) | ELEMENT_BIT(ELEMENT_FX),
                              0.6,
                              check_gust,
                              explain_gust};
