/* Screen 5: the indices, one index's years, and where one value comes from. */
#include "tui/screens/parts.h"
#include "tui/widgets/plot.h"
#include "views/indices/explain.h"
#include "views/statistics/trends.h"

#include <math.h>

enum { MODE_OVERVIEW, MODE_YEARS, MODE_EXPLAIN };

static bool selected_subject(App *app, Subject *subject, Error *error)
{
    *subject =
        (Subject){selected_index(&app->selection), .period = selected_period(&app->selection)};
    subject->series = analysis_index(app_analysis(app), subject->index, error);
    return subject->series;
}

/* Keeps the selected year among those that the index has. */
static bool settle_year(App *app, int step, Error *error)
{
    Subject subject;
    if (!selected_subject(app, &subject, error))
        return false;
    YearSpan years = query_years(&(Query){.years = app->selection.years}, subject.series->years);
    int year = year_of(app->selection.day), wanted = CLAMP(year + step, years.from, years.to);
    if (year_count(years) && wanted != year)
        select_year(&app->selection, wanted);
    return true;
}

static void describe_year(const Subject *subject, int year, YearSpan base, Buffer *out)
{
    double value = yearly_at(subject_yearly(subject), year),
           anomaly = value - yearly_normal(subject_yearly(subject), base);
    if (isnan(value))
        buffer_printf(out, "%d: missing. Enter says why.", year);
    else
        buffer_printf(out, "%d: %s", year,
                      amount_text(subject->index, value, index_decimals(subject->index)).text);
    if (!isnan(anomaly))
        buffer_printf(out, ", %s%s against %s", anomaly > 0 ? "+" : "",
                      number_text(anomaly, statistic_decimals(subject->index)).text,
                      years_text(base).text);
}

static bool draw_course(App *app, const Subject *subject, const Query *query, Box box, Error *error)
{
    YearSpan span = leading_trend_span(query, subject);
    Buffer trend_text = {0}, year_text = {0};
    Chart chart = {0};
    bool ok = describe_trend(app_analysis(app), subject, span, &trend_text, error) &&
              INDICES_VIEW.chart(&chart, query, app_analysis(app), &year_text, error);
    if (ok) {
        int year = year_of(app->selection.day),
            text_lines = 1 + draw_lines_needed(trend_text.data, box.width);
        Trend trend = trend_of(subject_yearly(subject), span);
        add_trend_layer(chart.panels.items[0], &trend, TONE_GOOD);
        plot_draw(chart.panels.items[0], box_take_top(&box, MIN(box.height - text_lines, 30)),
                  year);
        describe_year(subject, year, app->workspace->rules.base, &year_text);
        draw_text(box_take_top(&box, 1), TONE_STRONG, year_text.data);
        draw_paragraph(&box, TONE_PLAIN, trend_text.data);
    }
    chart_free(&chart);
    buffer_free(&trend_text);
    buffer_free(&year_text);
    return ok;
}

static void draw_index(App *app, Box box)
{
    const Rules *rules = &app->workspace->rules;
    Subject subject;
    Query query = query_new(app->workspace);
    Buffer text = {0};
    Error error;
    bool ok = selected_subject(app, &subject, &error);
    selection_narrow(&app->selection, &query);
    part_heading(&box, PERIODS[subject.period].name, "%s: %s", subject.index->name,
                 subject.index->title);
    index_describe(subject.index, rules, &text);
    draw_paragraph(&box, TONE_FAINT, text.data);
    if (ok &&
        (subject.series->absence || !year_count(yearly_value_span(subject_yearly(&subject))))) {
        buffer_clear(&text);
        buffer_add(&text, "\n");
        index_explain_absence(subject.index, subject.series, rules, &text);
        draw_paragraph(&box, TONE_PLAIN, text.data);
    } else if (!ok || !draw_course(app, &subject, &query, box, &error)) {
        draw_paragraph(&box, TONE_BAD, error.message);
    }
    buffer_free(&text);
    query_free(&query);
}

static const IndexDefinition *index_at(const Pane *pane, size_t place)
{
    return *(const IndexDefinition *const *)list_key(&pane->list, place);
}

static bool load_overview(App *app, Pane *pane, Error *error)
{
    const IndexDefinition *index = selected_index(&app->selection);
    if (!settle_year(app, 0, error))
        return false;
    pane->query.periods = PERIOD_BIT(app->selection.period);
    pane->query.years = app->selection.years;
    pane->query.days = (DaySpan){app->selection.day, app->selection.day};
    Buffer columns = {0};
    buffer_printf(&columns, "index course value=%d unit? title?*", year_of(app->selection.day));
    bool ok = pane_load(app, pane, &OVERVIEW_VIEW, columns.data, error);
    buffer_free(&columns);
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (index_at(pane, place) == index)
            pane->list.cursor = place;
    }
    return ok;
}

static void follow_index(App *app, Pane *pane)
{
    select_index(&app->selection, index_at(pane, pane->list.cursor));
}

static void draw_beside_list(App *app, Pane *pane, Box box)
{
    Box left = box_split_left(&box, box.width < 130 ? MAX(box.width * 3 / 10, 30)
                                                    : MIN(box.width * 2 / 5, 72));
    pane_draw(pane, left, selected_station(&app->selection)->name, true);
    draw_index(app, box);
}

static bool handle_year(App *app, Pane *pane, Request request)
{
    (void)pane;
    Error error;
    if (sideways(request)) {
        app_invalidate(app);
        if (!settle_year(app, sideways(request), &error))
            app_complain(app, &error);
    } else if (request == REQUEST_ENTER) {
        app_set_mode(app, MODE_EXPLAIN);
    }
    return sideways(request) || request == REQUEST_ENTER;
}

static const View *index_subject(App *app, Pane *pane, bool as_chart, Query *query)
{
    (void)pane, (void)as_chart;
    query->indices.count = 0;
    selection_narrow(&app->selection, query);
    return &INDICES_VIEW;
}

static bool load_years(App *app, Pane *pane, Error *error)
{
    selection_narrow(&app->selection, &pane->query);
    if (!settle_year(app, 0, error) ||
        !pane_load(app, pane, &INDICES_VIEW, "year value smooth anomaly", error))
        return false;
    for (size_t place = 0; place < list_count(&pane->list); place++) {
        if (((const SubjectKey *)list_key(&pane->list, place))->span.from ==
            year_of(app->selection.day))
            pane->list.cursor = place;
    }
    return true;
}

static void follow_year(App *app, Pane *pane)
{
    select_year(&app->selection, ((const SubjectKey *)pane_key(pane))->span.from);
}

static bool load_explanation(App *app, Pane *pane, Error *error)
{
    if (!settle_year(app, 0, error))
        return false;
    const IndexDefinition *index = selected_index(&app->selection);
    int year = year_of(app->selection.day);
    selection_narrow(&app->selection, &pane->query);
    pane->query.years = (YearSpan){year, year};
    Buffer columns = {0};
    buffer_printf(&columns, "date value %s %s counted status donor* decision? reason?",
                  index->days.comparison ? "threshold" : "",
                  index->also.comparison ? "also also_threshold=threshold" : "");
    pane->list.cursor = pane->list.top = 0;
    bool ok = pane_load(app, pane, &EXPLAIN_DAYS_VIEW, columns.data, error);
    buffer_free(&columns);
    for (size_t place = list_count(&pane->list); place-- > 0;) {
        if (((const ExplainedDay *)list_key(&pane->list, place))->day.weight > 0)
            pane->list.cursor = place;
    }
    return ok;
}

static void draw_explanation(App *app, Pane *pane, Box box)
{
    const ExplainedDay *first = pane->table.row_count ? table_key(&pane->table, 0) : NULL;
    if (first) {
        const Subject *subject = &first->value.subject;
        Buffer text = {0};
        Error error;
        if (!explain_value(app_analysis(app), subject, first->value.span.from, &text, &error))
            buffer_add(&text, error.message);
        Box above = box_take_top(
            &box, MIN(1 + draw_lines_needed(text.data, box.width - 1), box.height - 7));
        part_heading(&above, selected_station(&app->selection)->name,
                     "Where %s of %s %d comes from", subject->index->name,
                     PERIODS[subject->period].name, first->value.span.from);
        draw_paragraph(&above, TONE_PLAIN, text.data);
        buffer_free(&text);
    }
    pane_draw(pane, box, "Its days", true);
}

static bool handle_explanation(App *app, Pane *pane, Request request)
{
    if (request != REQUEST_ENTER)
        return handle_year(app, pane, request);
    select_day(&app->selection, ((const ExplainedDay *)pane_key(pane))->day.day);
    app_drill(app, SCREEN_DAILY, 0);
    return true;
}

static const Mode OVERVIEW_MODE = {
    load_overview,
    draw_beside_list,
    follow_index,
    handle_year,
    index_subject,
    .offers = {{REQUEST_ENTER, "explain"},
               {REQUEST_LEFT, "year"},
               {REQUEST_PERIOD, "period"},
               {REQUEST_YEARS, "years"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_NEXT_PANE, "table"},
               {REQUEST_PREVIOUS_STATION, "station"},
               {REQUEST_DEFINE, "define"},
               {REQUEST_RANK, "rank"}},
};

static const Mode YEARS_MODE = {
    load_years,
    draw_beside_list,
    follow_year,
    handle_year,
    .offers = {{REQUEST_ENTER, "explain"},
               {REQUEST_PREVIOUS_SUBJECT, "index"},
               {REQUEST_PERIOD, "period"},
               {REQUEST_SORT, "sort"},
               {REQUEST_WRITE, "write"},
               {REQUEST_BACK, "back"},
               {REQUEST_PLOT, "plot"}},
};

static const Mode EXPLAIN_MODE = {
    load_explanation,
    draw_explanation,
    NULL,
    handle_explanation,
    .offers = {{REQUEST_ENTER, "this day"},
               {REQUEST_LEFT, "year"},
               {REQUEST_PREVIOUS_SUBJECT, "index"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_BACK, "back"},
               {REQUEST_PERIOD, "period"},
               {REQUEST_WRITE, "write"}},
};

const Screen INDICES_SCREEN = {
    '5',
    "Indices",
    "Indices",
    "each index with its definition, smoother and trend, and where a value comes from.",
    CONCERN_INDEX,
    {[MODE_OVERVIEW] = &OVERVIEW_MODE, [MODE_YEARS] = &YEARS_MODE, [MODE_EXPLAIN] = &EXPLAIN_MODE}};
