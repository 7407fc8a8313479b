#include "views/homogeneity/curves.h"

#include "storage/facts.h"

double x_of_day(Day day)
{
    int year = year_of(day);
    return year - 0.5 + (day - day_of(year, 1, 1)) / 365.25;
}

void add_level(Layer *layer, double from, double to, double level)
{
    layer_add(layer, from, level);
    layer_add(layer, to, level);
    layer_add(layer, to, NAN);
}

bool add_event_layer(Panel *panel, const Analysis *analysis, Error *error)
{
    StationEvents events;
    if (!facts_load_events(analysis->workspace->store, analysis->station->id, &events, error))
        return false;
    Layer *layer = panel_add_layer(panel, STYLE_MOMENTS, TONE_MAGENTA, "history");
    FOR_EACH (const StationEvent, event, events) {
        if (!text_is(event->kind, EVENT_NOTE))
            layer_add(layer, x_of_day(event->day), 0);
    }
    station_events_free(&events);
    return true;
}

void add_sample(Layer *layer, const Sample *sample, const double *values)
{
    for (int i = 0; i < sample->count; i++) {
        if (i && sample->years[i] > sample->years[i - 1] + 1)
            layer_add(layer, sample->years[i] - 1, NAN);
        layer_add(layer, sample->years[i], values[i]);
    }
}

static void add_curve(Chart *chart, const Homogeneity *result, HomogeneityTest test)
{
    const Sample *sample = &result->sample;
    const TestOutcome *outcome = &result->tests[test];
    double first = sample->years[0], last = sample->years[sample->count - 1], lowest = 0;
    Panel *panel = chart_add_panel(chart, AXIS_YEARS, "");
    buffer_printf(&panel->title, "%s %s (1%%: %s) %s", test_name(test),
                  trimmed_number_text(outcome->statistic, 2).text,
                  trimmed_number_text(outcome->critical, 2).text,
                  outcome->rejects ? "rejects" : "passes");
    add_sample(panel_add_layer(panel, STYLE_LINE, TONE_BLUE, test_name(test)), sample,
               outcome->curve);
    for (int i = 0; i < sample->count; i++)
        lowest = fmin(lowest, outcome->curve[i]);
    Layer *critical = panel_add_layer(panel, STYLE_DASHED_LINE, TONE_BAD,
                                      test == TEST_BUISHAND ? "1% range" : "1% level");
    double floor = test == TEST_BUISHAND ? lowest : -outcome->critical;
    if (test == TEST_BUISHAND || test == TEST_PETTITT)
        add_level(critical, first, last, floor);
    add_level(critical, first, last, outcome->critical + (test == TEST_BUISHAND ? lowest : 0));
}

void add_test_curves(Chart *chart, const Homogeneity *result)
{
    for (HomogeneityTest test = 0; test < TEST_COUNT; test++)
        add_curve(chart, result, test);
}
