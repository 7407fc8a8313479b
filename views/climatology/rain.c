#include "views/climatology/rain.h"

#include "engine/pipeline/apart.h"
#include "views/climatology/cycle.h"
#include "views/indices/subject.h"

/* A total of SYNOP reports overlaps the two days before its end, or at 12 UTC that day too. */
static bool is_accepted(const Checked *daily, Day day, int hour)
{
    DaySpan span = hour == NOT_CHOSEN ? (DaySpan){day, day}
                                      : (DaySpan){day - 1 - (hour == 0), day - (hour == 0)};
    span = span_overlap(span, series_span(&daily->series));
    for (day = span.first; day <= span.last; day++) {
        if (standing_settles(daily->standings[day - daily->series.first]))
            return true;
    }
    return false;
}

bool rain_year(const Query *query, Analysis *analysis, RainYear *year, Error *error)
{
    Days days;
    const Blends *blends =
        climatology_days(query, analysis, ELEMENT_RR, &days, error)
            ? analysis_blends(analysis, query->audience, ELEMENT_BIT(ELEMENT_RR), error)
            : NULL;
    *year = (RainYear){.years = days.years};
    for (int month = 0; month < 12; month++)
        year->months[month] = rain_month(&days, month + 1, analysis->station->place.latitude);
    for (Day day = days.span.first; blends && day <= days.span.last; day++) {
        int month = date_of(day).month - 1;
        year->is_doubted[month] |=
            rain_is_doubted(&year->months[month], days_at(&days, day)) &&
            days_at(&days, day) <= rain_limit(analysis->station->place.latitude) &&
            !is_accepted(&blends_get(blends, ELEMENT_RR)->checked, day, query->hour);
    }
    free(days.numbers);
    return blends;
}

typedef struct {
    int month, percentile; /* both from 0 */
} RainKey;

static bool add_rain_keys(Table *table, int percentiles, Error *error)
{
    RainYear *year = table->state = NEW(RainYear, 1);
    if (!rain_year(table->query, table->analysis, year, error))
        return false;
    bool has_any = table->query->hour == NOT_CHOSEN &&
                   (table->analysis->station->elements & ELEMENT_BIT(ELEMENT_RR));
    for (int month = 0; month < 12; month++)
        has_any |= year->months[month].count > 0;
    for (int i = 0; has_any && i < 12 * percentiles; i++)
        TABLE_ADD(table, RainKey, i / percentiles, i % percentiles);
    if (!has_any && table->query->stations.count)
        table_note(table, "%s has no %s.", table->analysis->station->name,
                   table->query->hour == NOT_CHOSEN ? "series of rain"
                                                    : "such totals from SYNOP reports");
    return true;
}

static const RainMonth *start_row(const Table *table, const RainKey *key, Row *row)
{
    const RainMonth *rain = &((const RainYear *)table->state)->months[key->month];
    row_text(row, table->analysis->station->id);
    row_integer(row, key->month + 1);
    row_integer(row, rain->count);
    return rain;
}

static void end_row(const Table *table, const RainKey *key, const char *otherwise, Row *row)
{
    const RainYear *year = table->state;
    const RainMonth *rain = &year->months[key->month];
    if (year->is_doubted[key->month])
        row_printf(row, "to review: %s", RAIN_FILTER_NAMES[rain->filter])->tone = TONE_WARNING;
    else
        row_text(row, isnan(rain->dry_share) ? "too few days" : otherwise);
    row_years(row, year->years);
    row_rules(row, table);
}

static bool build_seeps(Table *table, Error *error)
{
    return add_rain_keys(table, 1, error);
}

static void fill_seeps(const Table *table, const void *key, Row *row)
{
    const RainMonth *rain = start_row(table, key, row);
    double dry = rain->dry_share;
    row_number(row, dry, 3);
    row_number(row, isnan(dry) ? NAN : DRY_LIMIT, 1);
    row_number(row, 1 - (1 - dry) / 3, 3);
    row_number(row, rain->light_limit, 1);
    for (RainKind forecast = RAIN_DRY; forecast < RAIN_KINDS; forecast++) {
        for (RainKind observed = RAIN_DRY; observed < RAIN_KINDS; observed++)
            row_number(row, seeps_weight(dry, forecast, observed), 2);
    }
    end_row(table, key, seeps_is_scored(dry) ? "" : "too dry or wet to score", row);
}

static bool chart_seeps(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                        Error *error)
{
    RainYear year;
    if (!rain_year(query, analysis, &year, error))
        return false;
    buffer_printf(notes, "No month has %d values of rain.", FEWEST_RAIN_DAYS);
    Panel *shares = chart_add_panel(chart, AXIS_MONTHS, "%"),
          *limits = chart_add_panel(chart, AXIS_MONTHS, "mm");
    buffer_printf(&shares->title, "Share of dry days (p1), %s", years_text(year.years).text);
    buffer_add(&limits->title, "Limit between light and heavy rain (t2)");
    Layer *dry = panel_add_layer(shares, STYLE_BARS, TONE_WARNING, ""),
          *heavy = panel_add_layer(limits, STYLE_BARS, TONE_BLUE, "");
    for (int month = 0; month < 12; month++) {
        layer_add(dry, month + 1, 100 * year.months[month].dry_share);
        layer_add(heavy, month + 1, year.months[month].light_limit);
    }
    return true;
}

#define RAIN_VIEW                                                                                  \
    FILTER_STATION | FILTER_YEARS | FILTER_PUBLIC | FILTER_ADJUSTED | FILTER_HOUR,                 \
        .by_station = true, .uses_rules = true

const View SEEPS_VIEW = {
    "seeps",
    "Each month's shares and limits of dry and light rain, and the SEEPS weights by forecast and "
    "observed kind",
    "station month n p1 t1 p2 t2 s11 s12 s13 s21 s22 s23 s31 s32 s33 note | from to rules",
    RAIN_VIEW,
    .build = build_seeps,
    .fill = fill_seeps,
    .chart = chart_seeps,
};

static bool build_percentiles(Table *table, Error *error)
{
    return add_rain_keys(table, RAIN_PERCENTILES, error);
}

static void fill_percentile(const Table *table, const void *key, Row *row)
{
    int place = ((const RainKey *)key)->percentile;
    const RainMonth *rain = start_row(table, key, row);
    row_integer(row, place + 1);
    row_number(row, rain->percentiles[place], 1);
    end_row(table, key, "", row);
}

static bool chart_percentiles(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                              Error *error)
{
    static const char *const DRAWN[] = {"99", "98", "95", "90", "75", "50"};
    RainYear year;
    if (!rain_year(query, analysis, &year, error))
        return false;
    buffer_printf(notes, "No month has %d values of rain.", FEWEST_RAIN_DAYS);
    Panel *panel = chart_add_panel(chart, AXIS_MONTHS, "mm");
    buffer_printf(&panel->title, "Percentiles of daily rain, %s", years_text(year.years).text);
    for (int i = 0, percentile = 0;
         i < (int)COUNT_OF(DRAWN) && parse_integer(DRAWN[i], &percentile); i++) {
        Layer *layer = panel_add_layer(panel, STYLE_BOLD_LINE, series_tone(i), DRAWN[i]);
        for (int month = 0; month < 12; month++)
            layer_add(layer, month + 1, year.months[month].percentiles[percentile - 1]);
    }
    return true;
}

const View PERCENTILES_VIEW = {
    "rain-percentiles",
    "Each month's percentiles 1 to 99 of daily rain, dry days included",
    "station month n percentile value note | from to rules",
    RAIN_VIEW,
    .build = build_percentiles,
    .fill = fill_percentile,
    .chart = chart_percentiles,
};
