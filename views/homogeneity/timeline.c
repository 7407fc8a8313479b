/* The chart of a station's breaks. */
#include "views/homogeneity/breaks.h"
#include "views/homogeneity/curves.h"
#include "views/indices/subject.h"

/* As a row of rings under the series. */
static void add_donor_changes(Panel *panel, const Query *query, const Blend *blend)
{
    Bounds bounds;
    if (blend->derived || !panel_bounds(panel, &bounds))
        return;
    Layer *layer = panel_add_layer(panel, STYLE_RINGS, TONE_CYAN, "donor changes");
    const Series *series = &blend->checked.series;
    for (int i = 0, last = NO_SOURCE; i < series->count; i++) {
        if (blend->sources[i] == NO_SOURCE)
            continue;
        if (last != NO_SOURCE && blend->sources[i] != last &&
            span_has(query_days(query, ALL_DAYS), series->first + i))
            layer_add(layer, x_of_day(series->first + i),
                      bounds.bottom - (bounds.top - bounds.bottom) / 10);
        last = blend->sources[i];
    }
}

static bool add_series_panel(Chart *chart, const Query *query, Analysis *analysis, Element element,
                             Error *error)
{
    const IndexDefinition *index = workspace_index(query->workspace, ELEMENTS[element].code);
    const IndexSeries *plain = analysis_index(analysis, index, error),
                      *adjusted =
                          plain ? analysis_index(analysis_adjusted(analysis), index, error) : NULL;
    const Blends *blends =
        adjusted ? analysis_blends(analysis, AUDIENCE_MIXED, ELEMENT_BIT(element), error) : NULL;
    Trend trends[2];
    if (!blends || !adjusted_trends(query, analysis, element, trends, error))
        return false;
    Panel *panel = chart_add_panel(chart, AXIS_YEARS, ELEMENTS[element].unit);
    buffer_printf(&panel->title, "%s by year", index->name);
    if (!isnan(trends[0].slope))
        buffer_printf(&panel->title, ": from %d %+.2f a decade, adjusted %+.2f",
                      trends[0].span.from, trends[0].slope, trends[1].slope);
    Yearly yearly = index_yearly(plain, PERIOD_ANNUAL);
    add_yearly_layer(panel, STYLE_LINE, TONE_GOOD, "adjusted",
                     index_yearly(adjusted, PERIOD_ANNUAL), query_years(query, yearly.years));
    add_yearly_layer(panel, STYLE_LINE, TONE_BLUE, "observed", yearly,
                     query_years(query, yearly.years));
    add_donor_changes(panel, query, blends_get(blends, element));
    return add_event_layer(panel, analysis, error);
}

/* The band of a segment is the 95% interval of the break that ends it. */
static void add_segments(Panel *panel, Element element, const Breaks *breaks, YearSpan years)
{
    Layer *band = panel_add_layer(panel, STYLE_BAND, TONE_FAINT, "95%"),
          *levels = panel_add_layer(panel, STYLE_BOLD_LINE, TONE_BAD, "breaks"),
          *unused = panel_add_layer(panel, STYLE_MOMENTS, TONE_FAINT, "not used");
    Month start = 12 * years.from, last = 12 * years.to + 12;
    for (size_t i = 0; i <= breaks->list.count; i++) {
        const Break *found = i < breaks->list.count ? &breaks->list.items[i] : NULL;
        Month end = found ? MIN(found->month, last) : last;
        if (found && !break_is_used(found))
            layer_add(unused, x_of_month(found->month), 0);
        if ((found && !break_is_used(found)) || end <= start)
            continue;
        double level = -breaks_sum_after(breaks, start), half = found ? 1.96 * found->error : NAN;
        for (int side = 0; side < 2; side++) {
            double x = x_of_month(side ? end : start);
            layer_add(levels, x, shown_size(element, level));
            if (found)
                layer_add_far(band, x, shown_size(element, level - half),
                              shown_size(element, level + half));
        }
        start = end;
    }
}

static bool add_difference_panels(Chart *chart, const Query *query, const Analysis *analysis,
                                  Element element, const Breaks *breaks, Error *error)
{
    enum { FEWEST_MONTHS = 9 };
    double *means = monthly_annual_means(&breaks->difference, FEWEST_MONTHS);
    Yearly yearly = {monthly_years(&breaks->difference), means};
    YearSpan years = query_years(query, yearly_value_span(yearly));
    Panel *panel = chart_add_panel(
        chart, AXIS_YEARS, BREAK_RULES[element].is_ratio ? "ratio" : ELEMENTS[element].unit);
    buffer_printf(&panel->title, "%s against %d neighbours", ELEMENTS[element].code,
                  breaks->neighbours);
    Layer *line = panel_add_layer(panel, STYLE_LINE, TONE_BLUE, "");
    for (int year = years.from; year <= years.to; year++)
        layer_add(line, year, shown_size(element, yearly_at(yearly, year)));
    add_segments(panel, element, breaks, years);
    Homogeneity *result = NEW(Homogeneity, 1);
    homogeneity_test(yearly, years, result);
    if (result->class != CLASS_MISSING && !query->is_brief)
        add_test_curves(chart, result);
    free(result);
    free(means);
    return add_event_layer(panel, analysis, error);
}

bool break_panels(Chart *chart, const Query *query, Analysis *analysis, Element element,
                  Error *error)
{
    size_t first = chart->panels.count;
    const Breaks *all = analysis_breaks(analysis, error);
    if (!all || !add_series_panel(chart, query, analysis, element, error) ||
        (all[element].neighbours &&
         !add_difference_panels(chart, query, analysis, element, &all[element], error)))
        return false;
    chart_share_axis(chart, first);
    return true;
}

/* Without a choice, of the first element. */
bool chart_breaks(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes, Error *error)
{
    ElementSet elements = break_elements(query, analysis->station);
    if (!elements)
        buffer_printf(notes, "Breaks are sought in %s.", element_set_text(BREAK_ELEMENTS).text);
    FOR_EACH_ELEMENT (element, elements) {
        if (!break_panels(chart, query, analysis, element, error))
            return false;
        if (!query->elements)
            break;
    }
    return true;
}
