/* The menus that change the selection. Each offers only what there is data for. */
#include "tui/command/change.h"
#include "tui/workbench/app.h"
#include "views/indices/subject.h"

/* NULL, with a message, if the station has none of the selected index. */
static const IndexSeries *selected_series(App *app)
{
    const Station *station = selected_station(&app->selection);
    if (!station || !station->elements)
        return NULL;
    selection_settle(&app->selection, CONCERN_INDEX);
    Error error;
    const IndexSeries *series =
        analysis_index(app_analysis(app), selected_index(&app->selection), &error);
    if (!series)
        app_complain(app, &error);
    return series;
}

static void add_item(TextList *items, const char *name, const char *title)
{
    Buffer item = {0};
    buffer_printf(&item, "%-10s %s", name, title);
    PUSH(*items, item.data);
}

void app_choose_period(App *app)
{
    Selection *selection = &app->selection;
    const IndexSeries *series = selected_series(app);
    Period offered[PERIOD_COUNT];
    TextList items = {0};
    size_t choice = 0;
    for (Period period = 0; series && period < PERIOD_COUNT; period++) {
        Sample sample;
        sample_take(index_yearly(series, period),
                    year_count(selection->years) ? selection->years : series->years, &sample);
        if (!sample.count)
            continue;
        choice = period == selection->period ? items.count : choice;
        offered[items.count] = period;
        add_item(&items, PERIODS[period].name, PERIODS[period].title);
    }
    if (!items.count)
        app_say(app, TONE_WARNING, "%s has a value in no period here.",
                selected_index(selection)->name);
    if (choose(&app->backdrop, "Period", &items, &choice)) {
        selection->period = offered[choice];
        app_invalidate(app);
    }
    text_list_free(&items);
}

typedef struct {
    TextList items;
    LIST(YearSpan) spans;
    YearSpan record;
} YearMenu;

static void offer_spans(YearMenu *menu, YearSpans spans, const char *use)
{
    for (const YearSpan *span = spans.spans; span < spans.spans + spans.count; span++) {
        bool is_new = year_count((YearSpan){MAX(span->from, menu->record.from),
                                            MIN(span->to, menu->record.to)}) >= years_needed(*span);
        FOR_EACH (const YearSpan, known, menu->spans)
            is_new &= known->from != span->from || known->to != span->to;
        if (is_new) {
            PUSH(menu->spans, *span);
            add_item(&menu->items, years_text(*span).text, use);
        }
    }
}

static bool ask_years(App *app, YearSpan record, YearSpan *years)
{
    Buffer answer = {0};
    Error error;
    error_set(&error, ERROR_NONE, "The record runs %s.", years_text(record).text);
    bool is_read = false;
    while (!is_read &&
           ask(&app->backdrop, &(Question){.label = "Years (FROM-TO): ", .hint = error.message},
               &answer) &&
           answer.length)
        is_read = read_years(answer.data, years, &error);
    buffer_free(&answer);
    return is_read;
}

void app_choose_years(App *app)
{
    enum { OTHER, ALL };
    const Station *station = selected_station(&app->selection);
    if (!station || !station->elements)
        return;
    YearMenu menu = {.record = years_of_span(station->span)};
    add_item(&menu.items, "other", "type any years");
    add_item(&menu.items, "all", "the whole record");
    PUSH(menu.spans, (YearSpan){0, -1});
    PUSH(menu.spans, (YearSpan){0, -1});
    offer_spans(&menu, standard_trend_spans(app->workspace->last_year),
                "for trends and homogeneity");
    offer_spans(&menu, STANDARD_NORMAL_SPANS, "a normal period");
    offer_spans(&menu, STANDARD_RETURN_SPANS, "for return values");
    size_t choice = year_count(app->selection.years) ? ALL : OTHER;
    if (choose(&app->backdrop, "Years", &menu.items, &choice) &&
        (choice != OTHER || ask_years(app, menu.record, &menu.spans.items[OTHER]))) {
        app->selection.years = menu.spans.items[choice];
        app_invalidate(app);
    }
    text_list_free(&menu.items);
    free(menu.spans.items);
}

void app_choose_ranking(App *app)
{
    const IndexDefinition *index = selected_index(&app->selection);
    TextList items = {0};
    size_t choice = app->selection.measure ? (size_t)(app->selection.measure - MEASURES) + 1 : 1;
    add_item(&items, "none", "no ranking");
    for (const Measure *measure = MEASURES;
         measure->name && (!measure->needs_tail || index_tail(index)); measure++)
        add_item(&items, measure->name, measure->title);
    choice = MIN(choice, items.count - 1);
    Buffer title = {0};
    buffer_printf(&title, "Rank by %s, %s", index->name,
                  PERIODS[selected_period(&app->selection)].name);
    if (choose(&app->backdrop, title.data, &items, &choice)) {
        app_invalidate(app);
        app->selection.measure = choice ? &MEASURES[choice - 1] : NULL;
        app->screen = SCREEN_STATIONS;
        List *list = &app_pane(app)->list;
        list->sorted_by = choice ? (ShortText){"measure"} : (ShortText){""};
        list->descending = true;
    }
    buffer_free(&title);
    text_list_free(&items);
}
