/* How good the forecasts were. */
#include "engine/climatology/verification.h"
#include "views/climatology/cycle.h"
#include "views/forecasts/forecasts.h"
#include "views/indices/subject.h"

enum { WHOLE_YEAR = 12 };

typedef struct {
    Sideline line;
    int month; /* from 0, or WHOLE_YEAR */
    Scores scores;
    double dry_share;
    YearSpan usual_years;
} ScoreKey;

/* The observed climate of one element. */
typedef struct {
    ElementSet element;
    YearSpan years;
    Cycle cycle;
    RainMonth rain[12];
} Usually;

static bool load_usual(const Table *table, Element element, Usually *usual, Error *error)
{
    Days days;
    bool ok = climatology_usual_days(table->query, table->analysis, element, &days, error);
    usual->element = ELEMENT_BIT(element);
    usual->years = days.years;
    climatology_cycle(table->query, &days, element, &usual->cycle);
    for (int month = 0; element == ELEMENT_RR && month < 12; month++)
        usual->rain[month] = rain_month(&days, month + 1, table->analysis->station->place.latitude);
    free(days.numbers);
    return ok;
}

static bool add_scores(Table *table, Sideline line, const Series *forecast, Error *error)
{
    const Query *query = table->query;
    Usually *usual = table->state;
    bool is_rain = line.element == ELEMENT_RR;
    if (!(ELEMENT_BIT(line.element) & CYCLE_ELEMENTS))
        return true;
    if (usual->element != ELEMENT_BIT(line.element) &&
        !load_usual(table, line.element, usual, error))
        return false;
    Days observed =
        days_of_blend(blends_get(&table->analysis->blends[query->audience], line.element),
                      years_of_span(series_span(forecast)), &query->workspace->rules);
    Scores scores[WHOLE_YEAR + 1] = {{0}};
    DaySpan span = query_days(query, series_span(forecast));
    for (Day day = span.first; day <= span.last; day++) {
        double said = value_number(series_at(forecast, day)), seen = days_at(&observed, day),
               mean = usual->cycle.days[cycle_place(day)].mean;
        int month = date_of(day).month - 1;
        for (int i = 0; i < 2 && !isnan(said + seen); i++)
            scores_add(&scores[i ? WHOLE_YEAR : month], said, seen, mean,
                       is_rain ? &usual->rain[month] : NULL);
    }
    for (int month = 0; month <= WHOLE_YEAR; month++) {
        if (scores[month].count || month == WHOLE_YEAR)
            TABLE_ADD(table, ScoreKey, line, month, scores[month],
                      is_rain && month < WHOLE_YEAR ? usual->rain[month].dry_share : 0.5,
                      usual->years);
    }
    free(observed.numbers);
    return true;
}

static bool build_scores(Table *table, Error *error)
{
    table->state = NEW(Usually, 1);
    return add_forecast_keys(table, add_scores, error);
}

static void fill_score(const Table *table, const void *pointer, Row *row)
{
    const ScoreKey *key = pointer;
    const Scores *scores = &key->scores;
    row_forecast(row, table, key->line);
    if (key->month == WHOLE_YEAR)
        row_text(row, "all");
    else
        row_integer(row, key->month + 1);
    row_integer(row, scores->count);
    row_number(row, scores_bias(scores), 2);
    row_number(row, scores_rmse(scores), 2);
    row_number(row, scores_anomaly_correlation(scores), 3);
    row_number(row, scores_seeps(scores), 3);
    for (int i = 0; i < RAIN_KINDS; i++) {
        for (int k = 0; k < RAIN_KINDS; k++)
            row_integer(row, scores->rain_count ? (double)scores->kinds[i][k] : NAN);
    }
    row_text(row, !scores->count ? "nothing observed on these days"
                  : isnan(key->dry_share) || !scores->anomaly_count
                      ? "too few days for a climatology"
                  : !seeps_is_scored(key->dry_share) ? "too dry or wet to score"
                                                     : "");
    row_years(row, key->usual_years);
    row_rules(row, table);
}

static void draw_scores(Chart *chart, const Table *table, size_t first, size_t end, int turn)
{
    const ScoreKey *keys = table_key(table, first);
    const ElementInfo *info = &ELEMENTS[keys->line.element];
    bool is_rain = keys->line.element == ELEMENT_RR;
    if (!turn) {
        buffer_printf(&chart_add_panel(chart, AXIS_MONTHS, is_rain ? "SEEPS" : info->unit)->title,
                      "%s: %s", info->code,
                      is_rain ? "SEEPS, where 0 is perfect and 1 has no skill"
                              : "root mean square error");
        buffer_printf(&chart_add_panel(chart, AXIS_MONTHS, "correlation")->title,
                      "%s: anomaly correlation, against %s", info->code,
                      years_text(keys->usual_years).text);
    }
    Layer *error = add_lead_layer(chart, 1, STYLE_BOLD_LINE, keys->line, turn),
          *correlation = add_lead_layer(chart, 0, STYLE_BOLD_LINE, keys->line, turn);
    for (const ScoreKey *key = keys; key < keys + (end - first - 1); key++) {
        if (key > keys && key->month > key[-1].month + 1) {
            layer_add(error, key->month, NAN);
            layer_add(correlation, key->month, NAN);
        }
        layer_add(error, key->month + 1,
                  is_rain ? scores_seeps(&key->scores) : scores_rmse(&key->scores));
        layer_add(correlation, key->month + 1, scores_anomaly_correlation(&key->scores));
    }
}

static bool chart_scores(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                         Error *error)
{
    return chart_forecasts(&VERIFICATION_VIEW, draw_scores, chart, query, analysis, notes, error);
}

const View VERIFICATION_VIEW = {
    "verification",
    "The forecasts' errors, anomaly correlation and SEEPS by lead and month, with the days by "
    "forecast and observed kind",
    "station element lead month n bias rmse acc seeps n11 n12 n13 n21 n22 n23 n31 n32 n33 note | "
    "from to rules",
    FORECAST_FILTERS | FILTER_DATE | FILTER_METHOD,
    .by_station = true,
    .uses_rules = true,
    .build = build_scores,
    .fill = fill_score,
    .chart = chart_scores,
};
